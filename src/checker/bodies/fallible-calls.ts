import ts from 'typescript';
import { perProgram } from '../cache';
import { implementationsOf } from '../contracts/implementations';
import { isLoggingCall } from '../syntax/logging-calls';
import {
  contains,
  type FunctionWithBody,
  hasModifier,
  isAccess,
  isFunctionWithBody,
  lastName,
  unwrap,
  walk,
  wrapped,
} from '../syntax/nodes';
import { functionOf } from '../types/callables';
import { isLibrary, isStandard } from '../types/own-or-library';
import { symbolAt, symbolOfName } from '../types/symbols';
import { isAny, isThenable } from '../types/type-tests';
import { isBlockingName, isParserName } from '../words';
import { globalUsesIn } from './io-globals';

/** How many helpers deep a call is followed to see whether it can fail. */
const MAX_HELPER_DEPTH = 3;

/** Whether something waits for the outcome of an expression: it is awaited or returned, alone or in a chain. */
export function isWaitedFor(expression: ts.Node): boolean {
  let at = wrapped(expression);
  const carries = (parent: ts.Node): boolean =>
    isAccess(parent) ||
    ts.isCallOrNewExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isConditionalExpression(parent);
  while (carries(at.parent)) at = wrapped(at.parent);
  const { parent } = at;
  return ts.isAwaitExpression(parent) || ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
}

/** Visits the code on whose outcome `root` depends: its own, and that of callbacks in calls which it waits for. */
export function walkAwaitedCode(root: ts.Node, visit: (node: ts.Node) => unknown): void {
  walk(root, (node) => {
    if (ts.isClassLike(node)) return false;
    if (!isFunctionWithBody(node)) return visit(node);
    const { parent } = wrapped(node);
    return ts.isCallExpression(parent) && isWaitedFor(parent);
  });
}

function calleeOf(program: ts.Program, { expression }: ts.CallExpression): ts.Symbol | undefined {
  const callee = unwrap(expression);
  return symbolOfName(program, callee) ?? (isAccess(callee) ? symbolAt(program, callee) : undefined);
}

/** Whether the code around a call treats its result as a promise. */
function givesPromise(call: ts.CallExpression): boolean {
  const { parent } = wrapped(call);
  if (isAccess(parent)) return ['then', 'catch'].includes(lastName(parent) ?? '');
  const fn =
    ts.isReturnStatement(parent) || ts.isArrowFunction(parent) ? ts.findAncestor(call, ts.isFunctionLike) : undefined;
  const promises = !!fn && (hasModifier(fn, ts.ModifierFlags.Async) || !!fn.type?.getText().startsWith('Promise<'));
  return promises || ts.isAwaitExpression(parent);
}

/** A function that the project's own code was given, such as a listener. What it throws is its author's business. */
function isCallback(program: ts.Program, { valueDeclaration: holder }: ts.Symbol, call: ts.CallExpression): boolean {
  if (!holder || isLibrary(program, holder) || holder.getSourceFile().isDeclarationFile) return false;
  const isLocal = ts.isVariableDeclaration(holder) && ts.findAncestor(holder, ts.isFunctionLike) !== undefined;
  if (ts.isBindingElement(holder) && ts.isParameter(ts.walkUpBindingElementsAndPatterns(holder))) return true;
  // One that gives a promise may be a dependency, such as a `fetch` that was passed to the constructor.
  return (isLocal || ts.isParameter(holder) || ts.isPropertyDeclaration(holder)) && !givesPromise(call);
}

/** A call that answers at once: to `any`, to a package's plain function, or to a contract whose bodies cannot fail. */
function onlyComputes(program: ts.Program, callee: ts.Symbol, call: ts.CallExpression, depth: number): boolean {
  const [declaration] = callee.declarations ?? [];
  const checker = program.getTypeChecker();
  if (!declaration || givesPromise(call) || isThenable(checker.getTypeAtLocation(call))) return false;
  if (isAny(checker.getTypeOfSymbol(callee))) return true;
  if (isLibrary(program, declaration)) return ts.isFunctionDeclaration(declaration) && !isBlockingName(callee.name);
  const bodies = implementationsOf(program, declaration);
  const verdicts = verdictsOn(program, declaration);
  return bodies.length > 0 && !(verdicts[depth] ??= bodies.some(({ fn }) => lets(program, fn, depth + 1)));
}

