import ts from 'typescript';
import { perProgram } from '../cache';
import { heritageOf } from './heritage';
import { isOwn } from './own-or-library';
import { symbolOfTypeNode } from './symbols';

/** How many aliases deep an annotation is read before it is taken to be a function. */
const MAX_ALIASES = 8;

/** The members that a declaration spells out itself, also in the object parts of an alias's intersection. */
export function writtenMembers(declaration: ts.Node): readonly (ts.TypeElement | ts.ClassElement)[] {
  if (ts.isTypeAliasDeclaration(declaration) || ts.isParenthesizedTypeNode(declaration)) {
    return writtenMembers(declaration.type);
  }
  if (ts.isIntersectionTypeNode(declaration)) return declaration.types.flatMap(writtenMembers);
  if (ts.isTypeReferenceNode(declaration) && declaration.typeName.getText() === 'Readonly') {
    return declaration.typeArguments?.flatMap(writtenMembers) ?? [];
  }
  const hasMembers =
    ts.isInterfaceDeclaration(declaration) || ts.isTypeLiteralNode(declaration) || ts.isClassLike(declaration);
  return hasMembers ? declaration.members : [];
}

/** The standard types that have at most the members of their first argument. */
const SUBSETS = /^(?:Omit|Pick|Partial|Required|Readonly)$/;

/** The declarations that can give a type its members, or nothing where a computed type is among them. */
export const declarationsBehind = perProgram((program, symbol: ts.Symbol): ts.Node[] | undefined => {
  const found = new Set<ts.Node>(symbol.declarations);
  for (const node of found) {
    if (ts.isTypeLiteralNode(node)) continue;
    const parts = ts.isIntersectionTypeNode(node)
      ? node.types
      : ts.isTypeAliasDeclaration(node)
        ? [node.type]
        : heritageOf(node);
    for (const part of parts) found.add(part);
    if (!ts.isTypeNode(node) || ts.isIntersectionTypeNode(node)) continue;
    const named = symbolOfTypeNode(program, node);
    const [subject] = (node as ts.NodeWithTypeArguments).typeArguments ?? [];
    if (!named || !(named.flags & ts.SymbolFlags.Type) || named.flags & ts.SymbolFlags.TypeParameter) return undefined;
    const isSubset = subject && SUBSETS.test(named.name) && !isOwn(program, named);
    for (const each of isSubset ? [subject] : (named.declarations ?? [])) found.add(each);
  }
  return [...found].filter(
    (node) => ts.isTypeLiteralNode(node) || ts.isInterfaceDeclaration(node) || ts.isClassLike(node),
  );
});

const mayBeCallableObject = perProgram(
  (program, symbol: ts.Symbol): boolean =>
    declarationsBehind(program, symbol)?.flatMap(writtenMembers).some(ts.isCallSignatureDeclaration) ?? true,
);

function mayBeFunction(program: ts.Program, node: ts.TypeNode, depth: number): boolean {
  if (ts.isToken(node) || ts.isLiteralTypeNode(node) || ts.isArrayTypeNode(node) || ts.isTupleTypeNode(node))
    return false;
  if (ts.isUnionTypeNode(node)) return node.types.some((part) => mayBeFunction(program, part, depth));
  if (ts.isParenthesizedTypeNode(node)) return mayBeFunction(program, node.type, depth);
  if (ts.isIntersectionTypeNode(node)) return node.types.some((part) => mayBeFunction(program, part, depth));
  if (ts.isTypeLiteralNode(node)) return node.members.some(ts.isCallSignatureDeclaration);
  if (ts.isMappedTypeNode(node) || ts.isTypeOperatorNode(node)) return false;
  const symbol = depth < MAX_ALIASES ? symbolOfTypeNode(program, node) : undefined;
  const alias = symbol?.declarations?.find(ts.isTypeAliasDeclaration);
  if (alias) return mayBeFunction(program, alias.type, depth + 1);
  return !symbol || (symbol.flags & ts.SymbolFlags.TypeParameter) !== 0 || mayBeCallableObject(program, symbol);
}

/** Whether a member can be a method or a function-typed property, going by declarations and making no type. */
export function mayHoldFunction(program: ts.Program, member: ts.Node): boolean {
  const { type } = member as { type?: ts.TypeNode };
  if (!type || (ts.isFunctionLike(member) && !ts.isAccessor(member))) return true;
  return mayBeFunction(program, type, 0);
}

/** The most methods that a type can have. Most types hold data, and this rules them out before any is resolved. */
export const methodsAtMost = perProgram((program, symbol: ts.Symbol): number => {
  const members = declarationsBehind(program, symbol)?.flatMap(writtenMembers);
  const parameters = members?.filter(ts.isConstructorDeclaration).flatMap((each) => each.parameters) ?? [];
  return members ? [...members, ...parameters].filter((each) => mayHoldFunction(program, each)).length : Infinity;
});
