import ts from 'typescript';
import { commentsInside } from '../syntax/comments';
import { contains, descendants, evaluatedBy, isAccess, isBinary, isThis, lastName, unwrap } from '../syntax/nodes';
import { evidentTypeOf, unnarrowedTypeOf } from '../types/evident-types';
import { isErrorClass } from '../types/heritage';
import { membersOf } from '../types/members';
import { isLibrary, isOwn } from '../types/own-or-library';
import { symbolOfName } from '../types/symbols';
import { isCallable } from '../types/type-tests';
import type { Branch, Dispatch } from './dispatches';
import { withoutNormalising } from './open-sets';
import { isUntyped } from './untyped-values';

const { SyntaxKind: Kind } = ts;
export const ARITHMETIC = [
  Kind.PlusToken,
  Kind.MinusToken,
  Kind.AsteriskToken,
  Kind.SlashToken,
  Kind.AsteriskAsteriskToken,
];

/** The value that a branch only returns or assigns. */
function resultOf({ body }: Branch): ts.Expression | undefined {
  const [only, second] = body.filter((node) => !ts.isBreakStatement(node));
  const written = only && !second ? evaluatedBy(only) : undefined;
  if (!written || !ts.isExpression(written)) return undefined;
  return unwrap(isBinary(written, Kind.EqualsToken) ? written.right : written);
}

/** Whether each branch only picks an object or a function to do the work, which is where such a choice belongs. */
export function isFactory(program: ts.Program, { branches }: Dispatch): boolean {
  return branches.map(resultOf).every((result) => {
    if (!result || ts.isNewExpression(result)) return result !== undefined;
    if (!ts.isIdentifier(result) && !isAccess(result) && !ts.isCallExpression(result)) return false;
    const type = program.getTypeChecker().getTypeAtLocation(result);
    if (isCallable(type)) return true;
    // Through a call, only a contract shows that the results are made to stand in for each other.
    const symbol = type.aliasSymbol ?? type.getSymbol();
    if (!isOwn(program, symbol) || (ts.isCallExpression(result) && symbol.flags & ts.SymbolFlags.Class)) return false;
    return membersOf(program, type).some(({ isMethod, fromLibrary }) => isMethod && !fromLibrary);
  });
}

function computes(node: ts.Node): boolean {
  return contains(node, (each) => isBinary(each, ...ARITHMETIC));
}

/** The object whose class or tag a dispatch tests. */
function holderOf({ by, subject }: Dispatch): ts.Expression | undefined {
  if (by === 'class') return subject;
  const tag = ts.isCallExpression(subject) && subject.arguments.length === 0 ? subject.expression : subject;
  return isAccess(tag) ? unwrap(tag.expression) : undefined;
}

/** Whether the `else` of a single test is a second variant: a formula on other members of the same object. */
export function hasVariantInElse(dispatch: Dispatch): boolean {
  const { branches, otherwise } = dispatch;
  const holder = holderOf(dispatch);
  const [only, second] = branches;
  if (!holder || isThis(holder) || !only?.body.some(computes) || second || !otherwise.some(computes)) return false;
  const isHolder = (value: ts.Expression): boolean => unwrap(value).getText() === holder.getText();
  const partsIn = (body: readonly ts.Node[]): (string | undefined)[] =>
    body.flatMap((node) => [
      ...descendants(node, isAccess).flatMap((each) => (isHolder(each.expression) ? lastName(each) : [])),
      ...descendants(node, ts.isAssertionExpression).flatMap((each) => (isHolder(each) ? each.type.getText() : [])),
    ]);
  const [first, rest] = [partsIn(only.body), partsIn(otherwise)];
  return first.some((each) => !rest.includes(each)) && rest.some((each) => !first.includes(each));
}

/** The string that a case is, or that its constant or enum member stands for. */
function textOfCase(program: ts.Program, label: ts.Expression): string | undefined {
  if (ts.isStringLiteralLike(label)) return label.text;
  const symbol = symbolOfName(program, label);
  const type = isOwn(program, symbol) ? program.getTypeChecker().getTypeOfSymbol(symbol) : undefined;
  if (type?.isStringLiteral()) return type.value;
  return type && type.flags & ts.TypeFlags.EnumLiteral ? symbol?.name : undefined;
}

/** Whether a branch has work of its own, written out or sketched in a comment. */
function works({ body, cases: [label] }: Branch): boolean {
  const site = ts.findAncestor(label, (node) => ts.isIfStatement(node) || ts.isCaseClause(node));
  const statements = body.filter((node) => !ts.isBreakStatement(node));
  if (statements.length === 0)
    return !!site && commentsInside(ts.isIfStatement(site) ? site.thenStatement : site).length > 0;
  const calls = (node: ts.Node): boolean => ts.isCallExpression(node) || ts.isTemplateExpression(node);
  return statements.some((node) => !ts.isThrowStatement(node) && (computes(node) || contains(node, calls)));
}

/** Whether a string's values are somebody else's to add: those of a library's member, or of an error's. */
function isForeign(program: ts.Program, dispatch: Dispatch): boolean {
  const holder = holderOf(dispatch);
  const type = holder && evidentTypeOf(program, holder)?.getNonNullableType();
  const symbol = type?.getSymbol();
  if (symbol && isErrorClass(program, symbol)) return true;
  const tag = ts.isPropertyAccessExpression(dispatch.subject) ? dispatch.subject : undefined;
  if (!tag || lastName(tag.expression) === 'constructor') return false;
  const owner = program.getTypeChecker().getTypeAtLocation(tag.expression).getNonNullableType();
  const member = owner.getProperty(tag.name.text) ?? owner.getSymbol();
  return member?.declarations?.some((each) => isLibrary(program, each)) === true;
}

/** The kinds between whose formulas a plain string, or the tag of an untyped value, picks. */
export function kindsPickedBy(program: ts.Program, written: Dispatch): string[] | undefined {
  const dispatch = { ...written, subject: withoutNormalising(written.subject) };
  const { by, subject, branches } = dispatch;
  if (by !== 'value' || ts.isTypeOfExpression(subject)) return undefined;
  // A string that only picks a constant is a table. An object's tag that does so stands in for a member of it.
  const isTag = holderOf(dispatch) !== undefined;
  const doing = branches.filter((each) => works(each) || (isTag && resultOf(each) !== undefined));
  if (doing.length * 2 < branches.length) return undefined;
  const labels = branches.flatMap(({ cases }) => cases);
  const kinds = labels.flatMap((label) => textOfCase(program, label) ?? []);
  // Characters and operators are what a scanner reads, and no kinds of anything.
  if (kinds.length < labels.length || !kinds.some((kind) => /\p{L}/u.test(kind) && kind.length > 1)) return undefined;
  const isPlain = isUntyped(program, subject) || (unnarrowedTypeOf(program, subject).flags & ts.TypeFlags.String) !== 0;
  return isPlain && !isForeign(program, dispatch) ? kinds : undefined;
}
