import ts from 'typescript';
import { keywordType } from '../compiler-internals';
import type { FunctionWithBody } from '../syntax/nodes';
import { isAbsent } from '../types/annotations';
import { nameOf, symbolOfTypeNode } from '../types/symbols';
import { constituents, isAny } from '../types/type-tests';
import { isPromiseName } from '../words';
import type { Contract } from './member-contracts';

/** What a caller gets from a contract's member: a getter's value, or the result of each overload. */
export function resultsOf(program: ts.Program, { property }: Contract, fn: FunctionWithBody): ts.Type[] {
  const checker = program.getTypeChecker();
  const type = checker.getTypeOfSymbol(property);
  if (ts.isAccessor(fn)) {
    if (isAny(type)) return [];
    return [ts.isGetAccessor(fn) ? type : keywordType(program, 'Void')];
  }
  const signatures = type.getNonNullableType().getCallSignatures();
  return signatures.map((signature) => signature.getReturnType());
}

/** The annotations that one stands for, from the outside in, through promises, unions and aliases. */
function expand(program: ts.Program, root: ts.TypeNode): ts.TypeNode[] {
  const found = new Set([root]);
  for (const node of found) {
    if (ts.isFunctionTypeNode(node) || ts.isParenthesizedTypeNode(node)) found.add(node.type);
    if (ts.isUnionTypeNode(node)) for (const part of node.types) found.add(part);
    const symbol = symbolOfTypeNode(program, node);
    const alias = symbol?.declarations?.find(ts.isTypeAliasDeclaration);
    if (alias) found.add(alias.type);
    const [argument] = (node as ts.NodeWithTypeArguments).typeArguments ?? [];
    if (argument && symbol && isPromiseName(symbol.name)) found.add(argument);
  }
  return [...found];
}

/** The types that a result consists of, from the outside in, through promises and unions. */
function partsOf(program: ts.Program, results: ts.Type[]): ts.Type[] {
  const found = new Set(results);
  for (const type of found) {
    for (const part of constituents(type)) found.add(part);
    if (!isPromiseName(type.getSymbol()?.name ?? '') || !(type as Partial<ts.TypeReference>).target) continue;
    const [argument] = program.getTypeChecker().getTypeArguments(type as ts.TypeReference);
    if (argument) found.add(argument);
  }
  return [...found];
}

/** Without `strictNullChecks` the checker forgets a `null`, so the annotation itself is read. */
function spellsAbsence(program: ts.Program, annotation: ts.TypeNode): boolean {
  return expand(program, annotation).some(isAbsent);
}

/** A generic type, but no alias for `T | null`. */
function canHoldError(program: ts.Program, { declarations = [] }: ts.Symbol): boolean {
  return declarations.some((declaration) => {
    if (!(declaration as Partial<ts.InterfaceDeclaration>).typeParameters) return false;
    return !ts.isTypeAliasDeclaration(declaration) || !spellsAbsence(program, declaration.type);
  });
}

/** The name of the generic type in which a contract returns its errors. */
export function resultTypeOf(
  program: ts.Program,
  contract: Contract,
  results: ts.Type[],
  isResultName: (name: string) => boolean,
): string | undefined {
  const parts = partsOf(program, results);
  if (parts.some(isAny)) return undefined;
  const inferred = parts.flatMap((type) => [type.aliasSymbol, type.getSymbol()]).filter((each) => each !== undefined);
  const aliases = inferred.flatMap(({ declarations = [] }) => declarations.filter(ts.isTypeAliasDeclaration));
  const written = [...contract.declarations, ...aliases]
    .flatMap((declaration) => (declaration as { type?: ts.TypeNode }).type ?? [])
    .flatMap((annotation) => expand(program, annotation))
    .flatMap((node) => symbolOfTypeNode(program, node) ?? []);
  const found = [...written, ...inferred].find((each) => isResultName(nameOf(each)) && canHoldError(program, each));
  return found && nameOf(found);
}
