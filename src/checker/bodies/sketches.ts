import ts from 'typescript';
import { perProgram } from '../cache';
import { commentsInside } from '../syntax/comments';
import {
  contains,
  descendants,
  fieldName,
  type FunctionWithBody,
  hasModifier,
  isAccess,
  isAssignment,
  isFunctionWithBody,
  isThis,
  isVariableName,
  isWithin,
  returnedValues,
  statementsOf,
  textOfName,
  unwrap,
  unwrapAwait,
} from '../syntax/nodes';
import { callableOf, functionIn } from '../types/callables';
import { ancestorsOfSymbol, isErrorClass, isFullyKnown } from '../types/heritage';
import { isOwn } from '../types/own-or-library';
import { classOf, isConcreteClass, symbolAt } from '../types/symbols';
import { speaksOfIo, wordsOf } from '../words';
import { globalUsesIn } from './io-globals';

/** A class that only stands for I/O, as those of examples and early drafts do. */
export interface Sketch {
  /** The methods that only print, and those whose body is empty, a comment or sample data. */
  printing: string[];
  unwritten: string[];
  hasFields: boolean;
}

function rootOf(expression: ts.Expression): ts.Expression {
  let root = unwrap(expression);
  while (isAccess(root)) root = unwrap(root.expression);
  return root;
}

function isLiteralData(written: ts.Expression | undefined): written is ts.Expression {
  const value = written && unwrap(written);
  return !!value && (ts.isArrayLiteralExpression(value) || ts.isObjectLiteralExpression(value));
}

function isPrint(program: ts.Program, { expression }: ts.CallExpression): boolean {
  const root = rootOf(expression);
  if (!ts.isIdentifier(root)) return false;
  // With neither Node's types nor the DOM's, `console` has no declaration.
  if (root.text === 'console' && !symbolAt(program, root)?.declarations?.length) return true;
  return globalUsesIn(program, expression).some(
    ({ kind, name }) => kind === 'console' || ['process.stdout', 'process.stderr', 'alert'].includes(name),
  );
}

/** The calls by which a function prints, if it has no other effect. */
export function printsOf(program: ts.Program, fn: FunctionWithBody): ts.CallExpression[] | undefined {
  // A variable of the function, or a part of a literal that it has made itself.
  const isLocal = (target: ts.Expression): boolean => {
    const root = rootOf(target);
    const variable = ts.isIdentifier(root) ? symbolAt(program, root)?.valueDeclaration : undefined;
    if (!variable || !ts.isVariableDeclaration(variable) || !isWithin(variable, fn)) return false;
    return root === target || isLiteralData(variable.initializer);
  };
  const acts = (node: ts.Node): boolean => {
    if (isAssignment(node)) return !isLocal(node.left);
    if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
      const steps = node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken;
      return steps && !isLocal(node.operand);
    }
    const value = ts.isExpressionStatement(node) || ts.isAwaitExpression(node) ? unwrapAwait(node.expression) : node;
    if (value === node || !ts.isCallExpression(value) || isPrint(program, value)) return ts.isDeleteExpression(node);
    // What a callback does, as that of `forEach`, is judged by itself.
    const fillsLocal = isAccess(value.expression) && isLocal(value.expression);
    return !fillsLocal && !value.arguments.some(isFunctionWithBody);
  };
  if (contains(fn.body, acts)) return undefined;
  return descendants(fn.body, ts.isCallExpression).filter((call) => isPrint(program, call));
}

/** A body that only returns sample rows: a list or an object that is written out in full. */
function givesSamples(fn: FunctionWithBody): boolean {
  const [result] = statementsOf(fn.body).length === 1 ? returnedValues(fn) : [];
  return isLiteralData(result) && !contains(result, isVariableName);
}

