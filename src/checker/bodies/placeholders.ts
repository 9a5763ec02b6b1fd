import ts from 'typescript';
import { isLoggingCall } from '../syntax/logging-calls';
import {
  boundNames,
  contains,
  type FunctionWithBody,
  hasModifier,
  isAccess,
  isAssignment,
  isBinary,
  isVariableName,
  lastName,
  mentionsAny,
  statementsOf,
  unwrap,
  unwrapAwait,
  walk,
} from '../syntax/nodes';
import { callableOf, functionIn, functionOf } from '../types/callables';
import { extendsClauseOf } from '../types/heritage';
import { isLibrary } from '../types/own-or-library';
import { classOf, nameOf, symbolOfName } from '../types/symbols';
import { hasMarker, isBareTodo, isMarkerName, isPlaceholderName, isStateLike } from '../words';
import { failureValueIn } from './failure-values';
import { type Failure, failureOf, onlyRejects, returnsNever } from './failures';

/** A function that does nothing but fail with a placeholder. */
export interface Placeholder {
  /** The words or the name that give it away. */
  signal: string;
  /** The classes of error met on the way to them, bases included. */
  errorClasses: string[];
  /** How it reaches the caller. What is returned is a failure value, such as `err(…)`. */
  by: 'throw' | 'rejection' | 'return';
}

/** Logging, `void x`, and locals that build the error. */
function isPreamble(statement: ts.Node, later: readonly ts.Node[], locals: string[]): boolean {
  if (ts.isVariableStatement(statement)) {
    const names = statement.declarationList.declarations.flatMap(({ name }) => boundNames(name));
    locals.push(...names);
    return later.some((each) => mentionsAny(each, names));
  }
  if (!ts.isExpressionStatement(statement)) return ts.isEmptyStatement(statement) || ts.isDebuggerStatement(statement);
  const value = unwrapAwait(statement.expression);
  if (ts.isVoidExpression(value)) return !ts.isCallExpression(value.expression) || isLoggingCall(value.expression);
  if (isAssignment(value)) return mentionsAny(value.left, locals);
  if (!ts.isCallExpression(value)) return ts.isIdentifier(value);
  return isLoggingCall(value) || value.expression.kind === ts.SyntaxKind.SuperKeyword || decorates(value, locals);
}

/** `Object.assign(error, …)` or `Error.captureStackTrace(error)`. */
function decorates({ expression, arguments: [first] }: ts.CallExpression, locals: string[]): boolean {
  return first !== undefined && mentionsAny(first, locals) && /^(?:Object|Error)\./.test(expression.getText());
}

/** The statement that decides how a function ends, if only a preamble comes before it. */
function firstDeed(fn: FunctionWithBody): ts.Node | undefined {
  const statements = statementsOf(fn.body);
  const locals: string[] = [];
  return statements.find(
    (each, index) => index === statements.length - 1 || !isPreamble(each, statements.slice(index + 1), locals),
  );
}

function soleFailure(program: ts.Program, fn: FunctionWithBody): Failure | undefined {
  const statement = firstDeed(fn);
  return statement && failureOf(program, statement);
}

/** The code that every call of a function runs. A helper that chooses between errors decides nothing. */
function straightCode(fn: FunctionWithBody, argumentCount: number): ts.Node[] {
  const isBranch = (node: ts.Node): boolean => ts.isIfStatement(node) || ts.isSwitchStatement(node);
  const isExit = (node: ts.Node): boolean => ts.isReturnStatement(node) || ts.isThrowStatement(node);
  const statements = statementsOf(fn.body);
  if (statements.some((each) => isBranch(each) && contains(each, isExit))) return [];
  const defaults = fn.parameters.slice(argumentCount).flatMap(({ initializer }) => initializer ?? []);
  return [...defaults, ...statements.filter((each) => !isBranch(each))];
}

