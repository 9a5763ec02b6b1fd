import ts from 'typescript';
import { type Collaborator, collaboratorsOf } from '../checker/bodies/collaborators';
import { globalUsesIn } from '../checker/bodies/io-globals';
import { aliasedTypesOf, isDataType, isFunction, isRecord, natureOf } from '../checker/modules/concreteness';
import type { Provenance } from '../checker/modules/provenance';
import { isErrorClass } from '../checker/types/heritage';
import { isOwn } from '../checker/types/own-or-library';
import { classOf, isConcreteClass } from '../checker/types/symbols';
import { isLoggerName } from '../checker/words';
import { isPureHelper, type Vendor, vendorOf } from './catalogue';
import { homeLayerOf, perProject, type Project } from './project';
import { type Proof, searchBy, type Step } from './proofs';

/** What a declaration works with, loggers aside, and with an alias replaced by the types that it stands for. */
export const partnersOf = perProject(({ program }, declaration: ts.Node): Collaborator[] =>
  collaboratorsOf(program, declaration)
    .filter(({ provenance }) => !isLoggerName(provenance.name))
    .flatMap((each) => {
      const { symbol } = each.provenance;
      const aliased = isOwn(program, symbol) ? aliasedTypesOf(program, symbol) : [];
      // An alias for a driver's row or options is only data, unless its methods are called.
      const used = aliased.filter((type) => each.role !== 'held' || isConcreteClass(type.symbol));
      return [each, ...used.map((provenance) => ({ ...each, provenance }))];
    }),
);

/** The catalogued package behind a collaborator, unless all that is used of it is an id, an error or data. */
export function vendorBehind(project: Project, { provenance, member = '' }: Collaborator): Vendor | undefined {
  const vendor = vendorOf(project, provenance);
  if (!vendor || isPureHelper(provenance.name) || isPureHelper(member)) return undefined;
  return provenance.symbol && isDataType(project.program, provenance.symbol) ? undefined : vendor;
}

/** The catalogued package or the network or storage global that a declaration uses itself. */
export const directIoOf = perProject((project, declaration: ts.Node): Proof | undefined => {
  for (const partner of partnersOf(project, declaration)) {
    const vendor = partner.role === 'shared' ? undefined : vendorBehind(project, partner);
    if (vendor) return { links: [{ name: vendor.name, symbol: undefined }], vendor };
  }
  const use = globalUsesIn(project.program, declaration).find(({ kind }) => kind === 'network' || kind === 'storage');
  return use && { links: [{ name: use.name, symbol: undefined }] };
});

/** How a collaborator bears on the question: it settles it, hints at an answer, may lead to one, or says nothing. */
function bearingOf(project: Project, { provenance, role }: Collaborator): 'proves' | 'hints' | 'leads' | undefined {
  const { program } = project;
  const { symbol } = provenance;
  if (role === 'shared' || !isOwn(program, symbol)) return undefined;
  const layer = homeLayerOf(project, symbol);
  // Code in another layer is that layer's business: its own imports are judged there.
  if (layer !== undefined && layer !== 'infrastructure') return undefined;
  const nature = natureOf(program, symbol);
  if (nature === 'unknown' || (nature === 'abstract' && role === 'base')) return 'leads';
  if (nature !== 'concrete' || (classOf(symbol) && isErrorClass(program, symbol))) return undefined;
  if (!layer) return 'leads';
  // Infrastructure folders also hold pure helpers and records, so a chain to real I/O is better evidence.
  return isFunction(symbol) || isRecord(program, symbol) ? 'hints' : 'proves';
}

function stepOver(project: Project, code: readonly ts.Node[]): Step {
  const direct = code.map((each) => directIoOf(project, each)).find(Boolean);
  if (direct) return { proof: direct, next: [] };
  const next: Provenance[] = [];
  let hint: Proof | undefined;
  for (const partner of code.flatMap((each) => partnersOf(project, each))) {
    const bearing = bearingOf(project, partner);
    if (bearing === 'proves') return { proof: { links: [partner.provenance] }, next: [] };
    if (bearing === 'hints') hint ??= { links: [partner.provenance], isWeak: true };
    if (bearing) next.push(partner.provenance);
  }
  return { proof: hint, next };
}

function codeOf({ declarations = [] }: ts.Symbol): ts.Node[] {
  return declarations.filter((each) => !ts.isInterfaceDeclaration(each) && !ts.isTypeAliasDeclaration(each));
}

const search = searchBy((project, symbol) => stepOver(project, codeOf(symbol)));

/** The chain by which some code extends, holds or calls infrastructure. */
export function ioOfCode(project: Project, code: readonly ts.Node[]): Proof | undefined {
  return search(project, stepOver(project, code));
}

export const ioOf = perProject((project, symbol: ts.Symbol) => ioOfCode(project, codeOf(symbol)));
