import ts from 'typescript';
import { append, perProgram } from '../cache';
import { mentionsOf } from '../modules/project-mentions';
import { isWithin, lastName, textOfName } from '../syntax/nodes';
import { borrowed, callableOf, functionIn, isMember, type Member } from '../types/callables';
import { declaredTakersOf } from './declared-takers';
import { declarationsBehind } from './member-contracts';

/** The member that a mention of a name declares, if it is one with a body in a class or an object literal. */
function memberDeclaredAt(program: ts.Program, mention: ts.Node): Member[] {
  const name =
    ts.isPropertyAccessExpression(mention.parent) && mention.parent.name === mention ? mention.parent : mention;
  const declaration = ts.isComputedPropertyName(name.parent) ? name.parent.parent : mention.parent;
  if (!ts.isClassElement(declaration) && !ts.isObjectLiteralElement(declaration)) return [];
  if (!declaration.name || !isWithin(mention, declaration.name)) return [];
  const fn = functionIn(declaration);
  return (fn ? [callableOf(fn)] : borrowed(program, declaration)).filter(isMember);
}

/** The members of one name in the project's classes and object literals, whatever their contracts. */
export const membersNamed = perProgram((program, name: string): Member[] =>
  mentionsOf(program, name).flatMap((mention) => memberDeclaredAt(program, mention)),
);

/** The only contracts that a member can have, where its object goes to a function whose parameter spells them out. */
function inlineContractsOf(program: ts.Program, { owner, name }: Member): ts.Declaration[] | undefined {
  const declared = declaredTakersOf(program, owner).flatMap(
    (type) => type.getNonNullableType().getProperty(name)?.declarations ?? [],
  );
  const isInline = ({ parent }: ts.Node): boolean => ts.isTypeLiteralNode(parent) && ts.isParameter(parent.parent);
  return declared.length > 0 && declared.every(isInline) ? declared : undefined;
}

/** The members of one name, under each declaration in a contract that they may have to live up to. */
const candidatesNamed = perProgram((program, name: string): Map<ts.Declaration, Member[]> => {
  const index = new Map<ts.Declaration, Member[]>();
  for (const member of membersNamed(program, name)) {
    const declarations = inlineContractsOf(program, member) ?? declarationsBehind(program, member);
    for (const declaration of new Set(declarations)) append(index, declaration, member);
  }
  return index;
});

/**
 * The bodies that the project's classes and object literals give to one member of a contract, at any depth below it,
 * in the order of their files. Only members of that name are looked at, once for each program.
 */
export const implementationsOf = perProgram((program, declaration: ts.Declaration): readonly Member[] => {
  const written = ts.getNameOfDeclaration(declaration);
  const name =
    textOfName(written) ?? (written && ts.isComputedPropertyName(written) ? lastName(written.expression) : undefined);
  const candidates = (name === undefined ? undefined : candidatesNamed(program, name).get(declaration)) ?? [];
  // Which overload an object goes to takes inference, so that waits until someone asks about this very contract.
  const isInline = ts.isTypeLiteralNode(declaration.parent);
  return isInline ? candidates.filter((each) => declarationsBehind(program, each).includes(declaration)) : candidates;
});
