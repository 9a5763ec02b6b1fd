import ts from 'typescript';
import {
  contains,
  type FunctionWithBody,
  isAccess,
  isAssignment,
  isBinary,
  isVariableName,
  isWithin,
  lastName,
  textOfName,
  unwrap,
  valueParameters,
  walk,
} from '../syntax/nodes';
import { symbolAt } from '../types/symbols';

/** A parameter by its position, or a key below it. It means the same in every implementation of a member. */
export interface InputPath {
  position: number;
  keys: readonly string[];
}

/** How many locals are followed back to a parameter. */
const MAX_STEPS = 8;

function below(path: InputPath | undefined, key: string | undefined): InputPath | undefined {
  return path && key !== undefined ? { position: path.position, keys: [...path.keys, key] } : undefined;
}

function pathOfBinding(program: ts.Program, node: ts.Node, fn: FunctionWithBody, steps: number): InputPath | undefined {
  if (ts.isParameter(node)) {
    const position = node.dotDotDotToken ? -1 : valueParameters(fn).indexOf(node);
    return position < 0 ? undefined : { position, keys: [] };
  }
  if (ts.isVariableDeclaration(node)) return node.initializer && pathOfValue(program, node.initializer, fn, steps + 1);
  if (!ts.isBindingElement(node) || node.dotDotDotToken || !ts.isObjectBindingPattern(node.parent)) return undefined;
  return below(pathOfBinding(program, node.parent.parent, fn, steps), textOfName(node.propertyName ?? node.name));
}

function pathOfValue(
  program: ts.Program,
  node: ts.Expression,
  fn: FunctionWithBody,
  steps: number,
): InputPath | undefined {
  const value = unwrap(node);
  if (steps > MAX_STEPS) return undefined;
  // `options ?? {}` has the keys of `options`, and no others.
  if (isBinary(value, ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken)) {
    const right = unwrap(value.right);
    const isEmpty = ts.isObjectLiteralExpression(right) && right.properties.length === 0;
    return isEmpty ? pathOfValue(program, value.left, fn, steps + 1) : undefined;
  }
  if (isAccess(value)) return below(pathOfValue(program, value.expression, fn, steps + 1), lastName(value));
  const declaration = isVariableName(value) ? symbolAt(program, value)?.valueDeclaration : undefined;
  return declaration && isWithin(declaration, fn) ? pathOfBinding(program, declaration, fn, steps) : undefined;
}

/** The input that an expression holds just as the caller gave it, also through locals and patterns. */
export function givenInputOf(program: ts.Program, node: ts.Expression, fn: FunctionWithBody): InputPath | undefined {
  const value = unwrap(node);
  const isReplaced = (each: ts.Node): boolean => isAssignment(each) && each.left.getText() === value.getText();
  const declaration = isVariableName(value) ? symbolAt(program, value)?.valueDeclaration : undefined;
  const hasDefault =
    declaration && (ts.isParameter(declaration) || ts.isBindingElement(declaration)) && declaration.initializer;
  return hasDefault || contains(fn.body, isReplaced) ? undefined : pathOfValue(program, value, fn, 0);
}

/** Whether `inner` is `outer`, or a key below it. */
export function liesIn(inner: InputPath, outer: InputPath): boolean {
  return inner.position === outer.position && outer.keys.every((key, index) => inner.keys[index] === key);
}

/** The expressions that hold an input, and the parameters and pattern elements that give it a default value. */
export function readingsOf(program: ts.Program, input: InputPath, fn: FunctionWithBody): ts.Node[] {
  const found: ts.Node[] = [];
  const pathAt = (node: ts.Node): InputPath | undefined => {
    if (isAccess(node) || isVariableName(node)) return pathOfValue(program, node, fn, 0);
    const hasDefault = (ts.isParameter(node) || ts.isBindingElement(node)) && node.initializer;
    return hasDefault ? pathOfBinding(program, node, fn, 0) : undefined;
  };
  walk(fn, (node) => {
    if (ts.isTypeNode(node)) return false;
    const path = pathAt(node);
    if (path?.keys.length === input.keys.length && liesIn(path, input)) found.push(node);
    return true;
  });
  return found;
}
