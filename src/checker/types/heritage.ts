import ts from 'typescript';
import { perProgram } from '../cache';
import { descendants, thisScope } from '../syntax/nodes';
import { isErrorName } from '../words';
import { declaredType, nameOf, symbolOfTypeNode } from './symbols';
import { isAny } from './type-tests';

/** The checker resolves base types by recursion, so past this many levels we do not ask it. */
const MAX_DEPTH = 100;

function typeParts(node: ts.TypeNode): ts.TypeNode[] {
  if (ts.isParenthesizedTypeNode(node)) return typeParts(node.type);
  if (ts.isIntersectionTypeNode(node)) return node.types.flatMap(typeParts);
  return ts.isTypeReferenceNode(node) || ts.isImportTypeNode(node) ? [node] : [];
}

/** The types that a declaration extends, implements or, for an alias, intersects, in written order. */
export function heritageOf(declaration: ts.Node): ts.TypeNode[] {
  if (ts.isTypeAliasDeclaration(declaration)) return typeParts(declaration.type);
  if (!ts.isClassLike(declaration) && !ts.isInterfaceDeclaration(declaration)) return [];
  return declaration.heritageClauses?.flatMap(({ types }) => [...types]) ?? [];
}

export function extendsClauseOf(declaration: ts.ClassLikeDeclaration): ts.ExpressionWithTypeArguments | undefined {
  return declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
}

/** The type that one entry of `heritageOf` stands for, with its arguments filled in. */
export function inheritedType(program: ts.Program, node: ts.TypeNode): ts.Type {
  return program.getTypeChecker().getTypeAtLocation(node);
}

const parentsOf = perProgram((program, declaration: ts.Node): ts.Symbol[] =>
  heritageOf(declaration).flatMap((node) => {
    const symbol = symbolOfTypeNode(program, node);
    if (symbol && symbol.flags & ts.SymbolFlags.Type) return [symbol];
    // A mixin, or a class held in a variable.
    const type = inheritedType(program, node);
    return (type.isIntersection() ? type.types : [type]).flatMap((part) => part.getSymbol() ?? []);
  }),
);

/** Every named type above a declaration, nearest first, or none where the hierarchy is too deep to ask about. */
export const ancestorsOf = perProgram((program, declaration: ts.Node): ts.Symbol[] | undefined => {
  const found = new Set<ts.Symbol>();
  let level: ts.Node[] = [declaration];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > MAX_DEPTH) return undefined;
    const parents = new Set(level.flatMap((each) => parentsOf(program, each)).filter((each) => !found.has(each)));
    for (const parent of parents) found.add(parent);
    level = [...parents].flatMap((parent) => parent.declarations ?? []);
  }
  return [...found];
});

export function ancestorsOfSymbol(program: ts.Program, symbol: ts.Symbol): ts.Symbol[] {
  return (symbol.declarations ?? []).flatMap((declaration) => ancestorsOf(program, declaration) ?? []);
}

/** Whether all of a type's members can be known: every base resolves, and the hierarchy is within the limit. */
export const isFullyKnown = perProgram((program, symbol: ts.Symbol): boolean => {
  const own = symbol.declarations ?? [];
  if (own.some((declaration) => !ancestorsOf(program, declaration))) return false;
  return [...own, ...ancestorsOfSymbol(program, symbol).flatMap((each) => each.declarations ?? [])]
    .flatMap(heritageOf)
    .every((node) => !isAny(inheritedType(program, node)));
});

export function isErrorClass(program: ts.Program, symbol: ts.Symbol): boolean {
  return [symbol, ...ancestorsOfSymbol(program, symbol)].some((each) => isErrorName(nameOf(each)));
}

export function symbolOfClass(program: ts.Program, declaration: ts.ClassLikeDeclaration): ts.Symbol {
  return declaredType(program, declaration).symbol;
}

export function superCallsIn(subclass: ts.ClassLikeDeclaration): ts.CallExpression[] {
  return subclass.members
    .filter(ts.isConstructorDeclaration)
    .flatMap((each) => descendants(each, ts.isCallExpression))
    .filter((call) => call.expression.kind === ts.SyntaxKind.SuperKeyword && thisScope(call)?.parent === subclass);
}

/** The parameters that a class's constructor hands to `super` as they are. */
export function parametersForBase(subclass: ts.ClassLikeDeclaration): ts.ParameterDeclaration[] {
  const [call] = superCallsIn(subclass);
  const given = call?.arguments.filter(ts.isIdentifier).map(({ text }) => text) ?? [];
  const parameters = ts.findAncestor(call, ts.isConstructorDeclaration)?.parameters ?? [];
  return parameters.filter(({ name }) => given.includes(name.getText()));
}
