import ts from 'typescript';
import { isParameterOf } from '../bodies/guards';
import { append } from '../cache';
import { awaited } from '../compiler-internals';
import { type Provenance, provenanceAt, provenanceOf } from '../modules/provenance';
import {
  boundNames,
  contains,
  fieldName,
  isAccess,
  isBinary,
  isFunctionWithBody,
  isNullish,
  isPrivate,
  isPublic,
  isVariableName,
  isWithin,
  mentionsAny,
  returnedValues,
  textOfName,
  thisScope,
  unwrapAwait,
  valueParameters,
  wrapped,
} from '../syntax/nodes';
import { outlineOf } from '../syntax/outline';
import { functionOf } from '../types/callables';
import { ancestorsOf } from '../types/heritage';
import { membersOf } from '../types/members';
import { isStandard } from '../types/own-or-library';
import { classOf, isConcreteClass, symbolAt, symbolOfName } from '../types/symbols';
import { isAny, isCallable, isIterable, isPrimitive } from '../types/type-tests';
import { placesOfMember } from './handling';
import { bodiesOf, entrancesTo } from './own-data';

/** A place where a class gives one of its fields a value. */
export interface Filling {
  /** The field's name, in its declaration or in the assignment. */
  nameNode: ts.Node;
  value: ts.Expression;
}

/** The `a` of `this.a` in one of a class's own members, or of `Owner.a`. */
function ownFieldAt(node: ts.Node, owner: ts.ClassLikeDeclaration): string | undefined {
  if (!isAccess(node)) return undefined;
  const isStatic = ts.isIdentifier(node.expression) && node.expression.text === owner.name?.text;
  if (isStatic && ts.isPropertyAccessExpression(node)) return node.name.text;
  const name = fieldName(node);
  return name !== undefined && thisScope(node)?.parent === owner ? name : undefined;
}

/** The values that a class gives each of its fields. A parameter property has none: its caller fills it. */
export function fillingsOf(owner: ts.ClassLikeDeclaration): Map<string, Filling[]> {
  const fillings = new Map<string, Filling[]>();
  const given = new Set<string>();
  for (const { parameters } of owner.members.filter(ts.isConstructorDeclaration)) {
    for (const each of parameters) if (ts.isParameterPropertyDeclaration(each, each.parent)) given.add(each.name.text);
  }
  const assignments = outlineOf(owner.getSourceFile()).memberAssignments.filter(
    (each) => each.pos >= owner.pos && each.end <= owner.end && ts.findAncestor(each, ts.isClassLike) === owner,
  );
  for (const node of [...owner.members.filter(ts.isPropertyDeclaration), ...assignments].sort(
    (a, b) => a.pos - b.pos,
  )) {
    if (ts.isBinaryExpression(node)) {
      const field = ownFieldAt(node.left, owner);
      const nameNode = ts.isPropertyAccessExpression(node.left) ? node.left.name : node.left;
      if (field !== undefined) append(fillings, field, { nameNode, value: node.right });
    } else if (node.initializer) {
      append(fillings, textOfName(node.name) ?? node.name.getText(), { nameNode: node.name, value: node.initializer });
    }
  }
  return new Map([...fillings].filter(([name]) => !given.has(name)));
}

/** What a call of one of the class's private methods may return. Nobody can override such a method. */
function resultsOf(call: ts.CallExpression, owner: ts.Node): ts.Expression[] {
  if (!ts.isClassLike(owner)) return [];
  const name = ownFieldAt(call.expression, owner);
  const methods = name === undefined ? [] : owner.members.filter(ts.isMethodDeclaration);
  const method = methods.find((each) => each.body && textOfName(each.name) === name);
  return method && isFunctionWithBody(method) && isPrivate(method)
    ? returnedValues(method).flatMap((each) => each ?? [])
    : [];
}

