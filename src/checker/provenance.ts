import ts from 'typescript';
import { moduleOf } from './module-loads';
import { installedPackageOf, isLibrary } from './origin';
import { localSymbolAt, nameOf, resolved } from './symbols';
import { isAccess, lastName, unwrap } from './syntax';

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
  const isExternal = statement && ts.isImportEqualsDeclaration(statement);
  const written = isExternal
    ? (statement.moduleReference as Partial<ts.ExternalModuleReference>).expression
    : (statement as Partial<ts.ImportDeclaration> | undefined)?.moduleSpecifier;
  return written && ts.isStringLiteralLike(written) ? written : undefined;
}

export function bareSpecifier(program: ts.Program, specifier: ts.StringLiteralLike): Provenance['specifiers'] {
  if (ts.isExternalModuleNameRelative(specifier.text)) return [];
  const file = moduleOf(program, specifier)?.declarations?.find(ts.isSourceFile);
  return [{ text: specifier.text, isExternal: !file || isLibrary(program, file) }];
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
  const declared = symbol && nameOf(symbol);
  const isReadable = (text?: string): text is string => !!text && !/^(?:default|export=|["_]_?)/.test(text);
  return { name: [declared, name].find(isReadable) ?? start.name, symbol, specifiers };
}

/** The same for a written name. Of `a.b.c` it takes the part that a module declares: `b` if `a` is a namespace. */
export function provenanceAt(program: ts.Program, written: ts.Node): Provenance | undefined {
  const node = ts.isExpression(written) ? unwrap(written) : written;
  if (ts.isIdentifier(node)) {
    const symbol = localSymbolAt(program, node);
    return symbol?.declarations?.length ? provenanceOf(program, symbol) : undefined;
  }
  if (!ts.isQualifiedName(node) && !isAccess(node)) return undefined;
  const holder = provenanceAt(program, ts.isQualifiedName(node) ? node.left : node.expression);
  const name = ts.isQualifiedName(node) ? node.right.text : lastName(node);
  if (!holder || name === undefined) return holder;
  if (!holder.symbol) return { ...holder, name };
  if (!(holder.symbol.flags & ts.SymbolFlags.Module)) return holder;
  const member = program.getTypeChecker().tryGetMemberInModuleExports(name, holder.symbol);
  const inner = member && provenanceOf(program, member);
  return inner ? { ...inner, specifiers: [...holder.specifiers, ...inner.specifiers] } : holder;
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
