import ts from 'typescript';
import { perProgram } from '../cache';
import { isLoggingStatement } from '../syntax/logging-calls';
import {
  boundNames,
  type FunctionWithBody,
  hasModifier,
  isPrivate,
  isThis,
  mentionsAny,
  returnedValues,
  statementsOf,
  unwrapAwait,
} from '../syntax/nodes';
import { functionIn, type Owner } from '../types/callables';
import { dummyBodyOf } from './dummy-bodies';
import { certainFailures } from './failures';

/** Whether a body only logs something that it was not given, such as "unsupported", and returns nothing. */
function onlyComplains(fn: FunctionWithBody): boolean {
  const parameters = fn.parameters.flatMap(({ name }) => boundNames(name));
  return statementsOf(fn.body).every(
    (each) =>
      (isLoggingStatement(each) && !mentionsAny(each, parameters)) || (ts.isReturnStatement(each) && !each.expression),
  );
}

/** Whether a body only gives back `this` or one of its arguments. */
function onlyEchoes(fn: FunctionWithBody): boolean {
  const [only, second] = statementsOf(fn.body);
  if (!only || second || (ts.isBlock(fn.body) && !ts.isReturnStatement(only))) return false;
  const [written] = returnedValues(fn);
  const value = written && unwrapAwait(written);
  if (!value) return false;
  return isThis(value) || (ts.isIdentifier(value) && fn.parameters.some(({ name }) => name.getText() === value.text));
}

function isIdle(fn: FunctionWithBody): boolean {
  return dummyBodyOf(fn) !== undefined || onlyComplains(fn) || onlyEchoes(fn);
}

/** Whether a body does a job: it is not empty, a constant or an echo, and some path through it returns. */
export const isWorking = perProgram(
  (program, fn: FunctionWithBody): boolean => !isIdle(fn) && !certainFailures(program, fn),
);

/** Whether a class or an object literal has methods, and all that it offers are empty, constant or echoes. */
export const isNullObject = perProgram((_, owner: Owner): boolean => {
  const members: readonly ts.NamedDeclaration[] = ts.isClassLike(owner) ? owner.members : owner.properties;
  const bodies = members
    .filter((each) => !ts.isConstructorDeclaration(each) && !isPrivate(each))
    .filter((each) => !hasModifier(each, ts.ModifierFlags.Static))
    .flatMap((each) => functionIn(each) ?? []);
  return bodies.length > 0 && bodies.every(isIdle);
});
