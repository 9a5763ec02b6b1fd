import ts from 'typescript';
import { type Callable, documented } from './callables';
import { commentsAbove, commentsAfter, commentsInside } from './comments';
import { hasMarker, saysUnimplemented } from './placeholder-words';
import { type FunctionWithBody, isNullish, lastName, statementsOf, unwrapAwait } from './syntax';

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

const DELIBERATE = /\b(?:intentional|deliberate|on purpose|by design|not needed|because|since|subclass|overrid)/i;
const HOUSEKEEPING = /\b(?:remove|delete|drop|deprecat|rename|document|move|refactor|clean)/i;
const TO_IMPLEMENT = [
  /\b(?:todo|fixme)\b\W*(?:\(.*?\)\W*)?(?:implement|comput|calculat|finish)/i,
  /\b(?:TODO|FIXME)\b(?:\W*$|.*\b(?:stub|placeholder|real|actual)\b)/,
  /^\W*(?:todo|fixme|stub|placeholder|unfinished|(?:to be|not(?: yet)?) implemented(?: yet)?|unimplemented)\W*$/i,
];

/** The comment in which a dummy body admits that it is unfinished. */
export function admissionOf(callable: Callable, body: DummyBody): string | undefined {
  const isOutright = (text: string): boolean => TO_IMPLEMENT.some((pattern) => pattern.test(text));
  const isAdmission = (text: string): boolean => {
    // "Not Implemented" is also the name of an HTTP status.
    if (/^not implemented$/i.test(text) && /\b501\b/.test(callable.fn.body.getText())) return false;
    if (isOutright(text)) return true;
    if (saysUnimplemented(text)) return hasMarker(text) || !DELIBERATE.test(text);
    // Beside a real constant, a TODO is more often a wish than an admission.
    return body !== 'constant' && hasMarker(text) && !HOUSEKEEPING.test(text);
  };
  // A comment above may be about anything, such as the name or the place, so it has to be outright.
  return commentsOn(callable).find(isAdmission) ?? [plain(commentsAbove(documented(callable)))].find(isOutright);
}

const NO_REASON = [
  /^(?:eslint|@ts-|istanbul|prettier|@inheritdoc|@override)/i,
  /^(?:no-?op|empty|(?:do )?nothing|unused|not used)?\W*$/i,
  /\b(?:requir|demand|need|satisf|forc|mandat|impos|compl[yi]|conform|fulfil|part of)\w*\b.*\b(?:interface|contract|compiler)\b/i,
  /\b(?:interface|contract)\b.*\b(?:requir|demand|need|forc|mandat|complian|conform)/i,
  /\b(?:[Rr]equired|[Dd]emanded|[Ff]orced) by (?:the )?`?[A-Z]/,
];

/** Whether a comment explains a dummy body by something other than that the interface demands it. */
export function givesReason(callable: Callable): boolean {
  const comments = [plain(commentsAbove(documented(callable))), ...commentsOn(callable)];
  return comments.some((comment) => !NO_REASON.some((pattern) => pattern.test(comment)));
}