/** The arguments that a function may hand back as they are, as `asClient(given)` does with one that fits already. */
function echoedBy(program: ts.Program, call: ts.CallExpression): ts.Expression[] {
  const fn = call.arguments.length > 0 ? functionOf(symbolOfName(program, call.expression)) : undefined;
  if (!fn) return [];
  return returnedValues(fn)
    .flatMap((each) => (each ? unwrapAwait(each) : []))
    .filter((result) => isParameterOf(program, result, fn))
    .flatMap(
      (result) =>
        call.arguments[valueParameters(fn).findIndex(({ name }) => name.getText() === result.getText())] ?? [],
    );
}

/** The expressions that one expression chooses between or stands for. */
function partsOf(program: ts.Program, value: ts.Expression, owner: ts.Node): ts.Expression[] {
  if (ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse];
  if (ts.isCallExpression(value)) return resultsOf(value, owner);
  const local = ts.isIdentifier(value) ? symbolAt(program, value)?.valueDeclaration : undefined;
  if (local && ts.isVariableDeclaration(local) && isWithin(local, owner)) {
    // A `let` may get another value on its way.
    return local.initializer && local.parent.flags & ts.NodeFlags.Const ? [local.initializer] : [];
  }
  const isChoice = isBinary(value, ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken);
  return isChoice ? [value.left, value.right] : [];
}

/** The expressions that a value may come from, through `??`, `||`, `?:`, local constants and private methods. */
export function alternativesOf(program: ts.Program, value: ts.Expression, owner: ts.Node): ts.Expression[] {
  const found: ts.Expression[] = [];
  const pending = new Set([unwrapAwait(value)]);
  for (const each of pending) {
    const parts = partsOf(program, each, owner);
    for (const part of parts) pending.add(unwrapAwait(part));
    if (parts.length === 0) found.push(each);
  }
  return found;
}

/** Whether a value starts from something that a class or a function was given: a parameter, or another member. */
export function isGiven(program: ts.Program, value: ts.Expression, field: string | undefined, owner: ts.Node): boolean {
  if (field !== undefined && ts.isClassLike(owner) && ownFieldAt(value, owner) === field) return false;
  if (ts.isCallExpression(value) && echoedBy(program, value).some((each) => isGiven(program, each, field, owner)))
    return true;
  let root = value;
  while (isAccess(root) || ts.isCallExpression(root) || ts.isNewExpression(root)) root = unwrapAwait(root.expression);
  if (root.kind === ts.SyntaxKind.ThisKeyword) return true;
  const declaration = isVariableName(root) ? symbolAt(program, root)?.valueDeclaration : undefined;
  return declaration !== undefined && declaration !== owner && isWithin(declaration, owner);
}

/** Whether a base class has a method or a setter that fills a field with what it is given. */
export function isGivenToBase(program: ts.Program, field: string, owner: ts.ClassLikeDeclaration): boolean {
  // What a base's constructor is given, the subclass overwrites.
  const comesLater = ({ value }: Filling): boolean => {
    const member = ts.findAncestor(value, ts.isClassElement);
    return !!member && isPublic(member) && (ts.isMethodDeclaration(member) || ts.isSetAccessorDeclaration(member));
  };
  return (ancestorsOf(program, owner) ?? [])
    .flatMap((ancestor) => classOf(ancestor) ?? [])
    .some((base) =>
      fillingsOf(base)
        .get(field)
        ?.some((each) => comesLater(each) && isGiven(program, each.value, field, base)),
    );
}

/** Whether a class returns what a field holds and never uses it, as a factory that caches its product does. */
export function isOnlyHandedOut(field: string, owner: ts.ClassLikeDeclaration): boolean {
  const placesOf = (name: string | undefined): ts.Node[] =>
    placesOfMember(owner, name).map((each) => wrapped(each).parent);
  const isHandedOut = (place: ts.Node): boolean => {
    const member = ts.findAncestor(place, ts.isClassElement);
    const isReturned = ts.isReturnStatement(ts.isBinaryExpression(place) ? wrapped(place).parent : place);
    // A class that calls its own getter uses the field after all.
    return isReturned && !!member && !isPrivate(member) && placesOf(textOfName(member.name)).length === 0;
  };
  const places = placesOf(field);
  return places.some(isHandedOut) && !places.some((each) => isAccess(each) || ts.isCallOrNewExpression(each));
}

