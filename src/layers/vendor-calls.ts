import ts from 'typescript';
import type { Collaborator } from '../checker/bodies/collaborators';
import { aliasedTypesOf } from '../checker/modules/concreteness';
import { loadAt, loadsIn, moduleOf } from '../checker/modules/module-loads';
import { type Provenance, provenanceAt, provenanceOf } from '../checker/modules/provenance';
import { contentsOf, headOf, sourcesOf } from '../checker/modules/value-sources';
import { contains, descendants, isAccess, isVariableName, lastName, unwrapAwait } from '../checker/syntax/nodes';
import { ancestorsOf } from '../checker/types/heritage';
import { isLibrary, isOwn } from '../checker/types/own-or-library';
import { localSymbolAt } from '../checker/types/symbols';
import { partnersOf, vendorBehind } from './behaviour';
import { isServer, lookUp, type Vendor, vendorOf } from './catalogue';
import { perProject, type Project } from './project';

/** How many aliases and variables deep the search for a vendor's client goes before it assumes one. */
const MAX_STAND_INS = 3;

/** The packages that a name may stand for: itself, or as a variable, an alias or a module of the project. */
function packagesBehind(project: Project, provenance: Provenance | undefined, depth = 0): Vendor[] {
  const { program } = project;
  const vendor = provenance && vendorOf(project, provenance);
  if (vendor) return [vendor];
  const declarations = isOwn(program, provenance?.symbol) ? provenance.symbol.declarations : undefined;
  return (declarations ?? []).flatMap((declaration) => {
    const isStandIn = ts.isVariableDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration);
    if (!isStandIn && !ts.isSourceFile(declaration) && !ts.isExportAssignment(declaration)) return [];
    const named = packagesNamedBy(project, declaration.getSourceFile());
    if (!isStandIn || named.length === 0 || depth === MAX_STAND_INS) return named;
    return contentsOf(declaration).flatMap((name) =>
      loadAt(name) ? named : packagesBehind(project, provenanceAt(program, name), depth + 1),
    );
  });
}

/** The packages that a file's code can call directly. It may overstate them, and only saves work. */
export const packagesInReach = perProject((project, file: ts.SourceFile): Vendor[] =>
  loadsIn(file).flatMap(({ specifier, names, whole }) => {
    const { program, settings } = project;
    const direct = lookUp(settings, specifier.text);
    if (direct) return direct;
    const home = moduleOf(program, specifier)?.declarations?.find(ts.isSourceFile);
    if (home && !isLibrary(program, home) && packagesNamedBy(project, home).length === 0) return [];
    const symbols = [
      ...names.map(({ name }) => name && localSymbolAt(program, name)),
      whole && moduleOf(program, specifier),
    ];
    return symbols.flatMap((symbol) => packagesBehind(project, symbol && provenanceOf(program, symbol)));
  }),
);

/** The packages that a file loads, itself or through what it exports again. */
const packagesNamedBy = perProject(({ program, settings }, start: ts.SourceFile): Vendor[] => {
  const files = new Set([start]);
  for (const file of files) {
    for (const { node, specifier } of loadsIn(file)) {
      const module = ts.isExportDeclaration(node) ? moduleOf(program, specifier) : undefined;
      if (isOwn(program, module)) module.declarations?.filter(ts.isSourceFile).forEach((each) => files.add(each));
    }
  }
  return [...files].flatMap(loadsIn).flatMap(({ specifier }) => lookUp(settings, specifier.text) ?? []);
});