function constructionOf(errorClass: ts.ClassLikeDeclaration, argumentCount: number): ts.Node[] {
  const base = extendsClauseOf(errorClass)?.expression;
  const constructor = errorClass.members.filter(ts.isConstructorDeclaration).map(functionIn).find(Boolean);
  const fields = errorClass.members
    .filter(ts.isPropertyDeclaration)
    .filter((each) => !hasModifier(each, ts.ModifierFlags.Static))
    .flatMap(({ initializer }) => initializer ?? []);
  return [...(base ? [base] : []), ...(constructor ? straightCode(constructor, argumentCount) : []), ...fields];
}

/** How many arguments a name is called with. A base class may be given any number. */
function argumentCountAt({ parent }: ts.Node): number {
  return ts.isCallOrNewExpression(parent) ? (parent.arguments?.length ?? 0) : Infinity;
}

function isCallee(node: ts.Node): boolean {
  return ts.isCallExpression(node.parent) && node.parent.expression === node;
}

/** The code behind a name that decides what the error says. */
function sourcesOf(program: ts.Program, symbol: ts.Symbol, use: ts.Node): ts.Node[] {
  const declaration = symbol.valueDeclaration;
  if (!declaration || ts.isBindingElement(declaration)) return [];
  const errorClass = classOf(symbol);
  if (errorClass) return constructionOf(errorClass, argumentCountAt(use));
  const helper = functionOf(symbol);
  if (helper) return straightCode(helper, argumentCountAt(use));
  if (isLibrary(program, declaration)) return [];
  const { initializer, type } = declaration as { initializer?: ts.Expression; type?: ts.TypeNode };
  if (!initializer) return type && ts.isLiteralTypeNode(type) ? [type.literal] : [];
  // A table of messages holds many that this function does not use.
  const isTable = ts.isObjectLiteralExpression(unwrap(initializer)) && !ts.findAncestor(declaration, ts.isFunctionLike);
  return isTable ? [] : [initializer];
}

/** The name that gives a placeholder away, as it is written here or where it is declared. */
function signalInName(written: string, symbol: ts.Symbol | undefined): string | undefined {
  const isTodoHelper = isBareTodo(written) && symbol?.declarations?.every(returnsNever);
  if (isTodoHelper || isMarkerName(written)) return written;
  return [written, symbol ? nameOf(symbol) : ''].find(isPlaceholderName);
}

/** The whole message that a piece of text is part of, with a word in place of each value. */
function messageAround(piece: ts.Node): string {
  const isJoin = (node: ts.Node): boolean =>
    ts.isTemplateSpan(node) || ts.isTemplateExpression(node) || isBinary(node, ts.SyntaxKind.PlusToken);
  let whole = piece;
  while (isJoin(whole.parent)) whole = whole.parent;
  let message = '';
  walk(whole, (node) => {
    if (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node)) message += node.text;
    else if (ts.isExpression(node) && !isJoin(node)) message += 'it';
    return isJoin(node);
  });
  return message.replace(/(?<=TODO )it\b/, 'item');
}

/** In `new BadMove('TODO', 'DONE')` the word is a value like the one beside it, and no message. */
function isOneOfStates(node: ts.LiteralLikeNode): boolean {
  const given = (ts.isCallOrNewExpression(node.parent) ? node.parent.arguments : undefined) ?? [];
  return given.filter((each) => ts.isStringLiteralLike(each) && isStateLike(each.text, node.text)).length > 1;
}

function signalInText(node: ts.StringLiteralLike | ts.TemplateLiteralToken): string | undefined {
  const { text } = node;
  if (isPlaceholderName(text)) return text.trim();
  if (!/todo|fixme/i.test(text)) return undefined;
  const message = messageAround(node);
  return (isBareTodo(message) ? !isOneOfStates(node) : hasMarker(message)) ? text.trim() : undefined;
}

