import ts from 'typescript';
import { contractsOf } from '../contracts/member-contracts';
import {
  boundNames,
  descendants,
  evaluatedBy,
  type FunctionWithBody,
  hasModifier,
  isAccess,
  isAssignment,
  isWithin,
  lastName,
  mentionsAny,
  returnedValues,
  statementsOf,
  textOfName,
  unwrapAwait,
} from '../syntax/nodes';
import { callableOf, functionOf, isMember } from '../types/callables';
import { symbolOfName } from '../types/symbols';
import { isThenable } from '../types/type-tests';
import { isCleanUpName } from '../words';
import { fallibleCallsIn, isWaitedFor } from './fallible-calls';
import { isNeutral, type Swallow, swallowsIn } from './swallowed-errors';

/** `{ ok: false }`, where success gives `{ ok: true }`, tells the caller of the failure. */
function isStatus(fn: FunctionWithBody, { value }: Swallow): boolean {
  const keysSetTo = (root: ts.Node, kind: ts.SyntaxKind): (string | undefined)[] =>
    descendants(root, ts.isPropertyAssignment).flatMap((each) =>
      each.initializer.kind === kind ? textOfName(each.name) : [],
    );
  const denied = value ? keysSetTo(value, ts.SyntaxKind.FalseKeyword) : [];
  return denied.length > 0 && keysSetTo(fn.body, ts.SyntaxKind.TrueKeyword).some((key) => denied.includes(key));
}

/** Whether a call outside the guarded code only gets ready for it: it comes first, and takes nothing or gives nothing that is kept. */
function isPreparation(fn: FunctionWithBody, call: ts.CallExpression, { node, guarded }: Swallow): boolean {
  const common = ts.findAncestor(call, (node) => isWithin(guarded, node));
  const isOtherBranch = common && ts.isIfStatement(common) && !isWithin(call, common.expression);
  if (call.pos > guarded.pos || isOtherBranch) return false;
  const holder = ts.findAncestor(call, (node) => ts.isVariableDeclaration(node) || ts.isStatement(node));
  if (!holder || !ts.isVariableDeclaration(holder)) return call.arguments.length === 0;
  const kept = [...returnedValues(fn), ...descendants(fn.body, isAssignment).map(({ right }) => right)];
  return !kept.some((each) => each && each.pos >= node.end && mentionsAny(each, boundNames(holder.name)));
}

/** Whether a handler stands in a branch of its own, after work that is done in any case. */
function isAfterthought(fn: FunctionWithBody, { node, guarded }: Swallow, others: ts.CallExpression[]): boolean {
  const branch = ts.findAncestor(node, (each) => (each === fn ? 'quit' : ts.isIfStatement(each)));
  const givesResult = returnedValues(fn).some((each) => each && isWithin(each, guarded));
  return !!branch && !givesResult && others.some((call) => !isWithin(call, branch));
}

/** Whether the code after a handler has an answer of its own to give, such as an estimate or a default. */
function fallsBack(fn: FunctionWithBody, { node, guarded }: Swallow): boolean {
  const locals = descendants(fn.body, ts.isVariableDeclaration);
  const isBlank = ({ initializer: value }: ts.VariableDeclaration): boolean =>
    !value || isNeutral(value) || ts.isObjectLiteralExpression(value) || isWithin(guarded, value);
  return returnedValues(fn).some((result) => {
    if (!result || result.pos < node.end || isNeutral(result) || result.kind === ts.SyntaxKind.TrueKeyword)
      return false;
    const sources = locals.filter((each) => mentionsAny(result, boundNames(each.name)));
    const parameters = fn.parameters.flatMap(({ name }) => boundNames(name));
    return sources.length > 0
      ? sources.every((each) => each.pos < node.end && !isBlank(each))
      : !mentionsAny(result, parameters);
  });
}

