import ts from 'typescript';
import { isAssignable } from '../compiler-internals';
import { type Dispatch, dispatchesIn } from '../dispatch/dispatches';
import { contains, type FunctionWithBody, isVariableName } from '../syntax/nodes';
import { constituents } from '../types/type-tests';
import type { Failure } from './failures';
import { statementBefore } from './guards';

function coversEveryVariant(program: ts.Program, { subject, by, branches }: Dispatch): boolean {
  const checker = program.getTypeChecker();
  const tested = branches.flatMap(({ cases }) => cases.map((each) => checker.getTypeAtLocation(each)));
  const covered =
    by === 'value'
      ? tested.filter(({ flags }) => flags & ts.TypeFlags.Unit)
      : tested.flatMap((type) => type.getConstructSignatures().map((signature) => signature.getReturnType()));
  const isCovered = (variant: ts.Type): boolean => covered.some((each) => isAssignable(program, variant, each));
  return constituents(checker.getTypeAtLocation(subject)).every(isCovered);
}

/** Whether a failure is a check that no variant was forgotten, which no well-typed call reaches. */
export function isExhaustivenessCheck(program: ts.Program, failure: Failure, fn: FunctionWithBody): boolean {
  const isNever = (node: ts.Node): boolean =>
    isVariableName(node) && (program.getTypeChecker().getTypeAtLocation(node).flags & ts.TypeFlags.Never) !== 0;
  const statement = ts.findAncestor(failure.node, (node) => ts.isStatement(node) || node === fn.body) ?? failure.node;
  const before = statementBefore(statement);
  const isSimple = before && (ts.isVariableStatement(before) || ts.isExpressionStatement(before));
  if (contains(failure.node, isNever) || (isSimple && contains(before, isNever))) return true;
  return dispatchesIn(fn.getSourceFile())
    .filter(({ otherwise }) => otherwise.includes(statement) || otherwise.includes(failure.node))
    .some((dispatch) => coversEveryVariant(program, dispatch));
}
