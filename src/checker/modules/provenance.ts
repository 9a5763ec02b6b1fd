import ts from 'typescript';
import { isAccess, lastName, unwrap } from '../syntax/nodes';
import { installedPackageOf, isLibrary } from '../types/own-or-library';
import { localSymbolAt, nameOf, resolved, symbolAt } from '../types/symbols';
import { exportsOf, exportsUsedBy, isModule, isRealLoad, loadsIn, type ModuleLoad, moduleOf } from './module-loads';

/** Where a name comes from. */
export interface Provenance {
  name: string;
  /** Its final declaration, if that resolves. */
  symbol: ts.Symbol | undefined;
  /** The bare specifiers that it passed through, each with whether it leads out of the project. */
  specifiers: { text: string; isExternal: boolean }[];
}

function specifierOf(declaration: ts.Node): ts.StringLiteralLike | undefined {
  const statement = ts.findAncestor(declaration, ts.isStatement);
  const written =
    statement && ts.isImportEqualsDeclaration(statement)
      ? (statement.moduleReference as Partial<ts.ExternalModuleReference>).expression
      : (statement as Partial<ts.ImportDeclaration> | undefined)?.moduleSpecifier;
  return written && ts.isStringLiteralLike(written) ? written : undefined;
}

function bareSpecifier(program: ts.Program, specifier: ts.StringLiteralLike): Provenance['specifiers'] {
  if (ts.isExternalModuleNameRelative(specifier.text)) return [];
  const file = moduleOf(program, specifier)?.declarations?.find(ts.isSourceFile);
  return [{ text: specifier.text, isExternal: !file || isLibrary(program, file) }];
}

/** Whether a symbol's name is one that somebody wrote, and not the compiler's word for a module or an export. */
function isReadable(name: string | undefined): name is string {
  return name !== undefined && !/^(?:default$|_default$|export=|"|__)/.test(name);
}

/** Follows a symbol through imports and re-exports one step at a time, so that an uninstalled package still shows. */
export function provenanceOf(program: ts.Program, start: ts.Symbol): Provenance {
  const checker = program.getTypeChecker();
  const specifiers: Provenance['specifiers'] = [];
  const steps = new Set([start]);
  let { name } = start;
  for (const step of steps) {
    const [declaration] = step.declarations ?? [];
    if (!(step.flags & ts.SymbolFlags.Alias) || !declaration || isLibrary(program, declaration)) break;
    const specifier = specifierOf(declaration);
    if (specifier) specifiers.push(...bareSpecifier(program, specifier));
    if (ts.isImportOrExportSpecifier(declaration)) name = (declaration.propertyName ?? declaration.name).text;
    const next = checker.getImmediateAliasedSymbol(step);
    if (next) steps.add(next);
  }
  const symbol = resolved(program, start);
  return { name: [symbol && nameOf(symbol), name].find(isReadable) ?? start.name, symbol, specifiers };
}

/** The `T` of `import('x').T`. */
function provenanceOfInline(program: ts.Program, name: ts.Node, { argument }: ts.ImportTypeNode): Provenance {
  const specifier = ts.isLiteralTypeNode(argument) ? argument.literal : argument;
  const specifiers = ts.isStringLiteralLike(specifier) ? bareSpecifier(program, specifier) : [];
  return { name: name.getText(), symbol: symbolAt(program, name), specifiers };
}

/** The same for a written name. Of `a.b.c` it takes the part that a module declares: `b` if `a` is a namespace. */
export function provenanceAt(program: ts.Program, written: ts.Node): Provenance | undefined {
  const node = ts.isExpression(written) ? unwrap(written) : written;
  if (ts.isImportTypeNode(node.parent)) return provenanceOfInline(program, node, node.parent);
  if (ts.isIdentifier(node)) {
    const symbol = localSymbolAt(program, node);
    return symbol?.declarations?.length ? provenanceOf(program, symbol) : undefined;
  }
  if (!ts.isQualifiedName(node) && !isAccess(node)) return undefined;
  const holder = provenanceAt(program, ts.isQualifiedName(node) ? node.left : node.expression);
  const name = ts.isQualifiedName(node) ? node.right.text : lastName(node);
  if (!holder || name === undefined) return holder;
  if (!holder.symbol) return { ...holder, name: `${holder.name}.${name}` };
  if (!(holder.symbol.flags & ts.SymbolFlags.Module)) return holder;
  const member = program.getTypeChecker().tryGetMemberInModuleExports(name, holder.symbol);
  // A class that is also a namespace lists its static members among the exports.
  if (!member || member.flags & ts.SymbolFlags.ClassMember) return holder;
  const inner = provenanceOf(program, member);
  return { ...inner, specifiers: [...holder.specifiers, ...inner.specifiers] };
}

/** Where each of a module's exports comes from. A module among them is only a name: its contents are listed too. */
export function provenancesOf(program: ts.Program, exported: ts.Symbol[]): Provenance[] {
  return exported
    .map((each) => provenanceOf(program, each))
    .map((each) => (each.symbol && isModule(each.symbol) ? { ...each, symbol: undefined } : each));
}

/** Whether a module is a file of the project's own. */
export function isOwnModule(program: ts.Program, module: ts.Symbol | undefined): module is ts.Symbol {
  if (!module || !isModule(module)) return false;
  return module.declarations?.some((each) => ts.isSourceFile(each) && !isLibrary(program, each)) === true;
}

/** All that a load of a whole module may bring in: the module itself, then the exports that are used, or else all. */
export function broughtBy(program: ts.Program, load: ModuleLoad): Provenance[] {
  const asName = ({ specifier }: ModuleLoad): Provenance => ({
    name: specifier.text,
    symbol: undefined,
    specifiers: bareSpecifier(program, specifier),
  });
  if (!isRealLoad(program, load)) return [];
  const module = moduleOf(program, load.specifier);
  if (!load.whole || !isOwnModule(program, module)) return [asName(load)];
  const used = exportsUsedBy(program, load.whole, module);
  if (used) return [asName(load), ...provenancesOf(program, used)];
  // `export * from 'pg'` adds no export while the package is not installed.
  const passedOn = (module.declarations?.filter(ts.isSourceFile) ?? [])
    .flatMap(loadsIn)
    .filter(({ node, whole }) => whole && ts.isExportDeclaration(node));
  return [asName(load), ...provenancesOf(program, exportsOf(program, module)), ...passedOn.map(asName)];
}

/** The package or ambient module that declares a symbol: `pg` for `@types/pg`, `fs` for Node's `declare module`. */
export function declaringPackageOf(program: ts.Program, symbol: ts.Symbol): string | undefined {
  const [declaration] = symbol.declarations ?? [];
  if (!declaration) return undefined;
  const ambient = ts.findAncestor(declaration, ts.isModuleDeclaration);
  for (let block = ambient; block; block = ts.findAncestor(block.parent, ts.isModuleDeclaration)) {
    if (block.flags & ts.NodeFlags.GlobalAugmentation) return undefined;
    if (ts.isStringLiteral(block.name) && !ts.isExternalModuleNameRelative(block.name.text)) return block.name.text;
  }
  const name = installedPackageOf(program, declaration.getSourceFile());
  return name?.replace(/^@types\/(.+?)__(.+)/, '@$1/$2').replace(/^@types\//, '');
}

/** The file that declares what a name stands for. */
export function homeOf({ symbol }: Pick<Provenance, 'symbol'>): ts.SourceFile | undefined {
  return (symbol?.valueDeclaration ?? symbol?.declarations?.[0])?.getSourceFile();
}
