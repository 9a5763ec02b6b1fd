import ts from 'typescript';
import type { Failure } from '../../checker/bodies/failures';
import { absentValue, type Guard, guardOf, isParameterOf } from '../../checker/bodies/guards';
import {
  contains,
  evaluatedBy,
  fieldName,
  type FunctionWithBody,
  isAccess,
  isBinary,
  isVariableName,
  isWithin,
  lastName,
  statementsOf,
  textOfName,
  unwrap,
  unwrapAwait,
  wrapped,
} from '../../checker/syntax/nodes';
import { isStandard } from '../../checker/types/own-or-library';
import { symbolAt } from '../../checker/types/symbols';
import { answersLater, constituents, isAny, isNullable, isPrimitive, printType } from '../../checker/types/type-tests';

/** The `a` of `a.b.trim()`. */
function rootOf(expression: ts.Expression): ts.Expression {
  let root = unwrap(expression);
  while (isAccess(root) || ts.isCallExpression(root)) root = unwrap(root.expression);
  return root;
}

/** An object with a method that answers later, as a connection has, stands for another system. Its state is no fault of the caller's. */
function standsForOtherSystem(program: ts.Program, parameter: ts.Node): boolean {
  const checker = program.getTypeChecker();
  const type = checker.getTypeAtLocation(parameter).getNonNullableType();
  if (isPrimitive(type) || checker.isArrayLikeType(type)) return false;
  return type.getProperties().some(({ valueDeclaration: member }) => {
    if (!member || !ts.isFunctionLike(member)) return false;
    const signature = checker.getSignatureFromDeclaration(member);
    return signature !== undefined && answersLater(signature);
  });
}

/** Whether a name is a parameter that the caller chooses, or a local that is worked out from one and nothing else. */
function comesFromParameter(program: ts.Program, node: ts.Node, fn: FunctionWithBody): boolean {
  const isParameter = (each: ts.Node): boolean =>
    isParameterOf(program, each, fn) && !standsForOtherSystem(program, each);
  if (isParameter(node)) return true;
  const declaration = isVariableName(node) ? symbolAt(program, node)?.valueDeclaration : undefined;
  const variable =
    declaration && isWithin(declaration, fn.body) && ts.findAncestor(declaration, ts.isVariableDeclaration);
  if (!variable) return false;
  const loop = variable.parent.parent;
  const source = ts.isForOfStatement(loop) ? loop.expression : variable.initializer;
  if (!source) return false;
  const asksElsewhere = (each: ts.Node): boolean =>
    ts.isAwaitExpression(each) || (ts.isCallOrNewExpression(each) && !isParameter(rootOf(each.expression)));
  return contains(source, isParameter) && !contains(source, asksElsewhere);
}

/** The nearest guard of a node, and the `if` statements that hold nothing but that guard. */
function nestedGuards(node: ts.Node, fn: FunctionWithBody): Guard[] {
  const guards: Guard[] = [];
  for (let guard = guardOf(node, fn); guard;) {
    guards.push(guard);
    const test = guard.condition.parent;
    const branch = ts.isBlock(test.parent) ? test.parent : test;
    const isAlone =
      ts.isIfStatement(branch.parent) && branch.parent.thenStatement === branch && statementsOf(branch).length === 1;
    guard = isAlone ? guardOf(test, fn) : undefined;
  }
  return guards;
}

/** `typeof count !== 'number'`, where `count` is declared to be one. */
function failsTypeof(program: ts.Program, { condition, holds }: Guard): boolean {
  const test = unwrap(condition);
  if (!ts.isBinaryExpression(test) || !ts.isTypeOfExpression(test.left)) return false;
  if (!(holds ? /^!==?$/ : /^===?$/).test(test.operatorToken.getText())) return false;
  return (
    printType(program, program.getTypeChecker().getTypeAtLocation(test.left.expression)) === textOfName(test.right)
  );
}

