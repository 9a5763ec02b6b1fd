import ts from 'typescript';
import {
  bodiesReachedBy,
  type ForwardedCall,
  forwardedCallsIn,
  passesItsOwn,
} from '../../checker/bodies/forwarded-calls';
import { fateOf, placesOfUse, readingOf, type Slot } from '../../checker/bodies/input-reads';
import { type Input, parametersOf } from '../../checker/contracts/declared-inputs';
import { type Contract, inheritedMember } from '../../checker/contracts/member-contracts';
import { isLoggingCall } from '../../checker/syntax/logging-calls';
import { contains, descendants, fieldName, isNullish, isPublic, textOfName, unwrap } from '../../checker/syntax/nodes';
import { type Callable, callableOf, functionOf, type Member } from '../../checker/types/callables';
import { ancestorsOf } from '../../checker/types/heritage';
import { isOwn, isStandard } from '../../checker/types/own-or-library';
import { symbolOfName } from '../../checker/types/symbols';

/** Whether a call plainly lacks an input. One that puts a value of its own in that place has made a choice. */
function leavesOut({ arguments: given }: ts.CallExpression, { position, key }: Slot): boolean {
  if (given.some(ts.isSpreadElement)) return false;
  const argument = given[position] && unwrap(given[position]);
  if (!argument || (isNullish(argument) && argument.kind !== ts.SyntaxKind.NullKeyword)) return true;
  if (!ts.isObjectLiteralExpression(argument)) return false;
  const keys = argument.properties.map(({ name }) => textOfName(name));
  return key === undefined ? keys.length === 0 : !keys.includes(key) && !keys.includes(undefined);
}

/** Whether the method that a call is handed on to would have done something with an input. */
function wouldUse(program: ts.Program, forwarded: ForwardedCall, input: Input): boolean {
  const { method, to } = forwarded;
  const bodies = bodiesReachedBy(program, forwarded);
  // The language's own protocols are handed on by much that is no stand-in, and a base may only offer a method.
  if (isStandard(program, method) || (to === 'super' && bodies.length === 0 && isOwn(program, method))) return false;
  if (bodies.length > 0 && !bodies.some((body) => fateOf(program, body, input))) return false;
  const taken = parametersOf(program, method).find(({ position }) => position === input.position);
  if (!taken) return false;
  if (input.key !== undefined)
    return taken.keys().some(({ id, key }) => (to === 'other' ? id === input.id : key === input.key));
  // Outside the contract, only the same name in the same place shows that it is the same input.
  return to !== 'other' || taken.parameter === input.parameter;
}

/** Whether anything can give a member an input. Only its base classes call a protected one. */
export function canBeGiven(program: ts.Program, member: Member, { declarations }: Contract, input: Slot): boolean {
  if (isPublic(member.declaration) && declarations.every(isPublic)) return true;
  const passes = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && fieldName(node.expression) === member.name && !leavesOut(node, input);
  return (ancestorsOf(program, member.owner) ?? []).some(
    ({ valueDeclaration: base }) => base && contains(base, passes),
  );
}

/** The call by which a member hands its job on without an input. */
export function forwardedWithout(program: ts.Program, member: Member, input: Input): ts.CallExpression | undefined {
  return forwardedCallsIn(program, member).find(
    (each) =>
      leavesOut(each.call, input) &&
      (each.to === 'super' || passesItsOwn(member, each.call)) &&
      wouldUse(program, each, input),
  )?.call;
}

/** The call that a value goes into as an argument, or as a part of one. */
function callTaking(use: ts.Node): ts.CallExpression | undefined {
  for (let at = use; !ts.isStatement(at) && !ts.isFunctionLike(at); at = at.parent) {
    const { parent } = at;
    if (ts.isCallExpression(parent)) return parent.expression === at || isLoggingCall(parent) ? undefined : parent;
  }
  return undefined;
}

function keysIn({ properties }: ts.ObjectLiteralExpression): string[] {
  return properties.map(({ name }) => textOfName(name) ?? '...');
}

/** Whether a body builds the record that the base puts an input into, with all of its keys but that one. */
function copiesRecordWithout(member: Member, use: ts.Node): boolean {
  const { parent: property } = use;
  if (!ts.isShorthandPropertyAssignment(property) && !ts.isPropertyAssignment(property)) return false;
  const others = keysIn(property.parent).filter((key) => key !== textOfName(property.name));
  const isCopy = (literal: ts.ObjectLiteralExpression): boolean =>
    keysIn(literal).sort().join() === others.sort().join();
  return others.length > 1 && descendants(member.fn.body, ts.isObjectLiteralExpression).some(isCopy);
}

/** Where a call takes an input: the place among its arguments, and the key if it goes in as a part of an object. */
function slotOf(call: ts.CallExpression, use: ts.Node, key: string | undefined): Slot {
  const position = call.arguments.findIndex(({ end }) => use.end <= end);
  return { position, key: ts.isObjectLiteralElement(use.parent) ? textOfName(use.parent.name) : key };
}

/** The base body that hands an input to a callee, where its replacement makes the same request without the input. */
export function baseHandingOn(
  program: ts.Program,
  member: Member,
  input: Input,
): { base: Callable; callee: string } | undefined {
  const body = functionOf(inheritedMember(program, member));
  if (!body || fateOf(program, body, input) !== 'reads') return undefined;
  const reading = readingOf(program, body, input.position);
  // A required object that the base hands on whole, and the override never looks at, is no option that was forgotten.
  const takesSome = input.key === undefined || readingOf(program, member.fn, input.position).isRead;
  for (const use of placesOfUse(takesSome ? reading : { ...reading, wholes: [] }, input.key)) {
    const call = callTaking(use);
    if (!call) continue;
    const callee = call.expression.getText();
    const slot = slotOf(call, use, reading.wholes.includes(use) ? input.key : undefined);
    const repeats = (each: ts.CallExpression): boolean => {
      if (each.expression.getText() !== callee || !leavesOut(each, slot)) return false;
      // The subclass may have replaced the callee too, with one that has no use for the input.
      const target = functionOf(symbolOfName(program, each.expression));
      return !target || fateOf(program, target, slot) !== undefined;
    };
    if (descendants(member.fn.body, ts.isCallExpression).some(repeats) || copiesRecordWithout(member, use)) {
      return { base: callableOf(body), callee };
    }
  }
  return undefined;
}
