import ts from 'typescript';
import { exposedTypesOf } from '../checker/bodies/collaborators';
import { abstractionsOf, aliasedClassesOf, natureOf } from '../checker/modules/concreteness';
import { homeOf, type Provenance } from '../checker/modules/provenance';
import { isOwn } from '../checker/types/own-or-library';
import { classOf } from '../checker/types/symbols';
import { isLoggerName } from '../checker/words';
import { adapterOf } from './adapters';
import { ioOf, ioOfCode } from './behaviour';
import { vendorOf } from './catalogue';
import type { Import } from './imports';
import { homeLayerOf, isInner, layerOf, perProject, type Project } from './project';
import { type Proof, searchBy, type Step } from './proofs';

/** Why something is concrete infrastructure. */
export interface Infrastructure extends Proof {
  /**
   * It is a vendor's (`package`), is declared in that `layer`, does I/O (`behaviour`), fills an inner layer's port from
   * outside the program (`adapter`), or shows a vendor's types (`leak`).
   */
  by: 'package' | 'layer' | 'behaviour' | 'adapter' | 'leak';
  /** The port that an `adapter` fills. */
  port?: ts.Symbol;
  /** The names that lead from it to the proof: `NoteRepository`, `NoteStorage`, `sequelize`. */
  chain: string[];
  /** The project's declaration, unless it is a vendor's. */
  symbol?: ts.Symbol;
  /** The project's file that declares it. */
  home?: ts.SourceFile;
}

function evidence(by: Infrastructure['by'], self: Proof['links'][number], proof: Proof): Infrastructure {
  return {
    ...proof,
    by,
    chain: [self, ...proof.links].map(({ name }) => name),
    symbol: self.symbol,
    home: homeOf(self),
  };
}

/** Code in another layer is that layer's business: its own imports are judged there. */
function isOuter(layer: ReturnType<typeof layerOf>): boolean {
  return layer === undefined || layer === 'infrastructure';
}

function leakStep(project: Project, symbol: ts.Symbol): Step {
  const { program } = project;
  const exposed = exposedTypesOf(program, symbol);
  const vendor = exposed.map((each) => vendorOf(project, each)).find(Boolean);
  const isOuterType = ({ symbol: each }: Provenance): boolean =>
    isOwn(program, each) && !(each.flags & ts.SymbolFlags.Value) && isOuter(homeLayerOf(project, each));
  const proof = vendor && { links: [{ name: vendor.name, symbol: undefined }], vendor };
  return { proof, next: exposed.filter(isOuterType) };
}

const searchLeak = searchBy(leakStep);
const leakOf = perProject((project, symbol: ts.Symbol) => searchLeak(project, leakStep(project, symbol)));

function judgeType(project: Project, self: Provenance, symbol: ts.Symbol): Infrastructure | undefined {
  const aliased = aliasedClassesOf(project.program, symbol).map((each) => infrastructureOf(project, each));
  const leak = leakOf(project, symbol);
  return aliased.find(Boolean) ?? (leak && evidence('leak', self, leak));
}

/** Whether a name stands for concrete infrastructure, with the evidence. */
export function infrastructureOf(project: Project, self: Provenance): Infrastructure | undefined {
  const { program } = project;
  const { name, symbol } = self;
  const vendor = vendorOf(project, self);
  if (vendor) return { by: 'package', chain: [name, vendor.name], links: [], vendor };
  if (!isOwn(program, symbol)) return undefined;
  const layer = homeLayerOf(project, symbol);
  if (!isOuter(layer)) return undefined;
  const nature = natureOf(program, symbol);
  if (nature === 'type') return judgeType(project, self, symbol);
  if (nature === 'concrete' && layer) return evidence('layer', self, { links: [] });
  if (nature === 'constant' || isLoggerName(name)) return undefined;
  const proof = ioOf(project, symbol);
  if (nature === 'abstract') return proof && !proof.isWeak ? evidence('behaviour', self, proof) : undefined;
  if (proof) return evidence('behaviour', self, proof);
  const adapter = layer ? undefined : adapterOf(project, symbol);
  return adapter && evidence('adapter', self, adapter);
}

/** Whether a statement does something when its module is loaded. */
function actsOnLoad(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) || ts.isIfStatement(statement) || ts.isTryStatement(statement);
}

/** A module that exports nothing can still connect to a database when it is loaded. */
function judgeEffects(project: Project, name: string, file: ts.SourceFile): Infrastructure | undefined {
  const layer = layerOf(project, file);
  const self = { name, symbol: undefined };
  const effects = file.statements.filter((each) => actsOnLoad(each) || ts.isVariableStatement(each));
  if (layer === 'infrastructure' && effects.some(actsOnLoad)) {
    return { ...evidence('layer', self, { links: [] }), home: file };
  }
  const proof = isOuter(layer) ? ioOfCode(project, effects) : undefined;
  return proof && { ...evidence('behaviour', self, proof), home: file };
}

/** The first concrete infrastructure that an import brings in. */
export function infrastructureImportedBy(project: Project, { brings, runs }: Import): Infrastructure | undefined {
  for (const provenance of brings) {
    const found = infrastructureOf(project, provenance);
    if (found) return found;
  }
  return runs && judgeEffects(project, brings[0]?.name ?? '', runs);
}

/** Whether an interface or abstract class is free of the infrastructure that its implementers use. */
export function isPort(project: Project, symbol: ts.Symbol): boolean {
  if (!isOwn(project.program, symbol)) return !vendorOf(project, { symbol, specifiers: [] });
  if (!isOuter(homeLayerOf(project, symbol))) return true;
  return !(classOf(symbol) ? ioOf(project, symbol) : leakOf(project, symbol));
}

/** The port that a class or an instance implements: one with the `needed` members, from an inner layer, the nearest. */
export function portOf(project: Project, symbol: ts.Symbol, needed: readonly string[] = []): ts.Symbol | undefined {
  const checker = project.program.getTypeChecker();
  // Nobody can depend on an interface that only marks its implementers.
  const hasMembers = (port: ts.Symbol): boolean =>
    port.declarations?.some((each) => ts.isInterfaceDeclaration(each) && each.members.some(({ name }) => name)) ===
      true || checker.getDeclaredTypeOfSymbol(port).getProperties().length > 0;
  const all = abstractionsOf(project.program, symbol).filter((each) => hasMembers(each) && isPort(project, each));
  const covering = all.filter((each) =>
    needed.every((name) => checker.getDeclaredTypeOfSymbol(each).getProperty(name)),
  );
  const ports = covering.length > 0 ? covering : all;
  return ports.find((each) => isInner(homeLayerOf(project, each))) ?? ports.find((each) => !classOf(each)) ?? ports[0];
}
