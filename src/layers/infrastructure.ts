import ts from 'typescript';
import { memo } from '../checker/cache';
import { collaboratorsOf, exposedTypesOf } from '../checker/collaborators';
import { globalUsesIn } from '../checker/globals';
import { isErrorClass } from '../checker/heritage';
import { isLoggerName } from '../checker/loggers';
import { aliasedClassesOf, natureOf } from '../checker/natures';
import { isOwn } from '../checker/origin';
import { type Provenance, provenanceOf } from '../checker/provenance';
import { isPureHelper, type Vendor, vendorOf } from './catalogue';
import type { Import } from './imports';
import { layerOf, perProject, type Project } from './project';

/** Why something is concrete infrastructure. */
export interface Infrastructure {
  /** `package`: it is a vendor's. `layer`: it is declared there. `behaviour`: it does I/O. `leak`: its types show a vendor's. */
  by: 'package' | 'layer' | 'behaviour' | 'leak';
  /** The names that lead from it to the proof: `NoteRepository`, `NoteStorage`, `sequelize`. */
  chain: string[];
  /** The project's declaration, unless it is a vendor's. */
  symbol?: ts.Symbol;
  vendor?: Vendor;
}

function homeLayer(project: Project, symbol: ts.Symbol): ReturnType<typeof layerOf> {
  const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
  return declaration && layerOf(project, declaration);
}

/** One step of a search: the end of a chain, or the declarations to look at next. */
interface Step {
  proof?: Pick<Infrastructure, 'chain' | 'vendor'>;
  next: Provenance[];
}

/** The shortest chain from a declaration to a proof. `cleared` keeps the declarations from which there is none. */
function search(start: Provenance, stepFrom: (symbol: ts.Symbol) => Step, cleared: WeakSet<ts.Symbol>): Step['proof'] {
  interface Visit {
    name: string;
    from?: Visit;
  }
  const visits = new Map<ts.Symbol | undefined, Visit>([[start.symbol, { name: start.name }]]);
  for (const [symbol, visit] of visits) {
    if (!symbol || cleared.has(symbol)) continue;
    const { proof, next } = stepFrom(symbol);
    if (proof) {
      const names: string[] = [];
      for (let at: Visit | undefined = visit; at; at = at.from) names.push(at.name);
      return { ...proof, chain: [...names.reverse(), ...proof.chain] };
    }
    for (const each of next) if (!visits.has(each.symbol)) visits.set(each.symbol, { name: each.name, from: visit });
  }
  for (const symbol of visits.keys()) if (symbol) cleared.add(symbol);
  return undefined;
}

/** The catalogued package or the network or storage global that a declaration uses itself. */
export const directIoOf = perProject((project, declaration: ts.Node): Step['proof'] => {
  const { program } = project;
  for (const { provenance, role } of collaboratorsOf(program, declaration)) {
    const vendor = role === 'shared' || isPureHelper(provenance.name) ? undefined : vendorOf(project, provenance);
    if (vendor) return { chain: [vendor.name], vendor };
  }
  const use = globalUsesIn(program, declaration).find(({ kind }) => kind === 'network' || kind === 'storage');
  return use && { chain: [use.name] };
});

const behaviourStep = perProject((project, symbol: ts.Symbol): Step => {
  const { program } = project;
  const declarations = (symbol.declarations ?? []).filter((each) => !ts.isInterfaceDeclaration(each));
  const direct = declarations.map((each) => directIoOf(project, each)).find(Boolean);
  if (direct) return { proof: direct, next: [] };
  const next: Provenance[] = [];
  for (const { provenance, role } of declarations.flatMap((each) => collaboratorsOf(program, each))) {
    const target = provenance.symbol;
    if (role === 'shared' || !isOwn(program, target) || isLoggerName(provenance.name)) continue;
    const layer = homeLayer(project, target);
    if (layer !== undefined && layer !== 'infrastructure') continue;
    const nature = natureOf(program, target);
    if (nature === 'type') next.push(...aliasedClassesOf(program, target).filter((each) => !layer && each.symbol));
    if (nature !== 'concrete' && nature !== 'unknown' && !(role === 'base' && nature === 'abstract' && !layer))
      continue;
    if (!layer) next.push(provenance);
    else if (nature === 'concrete' && !isErrorClass(program, target))
      return { proof: { chain: [provenance.name] }, next };
  }
  return { next: next.filter(({ symbol: each }) => isOwn(program, each) && !homeLayer(project, each)) };
});

const leakStep = perProject((project, symbol: ts.Symbol): Step => {
  const { program } = project;
  const exposed = exposedTypesOf(program, symbol);
  const vendor = exposed.map((each) => vendorOf(project, each)).find(Boolean);
  const isOuterType = ({ symbol: each }: Provenance): boolean =>
    isOwn(program, each) && natureOf(program, each) === 'type' && isOuter(homeLayer(project, each));
  return { proof: vendor && { chain: [vendor.name], vendor }, next: exposed.filter(isOuterType) };
});

/** Code in another layer is that layer's business: its own imports are judged there. */
function isOuter(layer: ReturnType<typeof layerOf>): boolean {
  return layer === undefined || layer === 'infrastructure';
}

const clearedIn = memo<Project, Record<'behaviour' | 'leak', WeakSet<ts.Symbol>>>(() => ({
  behaviour: new WeakSet(),
  leak: new WeakSet(),
}));

const judgeOwn = perProject((project, symbol: ts.Symbol): Infrastructure | undefined => {
  const { program } = project;
  const layer = homeLayer(project, symbol);
  if (!isOuter(layer)) return undefined;
  const self = provenanceOf(program, symbol);
  const nature = natureOf(program, symbol);
  if (nature === 'type') {
    for (const target of aliasedClassesOf(program, symbol)) {
      const found = infrastructureOf(project, target);
      if (found) return { ...found, chain: [self.name, ...found.chain] };
    }
    const leak = search(self, (each) => leakStep(project, each), clearedIn(project).leak);
    return leak && { by: 'leak', symbol, ...leak };
  }
  if (nature === 'concrete' && layer) return { by: 'layer', chain: [self.name], symbol };
  if ((nature !== 'concrete' && nature !== 'unknown') || isLoggerName(self.name)) return undefined;
  const proof = search(self, (each) => behaviourStep(project, each), clearedIn(project).behaviour);
  return proof && { by: 'behaviour', symbol, ...proof };
});

/** Whether a name stands for concrete infrastructure, with the evidence. */
export function infrastructureOf(project: Project, provenance: Provenance): Infrastructure | undefined {
  const vendor = vendorOf(project, provenance);
  if (vendor) return { by: 'package', chain: [provenance.name, vendor.name], vendor };
  return isOwn(project.program, provenance.symbol) ? judgeOwn(project, provenance.symbol) : undefined;
}

/** The first concrete infrastructure that an import brings in. */
export function infrastructureImportedBy(project: Project, { brings, runs }: Import): Infrastructure | undefined {
  for (const provenance of brings) {
    const found = infrastructureOf(project, provenance);
    if (found) return found;
  }
  // A module that exports nothing can still connect to a database when it is loaded.
  const symbol = runs && project.program.getTypeChecker().getSymbolAtLocation(runs);
  const [{ name } = { name: '' }] = brings;
  if (!runs?.statements.some(ts.isExpressionStatement) || !isOuter(layerOf(project, runs))) return undefined;
  if (layerOf(project, runs)) return { by: 'layer', chain: [name], symbol };
  const proof = directIoOf(project, runs);
  return proof && { ...proof, by: 'behaviour', chain: [name, ...proof.chain], symbol };
}
