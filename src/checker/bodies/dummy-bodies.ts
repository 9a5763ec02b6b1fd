import ts from 'typescript';
import { commentsAbove, commentsAfter, commentsInside } from '../syntax/comments';
import { type FunctionWithBody, isNullish, lastName, returnedValues, statementsOf, unwrapAwait } from '../syntax/nodes';
import { type Callable, documented } from '../types/callables';
import {
  givesNoReason,
  hasMarker,
  hasQuietMarker,
  namesHttpStatus,
  saysDeliberate,
  saysHousekeeping,
  saysToImplement,
  saysUnimplemented,
} from '../words';

/** `neutral` is the constant that one returns to satisfy the compiler: `''`, `0`, `false`, `[]`, `null`. */
export type DummyBody = 'empty' | 'neutral' | 'constant';

/** An array or an object is a constant if all that it holds is. */
function collectionKind(parts: readonly ts.Node[]): DummyBody | undefined {
  if (parts.length === 0) return 'neutral';
  const values = parts.map((part) => (ts.isPropertyAssignment(part) ? part.initializer : part));
  return values.every((value) => ts.isExpression(value) && constantKind(value)) ? 'constant' : undefined;
}

function isResolvedPromise(node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  return node.expression.name.text === 'resolve' && lastName(node.expression.expression) === 'Promise';
}

function constantKind(expression: ts.Expression): DummyBody | undefined {
  const value = unwrapAwait(expression);
  if (isResolvedPromise(value)) return value.arguments[0] ? constantKind(value.arguments[0]) : 'empty';
  if (ts.isArrayLiteralExpression(value)) return collectionKind(value.elements);
  if (ts.isObjectLiteralExpression(value)) return collectionKind(value.properties);
  if (ts.isVoidExpression(value)) return ts.isNumericLiteral(value.expression) ? 'empty' : undefined;
  if (ts.isPrefixUnaryExpression(value)) return ts.isNumericLiteral(value.operand) ? 'neutral' : undefined;
  if (ts.isLiteralExpression(value)) return /^0?$/.test(value.text) ? 'neutral' : 'constant';
  const isBoolean = value.kind === ts.SyntaxKind.TrueKeyword || value.kind === ts.SyntaxKind.FalseKeyword;
  return isBoolean || isNullish(value) ? 'neutral' : undefined;
}

/** `void x`, which only keeps the compiler from calling a parameter unused. */
function isDiscard(node: ts.Node): boolean {
  return (
    ts.isExpressionStatement(node) &&
    ts.isVoidExpression(node.expression) &&
    ts.isIdentifier(node.expression.expression)
  );
}

/** Whether a body is empty or only returns a constant, `void x` aside. */
export function dummyBodyOf(fn: FunctionWithBody): DummyBody | undefined {
  if (!ts.isBlock(fn.body)) return constantKind(fn.body);
  const [only, second] = statementsOf(fn.body).filter((each) => !isDiscard(each));
  if (!only) return 'empty';
  if (second || !ts.isReturnStatement(only)) return undefined;
  return only.expression ? constantKind(only.expression) : 'empty';
}

function plain(comment: string): string {
  return comment
    .replace(/^\s*(?:\/\/+|\/\*+|\*(?!\/))|\*\/\s*$/gm, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** The comments in a callable and at the end of its last line. */
function commentsOn(callable: Callable): string[] {
  return [...commentsInside(callable.fn), ...commentsAfter(callable.declaration)].map(plain);
}

function commentAbove(callable: Callable): string {
  return plain(commentsAbove(documented(callable)));
}

/** The comment in which a dummy body admits that it is unfinished. */
export function admissionOf(callable: Callable, body: DummyBody): string | undefined {
  const isAdmission = (text: string): boolean => {
    if (namesHttpStatus(text, callable.fn.body.getText())) return false;
    if (saysToImplement(text)) return true;
    const isMarked = hasMarker(text) || hasQuietMarker(text);
    if (saysUnimplemented(text)) return isMarked || !saysDeliberate(text);
    // Beside a real constant, a TODO is more often a wish than an admission.
    return body !== 'constant' && isMarked && !saysHousekeeping(text, callable.name ?? '');
  };
  // A comment above may be about anything, such as the name or the place, so it has to be outright.
  return commentsOn(callable).find(isAdmission) ?? [commentAbove(callable)].find(saysToImplement);
}

/** What the comments in, after and above a callable say. The lines within it are read as one text. */
export function remarksOn(callable: Callable): string[] {
  return [commentsOn(callable).join(' '), commentAbove(callable)].filter(Boolean);
}

/** Whether a comment explains a dummy body by something other than that the interface demands it. */
export function givesReason(callable: Callable): boolean {
  return ![commentAbove(callable), ...commentsOn(callable)].every(givesNoReason);
}

/** The constant that a dummy body returns, without the promise around it. */
export function constantOf(fn: FunctionWithBody): ts.Expression | undefined {
  const [written] = dummyBodyOf(fn) ? returnedValues(fn) : [];
  const value = written && unwrapAwait(written);
  return value && isResolvedPromise(value) ? value.arguments[0] : value;
}