/** Whether a field is only ever the fallback for what a caller does not pass, or the first value of a public setter. */
export function isOnlyFallback(program: ts.Program, field: string, owner: ts.ClassLikeDeclaration): boolean {
  const reads = placesOfMember(owner, field)
    .map(wrapped)
    .filter((each) => !isBinary(each.parent, ts.SyntaxKind.EqualsToken) || each.parent.left !== each);
  const isFallback = (read: ts.Node): boolean => {
    const { parent } = read;
    if (isBinary(parent, ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken)) return parent.right === read;
    if (ts.isConditionalExpression(parent)) return parent.condition !== read;
    if (!ts.isCallExpression(parent)) return ts.isParameter(parent) || ts.isBindingElement(parent);
    const method = fieldName(parent.expression) === undefined ? undefined : symbolOfName(program, parent.expression);
    return method?.declarations?.every(isPublic) === true;
  };
  return reads.length > 0 && reads.every(isFallback);
}

/** Whether a field may get a new object on each call of a method, which one given object could not stand in for. */
export function isRenewed(field: string, { nameNode, value }: Filling, owner: ts.ClassLikeDeclaration): boolean {
  const member = bodiesOf(owner).find((fn) => isWithin(nameNode, fn));
  if (!member || entrancesTo(owner, member).every(ts.isConstructorDeclaration)) return false;
  const isField = (node: ts.Node): boolean => ownFieldAt(node, owner) === field;
  const assignment = ts.findAncestor(nameNode, ts.isBinaryExpression);
  const isLazy =
    assignment?.operatorToken.kind !== ts.SyntaxKind.EqualsToken ||
    contains(assignment.right, isField) ||
    contains(
      member,
      (node) => ts.isIfStatement(node) && node.pos <= nameNode.pos && contains(node.expression, isField),
    );
  const isDropped = placesOfMember(owner, field).some(
    ({ parent }) =>
      ts.isDeleteExpression(parent) ||
      (isBinary(parent, ts.SyntaxKind.EqualsToken) &&
        isNullish(parent.right) &&
        !ts.findAncestor(parent, ts.isConstructorDeclaration)),
  );
  return (
    !isLazy ||
    isDropped ||
    mentionsAny(
      value,
      member.parameters.flatMap(({ name }) => boundNames(name)),
    )
  );
}

/** What a value is obtained from: the class of `new X()`, or the maker behind `X.connect()`, `connect()` or `db`. */
export function makerOf(program: ts.Program, value: ts.Expression): Provenance | undefined {
  let maker = value;
  for (let at = value; isAccess(at) || ts.isCallOrNewExpression(at); at = unwrapAwait(at.expression)) {
    if (!isAccess(at)) maker = unwrapAwait(at.expression);
  }
  return provenanceAt(program, maker);
}

/** What an expression gives, if that is an object with behaviour and no collection, and its class where it has one. */
export function productOf(program: ts.Program, value: ts.Expression): { made?: Provenance } | undefined {
  if (ts.isNewExpression(value)) return {};
  const type = awaited(program, program.getTypeChecker().getTypeAtLocation(value)).getNonNullableType();
  if (isAny(type) || isPrimitive(type) || isIterable(type) || type.getConstructSignatures().length > 0)
    return undefined;
  const symbol = type.getSymbol();
  if (isStandard(program, symbol)) return undefined;
  if (symbol && isConcreteClass(symbol)) return { made: provenanceOf(program, symbol) };
  return isCallable(type) || membersOf(program, type).some(({ isMethod }) => isMethod) ? {} : undefined;
}
