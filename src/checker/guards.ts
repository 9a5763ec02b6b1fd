import ts from 'typescript';
import { dispatchesIn, endsInJump } from './dispatches';
import type { Failure } from './failures';
import { symbolAt, symbolOfName } from './symbols';
import {
  boundNames,
  contains,
  type FunctionWithBody,
  isAccess,
  isBinary,
  isNullish,
  isVariableName,
  isWithin,
  lastName,
  mentionsAny,
  statementsOf,
  unwrap,
  unwrapAwait,
  walkOwnCode,
} from './syntax';
import { awaited, constituents, isAny, isNullable, isPrimitive } from './types';

/** A condition under which a failure is reached. */
interface Guard {
  condition: ts.Expression;
  holds: boolean;
}

const { SyntaxKind: Kind } = ts;

/** The nearest test that leads to a node. An error that is caught and thrown again has none. */
function guardOf(node: ts.Node, fn: FunctionWithBody): Guard | undefined {
  for (let at = node; at !== fn && !ts.isCatchClause(at); at = at.parent) {
    const { parent } = at;
    if (ts.isIfStatement(parent)) return { condition: parent.expression, holds: at === parent.thenStatement };
    if (ts.isConditionalExpression(parent)) return { condition: parent.condition, holds: at === parent.whenTrue };
    if (ts.isSwitchStatement(parent)) return { condition: parent.expression, holds: true };
    if (isBinary(parent, Kind.QuestionQuestionToken, Kind.BarBarToken, Kind.AmpersandAmpersandToken)) {
      return { condition: parent.left, holds: parent.operatorToken.kind === Kind.AmpersandAmpersandToken };
    }
    const siblings = statementsOf(parent);
    const before = siblings[siblings.indexOf(at) - 1];
    if (before && ts.isIfStatement(before) && !before.elseStatement && endsInJump(before.thenStatement)) {
      return { condition: before.expression, holds: false };
    }
  }
  return undefined;
}

/** The value that is absent when a guard is passed: the `x` of `!x`, `x == null`, `x === -1` or `!x.has(key)`. */
function absentValue({ condition, holds }: Guard): { value: ts.Expression; isSearch: boolean } | undefined {
  const test = unwrap(condition);
  if (ts.isPrefixUnaryExpression(test) && test.operator === Kind.ExclamationToken) {
    return absentValue({ condition: test.operand, holds: !holds });
  }
  if (!ts.isBinaryExpression(test)) {
    if (holds) return undefined;
    if (ts.isCallExpression(test) && isAccess(test.expression) && lastName(test.expression) === 'has') {
      return { value: test.expression.expression, isSearch: true };
    }
    if (isAccess(test) && lastName(test) === 'length') return { value: test.expression, isSearch: true };
    return { value: test, isSearch: false };
  }
  const operator = test.operatorToken.getText();
  if (operator === (holds ? '||' : '&&')) return absentValue({ condition: test.left, holds });
  if (operator === 'in') return holds ? undefined : { value: test.right, isSearch: true };
  const isEqual = /^[!=]==?$/.test(operator) && operator.startsWith('=') === holds;
  const [left, right] = [unwrap(test.left), test.right.getText()];
  if (isEqual && (isNullish(test.right) || isNullish(left))) {
    return { value: isNullish(left) ? test.right : left, isSearch: false };
  }
  if (isEqual && ts.isTypeOfExpression(left) && right.includes('undefined')) {
    return { value: left.expression, isSearch: false };
  }
  if (isEqual && right === '0' && isAccess(left) && lastName(left) === 'length') {
    return { value: left.expression, isSearch: true };
  }
  const isNotFound = (isEqual && right === '-1') || (holds && operator === '<' && right === '0');
  return isNotFound ? { value: left, isSearch: true } : undefined;
}

function returnedValues(fn: FunctionWithBody): (ts.Expression | undefined)[] {
  if (!ts.isBlock(fn.body)) return [fn.body];
  const values: (ts.Expression | undefined)[] = [];
  walkOwnCode(fn.body, (node) => {
    if (ts.isReturnStatement(node)) values.push(node.expression);
  });
  return values;
}

function isParameterOf(program: ts.Program, node: ts.Node, fn: FunctionWithBody): boolean {
  if (!isVariableName(node) || !fn.parameters.some(({ name }) => boundNames(name).includes(node.text))) return false;
  const declaration = symbolAt(program, node)?.valueDeclaration;
  return declaration !== undefined && fn.parameters.some((parameter) => isWithin(declaration, parameter));
}

