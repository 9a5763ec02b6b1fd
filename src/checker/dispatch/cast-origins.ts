import ts from 'typescript';
import { contractsOf } from '../contracts/member-contracts';
import {
  contains,
  fieldName,
  isAccess,
  isFunctionWithBody,
  isPrivate,
  isWithin,
  unwrapAwait,
  wrapped,
} from '../syntax/nodes';
import { callableOf, isMember } from '../types/callables';
import { classOf, symbolAt, symbolOfName } from '../types/symbols';
import { referencesTo } from '../usage/references';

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

/**
 * Whether a function leaves it to any caller what it is given. A closure, an entry of a table, and a member whose
 * signature a contract dictates are picked for the value by whoever dispatches. A private one has callers that know.
 */
function takesAny(program: ts.Program, { parent: fn }: ts.ParameterDeclaration): boolean {
  if (!isFunctionWithBody(fn) || ts.findAncestor(fn.parent, ts.isFunctionLike)) return false;
  const callable = callableOf(fn);
  if (!isMember(callable)) return isExported(program, callable.declaration);
  const { owner, declaration } = callable;
  return ts.isClassLike(owner) && !isPrivate(declaration) && contractsOf(program, callable).length === 0;
}

/** Whether a property belongs to a class, which may tie it to the rest of its state, as an axis does its scale. */
function isOfClass(program: ts.Program, value: ts.AccessExpression): boolean {
  const holder = program.getTypeChecker().getTypeAtLocation(value.expression).getNonNullableType();
  return classOf(holder.getSymbol()) !== undefined;
}

function isExported(program: ts.Program, declaration: ts.NamedDeclaration): boolean {
  const symbol = declaration.name && symbolAt(program, declaration.name);
  return symbol ? referencesTo(program, symbol).isExported : !ts.isCallOrNewExpression(wrapped(declaration).parent);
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
  if (ts.isElementAccessExpression(value) && !ts.isLiteralExpression(value.argumentExpression)) return false;
  if (isAccess(value)) return !isOfClass(program, value) && isSupplied(program, value.expression, steps + 1);
  const bound = ts.isIdentifier(value) ? symbolAt(program, value)?.valueDeclaration : undefined;
  const declaration = bound && ts.isBindingElement(bound) ? ts.walkUpBindingElementsAndPatterns(bound) : bound;
  if (!declaration || !(ts.isParameter(declaration) || ts.isVariableDeclaration(declaration))) return false;
  const source = sourceOf(declaration);
  if (source) return isSupplied(program, source, steps + 1);
  return ts.isParameter(declaration) ? takesAny(program, declaration) : !declaration.initializer;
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
