import ts from 'typescript';
import { type Callable, documented } from './callables';
import { commentsAbove, commentsInside } from './comments';
import { hasMarker, saysUnimplemented } from './placeholders';
import { type FunctionWithBody, isNullish, statementsOf, unwrap } from './syntax';

/** `neutral` is the constant that one returns to satisfy the compiler: `''`, `0`, `false`, `[]`, `null`. */
export type DummyBody = 'empty' | 'neutral' | 'constant';

function constantKind(expression: ts.Expression): DummyBody | undefined {
  const value = unwrap(expression);
  if (ts.isCallExpression(value) && ts.isPropertyAccessExpression(value.expression)) {
    if (value.expression.name.text !== 'resolve' || value.expression.getText() !== 'Promise.resolve') return undefined;
    return value.arguments[0] ? constantKind(value.arguments[0]) : 'empty';
  }
  if (ts.isArrayLiteralExpression(value)) return value.elements.length === 0 ? 'neutral' : undefined;
  if (ts.isObjectLiteralExpression(value)) return value.properties.length === 0 ? 'neutral' : undefined;
  if (ts.isPrefixUnaryExpression(value)) return ts.isNumericLiteral(value.operand) ? 'neutral' : undefined;
  if (ts.isLiteralExpression(value)) return /^0?$/.test(value.text) ? 'neutral' : 'constant';
  const isBoolean = value.kind === ts.SyntaxKind.TrueKeyword || value.kind === ts.SyntaxKind.FalseKeyword;
  return isBoolean || isNullish(value) ? 'neutral' : undefined;
}

/** Whether a body is empty or only returns a constant, `void x` aside. */
export function dummyBodyOf(fn: FunctionWithBody): DummyBody | undefined {
  if (!ts.isBlock(fn.body)) return constantKind(fn.body);
  const [only, second] = statementsOf(fn.body).filter(
    (each) =>
      !(ts.isExpressionStatement(each) && ts.isVoidExpression(each.expression)) ||
      !ts.isIdentifier(each.expression.expression),
  );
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

const DELIBERATE = /\b(?:intentional|deliberate|on purpose|by design|not needed|because|since)/i;
const HOUSEKEEPING = /\b(?:remove|delete|drop|deprecat|rename|document|move|refactor|clean)/i;
const TO_IMPLEMENT = /\b(?:todo|fixme)\b(?:\W*$|\W*(?:\(.*?\)\W*)?implement|.*\b(?:stub|placeholder)\b)/i;

/** The comment in which a dummy body admits that it is unfinished. */
export function admissionOf(callable: Callable, body: DummyBody): string | undefined {
  const isPlain = (text: string): boolean =>
    TO_IMPLEMENT.test(text) || (saysUnimplemented(text) && (hasMarker(text) || !DELIBERATE.test(text)));
  // Beside a real constant, a TODO is more often a wish than an admission.
  const isImplied = (text: string): boolean => body !== 'constant' && hasMarker(text) && !HOUSEKEEPING.test(text);
  const above = plain(commentsAbove(documented(callable)));
  return (
    commentsInside(callable.fn)
      .map(plain)
      .find((text) => isPlain(text) || isImplied(text)) ?? (TO_IMPLEMENT.test(above) && above ? above : undefined)
  );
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
  const { text } = callable.fn.getSourceFile();
  const trailing = ts.getTrailingCommentRanges(text, callable.declaration.end) ?? [];
  return [
    commentsAbove(documented(callable)),
    ...commentsInside(callable.fn),
    ...trailing.map(({ pos, end }) => text.slice(pos, end)),
  ].some((comment) => !NO_REASON.some((pattern) => pattern.test(plain(comment))));
}
