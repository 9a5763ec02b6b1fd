import ts from 'typescript';
import {
  evaluatedBy,
  type FunctionWithBody,
  hasModifier,
  isBinary,
  isFunctionWithBody,
  isPrivate,
  isThis,
  lastName,
  statementsOf,
  textOfName,
  unwrap,
  unwrapAwait,
  walkOwnCode,
  wrapped,
} from '../syntax/nodes';
import { presentPartsOf } from '../types/annotations';
import { functionOf } from '../types/callables';
import { symbolOfName, symbolOfTypeNode } from '../types/symbols';
import { endsProcess, isPlaceholderName } from '../words';

/** How many helpers deep a call is followed to see whether it always throws. */
const MAX_HELPER_DEPTH = 32;

/** One way in which a function throws or rejects. */
export interface Failure {
  /** The `throw` statement, or the call that rejects or never returns. */
  node: ts.Node;
  /** What is thrown, where this function itself says so. */
  error?: ts.Expression;
  /** The function that throws on this one's behalf, where its body is known. */
  helper?: FunctionWithBody;
  /** A rejected promise, which a `catch` block only sees if it is awaited. */
  rejects: boolean;
}

/** One question about one function, with the helpers met on the way. */
interface Search {
  program: ts.Program;
  helpers: Map<FunctionWithBody, Failure[] | undefined>;
  depth: number;
}

function searchIn(program: ts.Program): Search {
  return { program, helpers: new Map(), depth: 0 };
}

/** The written return type of a function, or of a variable or property whose annotation is a function type. */
function returnTypeOf(declaration: ts.Node): ts.TypeNode | undefined {
  const { type } = declaration as { type?: ts.TypeNode };
  if (ts.isFunctionLike(declaration)) return type;
  return type && ts.isFunctionTypeNode(type) ? type.type : undefined;
}

function promisedBy(type: ts.TypeNode | undefined): ts.TypeNode | undefined {
  const isPromise = type && ts.isTypeReferenceNode(type) && textOfName(type.typeName) === 'Promise';
  return isPromise ? type.typeArguments?.[0] : undefined;
}

/** Whether a function is declared to return `never` or `Promise<never>`. */
export function returnsNever(declaration: ts.Node): boolean {
  const type = returnTypeOf(declaration);
  return (promisedBy(type) ?? type)?.kind === ts.SyntaxKind.NeverKeyword;
}

/** `Promise.reject(error)`, or `new Promise((_, reject) => reject(error))`. */
function rejection(expression: ts.Expression): Failure | undefined {
  if (ts.isCallExpression(expression)) {
    const callee = expression.expression;
    const isReject = ts.isPropertyAccessExpression(callee) && callee.name.text === 'reject';
    if (!isReject || lastName(callee.expression) !== 'Promise') return undefined;
    return { node: expression, error: expression.arguments[0], rejects: true };
  }
  if (!ts.isNewExpression(expression) || lastName(expression.expression) !== 'Promise') return undefined;
  const executor = expression.arguments?.[0];
  if (!executor || !isFunctionWithBody(executor)) return undefined;
  const [only, ...others] = statementsOf(executor.body);
  const call = only && ts.isExpressionStatement(only) ? only.expression : only;
  if (!call || others.length > 0 || !ts.isCallExpression(call)) return undefined;
  const reject = textOfName(executor.parameters[1]?.name);
  if (!reject || textOfName(call.expression) !== reject) return undefined;
  return { node: expression, error: call.arguments[0], rejects: true };
}

/** A subclass may replace a method's body, so only its declared type can be trusted. */
function canBeReplaced(declaration: ts.Declaration): boolean {
  return (
    ts.isClassElement(declaration) && !isPrivate(declaration) && !hasModifier(declaration, ts.ModifierFlags.Static)
  );
}

function endingsOfHelper(search: Search, helper: FunctionWithBody): Failure[] | undefined {
  const { helpers, depth } = search;
  // Calling a generator runs none of its code.
  if (!helpers.has(helper) && depth < MAX_HELPER_DEPTH && !helper.asteriskToken) {
    helpers.set(helper, undefined);
    helpers.set(helper, certainIn({ ...search, depth: depth + 1 }, helper.body));
  }
  return helpers.get(helper);
}

