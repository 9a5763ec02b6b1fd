import ts from 'typescript';
import { perProgram } from '../cache';
import { isLoggingCall } from '../syntax/logging-calls';
import {
  boundNames,
  contains,
  type FunctionWithBody,
  isAccess,
  isBinary,
  isFunctionWithBody,
  isNullish,
  lastName,
  mentionsAny,
  statementsOf,
  unwrap,
  unwrapAwait,
} from '../syntax/nodes';
import { functionOf } from '../types/callables';
import { symbolOfName } from '../types/symbols';
import { failureOf, returnsNever } from './failures';
import { isWaitedFor, walkAwaitedCode } from './fallible-calls';

/** A handler that turns an error which it does not recognise into a normal outcome. */
export interface Swallow {
  /** The word `catch`, or the `then` of a call with two callbacks. */
  at: ts.Node;
  /** The `try` statement, or the call that attaches the handler. */
  node: ts.TryStatement | ts.CallExpression;
  /** The code whose failures it catches. */
  guarded: ts.Node;
  /** The neutral value that it gives, if it gives any. */
  value: ts.Expression | undefined;
  /** It leaves the function, where others let the code after it run. */
  returns: boolean;
  /** It does tell some errors apart. */
  isSelective: boolean;
}

/** One run through a handler, with an error that none of its tests is for. */
interface Run {
  program: ts.Program;
  /** The error, and the locals that are made from it. */
  names: string[];
  isSelective: boolean;
}

/** How a run ends, unless it reports the failure or does something about it. */
type Ending = { value: ts.Expression | undefined; returns: boolean } | 'goes on' | undefined;

const { SyntaxKind: Kind } = ts;

function isEmptyCollection(value: ts.Expression): boolean {
  if (ts.isArrayLiteralExpression(value)) return value.elements.length === 0;
  if (ts.isObjectLiteralExpression(value)) return value.properties.length === 0;
  return (
    ts.isNewExpression(value) &&
    !value.arguments?.length &&
    /^(?:Map|Set|\w*Array)$/.test(lastName(value.expression) ?? '')
  );
}

/** What an ordinary call that found nothing would give: `[]`, `0`, `false`, `null`, or an empty page. */
export function isNeutral(expression: ts.Expression): boolean {
  const value = unwrapAwait(expression);
  if (ts.isCallExpression(value))
    return value.expression.getText() === 'Promise.resolve' && value.arguments.every(isNeutral);
  if (ts.isLiteralExpression(value)) return /^(?:0n?)?$/.test(value.text);
  if (isEmptyCollection(value) || isNullish(value) || value.kind === Kind.FalseKeyword) return true;
  if (!ts.isObjectLiteralExpression(value)) return /^(?:-1|void 0)$/.test(value.getText());
  const parts = value.properties.map((each) => (ts.isPropertyAssignment(each) ? unwrap(each.initializer) : undefined));
  // A page may repeat the request, as its number or size, but a text in it is there to say what went wrong.
  const isText = (node: ts.Node): boolean => ts.isStringLiteralLike(node) && node.text !== '';
  if (parts.some((part) => part && contains(part, isText))) return false;
  return parts.some((part) => part && isEmptyCollection(part)) || parts.every((part) => part && isNeutral(part));
}

/** Whether a test holds for an error that it was not written for. A test of anything else has no known answer. */
function holds(run: Run, condition: ts.Expression): boolean | undefined {
  const test = unwrapAwait(condition);
  if (!mentionsAny(test, run.names)) return undefined;
  if (ts.isPrefixUnaryExpression(test)) {
    const inner = holds(run, test.operand);
    return inner === undefined ? undefined : !inner;
  }
  if (ts.isIdentifier(test) && test.text === run.names[0]) return true;
  if (ts.isCallExpression(test)) return isErrorGuard(run.program, test);
  if (!ts.isBinaryExpression(test)) return isAccess(test) ? lastName(test) === 'message' : undefined;
  const operator = test.operatorToken.getText();
  if (operator === '&&' || operator === '||') {
    const sides = [holds(run, test.left), holds(run, test.right)];
    const decisive = operator === '||';
    return sides.includes(decisive) ? decisive : sides.includes(undefined) ? undefined : !decisive;
  }
  if (operator === 'instanceof') return lastName(test.right) === 'Error';
  if (operator === 'in') return false;
  if (!/^[!=]==?$/.test(operator)) return undefined;
  const isEqual = ts.isTypeOfExpression(test.left) && test.right.getText().includes('object');
  return isEqual === operator.startsWith('=');
}