/** The catalogued packages that a value inside a class comes from, also by way of a variable of some module. */
export function vendorsAt(project: Project, value: ts.Expression, owner: ts.Node): Vendor[] {
  const { program } = project;
  const behind = ({ symbol }: Provenance): Provenance[] => {
    const variable = isOwn(program, symbol) ? symbol.valueDeclaration : undefined;
    const contents = variable && ts.isVariableDeclaration(variable) ? contentsOf(variable) : [];
    const aliased = isOwn(program, symbol) ? aliasedTypesOf(program, symbol) : [];
    return [...aliased, ...contents.flatMap((name) => sourcesOf(program, name, owner))];
  };
  const head = headOf(value);
  const member = isAccess(head) ? lastName(head) : undefined;
  return sourcesOf(program, head, owner)
    .flatMap((provenance) => [provenance, ...behind(provenance)])
    .flatMap((provenance) => vendorBehind(project, { provenance, role: 'called', member }) ?? []);
}

/** Whether a class is a proxy: it hands a server's request to a network client, or the client's answer straight back. */
export function relaysRequests(project: Project, owner: ts.ClassLikeDeclaration): boolean {
  const isOfKind = (value: ts.Expression, kind: string): boolean =>
    vendorsAt(project, value, owner).some((vendor) => vendor.kind === kind);
  const isRequest = (name: ts.Identifier): boolean => {
    const isPassed =
      !isAccess(name.parent) || /^(?:url|originalUrl|path|method|headers)$/.test(lastName(name.parent) ?? '');
    return isPassed && isOfKind(name, 'web framework');
  };
  return descendants(owner, ts.isCallExpression).some(({ expression, arguments: given }) => {
    if (isOfKind(expression, 'network')) return given.some((each) => descendants(each, isVariableName).some(isRequest));
    const answers = given.map(unwrapAwait).filter(ts.isCallExpression);
    return answers.some((each) => isOfKind(each, 'network')) && isOfKind(expression, 'web framework');
  });
}

type Call = Collaborator & { vendor: Vendor };

/** Mail needs its templates and attachments, and TLS its certificates. Reading those is part of the same job. */
function readsOwnInputs(calls: Call[]): boolean {
  const isRead = ({ member, provenance }: Call): boolean =>
    /^(?:readFile|exists|access|stat|createReadStream)(?:Sync)?$/.test(member ?? provenance.name);
  const needsFiles = ({ vendor, member, provenance }: Call): boolean =>
    vendor.kind === 'mail' ||
    /^(?:node:)?tls$/.test(vendor.name) ||
    (/^(?:node:)?http[s2]$/.test(vendor.name) && /^create(?:Secure)?Server$/.test(member ?? provenance.name));
  return calls.some(needsFiles) && calls.filter(({ vendor }) => vendor.kind === 'file system').every(isRead);
}

/** The catalogued packages that a class calls directly, one for each kind, where there are several kinds. */
export function mixedVendorsOf(project: Project, declaration: ts.ClassLikeDeclaration): Vendor[] {
  if (!declaration.members.some((member) => contains(member, ts.isCallExpression))) return [];
  const bases = (ancestorsOf(project.program, declaration) ?? []).filter((each) => isOwn(project.program, each));
  const files = [declaration, ...bases.flatMap((each) => each.valueDeclaration ?? [])].map((each) =>
    each.getSourceFile(),
  );
  if (new Set(files.flatMap((file) => packagesInReach(project, file)).map(({ kind }) => kind)).size < 2) return [];

  const calls = partnersOf(project, declaration).flatMap((partner): Call[] => {
    const vendor = partner.role === 'called' || partner.role === 'shared' ? vendorBehind(project, partner) : undefined;
    return vendor ? [{ ...partner, vendor }] : [];
  });
  const byKind = new Map<string, Vendor>();
  for (const { vendor } of calls) if (!byKind.has(vendor.kind)) byKind.set(vendor.kind, vendor);
  if (byKind.size === 2 && byKind.has('file system') && readsOwnInputs(calls)) return [];
  // A web framework runs on Node's own server, which is no second job.
  const network = byKind.get('network');
  if (byKind.has('web framework') && network && isServer(network)) byKind.delete('network');
  return byKind.size > 1 ? [...byKind.values()] : [];
}
