import ts from 'typescript';
import { functionOf } from './callables';
import { type Failure, failureOf, returnsNever } from './failures';
import { extendsClauseOf } from './heritage';
import { isLoggingCall } from './loggers';
import { isLibrary } from './origin';
import { classOf, nameOf, symbolOfName } from './symbols';
import {
  boundNames,
  type FunctionWithBody,
  isAccess,
  isAssignment,
  isVariableName,
  lastName,
  mentionsAny,
  statementsOf,
  unwrap,
  unwrapAwait,
  walk,
} from './syntax';

const UNFINISHED =
  /(?:\bnot|n't|\byet to be)[\s_-]*(?:(?:yet|been|currently)[\s_-]*)*implemented|\bunimplemented|\bimplement[\s_-]*me\b/i;
const MARKER = /\b(?:TODO|FIXME)\b/;

/** Whether a text says in words that something is not implemented. */
export function saysUnimplemented(text: string): boolean {
  return UNFINISHED.test(text.replaceAll('_', ' '));
}

export function hasMarker(text: string): boolean {
  return MARKER.test(text);
}

function isPlaceholderText(text: string): boolean {
  return saysUnimplemented(text) || hasMarker(text) || /^\W*todo\W*$/i.test(text);
}

/** `NotImplementedError`, `methodNotImplemented`, `UNIMPLEMENTED`. */
export function isPlaceholderName(name: string): boolean {
  return saysUnimplemented(name.replace(/(?<=[a-z])(?=[A-Z])/g, ' '));
}

/** A function that does nothing but fail with a placeholder. */
export interface Placeholder {
  /** The words or the name that give it away. */
  signal: string;
  /** The classes of error met on the way to them, bases included. */
  errorClasses: string[];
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
  const [first] = value.arguments;
  const decoratesLocal = /^(?:Object|Error)\./.test(value.expression.getText()) && first && mentionsAny(first, locals);
  return isLoggingCall(value) || value.expression.kind === ts.SyntaxKind.SuperKeyword || decoratesLocal === true;
}

function soleFailure(program: ts.Program, fn: FunctionWithBody): Failure | undefined {
  const statements = statementsOf(fn.body);
  const locals: string[] = [];
  for (const [index, statement] of statements.entries()) {
    const later = statements.slice(index + 1);
    if (later.length === 0 || !isPreamble(statement, later, locals)) return failureOf(program, statement);
  }
  return undefined;
}

/** The code behind a name that decides what the error says. A helper that chooses between errors decides nothing. */
function sourcesOf(program: ts.Program, symbol: ts.Symbol): ts.Node[] {
  const declaration = symbol.valueDeclaration;
  if (!declaration || ts.isParameter(declaration) || ts.isBindingElement(declaration)) return [];
  const errorClass = classOf(symbol);
  if (errorClass) {
    const base = extendsClauseOf(errorClass)?.expression;
    const constructor = errorClass.members.find((each) => ts.isConstructorDeclaration(each) && each.body);
    const fields = errorClass.members
      .filter(ts.isPropertyDeclaration)
      .filter((each) => !each.modifiers?.some(isStatic));
    const built = constructor ? straightCode(constructor as FunctionWithBody) : [];
    return [...(base ? [base] : []), ...built, ...fields.flatMap(({ initializer }) => initializer ?? [])];
  }
  const helper = functionOf(symbol);
  if (helper) return straightCode(helper);
  const { initializer, type } = declaration as { initializer?: ts.Expression; type?: ts.TypeNode };
  const value = initializer ?? (type && ts.isLiteralTypeNode(type) ? type : undefined);
  // A table of messages holds many that this function does not use.
  const isTable = initializer && ts.isObjectLiteralExpression(unwrap(initializer)) && !isLocal(declaration);
  return value && !isTable && !isLibrary(program, declaration) ? [value] : [];
}

function isStatic({ kind }: ts.Node): boolean {
  return kind === ts.SyntaxKind.StaticKeyword;
}

function isLocal(declaration: ts.Node): boolean {
  return ts.findAncestor(declaration, ts.isFunctionLike) !== undefined;
}

function straightCode(fn: FunctionWithBody): ts.Node[] {
  const statements = statementsOf(fn.body);
  if (statements.some((each) => ts.isIfStatement(each) || ts.isSwitchStatement(each))) return [];
  return [...fn.parameters.flatMap(({ initializer }) => initializer ?? []), ...statements];
}

/** Looks for the signal in the failure itself, then in the constants, classes and helpers that it names. */
function placeholderIn(program: ts.Program, roots: readonly ts.Node[]): Placeholder | undefined {
  const signals: string[] = [];
  const errorClasses: string[] = [];
  const pending = new Set(roots);
  const follow = (name: ts.Expression): boolean => {
    const symbol = symbolOfName(program, name);
    const written = lastName(name) ?? '';
    const isTodo = /^todo$/i.test(written) && symbol?.declarations?.every(returnsNever) === true;
    const isParameter = symbol?.valueDeclaration !== undefined && ts.isParameter(symbol.valueDeclaration);
    if (ts.isNewExpression(name.parent) || classOf(symbol)) errorClasses.push(symbol ? nameOf(symbol) : written);
    if (!isParameter && (isPlaceholderName(written) || isTodo)) signals.push(written);
    else if (symbol && isPlaceholderName(nameOf(symbol)) && !isParameter) signals.push(nameOf(symbol));
    for (const source of symbol ? sourcesOf(program, symbol) : []) pending.add(source);
    return symbol === undefined;
  };
  for (const root of pending) {
    const texts: string[] = [];
    walk(root, (node) => {
      if (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node)) {
        texts.push(node.text);
        // A fragment that reads "todo" is part of a longer message.
        const isWhole = ts.isStringLiteralLike(node) && !ts.isBinaryExpression(node.parent);
        if (isWhole ? isPlaceholderText(node.text) : saysUnimplemented(node.text) || hasMarker(node.text)) {
          signals.push(node.text.trim());
        }
      }
      if (isAccess(node) || isVariableName(node)) return follow(node);
      return !ts.isTypeNode(node) && !(ts.isCallExpression(node) && isLoggingCall(node));
    });
    if (saysUnimplemented(texts.join(''))) signals.push(texts.join(''));
  }
  const [signal] = signals;
  return signal === undefined ? undefined : { signal, errorClasses };
}

export function placeholderOf(program: ts.Program, fn: FunctionWithBody): Placeholder | undefined {
  const failure = soleFailure(program, fn);
  if (!failure) return undefined;
  // A call to unfinished work is not unfinished itself; a call to a function that exists to throw is.
  const promised = failure.helper?.type;
  if (failure.helper && promised && promised.kind !== ts.SyntaxKind.VoidKeyword && !returnsNever(failure.helper)) {
    if (!failure.helper.typeParameters && promised.kind !== ts.SyntaxKind.AnyKeyword) return undefined;
  }
  const assignments = statementsOf(fn.body).filter(
    (each) => ts.isExpressionStatement(each) && isAssignment(each.expression) && each.end <= failure.node.pos,
  );
  return placeholderIn(program, [failure.node, ...assignments]);
}