/** Whether the annotation of a value shows that one of its methods is an ordinary one. This resolves no type. */
function isOrdinaryMethod(program: ts.Program, callee: ts.Expression): boolean {
  if (!ts.isPropertyAccessExpression(callee) || isThis(callee.expression)) return false;
  const holder = symbolOfName(program, callee.expression)?.valueDeclaration;
  const isValue =
    holder && (ts.isParameter(holder) || ts.isVariableDeclaration(holder) || ts.isPropertyDeclaration(holder));
  const [type, other] = isValue ? presentPartsOf(holder.type) : [];
  if (!type || other) return false;
  if (ts.isArrayTypeNode(type) || ts.isToken(type)) return true;
  const { text } = callee.name;
  const declarations = symbolOfTypeNode(program, type)?.members?.get(ts.escapeLeadingUnderscores(text))?.declarations;
  const isOrdinary = (each: ts.Declaration): boolean =>
    !returnsNever(each) && !isPrivate(each) && ts.isFunctionLike(each);
  return declarations?.every(isOrdinary) === true && !isPlaceholderName(text);
}

function failingCall(search: Search, call: ts.CallExpression): Failure | undefined {
  if (isOrdinaryMethod(search.program, call.expression)) return undefined;
  const symbol = symbolOfName(search.program, call.expression);
  const declarations = symbol?.declarations?.filter((each) => !ts.isModuleDeclaration(each)) ?? [];
  if (!symbol || declarations.length === 0) return undefined;
  const helper = functionOf(symbol);
  if (!helper) {
    if (!declarations.every(returnsNever) || endsProcess(symbol.name)) return undefined;
    return { node: call, rejects: declarations.some((each) => promisedBy(returnTypeOf(each))) };
  }
  const existsToThrow = declarations.every(returnsNever) || returnsNever(helper) || isPlaceholderName(symbol.name);
  if (!existsToThrow && declarations.some(canBeReplaced)) return undefined;
  const inner = endingsOfHelper(search, helper);
  if (!inner) return undefined;
  const rejects = hasModifier(helper, ts.ModifierFlags.Async) || inner.some((each) => each.rejects);
  return { node: call, helper, rejects };
}

function failureIn(search: Search, node: ts.Node): Failure | undefined {
  if (ts.isThrowStatement(node)) return { node, error: node.expression, rejects: false };
  const written = evaluatedBy(node);
  if (!written || !ts.isExpression(written)) return undefined;
  const value = unwrapAwait(written);
  const failure = rejection(value) ?? (ts.isCallExpression(value) ? failingCall(search, value) : undefined);
  if (!failure?.rejects) return failure;
  if (value !== unwrap(written)) return { ...failure, rejects: false };
  // A rejected promise that is neither awaited nor returned does not end this function.
  return ts.isExpressionStatement(node) ? undefined : failure;
}

/** The failure that a statement, or an arrow function's expression, amounts to. */
export function failureOf(program: ts.Program, node: ts.Node): Failure | undefined {
  return failureIn(searchIn(program), node);
}

/** Whether control can leave a statement by a `return` that does not fail, a `yield`, `break` or `continue`. */
function mayLeave(search: Search, statement: ts.Node): boolean {
  let leaves = false;
  walkOwnCode(statement, (node) => {
    if (ts.isBreakOrContinueStatement(node)) {
      const isTarget = (at: ts.Node): boolean =>
        ts.isIterationStatement(at, false) || (ts.isSwitchStatement(at) && ts.isBreakStatement(node));
      leaves ||= node.label !== undefined || (ts.findAncestor(node, isTarget)?.pos ?? -1) < statement.pos;
    }
    leaves ||= ts.isYieldExpression(node) || (ts.isReturnStatement(node) && !certainIn(search, node));
    return !leaves;
  });
  return leaves;
}

function certainInAll(search: Search, paths: (readonly ts.Node[])[]): Failure[] | undefined {
  const found: Failure[] = [];
  for (const path of paths) {
    const failures = certainInSequence(search, path);
    if (!failures) return undefined;
    found.push(...failures);
  }
  return found;
}

function certainInSequence(search: Search, statements: readonly ts.Node[]): Failure[] | undefined {
  const isJump = (node: ts.Node): boolean =>
    ts.isThrowStatement(node) || ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node);
  const jump = statements.findIndex(isJump);
  const last = jump < 0 ? statements.findLastIndex((node) => !ts.isFunctionDeclaration(node)) : jump;
  // Only the end can decide: a statement that always fails has no live code after it, bar a `return` for the compiler.
  for (const index of jump < 0 ? [last] : [last, last - 1]) {
    const statement = statements[index];
    const failures = statement && certainIn(search, statement);
    if (failures) return statements.slice(0, index).some((each) => mayLeave(search, each)) ? undefined : failures;
  }
  return undefined;
}

