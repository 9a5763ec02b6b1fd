import ts from 'typescript';
import { natureOf, isPlainData } from './natures';
import { isOwn } from './origin';
import { type Provenance, provenanceAt, provenanceOf } from './provenance';
import { classOf, symbolAt } from './symbols';
import { append } from './cache';
import {
  fieldName,
  isAccess,
  isAssignment,
  isVariableName,
  isWithin,
  textOfName,
  thisScope,
  unwrapAwait,
  walk,
} from './syntax';
import { awaited, isAny, isIterable } from './types';

/** A place where a class gives one of its fields a value. */
export interface Filling {
  /** The field's name, in its declaration or in the assignment. */
  nameNode: ts.Node;
  value: ts.Expression;
}

/** The values that a class gives each of its fields. A parameter property has none: its caller fills it. */
export function fillingsOf(declaration: ts.ClassLikeDeclaration): Map<string, Filling[]> {
  const fillings = new Map<string, Filling[]>();
  const given = new Set<string | undefined>();
  walk(declaration, (node) => {
    if (ts.isParameterPropertyDeclaration(node, node.parent)) given.add(node.name.text);
    const name = ts.isPropertyDeclaration(node) ? textOfName(node.name) : undefined;
    if (name && ts.isPropertyDeclaration(node) && node.initializer) {
      append(fillings, name, { nameNode: node.name, value: node.initializer });
    }
    const field = isAssignment(node) ? fieldName(node.left) : undefined;
    if (field && isAssignment(node) && thisScope(node)?.parent === declaration) {
      const nameNode = ts.isPropertyAccessExpression(node.left) ? node.left.name : node.left;
      append(fillings, field, { nameNode, value: node.right });
    }
    return node === declaration || !ts.isClassLike(node);
  });
  return new Map([...fillings].filter(([name]) => !given.has(name)));
}

/** The expressions that a value may come from, through `??`, `||`, `?:` and the function's own constants. */
export function alternativesOf(program: ts.Program, value: ts.Expression, scope: ts.Node): ts.Expression[] {
  const found: ts.Expression[] = [];
  const pending = new Set([value]);
  for (const each of pending) {
    const inner = unwrapAwait(each);
    const local = ts.isIdentifier(inner) ? symbolAt(program, inner)?.valueDeclaration : undefined;
    const isCopy = local && ts.isVariableDeclaration(local) && isWithin(local, scope);
    if (isCopy && local.initializer) pending.add(local.initializer);
    else if (ts.isConditionalExpression(inner)) pending.add(inner.whenTrue).add(inner.whenFalse);
    else if (ts.isBinaryExpression(inner) && /^(?:\?\?|\|\|)$/.test(inner.operatorToken.getText())) {
      pending.add(inner.left).add(inner.right);
    } else found.push(inner);
  }
  return found;
}

function rootOf(expression: ts.Expression): ts.Expression {
  let root = unwrapAwait(expression);
  while (isAccess(root) || ts.isCallExpression(root) || ts.isNewExpression(root)) root = unwrapAwait(root.expression);
  return root;
}

/** Whether a value starts from something that the class was given: a parameter, or another field. */
export function isGiven(program: ts.Program, value: ts.Expression, scope: ts.Node): boolean {
  const root = rootOf(value);
  if (root.kind === ts.SyntaxKind.ThisKeyword) return true;
  const declaration = isVariableName(root) ? symbolAt(program, root)?.valueDeclaration : undefined;
  return declaration !== undefined && isWithin(declaration, scope) && declaration !== scope;
}

/** What a value is obtained from: the class of `new X()`, or the maker behind `X.connect()`, `connect()` or `db`. */
export function makerOf(program: ts.Program, value: ts.Expression): Provenance | undefined {
  if (ts.isNewExpression(value)) return provenanceAt(program, value.expression);
  const maker = provenanceAt(program, ts.isCallExpression(value) ? value.expression : value);
  return maker?.symbol && isOwn(program, maker.symbol) && natureOf(program, maker.symbol) === 'constant'
    ? undefined
    : maker;
}

/** What a factory or a singleton gives: an object with behaviour, and its class where that is known. */
export function productOf(program: ts.Program, value: ts.Expression): { made?: Provenance } | undefined {
  if (ts.isNewExpression(value)) return {};
  const type = awaited(program, program.getTypeChecker().getTypeAtLocation(value)).getNonNullableType();
  if (isAny(type) || isPlainData(program, type) || isIterable(type) || type.getConstructSignatures().length > 0) {
    return undefined;
  }
  const symbol = type.getSymbol();
  if (symbol?.declarations?.some((each) => program.isSourceFileDefaultLibrary(each.getSourceFile()))) return undefined;
  return symbol && classOf(symbol) ? { made: provenanceOf(program, symbol) } : {};
}
