import ts from 'typescript';
import { mentionsIn } from '../syntax/mentions';
import {
  fieldName,
  isAccess,
  isAssignment,
  isBinary,
  isVariableName,
  isWithin,
  lastName,
  textOfName,
  wrapped,
} from '../syntax/nodes';
import { localSymbolAt } from '../types/symbols';

/** What code does with one value that it holds. */
export interface Handling {
  /** The members that it names. */
  members: string[];
  /** The value also goes elsewhere, so those may not be all. */
  escapes: boolean;
  /** It is given to a constructor, as wiring does. */
  isWired: boolean;
  /** It is never asked anything, and only goes into the arguments of calls, as the operators of a query do. */
  isOperand: boolean;
}

/** The call that takes a value as an argument, alone or inside a literal. */
function takerOf(value: ts.Node): ts.CallExpression | ts.NewExpression | undefined {
  const isPart = (node: ts.Node): boolean =>
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isShorthandPropertyAssignment(node);
  let whole = wrapped(value);
  while (isPart(whole.parent)) whole = wrapped(whole.parent);
  return ts.isCallOrNewExpression(whole.parent) && whole.parent.expression !== whole ? whole.parent : undefined;
}

/** The keys that the code around a value takes from it. */
function keysTakenFrom(value: ts.Node): (string | undefined)[] {
  let outer = wrapped(value);
  // `(await open()).read()` and `(this.kept ??= open()).read()`.
  while (ts.isAwaitExpression(outer.parent) || isAssignment(outer.parent)) outer = wrapped(outer.parent);
  const { parent } = outer;
  if (isAccess(parent) && parent.expression === outer) return [lastName(parent)];
  if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name)) {
    return parent.name.elements.map((each) =>
      each.dotDotDotToken ? undefined : textOfName(each.propertyName ?? each.name),
    );
  }
  const isTested = ts.isIfStatement(parent) || ts.isPrefixUnaryExpression(parent) || ts.isExpressionStatement(parent);
  return isTested && !isAssignment(wrapped(value).parent) ? [] : [undefined];
}

function isTarget(place: ts.Node): boolean {
  const { parent } = place;
  return isAssignment(parent) && parent.left === place && ts.isExpressionStatement(parent.parent);
}

export function handlingAt(places: readonly ts.Node[]): Handling {
  const reads = places.filter((place) => !isTarget(place));
  const keys = reads.flatMap(keysTakenFrom);
  const takers = reads.map(takerOf);
  return {
    members: [...new Set(keys.filter((key) => key !== undefined))],
    escapes: keys.includes(undefined),
    isWired: takers.some((each) => each && ts.isNewExpression(each)),
    isOperand: takers.length > 0 && takers.every((each) => each && ts.isCallExpression(each)),
  };
}

/** The places where a class names one of its members: `this.name`, or `Owner.name` for a static one. */
export function placesOfMember(owner: ts.ClassLikeDeclaration, name: string | undefined): ts.AccessExpression[] {
  return (name === undefined ? [] : mentionsIn(owner.getSourceFile(), name))
    .map(({ parent }) => parent)
    .filter(isAccess)
    .filter((each) => isWithin(each, owner) && lastName(each) === name)
    .filter((each) => fieldName(each) === name || each.expression.getText() === owner.name?.text);
}

/** The places that name a local variable or a parameter. */
export function placesOfVariable(
  program: ts.Program,
  variable: ts.VariableDeclaration | ts.ParameterDeclaration,
): ts.Node[] {
  const scope = ts.findAncestor(variable, ts.isFunctionLike) ?? variable.getSourceFile();
  return mentionsIn(variable.getSourceFile(), textOfName(variable.name) ?? '').filter(
    (each) =>
      isWithin(each, scope) && isVariableName(each) && localSymbolAt(program, each)?.declarations?.includes(variable),
  );
}

/** The same for a parameter, with the places of the field that it is or fills. */
export function placesOfParameter(program: ts.Program, parameter: ts.ParameterDeclaration): ts.Node[] {
  const places = placesOfVariable(program, parameter);
  const { parent: fn } = parameter;
  if (!ts.isConstructorDeclaration(fn)) return places;
  const kept = ts.isParameterPropertyDeclaration(parameter, fn) ? parameter.name.text : undefined;
  const filledAt = ({ parent }: ts.Node): string | undefined =>
    isBinary(parent, ts.SyntaxKind.EqualsToken) ? fieldName(parent.left) : undefined;
  const fields = [kept, ...places.map(filledAt)].flatMap((name) => placesOfMember(fn.parent, name));
  return [...places.filter((each) => filledAt(each) === undefined), ...fields];
}
