import ts from 'typescript';
import { evaluatedBy, isAccess, isBinary, lastName, unwrapAwait } from '../syntax/nodes';
import { unnarrowedTypeOf } from '../types/evident-types';
import { ancestorsOfSymbol, isErrorClass } from '../types/heritage';
import { membersOf } from '../types/members';
import { isOwn } from '../types/own-or-library';
import { classOf, nameOf, symbolAt, symbolOfName } from '../types/symbols';
import { namingSymbol } from '../types/type-tests';
import type { Branch, Dispatch } from './dispatches';

/** The project's own subclasses that a dispatch tells apart, one list for each branch, and their declared base. */
export function openHierarchyOf(
  program: ts.Program,
  { by, subject, branches }: Dispatch,
): { base: string; branches: string[][] } | undefined {
  if (by !== 'class') return undefined;
  const checker = program.getTypeChecker();
  const type = unnarrowedTypeOf(program, subject);
  const base = namingSymbol(type);
  if (type.isUnion() || !isOwn(program, base) || isErrorClass(program, base)) return undefined;
  const isShape = !membersOf(program, type).some(({ isMethod }) => isMethod);
  const subclassName = (test: ts.Expression): string[] => {
    const symbol = symbolOfName(program, test);
    if (!isOwn(program, symbol) || !classOf(symbol) || symbol === base || isErrorClass(program, symbol)) return [];
    // Any class may happen to fit a shape of plain data, and none of them could be given a method of it.
    if (isShape && !ancestorsOfSymbol(program, symbol).includes(base)) return [];
    const instance = checker.getTypeOfSymbol(symbol).getProperty('prototype');
    return instance && checker.isTypeAssignableTo(checker.getTypeOfSymbol(instance), type) ? [nameOf(symbol)] : [];
  };
  const found = branches.map(({ cases }) => cases.flatMap(subclassName)).filter((names) => names.length > 0);
  return { base: nameOf(base), branches: found };
}

function soleCall({ body }: Branch): ts.CallExpression | undefined {
  const isEnd = (node: ts.Node): boolean =>
    ts.isBreakStatement(node) || (ts.isReturnStatement(node) && !node.expression);
  const [only, second] = body.filter((node) => !isEnd(node));
  if (!only || second) return undefined;
  const written = evaluatedBy(only);
  if (!written || !ts.isExpression(written)) return undefined;
  const value = unwrapAwait(isBinary(written, ts.SyntaxKind.EqualsToken) ? written.right : written);
  return ts.isCallExpression(value) ? value : undefined;
}

/** The `format` of `format.trim().toLowerCase()`. */
function withoutNormalising(value: ts.Expression): ts.Expression {
  const callee = ts.isCallExpression(value) ? value.expression : value;
  const isNormalising = isAccess(callee) && /^(?:trim|toLowerCase|toUpperCase)$/.test(lastName(callee) ?? '');
  return isNormalising ? withoutNormalising(callee.expression) : value;
}

/** The functions between which a plain `string` parameter picks, if they all receive the same arguments. */
export function parallelCalleesOf(
  program: ts.Program,
  { by, subject: tested, branches }: Dispatch,
): string[] | undefined {
  const calls = branches.map(soleCall);
  const subject = withoutNormalising(tested);
  if (by !== 'value' || !ts.isIdentifier(subject) || !calls.every((call) => call !== undefined)) return undefined;
  const argumentLists = new Set(calls.map((call) => call.arguments.map((each) => each.getText()).join()));
  const callees = [...new Set(calls.map((call) => call.expression.getText()))];
  if (argumentLists.size > 1 || argumentLists.has('') || callees.length < calls.length) return undefined;
  const declaration = symbolAt(program, subject)?.valueDeclaration;
  const root =
    declaration && ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  const isPlainString = (unnarrowedTypeOf(program, subject).flags & ts.TypeFlags.String) !== 0;
  return root && ts.isParameter(root) && isPlainString ? callees : undefined;
}
