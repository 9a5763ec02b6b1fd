import ts from 'typescript';
import { isParameterOf } from '../bodies/guards';
import { append } from '../cache';
import { awaited } from '../compiler-internals';
import { type Provenance, provenanceAt, provenanceOf } from '../modules/provenance';
import {
  descendants,
  fieldName,
  isAccess,
  isBinary,
  isFunctionWithBody,
  isPrivate,
  isPublic,
  isVariableName,
  isWithin,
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
function resultsOf(call: ts.CallExpression, owner: ts.ClassLikeDeclaration): ts.Expression[] {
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
function partsOf(program: ts.Program, value: ts.Expression, owner: ts.ClassLikeDeclaration): ts.Expression[] {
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
export function alternativesOf(
  program: ts.Program,
  value: ts.Expression,
  owner: ts.ClassLikeDeclaration,
): ts.Expression[] {
  const found: ts.Expression[] = [];
  const pending = new Set([unwrapAwait(value)]);
  for (const each of pending) {
    const parts = partsOf(program, each, owner);
    for (const part of parts) pending.add(unwrapAwait(part));
    if (parts.length === 0) found.push(each);
  }
  return found;
}

/** Whether a value for a field starts from something that the class was given: a parameter, or another member. */
export function isGiven(
  program: ts.Program,
  value: ts.Expression,
  field: string,
  owner: ts.ClassLikeDeclaration,
): boolean {
  if (ownFieldAt(value, owner) === field) return false;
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
  const accesses = descendants(owner, isAccess);
  const placesOf = (name: string | undefined): ts.Node[] =>
    accesses
      .filter((each) => name !== undefined && ownFieldAt(each, owner) === name)
      .map((each) => wrapped(each).parent);
  const isHandedOut = (place: ts.Node): boolean => {
    const member = ts.findAncestor(place, ts.isClassElement);
    const isReturned = ts.isReturnStatement(ts.isBinaryExpression(place) ? wrapped(place).parent : place);
    // A class that calls its own getter uses the field after all.
    return isReturned && !!member && !isPrivate(member) && placesOf(textOfName(member.name)).length === 0;
  };
  const places = placesOf(field);
  return places.some(isHandedOut) && !places.some((each) => isAccess(each) || ts.isCallOrNewExpression(each));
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