/** A body that holds nothing but comments, and perhaps the constant that its type demands. */
function isUnwritten({ body }: FunctionWithBody, needsComment: boolean): boolean {
  const [only, second] = statementsOf(body);
  const hasComment = (): boolean => commentsInside(body).length > 0;
  if (!only) return !needsComment || hasComment();
  if (second || !ts.isReturnStatement(only)) return false;
  const isInput = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.ThisKeyword ||
    ts.isBinaryExpression(node) ||
    (ts.isCallOrNewExpression(node) && node.expression.getText() !== 'Promise.resolve');
  return !contains(only, isInput) && hasComment();
}

/** Whether a text has I/O as its action or its goal, as "write it to the file" has and `validateEmail` has not. */
function namesIo(text: string): boolean {
  const words = wordsOf(text).filter((word) => !['a', 'an', 'the'].includes(word));
  return words.some(
    (word, index) => speaksOfIo(word) && ['', 'to', 'in', 'into', 'from'].includes(words[index - 1] ?? ''),
  );
}

/** Whether a body is left to a comment, and stands for I/O by that or by its name. */
export function sketchesIo(fn: FunctionWithBody): boolean {
  return isUnwritten(fn, true) && [callableOf(fn).name ?? '', ...commentsInside(fn.body)].some(namesIo);
}

/** Whether a print only announces the I/O that it stands for: "Saving to …". */
export function announcesIo({ arguments: [first] }: ts.CallExpression): boolean {
  const opening = first && ts.isTemplateExpression(first) ? first.head : first;
  return !!opening && (ts.isTemplateHead(opening) || ts.isStringLiteralLike(opening)) && namesIo(opening.text);
}

function givesOwnData(fn: FunctionWithBody): boolean {
  return returnedValues(fn).some(
    (value) => value && !isThis(value) && contains(value, (node) => isAccess(node) && fieldName(node) !== undefined),
  );
}

/** What a class of the project sketches, if printing is its only effect and it is no record. */
export const sketchOf = perProgram((program, symbol: ts.Symbol): Sketch | undefined => {
  if (!isOwn(program, symbol) || !isConcreteClass(symbol)) return undefined;
  const ancestors = ancestorsOfSymbol(program, symbol);
  const classes = [symbol, ...ancestors].flatMap((each) => classOf(each) ?? []);
  const isAmbient = (each: ts.Node): boolean =>
    each.getSourceFile().isDeclarationFile ||
    !!ts.findAncestor(each, (at) => hasModifier(at, ts.ModifierFlags.Ambient));
  if (classes.some(isAmbient) || !isFullyKnown(program, symbol) || isErrorClass(program, symbol)) return undefined;

  const members = classes.flatMap((each) => each.members.filter((one) => !hasModifier(one, ts.ModifierFlags.Static)));
  const hasFields = members.some((each) =>
    ts.isConstructorDeclaration(each)
      ? each.parameters.length > 0
      : ts.isPropertyDeclaration(each) && !functionIn(each),
  );
  const sketch: Sketch = { printing: [], unwritten: [], hasFields };
  const seen = new Set<string>();
  for (const member of members) {
    const [name, fn] = [textOfName(member.name), functionIn(member)];
    if (name === undefined || !fn || seen.has(name)) continue;
    seen.add(name);
    const prints = printsOf(program, fn);
    if (!prints || givesOwnData(fn)) return undefined;
    if (prints.length > 0) sketch.printing.push(name);
    // Beside fields, what is left out may be logic. Under a contract, a bare empty body is a null object's.
    else if (hasFields ? sketchesIo(fn) : isUnwritten(fn, ancestors.length > 0)) sketch.unwritten.push(name);
  }
  const isFake = seen.size > 0 && !hasFields && members.flatMap((each) => functionIn(each) ?? []).every(givesSamples);
  if (isFake && sketch.printing.length === 0) sketch.unwritten = [...seen];
  const isBlank = seen.size === 0 && !hasFields && ancestors.length === 0;
  return isBlank || sketch.printing.length + sketch.unwritten.length > 0 ? sketch : undefined;
});