/** Whether a failure stands in for the very value that the function was to return, and not for some other lack. */
export function failsOnMissingResult(program: ts.Program, failure: Failure, fn: FunctionWithBody): boolean {
  const results = returnedValues(fn).flatMap((value) => value ?? []);
  const guard = guardOf(failure.node, fn);
  if (!guard) {
    // A search loop that returns on a hit, and a throw after it.
    const siblings = statementsOf(fn.body);
    const before = siblings[siblings.indexOf(failure.node) - 1];
    return !!before && ts.isForOfStatement(before) && results.some((result) => isWithin(result, before));
  }
  const absent = absentValue(guard);
  if (!absent) return false;
  const value = unwrap(absent.value);
  if (isParameterOf(program, value, fn)) return false;
  const text = value.getText();
  const declaration = symbolOfName(program, value)?.valueDeclaration;
  const isLocal = declaration !== undefined && isWithin(declaration, fn.body);
  const isValue = (node: ts.Node): boolean => node.kind === value.kind && node.getText() === text;
  if (absent.isSearch) {
    const later = statementsOf(fn.body).filter((each) => each.pos >= guard.condition.end);
    return [...results, ...later].some((each) => contains(each, isValue));
  }
  const type = program.getTypeChecker().getTypeAtLocation(value);
  if (isAny(type) || (!isNullable(type) && isPrimitive(type) && !isLocal) || type.flags & ts.TypeFlags.BooleanLike) {
    return false;
  }
  if (results.some((result) => isValue(unwrapAwait(result)) || isWithin(value, result))) return true;
  const initializer = isLocal ? (declaration as Partial<ts.VariableDeclaration>).initializer : undefined;
  const isLookedUp = isLocal && !(initializer && ts.isPropertyAccessExpression(unwrapAwait(initializer)));
  return isLookedUp && results.some((result) => mentionsAny(result, [text]));
}

/** Whether the types show that a function never returns `null` or `undefined`. */
export function neverReturnsAbsent(program: ts.Program, fn: FunctionWithBody): boolean {
  const checker = program.getTypeChecker();
  const isPresent = (value: ts.Expression | undefined): boolean => {
    const type = value && awaited(program, checker.getTypeAtLocation(value));
    return !!type && !isAny(type) && !isNullable(type) && !(type.flags & (ts.TypeFlags.Unknown | ts.TypeFlags.Void));
  };
  return !(fn.flags & ts.NodeFlags.HasImplicitReturn) && returnedValues(fn).every(isPresent);
}

/** The test of the function's own parameter that leads to a failure, if a well-typed caller can trip it. */
export function parameterTestOf(
  program: ts.Program,
  failure: Failure,
  fn: FunctionWithBody,
): ts.Expression | undefined {
  const guard = guardOf(failure.node, fn);
  if (!guard || !contains(guard.condition, (node) => isParameterOf(program, node, fn))) return undefined;
  const absent = absentValue(guard);
  if (absent && !absent.isSearch && isParameterOf(program, unwrap(absent.value), fn)) {
    const type = program.getTypeChecker().getTypeAtLocation(absent.value);
    const testsNull = ts.isBinaryExpression(unwrap(guard.condition));
    if (!isNullable(type) && (testsNull || !isPrimitive(type))) return undefined;
  }
  return guard.condition;
}

export function rethrowsParameter(program: ts.Program, { error }: Failure, fn: FunctionWithBody): boolean {
  return error !== undefined && isParameterOf(program, unwrap(error), fn);
}

/** Whether a failure is a check that no variant was forgotten, which no well-typed call reaches. */
export function isExhaustivenessCheck(program: ts.Program, failure: Failure, fn: FunctionWithBody): boolean {
  const checker = program.getTypeChecker();
  const isNever = (node: ts.Node): boolean =>
    isVariableName(node) && (checker.getTypeAtLocation(node).flags & ts.TypeFlags.Never) !== 0;
  const statement = ts.findAncestor(failure.node, (node) => ts.isStatement(node) || node === fn.body) ?? failure.node;
  const siblings = statementsOf(statement.parent);
  const before = siblings[siblings.indexOf(statement) - 1];
  const isSimple = before && (ts.isVariableStatement(before) || ts.isExpressionStatement(before));
  if (contains(failure.node, isNever) || (isSimple && contains(before, isNever))) return true;
  return dispatchesIn(fn.getSourceFile()).some(({ subject, by, branches, otherwise }) => {
    if (!otherwise.includes(statement) && !otherwise.includes(failure.node)) return false;
    const covered = branches.flatMap(({ cases }) =>
      cases.flatMap((each) => {
        const type = checker.getTypeAtLocation(each);
        return by === 'value' ? type : type.getConstructSignatures().map((signature) => signature.getReturnType());
      }),
    );
    const isCovered = (variant: ts.Type): boolean => covered.some((each) => checker.isTypeAssignableTo(variant, each));
    return constituents(checker.getTypeAtLocation(subject)).every(isCovered);
  });
}
