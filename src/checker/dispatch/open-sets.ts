import ts from 'typescript';
import { memo } from '../cache';
import { isAssignable } from '../compiler-internals';
import { evaluatedBy, hasModifier, isAccess, isBinary, lastName, unwrap, unwrapAwait } from '../syntax/nodes';
import { unnarrowedTypeOf } from '../types/evident-types';
import { ancestorsOfSymbol, isErrorClass, isFullyKnown } from '../types/heritage';
import { membersOf } from '../types/members';
import { isOwn } from '../types/own-or-library';
import { classOf, nameOf, symbolAt, symbolOfName } from '../types/symbols';
import { namingSymbol } from '../types/type-tests';
import { heirsOf } from '../usage/heirs';
import { type Branch, type Dispatch, dispatchesIn } from './dispatches';
import { isUntyped } from './untyped-values';

/** The classes that a dispatch tells apart, one list for each branch. */
export interface ClassTests {
  /** The value's declared type, unless it is untyped. */
  base?: { name: string; type: ts.Type };
  branches: string[][];
}

/** The project's class that a test names. Errors are told apart wherever they are caught, and are no variants. */
function variantAt(program: ts.Program, test: ts.Expression): ts.Symbol | undefined {
  const symbol = symbolOfName(program, test);
  return isOwn(program, symbol) && classOf(symbol) && !isErrorClass(program, symbol) ? symbol : undefined;
}

/** The project's own subclasses that a dispatch tells apart, and their declared base. */
export function openHierarchyOf(program: ts.Program, { by, subject, branches }: Dispatch): ClassTests | undefined {
  if (by !== 'class' || !branches.some(({ cases }) => cases.some((each) => variantAt(program, each)))) return undefined;
  const checker = program.getTypeChecker();
  const type = unnarrowedTypeOf(program, subject);
  const base = namingSymbol(type);
  if (type.isUnion() || !isOwn(program, base) || isErrorClass(program, base)) return undefined;
  const isShape = !membersOf(program, type).some(({ isMethod }) => isMethod);
  const subclassName = (test: ts.Expression): string[] => {
    const symbol = variantAt(program, test);
    if (!symbol || symbol === base) return [];
    // Any class may happen to fit a shape of plain data, and none of them could be given a method of it.
    if (isShape && !ancestorsOfSymbol(program, symbol).includes(base)) return [];
    const instance = checker.getTypeOfSymbol(symbol).getProperty('prototype');
    return instance && isAssignable(program, checker.getTypeOfSymbol(instance), type) ? [nameOf(symbol)] : [];
  };
  const found = branches.map(({ cases }) => cases.flatMap(subclassName)).filter((names) => names.length > 0);
  return { base: { name: nameOf(base), type }, branches: found };
}

/** The classes for which a dispatch tests an untyped value, if they are all the project's own. */
export function untypedClassesOf(program: ts.Program, { by, subject, branches }: Dispatch): ClassTests | undefined {
  if (by !== 'class') return undefined;
  const found = branches.map(({ cases }) => cases.flatMap((each) => variantAt(program, each) ?? []));
  const areKnown = found.flat().every((each) => isFullyKnown(program, each));
  if (!areKnown || found.flat().length < branches.flatMap(({ cases }) => cases).length) return undefined;
  return isUntyped(program, subject) ? { branches: found.map((each) => each.map(nameOf)) } : undefined;
}

/** Two tests are a dispatch if they cover half of a hierarchy or refuse the rest. Otherwise they are special cases. */
export function coversHierarchy(program: ts.Program, { otherwise }: Dispatch, { base, branches }: ClassTests): boolean {
  if (!base || otherwise.slice(0, 1).some(ts.isThrowStatement)) return true;
  const concrete = heirsOf(program, base.type).filter((each) => !hasModifier(each, ts.ModifierFlags.Abstract));
  return branches.flat().length * 2 >= concrete.length;
}

const dispatchByCase = memo((file: ts.SourceFile): Map<ts.Node, Dispatch> => {
  const long = dispatchesIn(file).filter(({ by, branches }) => by === 'class' && branches.length > 1);
  return new Map(
    long.flatMap((each) => each.branches.flatMap(({ cases }) => cases.map((label) => [label, each] as const))),
  );
});

/** Whether an `instanceof` test is a branch of a dispatch on an open set of classes. */
export function isInTypeSwitch(program: ts.Program, test: ts.BinaryExpression): boolean {
  const dispatch = dispatchByCase(test.getSourceFile()).get(unwrap(test.right));
  const tests = dispatch && (openHierarchyOf(program, dispatch) ?? untypedClassesOf(program, dispatch));
  if (!tests || tests.branches.length < 2) return false;
  return tests.branches.length > 2 || coversHierarchy(program, dispatch, tests);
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
export function withoutNormalising(value: ts.Expression): ts.Expression {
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