function certainInSwitch(search: Search, { caseBlock: { clauses } }: ts.SwitchStatement): Failure[] | undefined {
  if (!clauses.some(ts.isDefaultClause)) return undefined;
  const filled = clauses.filter((clause) => clause.statements.length > 0 || clause === clauses.at(-1));
  return certainInAll(search, filled.map(statementsOf));
}

function certainInTry(search: Search, { tryBlock, catchClause, finallyBlock }: ts.TryStatement): Failure[] | undefined {
  const last = finallyBlock && certainIn(search, finallyBlock);
  if (last || (finallyBlock && mayLeave(search, finallyBlock))) return last;
  const tried = certainIn(search, tryBlock);
  return tried && catchClause ? certainIn(search, catchClause.block) : tried;
}

/** The failures that end a statement, if nothing else can. */
function certainIn(search: Search, node: ts.Node): Failure[] | undefined {
  if (ts.isBlock(node)) return certainInSequence(search, node.statements);
  if (ts.isSwitchStatement(node)) return certainInSwitch(search, node);
  if (ts.isTryStatement(node)) return certainInTry(search, node);
  if (ts.isIfStatement(node)) {
    return node.elseStatement && certainInAll(search, [[node.thenStatement], [node.elseStatement]]);
  }
  const written = ts.isReturnStatement(node) ? node.expression : node;
  const value = written && ts.isExpression(written) ? unwrap(written) : undefined;
  if (value && ts.isConditionalExpression(value)) return certainInAll(search, [[value.whenTrue], [value.whenFalse]]);
  const failure = failureIn(search, node);
  return failure && [failure];
}

/** The failures that end a function, if no path through it returns. */
export function certainFailures(program: ts.Program, fn: FunctionWithBody): Failure[] | undefined {
  return certainIn(searchIn(program), fn.body);
}

/** Whether a failure lies in a `catch` block that has another way out: it handles some errors and throws the rest on. */
export function passesOnTheRest(program: ts.Program, { node }: Failure, fn: FunctionWithBody): boolean {
  const clause = ts.findAncestor(node, (at) => (at === fn ? 'quit' : ts.isCatchClause(at)));
  return clause !== undefined && ts.isCatchClause(clause) && !certainIn(searchIn(program), clause.block);
}

/** Whether callers meet all of a function's failures as a rejected promise. */
export function onlyRejects(fn: FunctionWithBody, failures: readonly Failure[]): boolean {
  return hasModifier(fn, ts.ModifierFlags.Async) || failures.every(({ rejects }) => rejects);
}

function isCaught({ node, rejects }: Failure, fn: FunctionWithBody): boolean {
  for (let at = node; at !== fn && !rejects; at = at.parent) {
    if (ts.isTryStatement(at.parent) && at.parent.tryBlock === at && at.parent.catchClause) return true;
  }
  return false;
}

/** The `b` of `a ?? b`, `a || b` and `a && b`, or a branch of `?:`. */
function isAlternative(node: ts.Node): boolean {
  const { parent } = node;
  const { QuestionQuestionToken, BarBarToken, AmpersandAmpersandToken } = ts.SyntaxKind;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  return isBinary(parent, QuestionQuestionToken, BarBarToken, AmpersandAmpersandToken) && parent.right === node;
}

/** Whether an expression's value, when it is evaluated, is what the function returns. */
function isReturned(node: ts.Node, fn: FunctionWithBody): boolean {
  let outer = wrapped(node);
  while (isAlternative(outer)) outer = wrapped(outer.parent);
  return outer === fn.body || ts.isReturnStatement(outer.parent);
}

/** Every failure that can leave a function. Those that are caught, or sit in a callback, cannot. */
export function escapingFailures(program: ts.Program, fn: FunctionWithBody): Failure[] {
  const search = searchIn(program);
  const found: Failure[] = [];
  walkOwnCode(fn.body, (node) => {
    const canEnd = ts.isThrowStatement(node) || ts.isReturnStatement(node) || ts.isExpressionStatement(node);
    if (!canEnd && node !== fn.body && !isAlternative(node)) return true;
    const failure = failureIn(search, node);
    if (!failure) return true;
    const isDropped = failure.rejects && !isReturned(failure.node, fn);
    if (!isDropped && !isCaught(failure, fn)) found.push(failure);
    return false;
  });
  return found;
}