function canFail(program: ts.Program, call: ts.CallExpression, depth: number): boolean {
  if (isLoggingCall(call) || isParserName(lastName(call.expression))) return false;
  const callee = calleeOf(program, call);
  const helper = functionOf(callee);
  if (helper) return lets(program, helper, depth + 1);
  if (callee && !isStandard(program, callee))
    return !isCallback(program, callee, call) && !onlyComputes(program, callee, call, depth);
  if (globalUsesIn(program, call.expression).some(({ kind }) => kind === 'network' || kind === 'storage')) return true;
  // Of a function that did not resolve, only the waiting shows that it does more than compute.
  return !callee && givesPromise(call);
}

/** Whether a `catch` block or a `.catch` in the code below `root` stands between a call and its caller. */
function isGuarded(call: ts.Node, root: ts.Node): boolean {
  const rethrows = (handler: ts.Node): boolean => contains(handler, ts.isThrowStatement);
  for (let at = call; at !== root; at = at.parent) {
    const { parent } = at;
    if (ts.isTryStatement(parent) && parent.tryBlock === at && parent.catchClause && !rethrows(parent.catchClause))
      return true;
    if (isAccess(parent) && lastName(parent) === 'catch' && parent !== root && ts.isCallExpression(parent.parent)) {
      if (!parent.parent.arguments.some(rethrows)) return true;
    }
  }
  return false;
}

function callsIn(root: ts.Node): ts.CallExpression[] {
  const calls: ts.CallExpression[] = [];
  walkAwaitedCode(root, (node) => {
    if (ts.isCallExpression(node)) calls.push(node);
    return !ts.isCatchClause(node);
  });
  return calls;
}

/** For each depth at which a helper or a contract's member was met, whether a failure can get out of it. */
const verdictsOn = perProgram<ts.Node, boolean[]>(() => []);

function lets(program: ts.Program, helper: FunctionWithBody, depth: number): boolean {
  if (depth > MAX_HELPER_DEPTH) return false;
  const escapes = (call: ts.CallExpression): boolean => !isGuarded(call, helper.body) && canFail(program, call, depth);
  return (verdictsOn(program, helper)[depth] ??= callsIn(helper.body).some(escapes));
}

/**
 * The calls by which some code can meet a failure from outside: those that end, perhaps through helpers, in a package,
 * an interface or an I/O global. The language's own functions, parsers, loggers and mere computing do not count.
 */
export function fallibleCallsIn(program: ts.Program, root: ts.Node): ts.CallExpression[] {
  return callsIn(root).filter((call) => canFail(program, call, 0));
}

/** Whether a failure from outside can reach a function's caller. */
export function letsFailuresOut(program: ts.Program, fn: FunctionWithBody): boolean {
  return lets(program, fn, 0);
}

export function throwsAnywhere(fn: FunctionWithBody): boolean {
  let found = false;
  walkAwaitedCode(fn.body, (node) => !(found ||= ts.isThrowStatement(node)));
  return found;
}

/** Whether some handler in a function never passes an error on. */
function absorbsItself(fn: FunctionWithBody): boolean {
  const passesOn = (node: ts.Node): boolean =>
    ts.isThrowStatement(node) || (ts.isIdentifier(node) && node.text === 'reject');
  return contains(fn.body, (node) => {
    const isHandler =
      ts.isCatchClause(node) ||
      (ts.isCallExpression(node.parent) && isFunctionWithBody(node) && lastName(node.parent.expression) === 'catch');
    return isHandler && !ts.findAncestor(node.parent, ts.isCatchClause) && !contains(node, passesOn);
  });
}

/** Whether a function absorbs some error, itself or by running a callback under a helper that does. */
export function absorbsAny(program: ts.Program, fn: FunctionWithBody): boolean {
  const isShield = (node: ts.Node): boolean => {
    const takesCallback = ts.isCallExpression(node) && node.arguments.some(isFunctionWithBody);
    const helper = takesCallback ? functionOf(calleeOf(program, node)) : undefined;
    return helper !== undefined && absorbsItself(helper);
  };
  return absorbsItself(fn) || contains(fn.body, isShield);
}
