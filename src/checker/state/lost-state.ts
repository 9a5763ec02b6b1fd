import ts from 'typescript';
import { replaces } from '../bodies/super-calls';
import { isNeutral } from '../bodies/swallowed-errors';
import { isWorking } from '../bodies/working';
import { inheritedMember } from '../contracts/member-contracts';
import {
  contains,
  fieldName,
  type FunctionWithBody,
  isAccess,
  isWrite,
  returnedValues,
  textOfName,
} from '../syntax/nodes';
import { functionIn, functionOf, type Member } from '../types/callables';
import { isOnlyTested } from '../usage/parameter-uses';
import { fieldsChangedBy } from './state-changes';

/** Whether a subclass has no use for a field: the base reads it, but only in members that the subclass replaces. */
function isGivenUp({ owner }: Member, name: string, field: ts.Declaration, base: ts.Node): boolean {
  const home = ts.findAncestor(field, ts.isClassLike);
  const isRead = (node: ts.Node): boolean => isAccess(node) && fieldName(node) === name && !isWrite(node);
  const readers = home?.members.filter((each) => !ts.isConstructorDeclaration(each) && contains(each, isRead)) ?? [];
  if (readers.length === 0 || !readers.every((each) => replaces(owner, textOfName(each.name)))) return false;
  // What the base method alone looks at is its own note, unless it acts on it.
  if (readers.every((each) => each === base)) return !contains(base, (node) => isRead(node) && !isOnlyTested(node));
  // The subclass has an answer of its own to give. Two commands that are both replaced may be one lapse.
  return readers.map(functionIn).some((fn) => fn && returnedValues(fn).some(Boolean));
}

/** Whether an empty override has a partner that is empty too, as `stop` has `start`: the whole feature is turned off. */
function isTurnedOff(program: ts.Program, { owner, fn }: Member, fields: string[]): boolean {
  if (isWorking(program, fn) || !ts.isClassLike(owner)) return false;
  return owner.members.some((declaration) => {
    const [other, name] = [functionIn(declaration), textOfName(declaration.name)];
    if (!other || other === fn || name === undefined || isWorking(program, other)) return false;
    const base = functionOf(inheritedMember(program, { owner, name, declaration }));
    return base !== undefined && fields.some((each) => fieldsChangedBy(program, base).has(each));
  });
}

/** The fields that a base method changes, and that its override neither changes nor does without. */
export function stateLostBy(program: ts.Program, override: Member, base: FunctionWithBody): ts.Declaration[] {
  const [changed, redone] = [fieldsChangedBy(program, base), fieldsChangedBy(program, override.fn)];
  if (isTurnedOff(program, override, [...changed.keys()])) return [];
  return [...changed].flatMap(([name, field]) =>
    redone.has(name) || isGivenUp(override, name, field, base) ? [] : field,
  );
}

/** Whether every object of a class has something in a field, from its initialiser or the constructor. */
export function isFilledFromTheStart(field: ts.Declaration): boolean {
  if (!ts.isPropertyDeclaration(field)) return ts.isParameter(field);
  if (field.initializer) return !isNeutral(field.initializer);
  const fills = (node: ts.Node): boolean =>
    isAccess(node) && fieldName(node) === textOfName(field.name) && isWrite(node);
  return field.parent.members.some((each) => ts.isConstructorDeclaration(each) && contains(each, fills));
}