/** Whether the guarded code only finds a detail, which is added to a copy of something else. */
function addsDetail(fn: FunctionWithBody, { guarded }: Swallow): boolean {
  const filled = descendants(guarded, isAssignment).map(({ left }) => left.getText());
  const isCopy = ({ properties, pos }: ts.ObjectLiteralExpression): boolean =>
    pos >= guarded.end &&
    properties.some(ts.isSpreadAssignment) &&
    properties.some((each) => !ts.isSpreadAssignment(each) && mentionsAny(each, filled));
  return filled.length > 0 && descendants(fn.body, ts.isObjectLiteralExpression).some(isCopy);
}

/** The calls that are left to do where the guarded code fills a list for the result: none that run over that list. */
function callsBeside(program: ts.Program, fn: FunctionWithBody, { node, guarded }: Swallow): ts.CallExpression[] {
  const others = fallibleCallsIn(program, fn.body).filter((call) => !isWithin(call, node));
  const results = returnedValues(fn).filter((each) => each !== undefined);
  const filled = descendants(guarded, isAssignment).flatMap(({ left }) =>
    ts.isIdentifier(left) && results.some((each) => mentionsAny(each, [left.text])) ? left.text : [],
  );
  if (filled.length === 0) return others;
  const runsOver = (each: ts.Node): boolean =>
    ts.isCallExpression(each) && isAccess(each.expression) && mentionsAny(each.expression.expression, filled);
  const isLostToo = (call: ts.Node): boolean => swallowsIn(program, fn).some((each) => isWithin(call, each.guarded));
  return others.filter((call) => !ts.findAncestor(call.parent, runsOver) && !isLostToo(call));
}

/** A promise that a `try` block returns without `await` is rejected after the block is left. */
function slipsPast(program: ts.Program, call: ts.CallExpression, { node }: Swallow): boolean {
  const isOwnReturn =
    ts.isReturnStatement(call.parent) &&
    ts.findAncestor(call, ts.isFunctionLike) === ts.findAncestor(node, ts.isFunctionLike);
  return ts.isTryStatement(node) && isOwnReturn && isThenable(program.getTypeChecker().getTypeAtLocation(call));
}

/** Whether the member's result stands or falls with the guarded code. A step on the side may be tried and let go. */
function losesTheJob(program: ts.Program, fn: FunctionWithBody, swallow: Swallow): boolean {
  const calls = fallibleCallsIn(program, swallow.guarded).filter((call) => !slipsPast(program, call, swallow));
  if (calls.every(({ expression }) => isCleanUpName(lastName(expression))) || isStatus(fn, swallow)) return false;
  if (swallow.returns && swallow.value && ts.findAncestor(swallow.node, ts.isFunctionLike) === fn) return true;
  const others = callsBeside(program, fn, swallow);
  const throwsLater = descendants(fn.body, ts.isThrowStatement).some(({ pos }) => pos >= swallow.node.end);
  return (
    !throwsLater &&
    !fallsBack(fn, swallow) &&
    !addsDetail(fn, swallow) &&
    !isAfterthought(fn, swallow, others) &&
    others.every((call) => isPreparation(fn, call, swallow))
  );
}

/** The handler by which a function's job can fail and still end as a success. */
export function lossIn(program: ts.Program, fn: FunctionWithBody): Swallow | undefined {
  return swallowsIn(program, fn).find((each) => losesTheJob(program, fn, each));
}

/** The function that does a member's job: the member itself, or the helper in its file that it leaves everything to. */
export function workerOf(program: ts.Program, fn: FunctionWithBody): FunctionWithBody {
  const [only, second] = statementsOf(fn.body);
  const value = only && !second ? evaluatedBy(only) : undefined;
  const call = value && ts.isExpression(value) ? unwrapAwait(value) : undefined;
  const isHandedOn = call && ts.isCallExpression(call) && isWaitedFor(call);
  const helper = isHandedOn ? functionOf(symbolOfName(program, call.expression)) : undefined;
  if (helper?.getSourceFile() !== fn.getSourceFile()) return fn;
  const callable = callableOf(helper);
  // A member of a contract answers for itself, and so does what other modules can call.
  const isShared = isMember(callable)
    ? contractsOf(program, callable).length > 0
    : hasModifier(callable.declaration, ts.ModifierFlags.Export);
  return isShared ? fn : helper;
}
