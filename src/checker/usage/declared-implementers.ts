import ts from 'typescript';
import { contractTypesOf } from '../contracts/member-contracts';
import { compareNodes, textOfName } from '../syntax/nodes';
import { outlineOf } from '../syntax/outline';
import type { Owner } from '../types/callables';
import { ancestorsOf } from '../types/heritage';
import { testFor } from './member-users';
import { familyOf, filesNaming } from './type-references';

/** The classes that implement or extend a type at any depth. */
export function classesBelow(program: ts.Program, symbol: ts.Symbol): ts.ClassLikeDeclaration[] {
  return familyOf(program, symbol)
    .flatMap(({ declarations = [] }) => declarations.filter(ts.isClassLike))
    .filter((each) => ancestorsOf(program, each)?.includes(symbol));
}

/** Those classes, and the object literals that supply all of some members for the type in a file that names it. */
export function declaredImplementersOf(program: ts.Program, symbol: ts.Symbol, members: ReadonlySet<string>): Owner[] {
  const suppliesAll = ({ properties }: ts.ObjectLiteralExpression): boolean =>
    properties.length >= members.size &&
    properties.filter(({ name }) => members.has(textOfName(name) ?? '')).length >= members.size;
  const objects = [...filesNaming(program, symbol)]
    .flatMap((file) => outlineOf(file).objects.filter(suppliesAll))
    .filter((literal) => contractTypesOf(program, literal).some(testFor(program, symbol)));
  return [...classesBelow(program, symbol), ...objects].sort(compareNodes);
}
