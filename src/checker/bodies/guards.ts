import ts from 'typescript';
import { endsInJump } from '../dispatch/dispatches';
import { isLoggingStatement } from '../syntax/logging-calls';
import {
  boundNames,
  type FunctionWithBody,
  isAccess,
  isBinary,
  isNullish,
  isVariableName,
  isWithin,
  lastName,
  statementsOf,
  unwrap,
} from '../syntax/nodes';
import { symbolAt } from '../types/symbols';

/** A condition under which a node is reached. */
export interface Guard {
  condition: ts.Expression;
  holds: boolean;
}

/** A value that is missing, or, for a search, the collection or the index that shows nothing was found. */
interface Absence {
  value: ts.Expression;
  isSearch: boolean;
}

const { SyntaxKind: Kind } = ts;

export function statementBefore(statement: ts.Node): ts.Node | undefined {
  const siblings = statementsOf(statement.parent);
  return siblings[siblings.indexOf(statement) - 1];
}

/** The nearest test that leads to a node. An error that is caught and thrown again has none. */
export function guardOf(node: ts.Node, fn: FunctionWithBody): Guard | undefined {
  for (let at = node; at !== fn && !ts.isCatchClause(at); at = at.parent) {
    const { parent } = at;
    if (ts.isIfStatement(parent)) return { condition: parent.expression, holds: at === parent.thenStatement };
    if (ts.isConditionalExpression(parent)) return { condition: parent.condition, holds: at === parent.whenTrue };
    if (ts.isSwitchStatement(parent)) return { condition: parent.expression, holds: true };
    if (isBinary(parent, Kind.QuestionQuestionToken, Kind.BarBarToken, Kind.AmpersandAmpersandToken)) {
      return { condition: parent.left, holds: parent.operatorToken.kind === Kind.AmpersandAmpersandToken };
    }
    let before = statementBefore(at);
    while (before && isLoggingStatement(before)) before = statementBefore(before);
    if (before && ts.isIfStatement(before) && !before.elseStatement && endsInJump(before.thenStatement)) {
      return { condition: before.expression, holds: false };
    }
  }
  return undefined;
}

function absentIfFalsy(test: ts.Expression): Absence {
  if (ts.isCallExpression(test) && isAccess(test.expression) && lastName(test.expression) === 'has') {
    return { value: test.expression.expression, isSearch: true };
  }
  if (isAccess(test) && lastName(test) === 'length') return { value: test.expression, isSearch: true };
  return { value: test, isSearch: false };
}

function absentIfEqual(left: ts.Expression, right: ts.Expression): Absence | undefined {
  if (isNullish(right)) return { value: left, isSearch: false };
  const text = right.getText();
  if (ts.isTypeOfExpression(left) && text.includes('undefined')) return { value: left.expression, isSearch: false };
  if (text === '0' && isAccess(left) && lastName(left) === 'length') return { value: left.expression, isSearch: true };
  return text === '-1' ? { value: left, isSearch: true } : undefined;
}

/** The value that is absent when a guard is passed: the `x` of `!x`, `x == null`, `x === -1` or `!x.has(key)`. */
export function absentValue({ condition, holds }: Guard): Absence | undefined {
  const test = unwrap(condition);
  if (ts.isPrefixUnaryExpression(test) && test.operator === Kind.ExclamationToken) {
    return absentValue({ condition: test.operand, holds: !holds });
  }
  if (!ts.isBinaryExpression(test)) return holds ? undefined : absentIfFalsy(test);
  const [left, operator, right] = [unwrap(test.left), test.operatorToken.getText(), unwrap(test.right)];
  if (operator === (holds ? '||' : '&&')) return absentValue({ condition: left, holds });
  if (operator === 'in') return holds ? undefined : { value: right, isSearch: true };
  if (operator === (holds ? '<' : '>=') && right.getText() === '0') return { value: left, isSearch: true };
  if (operator === '>' && !holds) return absentIfEqual(left, right);
  const isEqual = (holds ? /^===?$/ : /^!==?$/).test(operator);
  return isEqual ? (absentIfEqual(left, right) ?? absentIfEqual(right, left)) : undefined;
}

export function isParameterOf(program: ts.Program, node: ts.Node, fn: FunctionWithBody): boolean {
  if (!isVariableName(node) || !fn.parameters.some(({ name }) => boundNames(name).includes(node.text))) return false;
  const declaration = symbolAt(program, node)?.valueDeclaration;
  return declaration !== undefined && fn.parameters.some((parameter) => isWithin(declaration, parameter));
}