/** A predicate whose answer is `error is Error`, which every ordinary error passes. */
function isErrorGuard(program: ts.Program, { expression }: ts.CallExpression): boolean {
  return (symbolOfName(program, expression)?.declarations ?? []).some((each) => {
    const type = ts.isFunctionLike(each) ? each.type : undefined;
    return type !== undefined && ts.isTypePredicateNode(type) && type.type?.getText() === 'Error';
  });
}

/** Whether a call can do no more than make a note: of a logger, of a helper that only logs, or of a plain sink. */
function onlyNotes(run: Run, call: ts.CallExpression): boolean {
  const symbol = symbolOfName(run.program, call.expression);
  const helper = functionOf(symbol);
  if (helper && contains(helper.body, ts.isThrowStatement)) return false;
  if (isLoggingCall(call)) return true;
  if (helper) return endingOfHelper(run, helper) !== undefined;
  const isSink = (each: ts.Declaration): boolean =>
    ts.isFunctionDeclaration(each) && each.type?.kind === Kind.VoidKeyword;
  return mentionsAny(call, run.names) && symbol?.declarations?.every(isSink) === true;
}

function endingOfValue(run: Run, written: ts.Expression | undefined): Ending {
  const value = written && unwrapAwait(written);
  if (!value) return { value, returns: true };
  if (ts.isConditionalExpression(value)) return endingOfChoice(run, value.condition, value.whenTrue, value.whenFalse);
  if (isBinary(value, Kind.CommaToken)) return endingOfValue(run, value.right);
  if (ts.isVoidExpression(value) && ts.isCallExpression(value.expression)) return endingOfValue(run, value.expression);
  if (ts.isCallExpression(value) && isLoggingCall(value)) return { value: undefined, returns: true };
  if (!mentionsAny(value, run.names) && isNeutral(value)) return { value, returns: true };
  return undefined;
}

function endingOfChoice(run: Run, condition: ts.Expression, yes: ts.Node, no: ts.Node | undefined): Ending {
  const end = (branch: ts.Node | undefined): Ending =>
    branch && ts.isExpression(branch)
      ? endingOfValue(run, branch)
      : endingOfAll(run, branch ? statementsOf(branch) : []);
  const answer = holds(run, condition);
  run.isSelective ||= answer !== undefined && !end(answer ? no : yes);
  if (answer !== undefined) return end(answer ? yes : no);
  const [first, second] = [end(yes), end(no)];
  return first && second && (first === 'goes on' ? first : second);
}

function endingOf(run: Run, statement: ts.Node): Ending {
  if (ts.isReturnStatement(statement)) return endingOfValue(run, statement.expression);
  if (ts.isBreakOrContinueStatement(statement)) return { value: undefined, returns: false };
  if (ts.isBlock(statement)) return endingOfAll(run, statement.statements);
  if (ts.isIfStatement(statement)) {
    return endingOfChoice(run, statement.expression, statement.thenStatement, statement.elseStatement);
  }
  if (ts.isSwitchStatement(statement)) {
    const { clauses } = statement.caseBlock;
    const start = clauses.findIndex(ts.isDefaultClause);
    if (!mentionsAny(statement.expression, run.names)) return undefined;
    run.isSelective = true;
    const ending = endingOfAll(run, start < 0 ? [] : clauses.slice(start).flatMap(statementsOf));
    return typeof ending === 'object' && !ending.returns ? 'goes on' : ending;
  }
  if (ts.isVariableStatement(statement)) {
    if (contains(statement, ts.isAwaitExpression)) return undefined;
    const made = statement.declarationList.declarations.filter((each) => mentionsAny(each, run.names));
    run.names.push(...made.flatMap(({ name }) => boundNames(name)));
    return 'goes on';
  }
  if (!ts.isExpressionStatement(statement)) return ts.isEmptyStatement(statement) ? 'goes on' : undefined;
  const written = unwrapAwait(statement.expression);
  const action = ts.isVoidExpression(written) ? unwrap(written.expression) : written;
  if (isBinary(action, Kind.EqualsToken))
    return ts.isIdentifier(action.left) && isNeutral(action.right) && action.right.kind !== Kind.FalseKeyword
      ? 'goes on'
      : undefined;
  if (!ts.isCallExpression(action)) return ts.isIdentifier(action) ? 'goes on' : undefined;
  return !failureOf(run.program, statement) && onlyNotes(run, action) ? 'goes on' : undefined;
}

