import ts from 'typescript';
import { contains, fieldName, isAccess, isWithin, unwrapAwait, wrapped } from '../syntax/nodes';
import { symbolAt, symbolOfName } from '../types/symbols';

/** How many variables and members a value is traced back through. */
const MAX_STEPS = 8;

/** What a variable or a callback's parameter takes its value from: its initialiser, or the collection that it runs over. */
function sourceOf(declaration: ts.VariableDeclaration | ts.ParameterDeclaration): ts.Expression | undefined {
  if (ts.isParameter(declaration)) {
    const { parent: call } = wrapped(declaration.parent);
    return ts.isCallExpression(call) && isAccess(call.expression) ? call.expression.expression : undefined;
  }
  const { parent: list } = declaration;
  if (ts.isForOfStatement(list.parent)) return list.parent.expression;
  return list.flags & ts.NodeFlags.Const ? declaration.initializer : undefined;
}

function isSupplied(program: ts.Program, written: ts.Expression, steps: number): boolean {
  const value = unwrapAwait(written);
  const home = ts.findAncestor(value, ts.isClassLike);
  if (steps > MAX_STEPS) return false;
  if (ts.isCallExpression(value)) return ts.isIdentifier(value.expression) && value.arguments.length === 0;
  if (fieldName(value) !== undefined) {
    const field = symbolOfName(program, value)?.valueDeclaration;
    return !!field && !!home && isWithin(field, home) && !ts.isAccessor(field);
  }
  // A class that is one of a family often belongs with one of another family, as a query runner does with its driver.
  if (ts.isPropertyAccessExpression(value) && home?.heritageClauses) return false;
  if (isAccess(value)) return isSupplied(program, value.expression, steps + 1);
  const bound = ts.isIdentifier(value) ? symbolAt(program, value)?.valueDeclaration : undefined;
  const declaration = bound && ts.isBindingElement(bound) ? ts.walkUpBindingElementsAndPatterns(bound) : bound;
  if (!declaration || !(ts.isParameter(declaration) || ts.isVariableDeclaration(declaration))) return false;
  const source = sourceOf(declaration);
  const isOpen = ts.isParameter(declaration)
    ? declaration.type !== undefined || !source
    : !source && !declaration.initializer;
  return isOpen || (source !== undefined && isSupplied(program, source, steps + 1));
}

/**
 * Whether other code chooses which implementation a value is: it comes from a parameter, or from a field that the class
 * declares. What is looked up by a key or made to order is known to the code that asks, and so is what a class builds.
 */
export function isChosenElsewhere(program: ts.Program, value: ts.Expression, implementation: ts.Symbol): boolean {
  const home = ts.findAncestor(value, ts.isClassLike);
  const builds = (node: ts.Node): boolean =>
    ts.isNewExpression(node) && symbolOfName(program, node.expression) === implementation;
  return isSupplied(program, value, 0) && !(home && home !== implementation.valueDeclaration && contains(home, builds));
}
