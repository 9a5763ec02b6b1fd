import ts from 'typescript';
import { type Failure, failureOf } from '../../checker/bodies/failures';
import { absentValue, guardOf, isParameterOf, statementBefore } from '../../checker/bodies/guards';
import { awaited } from '../../checker/compiler-internals';
import {
  contains,
  type FunctionWithBody,
  isVariableName,
  isWithin,
  mentionsAny,
  returnedValues,
  statementsOf,
  unwrap,
  unwrapAwait,
} from '../../checker/syntax/nodes';
import { symbolOfName } from '../../checker/types/symbols';
import { isAny, isNullable, isPrimitive } from '../../checker/types/type-tests';

function isSameText(a: ts.Node, b: ts.Node): boolean {
  return a.kind === b.kind && a.getText() === b.getText();
}

/** `const db = this.db` and `const config = settings()` are collaborators, and no answer to the caller's question. */
function isLookedUp(program: ts.Program, local: ts.Declaration, fn: FunctionWithBody): boolean {
  const { initializer } = local as Partial<ts.VariableDeclaration>;
  if (!initializer) return true;
  if (ts.isPropertyAccessExpression(unwrapAwait(initializer))) return false;
  const dependsOnCall = (node: ts.Node): boolean => {
    const declaration = isVariableName(node) ? symbolOfName(program, node)?.valueDeclaration : undefined;
    return declaration !== undefined && isWithin(declaration, fn);
  };
  return fn.parameters.length === 0 || contains(initializer, dependsOnCall);
}

/** Whether a value that was tested for `null` or falsehood is the result, or the record that the result is made of. */
function isResult(program: ts.Program, value: ts.Expression, results: ts.Expression[], fn: FunctionWithBody): boolean {
  const declaration = symbolOfName(program, value)?.valueDeclaration;
  const isLocal = declaration !== undefined && isWithin(declaration, fn.body);
  const type = program.getTypeChecker().getTypeAtLocation(value);
  const isFlag = type.flags & ts.TypeFlags.BooleanLike || (!isLocal && !isNullable(type) && isPrimitive(type));
  if (isAny(type) || isFlag) return false;
  if (results.some((result) => isSameText(unwrapAwait(result), value) || isWithin(value, result))) return true;
  if (!isLocal) return false;
  return isLookedUp(program, declaration, fn) && results.some((result) => mentionsAny(result, [value.getText()]));
}

/** Whether a failure stands in for the very value that the function was to return, and not for some other lack. */
export function failsOnMissingResult(program: ts.Program, failure: Failure, fn: FunctionWithBody): boolean {
  const results = returnedValues(fn).flatMap((value) => value ?? []);
  const guard = guardOf(failure.node, fn);
  if (!guard) {
    // A search loop that returns on a hit, and a throw after it.
    const loop = statementBefore(failure.node);
    const isSearch = loop !== undefined && (ts.isForOfStatement(loop) || ts.isForInStatement(loop));
    return isSearch && results.some((result) => isWithin(result, loop));
  }
  const absent = absentValue(guard);
  if (!absent) return false;
  const value = unwrap(absent.value);
  // A missing argument is the caller's mistake.
  if (isParameterOf(program, value, fn)) return false;
  if (!absent.isSearch) return isResult(program, value, results, fn);
  const later = statementsOf(fn.body).filter((each) => each.pos >= guard.condition.end);
  return [...results, ...later].some((each) => contains(each, (node) => isSameText(node, value)));
}

function mayFallOffEnd(program: ts.Program, fn: FunctionWithBody): boolean {
  if (!ts.isBlock(fn.body) || !(fn.flags & ts.NodeFlags.HasImplicitReturn)) return false;
  // The flag comes from syntax alone, which does not know that a call never returns.
  const last = fn.body.statements.at(-1);
  return !last || !failureOf(program, last);
}

/** Whether the types show that a function never returns `null` or `undefined`. */
export function neverReturnsAbsent(program: ts.Program, fn: FunctionWithBody): boolean {
  const checker = program.getTypeChecker();
  const isPresent = (value: ts.Expression | undefined): boolean => {
    const type = value && awaited(program, checker.getTypeAtLocation(value));
    return !!type && !isAny(type) && !isNullable(type) && !(type.flags & (ts.TypeFlags.Unknown | ts.TypeFlags.Void));
  };
  return !mayFallOffEnd(program, fn) && returnedValues(fn).every(isPresent);
}
