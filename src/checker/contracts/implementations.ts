import ts from 'typescript';
import { append, perProgram } from '../cache';
import { mentionsOf } from '../modules/project-mentions';
import { isWithin, textOfName } from '../syntax/nodes';
import { borrowed, callableOf, functionIn, isMember, type Member } from '../types/callables';
import { contractsOf, declarationsAbove } from './member-contracts';

/** The member that a mention of a name declares, if it is one with a body in a class or an object literal. */
function memberDeclaredAt(program: ts.Program, mention: ts.Node): Member[] {
  const declaration = ts.isComputedPropertyName(mention.parent) ? mention.parent.parent : mention.parent;
  if (!ts.isClassElement(declaration) && !ts.isObjectLiteralElement(declaration)) return [];
  if (!declaration.name || !isWithin(mention, declaration.name)) return [];
  const fn = functionIn(declaration);
  return (fn ? [callableOf(fn)] : borrowed(program, declaration)).filter(isMember);
}

/** The members of one name, under each declaration in a contract that they have to live up to. */
const implementationsNamed = perProgram((program, name: string): Map<ts.Declaration, Member[]> => {
  const index = new Map<ts.Declaration, Member[]>();
  for (const member of mentionsOf(program, name).flatMap((mention) => memberDeclaredAt(program, mention))) {
    const above = contractsOf(program, member).flatMap((contract) => declarationsAbove(program, contract));
    for (const declaration of new Set(above)) append(index, declaration, member);
  }
  return index;
});

/**
 * The bodies that the project's classes and object literals give to one member of a contract, at any depth below it,
 * in the order of their files. Only members of that name are looked at, once for each program.
 */
export function implementationsOf(program: ts.Program, declaration: ts.Declaration): readonly Member[] {
  const name = textOfName(ts.getNameOfDeclaration(declaration));
  return (name === undefined ? undefined : implementationsNamed(program, name).get(declaration)) ?? [];
}