/** Whether a guard only serves the compiler, or callers that have none. */
function isDefensive(program: ts.Program, guard: Guard, fn: FunctionWithBody): boolean {
  const test = unwrap(guard.condition);
  if (isBinary(test, guard.holds ? ts.SyntaxKind.BarBarToken : ts.SyntaxKind.AmpersandAmpersandToken)) {
    return [test.left, test.right].every((condition) => isDefensive(program, { ...guard, condition }, fn));
  }
  const absent = absentValue(guard);
  if (!absent || absent.isSearch) return failsTypeof(program, guard);
  const value = unwrap(absent.value);
  const type = program.getTypeChecker().getTypeAtLocation(value);
  // `const { user } = request; if (!user) throw …` narrows a local for the code below it.
  if (!isParameterOf(program, value, fn)) return ts.isIdentifier(value) && isNullable(type);
  // `!text` also refuses the empty string.
  return !isNullable(type) && (ts.isBinaryExpression(guard.condition) || !isPrimitive(type));
}

/** Whether a guard is only the last of several tests that lead away from a failure, so that it is not the whole cause. */
export function endsRunOfTests({ condition, holds }: Guard): boolean {
  const siblings = statementsOf(condition.parent.parent);
  const before = siblings[siblings.indexOf(condition.parent) - 1];
  const isElseIf =
    ts.isIfStatement(condition.parent.parent) && condition.parent.parent.elseStatement === condition.parent;
  return !holds && (isElseIf || (before !== undefined && ts.isIfStatement(before)));
}

/** The test of the function's own parameter that leads to a failure, as it holds there, if a well-typed caller can trip it. */
export function parameterTestOf(program: ts.Program, failure: Failure, fn: FunctionWithBody): string | undefined {
  const guard = nestedGuards(failure.node, fn).find(
    (each) =>
      contains(each.condition, (node) => comesFromParameter(program, node, fn)) && !isDefensive(program, each, fn),
  );
  if (!guard) return undefined;
  const text = guard.condition.getText();
  return guard.holds ? text : `!(${endsRunOfTests(guard) ? '… || ' : ''}${text})`;
}

/** Whether a failure throws an error that the function was given: `error`, `event.error`, or either by choice. */
export function rethrowsParameter(program: ts.Program, { error }: Failure, fn: FunctionWithBody): boolean {
  const isGiven = (expression: ts.Expression): boolean => {
    const value = unwrap(expression);
    if (ts.isConditionalExpression(value)) return isGiven(value.whenTrue) || isGiven(value.whenFalse);
    if (isBinary(value, ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken)) return isGiven(value.left);
    return isAccess(value) ? isGiven(value.expression) : isParameterOf(program, value, fn);
  };
  return error !== undefined && isGiven(error);
}

/** Whether all that a member does is to call its namesake on one of its fields, as the base of a decorator does. */
export function onlyForwards(program: ts.Program, { body }: FunctionWithBody, name: string): boolean {
  const [only, second] = statementsOf(body);
  const written = only && evaluatedBy(only);
  const call = written && !second && ts.isExpression(written) ? unwrapAwait(written) : undefined;
  if (!call || !ts.isCallExpression(call) || !isAccess(call.expression)) return false;
  if (lastName(call.expression) !== name || fieldName(call.expression.expression) === undefined) return false;
  // A standard collection, as in `this.items.add(item)`, refuses nothing.
  return !isStandard(program, symbolAt(program, call.expression));
}

/** Whether a failure is built from an error that the function was given, as `new HttpError(error.message)` is. */
export function translatesError(program: ts.Program, { error }: Failure, fn: FunctionWithBody): boolean {
  const isError = (type: ts.Type): boolean => !!type.getProperty('message') && !!type.getProperty('stack');
  const isGivenError = (node: ts.Node): boolean => {
    if (!isParameterOf(program, node, fn)) return false;
    const type = program.getTypeChecker().getTypeAtLocation(node);
    if (!isAny(type) && !(type.flags & ts.TypeFlags.Unknown)) return constituents(type).some(isError);
    // A caught error has no type. Any other untyped value is at most quoted in the message.
    const { parent } = wrapped(node);
    return !ts.isTemplateSpan(parent) && !isBinary(parent, ts.SyntaxKind.PlusToken);
  };
  return error !== undefined && contains(error, isGivenError);
}
