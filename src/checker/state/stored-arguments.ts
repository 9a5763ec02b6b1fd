import ts from 'typescript';
import {
  fieldName,
  type FunctionWithBody,
  isAccess,
  isBinary,
  isThis,
  isWithin,
  lastName,
  textOfName,
  thisScope,
  unwrap,
  valueParameters,
  walkOwnCode,
} from '../syntax/nodes';
import { functionIn } from '../types/callables';
import { extendsClauseOf, inheritedType } from '../types/heritage';
import { propertyOf, symbolAt } from '../types/symbols';
import { subjectOfSetter } from '../words';

/** How many calls deep an argument is followed to where it is stored. */
const MAX_DEPTH = 8;

/** The code that runs when a type's member is called or assigned. */
export function implementationIn(type: ts.Type | undefined, name: string): FunctionWithBody | undefined {
  const declarations = type && propertyOf(type, name)?.declarations;
  return declarations?.map(functionIn).find((fn) => fn && !ts.isGetAccessorDeclaration(fn));
}

function baseTypeAt(program: ts.Program, node: ts.Node): ts.Type | undefined {
  const holder = thisScope(node)?.parent;
  const clause = holder && ts.isClassLike(holder) ? extendsClauseOf(holder) : undefined;
  return clause && inheritedType(program, clause);
}

/** `this`, or a chain of fluent setters that starts at `this` or `super`. */
function isSelf(expression: ts.Expression): boolean {
  if (isThis(expression)) return true;
  if (!ts.isCallExpression(expression) || !isAccess(expression.expression)) return false;
  const receiver = expression.expression.expression;
  const isSetter = subjectOfSetter(lastName(expression.expression) ?? '') !== undefined;
  return isSetter && (receiver.kind === ts.SyntaxKind.SuperKeyword || isSelf(receiver));
}

/** `this.max = Math.max(this.max, min)` keeps a limit, and leaves a valid value alone. */
function isClamp(target: ts.Expression, value: ts.Expression): boolean {
  return ts.isCallExpression(value) && value.arguments.some((each) => each.getText() === target.getText());
}

/** Whether an expression is one of the named values, perhaps rounded or clamped. */
function isOneOf(names: readonly string[], expression: ts.Expression): boolean {
  const value = unwrap(expression);
  if (ts.isIdentifier(value)) return names.includes(value.text);
  if (isBinary(value, ts.SyntaxKind.EqualsToken)) return isOneOf(names, value.right);
  if (!ts.isCallExpression(value) || !value.expression.getText().startsWith('Math.')) return false;
  return value.arguments.some((each) => isOneOf(names, each));
}

/** The keys under which an object literal holds one of the named values. */
function keysHolding(names: readonly string[], expression: ts.Expression): string[] {
  const value = unwrap(expression);
  return (ts.isObjectLiteralExpression(value) ? [...value.properties] : []).flatMap((property) => {
    const held = ts.isPropertyAssignment(property) ? property.initializer : property.name;
    return held && ts.isExpression(held) && isOneOf(names, held) ? (textOfName(property.name) ?? []) : [];
  });
}

/** The targets and values of `a = b` and of `[a, b] = [c, d]`. */
function pairsOf({ left, right }: ts.BinaryExpression): [ts.Expression, ts.Expression][] {
  if (!ts.isArrayLiteralExpression(left) || !ts.isArrayLiteralExpression(right)) return [[left, right]];
  return left.elements.flatMap((target, index) => {
    const value = right.elements[index];
    return value ? [[target, value]] : [];
  });
}

/** How the state that an expression names is spelt. A local, or an entry under a computed key, is no state. */
function stateAt(program: ts.Program, target: ts.Expression, fn: FunctionWithBody): string | undefined {
  const field = fieldName(target);
  if (field) return `this.${field}`;
  if (isThis(target)) return 'this';
  let root = unwrap(target);
  for (; isAccess(root); root = unwrap(root.expression)) if (lastName(root) === undefined) return undefined;
  const declaration = ts.isIdentifier(root) ? symbolAt(program, root)?.valueDeclaration : undefined;
  return declaration && isWithin(declaration, fn) ? undefined : target.getText();
}

/** The state in which a function stores its first argument, directly or through the other members of `self`. */
export function storesOf(program: ts.Program, self: ts.Type, setter: FunctionWithBody): Set<string> {
  const stores = new Set<string>();
  const visits = [{ fn: setter, index: 0, depth: 0 }];
  for (const { fn, index, depth } of visits) {
    const names = [textOfName(valueParameters(fn)[index]?.name) ?? ''];
    const handOn = (target: ts.Expression, position: number): boolean => {
      if (!isAccess(target)) return false;
      const isSuper = target.expression.kind === ts.SyntaxKind.SuperKeyword;
      if (!isSuper && !isSelf(target.expression)) return false;
      const next = implementationIn(isSuper ? baseTypeAt(program, target) : self, lastName(target) ?? '');
      const isNew = !visits.some((each) => each.fn === next && each.index === position);
      if (next && isNew && depth < MAX_DEPTH) visits.push({ fn: next, index: position, depth: depth + 1 });
      // An accessor that assigns to its own name is meant to store the value.
      return next !== undefined && next !== fn;
    };
    const assign = (target: ts.Expression, value: ts.Expression): void => {
      const suffixes = isOneOf(names, value) ? [''] : keysHolding(names, value).map((key) => `.${key}`);
      if (suffixes.length === 0 || isClamp(target, value)) return;
      if (suffixes[0] === '' && handOn(target, 0)) return;
      const state = stateAt(program, target, fn);
      if (state) for (const suffix of suffixes) stores.add(state + suffix);
    };
    const call = ({ expression, arguments: given }: ts.CallExpression): void => {
      const [target, source] = given;
      if (target && source && expression.getText() === 'Object.assign') assign(target, source);
      for (const [position, value] of given.entries()) if (isOneOf(names, value)) handOn(expression, position);
    };
    walkOwnCode(fn.body, (node) => {
      if (ts.isVariableDeclaration(node) && node.initializer && isOneOf(names, node.initializer)) {
        names.push(textOfName(node.name) ?? '');
      }
      if (ts.isCallExpression(node)) call(node);
      if (isBinary(node, ts.SyntaxKind.EqualsToken)) for (const [target, value] of pairsOf(node)) assign(target, value);
    });
  }
  return stores;
}
