import ts from 'typescript';
import { commentsAbove } from './comments';
import { type Contract, declarationsAbove } from './contracts';
import { certainFailures, type Failure } from './failures';
import { ancestorsOfSymbol } from './heritage';
import { mentionsOf } from './mentions';
import { classOf, nameOf, resolved, symbolOfTypeNode } from './symbols';
import { awaited, constituents, isAny, isNullable, namingSymbol } from './types';

/** What a call of a contract's member gives its caller, for each overload; for a property, its type. */
export function resultsOf(program: ts.Program, { property }: Contract, isAccessor: boolean): ts.Type[] {
  const type = program.getTypeChecker().getTypeOfSymbol(property);
  if (isAccessor) return [type];
  const signatures = type.getNonNullableType().getCallSignatures();
  return signatures.map((signature) => signature.getReturnType());
}

/** The generic types that an annotation names, from the outside in, through promises, unions and aliases. */
function writtenNames(program: ts.Program, root: ts.TypeNode): string[] {
  const names: string[] = [];
  const pending = new Set([root]);
  for (const node of pending) {
    if (ts.isFunctionTypeNode(node) || ts.isParenthesizedTypeNode(node)) pending.add(node.type);
    if (ts.isUnionTypeNode(node)) for (const part of node.types) pending.add(part);
    const symbol = symbolOfTypeNode(program, node);
    const [declaration] = symbol?.declarations ?? [];
    if (!symbol || !declaration) continue;
    if ((declaration as Partial<ts.InterfaceDeclaration>).typeParameters) names.push(nameOf(symbol));
    if (ts.isTypeAliasDeclaration(declaration)) pending.add(declaration.type);
    const [argument] = (node as ts.NodeWithTypeArguments).typeArguments ?? [];
    if (argument && /Promise|Awaitable/.test(symbol.name)) pending.add(argument);
  }
  return names;
}

/** The generic type in which a contract returns its errors. An alias for `T | null` is no such type. */
export function resultTypeOf(
  program: ts.Program,
  contract: Contract,
  results: ts.Type[],
  isResultName: (name: string) => boolean,
): string | undefined {
  const settled = results.map((type) => awaited(program, type));
  if (settled.length === 0 || settled.some((type) => isAny(type) || isNullable(type))) return undefined;
  const inferred = [...results, ...settled].flatMap((type) => {
    const isGeneric = type.aliasSymbol ? type.aliasTypeArguments : (type as Partial<ts.TypeReference>).typeArguments;
    const symbol = namingSymbol(type);
    return symbol && isGeneric?.length ? nameOf(symbol) : [];
  });
  const written = contract.declarations.flatMap((declaration) => {
    const { type } = declaration as { type?: ts.TypeNode };
    return type ? writtenNames(program, type) : [];
  });
  return [...written, ...inferred].find(isResultName);
}

/** An error that a `@throws` tag lists. A tag that names no known type lets anything be thrown. */
export type DocumentedError = { name: string; type: ts.Type | undefined } | 'anything';

function documentedError(program: ts.Program, name: string, place: ts.Node): DocumentedError {
  const checker = program.getTypeChecker();
  const symbol = resolved(program, checker.resolveName(name, place, ts.SymbolFlags.Type, false));
  if (symbol) return { name: nameOf(symbol), type: classOf(symbol) ? undefined : aliasedType(program, symbol) };
  // Tags often name a class that their file does not import.
  const isDeclared = mentionsOf(program, name).some(({ parent }) => ts.isClassDeclaration(parent));
  return isDeclared ? { name, type: undefined } : 'anything';
}

/** The type behind an alias or a plain interface. The built-in errors all look alike, so they go by name. */
function aliasedType(program: ts.Program, symbol: ts.Symbol): ts.Type | undefined {
  return symbol.flags & ts.SymbolFlags.Value ? undefined : program.getTypeChecker().getDeclaredTypeOfSymbol(symbol);
}

/** The `@throws` tags of a contract's member and of those that it overrides. */
export function documentedErrors(program: ts.Program, contract: Contract): DocumentedError[] {
  return declarationsAbove(program, contract).flatMap((declaration) =>
    [...commentsAbove(declaration).matchAll(/@(?:throws?|exception)\b[ \t]*(\{[^}]*\}|\S*)/g)].flatMap(
      ([, tag = '']) => {
        const names = tag.replace(/@link\w*/, '').match(/[\p{L}_$][\p{L}\d_$]*(?![\p{L}\d_$.])/gu) ?? [];
        const isTyped = names.length > 0 && (tag.startsWith('{') || /(?:Error|Exception)\W*$/.test(tag));
        return isTyped ? names.map((name) => documentedError(program, name, declaration)) : ['anything' as const];
      },
    ),
  );
}

function thrownTypes(program: ts.Program, { error, helper }: Failure): ts.Type[] {
  const errors = helper ? (certainFailures(program, helper) ?? []).map((inner) => inner.error) : [error];
  return errors.flatMap((each) => (each ? constituents(program.getTypeChecker().getTypeAtLocation(each)) : []));
}

/** The class that a failure throws and that neither is nor extends a documented one. */
export function undocumentedClass(
  program: ts.Program,
  failure: Failure,
  documented: DocumentedError[],
): string | undefined {
  const checker = program.getTypeChecker();
  // A value that is merely typed `Error` may be of any subclass.
  const isExact = failure.error === undefined || ts.isNewExpression(failure.error);
  for (const thrown of thrownTypes(program, failure)) {
    const symbol = thrown.getSymbol();
    if (!symbol || isAny(thrown) || !(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Variable))) continue;
    if (!isExact && symbol.name === 'Error') continue;
    const lineage = [symbol, ...ancestorsOfSymbol(program, symbol)];
    if (!lineage.some(({ name }) => name === 'Error') && classOf(symbol)?.heritageClauses) continue;
    const isCovered = documented.some(
      (each) =>
        each === 'anything' ||
        lineage.some((ancestor) => nameOf(ancestor) === each.name) ||
        (each.type !== undefined && checker.isTypeAssignableTo(thrown, each.type)),
    );
    if (!isCovered) return nameOf(symbol);
  }
  return undefined;
}
