import ts from 'typescript';
import { memo } from '../cache';
import { contains, descendants, type FunctionWithBody, isAccess, isThis, isWithin } from '../syntax/nodes';
import { symbolAt } from '../types/symbols';
import { isIterable, isPrimitive } from '../types/type-tests';

const namesUsedBy = memo(
  (fn: FunctionWithBody): Set<string> => new Set(descendants(fn.body, ts.isIdentifier).map(({ text }) => text)),
);

/** The share of the names in two bodies that both use, from 0 to 1. */
export function likenessOf(one: FunctionWithBody, other: FunctionWithBody): number {
  const [a, b] = [namesUsedBy(one), namesUsedBy(other)];
  const shared = [...a].filter((name) => b.has(name)).length;
  return shared / Math.max(1, a.size + b.size - shared);
}

/** Whether a body uses a list, a map, a set or a dictionary that outlives the call: a field, or a variable around it. */
export function worksOnCollection(program: ts.Program, fn: FunctionWithBody): boolean {
  const isKept = (node: ts.Node): boolean => {
    if (isAccess(node)) return isThis(node.expression);
    const declaration = ts.isIdentifier(node) ? symbolAt(program, node)?.valueDeclaration : undefined;
    const isVariable =
      declaration &&
      (ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) || ts.isBindingElement(declaration));
    return !!isVariable && !isWithin(declaration, fn);
  };
  return contains(fn.body, (node) => {
    const type = isKept(node) ? program.getTypeChecker().getTypeAtLocation(node).getNonNullableType() : undefined;
    return !!type && !isPrimitive(type) && (isIterable(type) || type.getStringIndexType() !== undefined);
  });
}
