import ts from 'typescript';
import { ancestorsOf } from '../checker/heritage';
import { loadsIn, type ModuleLoad, moduleOf } from '../checker/module-loads';
import { isOwn } from '../checker/origin';
import { provenanceOf } from '../checker/provenance';
import { localSymbolAt } from '../checker/symbols';
import { contains } from '../checker/syntax';
import { partnersOf, vendorBehind } from './behaviour';
import { isServer, lookUp, type Vendor, vendorOf } from './catalogue';
import { perProject, type Project } from './project';

/** What may stand for a vendor's client without being one: a variable, an alias, or a module of them. */
const STAND_INS = ts.SymbolFlags.Variable | ts.SymbolFlags.Property | ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Module;

/** The kinds of package that a load names, and the project's files whose contents it may pass on. */
function reachOf(project: Project, { specifier, names, whole }: ModuleLoad): (string | ts.SourceFile)[] {
  const { program, settings } = project;
  const direct = lookUp(settings, specifier.text);
  if (direct) return [direct.kind];
  const imported = names.flatMap(({ name }) => (name && localSymbolAt(program, name)) ?? []);
  const module = whole && moduleOf(program, specifier);
  return [...imported, ...(module ? [module] : [])].flatMap((each): (string | ts.SourceFile)[] => {
    const provenance = provenanceOf(program, each);
    const { symbol } = provenance;
    const vendor = vendorOf(project, provenance);
    if (vendor) return [vendor.kind];
    const homes = isOwn(program, symbol) && symbol.flags & STAND_INS ? symbol.declarations : undefined;
    return homes?.map((declaration) => declaration.getSourceFile()) ?? [];
  });
}

/** The kinds of package that a file's code can call directly. It may overstate them, and only saves work. */
const kindsInReach = perProject((project, file: ts.SourceFile): string[] =>
  [...new Set(loadsIn(file).flatMap((load) => reachOf(project, load)))].flatMap((each) =>
    typeof each === 'string' ? each : kindsNamedBy(project, each),
  ),
);

/** The kinds of package that a file loads, itself or through what it exports again. */
const kindsNamedBy = perProject(({ program, settings }, start: ts.SourceFile): string[] => {
  const files = new Set([start]);
  for (const file of files) {
    for (const { node, specifier } of loadsIn(file)) {
      const module = ts.isExportDeclaration(node) ? moduleOf(program, specifier) : undefined;
      if (isOwn(program, module)) module.declarations?.filter(ts.isSourceFile).forEach((each) => files.add(each));
    }
  }
  return [...files].flatMap(loadsIn).flatMap(({ specifier }) => lookUp(settings, specifier.text)?.kind ?? []);
});

/** The catalogued packages that a class calls directly, one for each kind, where there are several kinds. */
export function mixedVendorsOf(project: Project, declaration: ts.ClassLikeDeclaration): Vendor[] {
  if (!declaration.members.some((member) => contains(member, ts.isCallExpression))) return [];
  const bases = (ancestorsOf(project.program, declaration) ?? []).filter((each) => isOwn(project.program, each));
  const files = [declaration, ...bases.flatMap((each) => each.valueDeclaration ?? [])].map((each) =>
    each.getSourceFile(),
  );
  if (new Set(files.flatMap((file) => kindsInReach(project, file))).size < 2) return [];

  const byKind = new Map<string, Vendor>();
  for (const partner of partnersOf(project, declaration)) {
    const vendor = partner.role === 'called' || partner.role === 'shared' ? vendorBehind(project, partner) : undefined;
    if (vendor && !byKind.has(vendor.kind)) byKind.set(vendor.kind, vendor);
  }
  // A web framework runs on Node's own server, which is no second job.
  const network = byKind.get('network');
  if (byKind.has('web framework') && network && isServer(network)) byKind.delete('network');
  return byKind.size > 1 ? [...byKind.values()] : [];
}