function endingOfAll(run: Run, statements: readonly ts.Node[]): Ending {
  for (const statement of statements) {
    const ending = endingOf(run, statement);
    if (ending !== 'goes on') return ending;
  }
  return 'goes on';
}

/** The helpers that are being run through, so that one which calls itself ends the search. */
const helpersUnderWay = perProgram<'all', Set<ts.Node>>(() => new Set());

function endingOfHelper(outer: Run, helper: FunctionWithBody): Ending {
  const underWay = helpersUnderWay(outer.program, 'all');
  if (underWay.has(helper) || returnsNever(helper)) return undefined;
  const run = { ...outer, names: helper.parameters.flatMap(({ name }) => boundNames(name)) };
  underWay.add(helper);
  const ending = ts.isBlock(helper.body) ? endingOf(run, helper.body) : endingOfValue(run, helper.body);
  underWay.delete(helper);
  outer.isSelective ||= run.isSelective;
  return ending;
}

function swallowInTry(program: ts.Program, node: ts.TryStatement): Swallow | undefined {
  const { catchClause, tryBlock } = node;
  if (!catchClause) return undefined;
  const error = catchClause.variableDeclaration?.name;
  const run: Run = { program, names: error ? boundNames(error) : [], isSelective: false };
  const ending = endingOf(run, catchClause.block);
  if (!ending) return undefined;
  const { value, returns } = ending === 'goes on' ? { value: undefined, returns: false } : ending;
  const at = catchClause.getFirstToken() ?? catchClause;
  return { at, node, guarded: tryBlock, value, returns, isSelective: run.isSelective };
}

function swallowInChain(program: ts.Program, node: ts.CallExpression): Swallow | undefined {
  const { expression: callee } = node;
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  const written = node.arguments[['catch', 'then'].indexOf(callee.name.text)];
  if (!written || !isWaitedFor(node)) return undefined;
  const handler = unwrap(written);
  const fn = isFunctionWithBody(handler) ? handler : functionOf(symbolOfName(program, handler));
  const run: Run = { program, names: [], isSelective: false };
  const isLogger = !fn && isAccess(handler) && lastName(handler.expression) === 'console';
  const ending = fn ? endingOfHelper(run, fn) : isLogger && 'goes on';
  if (!ending) return undefined;
  const value = ending === 'goes on' ? undefined : ending.value;
  return { at: callee.name, node, guarded: callee.expression, value, returns: false, isSelective: run.isSelective };
}

/** The handlers in a function that do nothing with an unknown error, logging aside, or give a neutral value for it. */
export const swallowsIn = perProgram((program, fn: FunctionWithBody): Swallow[] => {
  const found: Swallow[] = [];
  if (!/\b(?:catch|then)\b/.test(fn.getSourceFile().text.slice(fn.body.pos, fn.end))) return found;
  walkAwaitedCode(fn.body, (node) => {
    const swallow = ts.isTryStatement(node)
      ? swallowInTry(program, node)
      : ts.isCallExpression(node) && swallowInChain(program, node);
    if (swallow) found.push(swallow);
    // What a handler or a `finally` does is clean-up after the job.
    return !ts.isCatchClause(node) && !(ts.isTryStatement(node.parent) && node.parent.finallyBlock === node);
  });
  return found;
});