/** Looks for the signal in the failure itself, then in the constants, classes and helpers that it names. */
function placeholderIn(program: ts.Program, roots: readonly ts.Node[], by: Placeholder['by']): Placeholder | undefined {
  let signal: string | undefined;
  const errorClasses: string[] = [];
  const pending = new Set(roots);
  const follow = (name: ts.Expression, symbol: ts.Symbol | undefined): void => {
    // What a parameter holds is up to the caller.
    if (symbol?.valueDeclaration && ts.isParameter(symbol.valueDeclaration)) return;
    const written = lastName(name) ?? '';
    // `Status.TODO` is a state of something.
    if (isAccess(name) && isBareTodo(written) && !isCallee(name)) return;
    if (ts.isNewExpression(name.parent) || classOf(symbol)) errorClasses.push(symbol ? nameOf(symbol) : written);
    signal ??= signalInName(written, symbol);
    for (const source of symbol ? sourcesOf(program, symbol, name) : []) pending.add(source);
  };
  for (const root of pending) {
    let joined = '';
    walk(root, (node) => {
      if (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node)) {
        joined += node.text;
        signal ??= signalInText(node);
      }
      if (isAccess(node) || isVariableName(node)) {
        const symbol = symbolOfName(program, node);
        follow(node, symbol);
        return symbol === undefined;
      }
      return !ts.isTypeNode(node) && !(ts.isCallExpression(node) && isLoggingCall(node));
    });
    if (isPlaceholderName(joined)) signal ??= joined;
  }
  return signal === undefined ? undefined : { signal, errorClasses, by };
}

/** A function that is declared to give a particular result is unfinished work, and no helper for throwing. */
function promisesResult(fn: FunctionWithBody): boolean {
  const { VoidKeyword, AnyKeyword } = ts.SyntaxKind;
  if (!fn.type || fn.typeParameters || returnsNever(fn)) return false;
  return fn.type.kind !== VoidKeyword && fn.type.kind !== AnyKeyword;
}

/** The failure value that a function returns at once, itself or by a name such as `notImplemented()` or `UNIMPLEMENTED`. */
function soleFailureValue(program: ts.Program, fn: FunctionWithBody, deed: ts.Node): readonly ts.Node[] | undefined {
  const value = failureValueIn(program, fn, deed);
  // An anonymous function is a branch of something larger, as in `.orElse(() => err(…))`.
  if (value) return callableOf(fn).name === undefined ? undefined : value;
  const written = ts.isReturnStatement(deed) ? deed.expression : deed;
  const result = written && ts.isExpression(written) ? unwrapAwait(written) : undefined;
  const name = result && ts.isCallExpression(result) ? result.expression : result;
  if (!result || !name || !isPlaceholderName(lastName(name) ?? '')) return undefined;
  const symbol = symbolOfName(program, name);
  const helper = functionOf(symbol);
  const source = helper
    ? firstDeed(helper)
    : (symbol?.valueDeclaration as ts.VariableDeclaration | undefined)?.initializer;
  return source && failureValueIn(program, helper ?? fn, source) && [result];
}

export function placeholderOf(program: ts.Program, fn: FunctionWithBody): Placeholder | undefined {
  const deed = firstDeed(fn);
  if (!deed) return undefined;
  const failure = failureOf(program, deed);
  if (!failure) {
    const value = soleFailureValue(program, fn, deed);
    return value && placeholderIn(program, value, 'return');
  }
  // A call to unfinished work is not unfinished itself; a call to a function that exists to throw is.
  if (failure.helper && promisesResult(failure.helper) && !hasHelperName(failure.helper)) return undefined;
  const decorations = statementsOf(fn.body).filter(
    (each) => ts.isExpressionStatement(each) && each.end <= failure.node.pos,
  );
  return placeholderIn(program, [failure.node, ...decorations], onlyRejects(fn, [failure]) ? 'rejection' : 'throw');
}

/** Whether a function's name says that it throws the placeholder for others: `notImplemented`, `todo`. */
export function hasHelperName(fn: FunctionWithBody): boolean {
  const { name = '' } = callableOf(fn);
  return isPlaceholderName(name) || isBareTodo(name);
}

/** Whether a failure is a call that ends in a placeholder, however many helpers down. */
export function endsInPlaceholder(program: ts.Program, failure: Failure): boolean {
  let { helper } = failure;
  while (helper && !placeholderOf(program, helper)) helper = soleFailure(program, helper)?.helper;
  return helper !== undefined;
}
