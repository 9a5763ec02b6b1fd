import ts from 'typescript';
import { memo } from '../cache';
import {
  descendants,
  fieldName,
  type FunctionWithBody,
  hasModifier,
  isAccess,
  isAssignment,
  isDecorated,
  isPublic,
  isVariableName,
  isWithin,
  textOfName,
  walk,
  wrapped,
} from '../syntax/nodes';
import { callableOf, functionIn } from '../types/callables';
import { isStandard } from '../types/own-or-library';
import { symbolAt } from '../types/symbols';
import { constituents, isIterable, isPrimitive } from '../types/type-tests';
import { placesOfMember } from './handling';

type Field = ts.PropertyDeclaration | ts.ParameterDeclaration;

/** A field that holds values, and not another object that the class works with. */
export interface DataField {
  name: string;
  isCollection: boolean;
  isPublic: boolean;
}

/** What goes into a value inside a class. */
export interface Ingredients {
  fields: Set<string>;
  /** `this` itself goes into it. */
  isWhole: boolean;
  /** So does something that a caller of the class passes in. */
  isGiven: boolean;
  calls: Set<ts.Node>;
}

export function fieldsOf(owner: ts.ClassLikeDeclaration): Field[] {
  return owner.members.flatMap((member): Field[] => {
    if (ts.isConstructorDeclaration(member)) {
      return member.parameters.filter((each) => ts.isParameterPropertyDeclaration(each, member));
    }
    const isField = ts.isPropertyDeclaration(member) && !functionIn(member);
    return isField && !hasModifier(member, ts.ModifierFlags.Static) ? [member] : [];
  });
}

/** The fields that hold primitives, dates or collections. A flag says what state an object is in, and is no data. */
export function dataFieldsOf(program: ts.Program, owner: ts.ClassLikeDeclaration): DataField[] {
  return fieldsOf(owner).flatMap((field) => {
    const name = textOfName(field.name);
    const type = program.getTypeChecker().getTypeAtLocation(field).getNonNullableType();
    if (name === undefined || constituents(type).every(({ flags }) => flags & ts.TypeFlags.BooleanLike)) return [];
    const isBuiltIn = isStandard(program, type.getSymbol());
    const isCollection = isBuiltIn && isIterable(type);
    const isData = isPrimitive(type) || isCollection || (isBuiltIn && type.symbol.name === 'Date');
    return isData ? { name, isCollection, isPublic: isPublic(field) } : [];
  });
}

export const bodiesOf = memo((owner: ts.ClassLikeDeclaration): readonly FunctionWithBody[] =>
  owner.members.flatMap((member) => functionIn(member) ?? []),
);

const bodiesByName = memo(
  (owner: ts.ClassLikeDeclaration) => new Map(bodiesOf(owner).map((fn) => [callableOf(fn).name, fn])),
);

/** The members by which callers reach a member: itself, or for a helper those that use it. */
export function entrancesTo(owner: ts.ClassLikeDeclaration, member: FunctionWithBody): FunctionWithBody[] {
  const isEntrance = (fn: FunctionWithBody): boolean => isPublic(callableOf(fn).declaration) || isDecorated(fn);
  const bodies = bodiesOf(owner);
  const found = new Set([member]);
  for (const fn of found) {
    for (const use of isEntrance(fn) ? [] : placesOfMember(owner, callableOf(fn).name)) {
      for (const caller of bodies.filter((each) => isWithin(use, each))) found.add(caller);
    }
  }
  const entrances = [...found].filter(isEntrance);
  return entrances.length > 0 ? entrances : [member];
}

/** All that is put into a local variable: at its start, by assignment, or as an argument of one of its methods. */
function contentsOfLocal(variable: ts.VariableDeclaration, name: string): ts.Node[] {
  const { parent: statement } = variable.parent;
  const start = ts.isForOfStatement(statement) ? statement.expression : variable.initializer;
  const scope = ts.findAncestor(variable, ts.isBlock) ?? variable;
  const later = descendants(scope, isVariableName).flatMap(({ text, parent }): readonly ts.Node[] => {
    if (text !== name) return [];
    if (isAssignment(parent) && parent.left.getText() === name) return [parent.right];
    const { parent: outer } = parent;
    const isFilled = isAccess(parent) && ts.isCallExpression(outer) && ts.isExpressionStatement(outer.parent);
    return isFilled ? outer.arguments : [];
  });
  return start ? [start, ...later] : later;
}

/** Where a parameter's values come from, if that is inside the class. */
function argumentsFor(owner: ts.ClassLikeDeclaration, parameter: ts.ParameterDeclaration): ts.Node[] | undefined {
  const fn = parameter.parent as FunctionWithBody;
  const { declaration, name } = callableOf(fn);
  if (declaration.parent !== owner) {
    // A callback gets its values from the call that it is passed to.
    const { parent: call } = wrapped(fn);
    return ts.isCallExpression(call) ? [call] : [];
  }
  if (isPublic(declaration)) return undefined;
  return placesOfMember(owner, name).flatMap(({ parent }) =>
    ts.isCallExpression(parent) ? (parent.arguments[fn.parameters.indexOf(parameter)] ?? []) : [],
  );
}

/** What goes into some values, through locals, callbacks and the class's own members. */
export function ingredientsOf(
  program: ts.Program,
  owner: ts.ClassLikeDeclaration,
  values: readonly ts.Node[],
): Ingredients {
  const found: Ingredients = { fields: new Set(), isWhole: false, isGiven: false, calls: new Set() };
  const bodies = bodiesByName(owner);
  const pending = new Set(values);
  const sourcesOf = (name: ts.Identifier): ts.Node[] => {
    const written = symbolAt(program, name)?.valueDeclaration;
    const declaration =
      written && ts.isBindingElement(written) ? ts.walkUpBindingElementsAndPatterns(written) : written;
    if (!declaration || !isWithin(declaration, owner)) return [];
    if (ts.isVariableDeclaration(declaration)) return contentsOfLocal(declaration, name.text);
    const sources = ts.isParameter(declaration) ? argumentsFor(owner, declaration) : [];
    found.isGiven ||= !sources;
    return sources ?? [];
  };
  for (const value of pending) {
    walk(value, (node) => {
      if (ts.isCallExpression(node) || ts.isTaggedTemplateExpression(node)) found.calls.add(node);
      if (isVariableName(node)) for (const each of sourcesOf(node)) pending.add(each);
      found.isWhole ||= node.kind === ts.SyntaxKind.ThisKeyword;
      const name = isAccess(node) ? fieldName(node) : undefined;
      if (name === undefined) return !ts.isTypeNode(node);
      const body = bodies.get(name)?.body;
      if (body) pending.add(body);
      else found.fields.add(name);
      return false;
    });
  }
  return found;
}

/** Whether a member changes a field in a statement that uses what its caller gives it. */
export function isFilledByCaller(
  program: ts.Program,
  owner: ts.ClassLikeDeclaration,
  fn: FunctionWithBody,
  field: string,
): boolean {
  const startsAtField = (value: ts.Expression): boolean =>
    fieldName(value) === field || (isAccess(value) && fieldName(value.expression) === field);
  return descendants(fn.body, ts.isExpressionStatement).some(({ expression }) => {
    const target = ts.isCallExpression(expression)
      ? expression.expression
      : isAssignment(expression)
        ? expression.left
        : undefined;
    return !!target && startsAtField(target) && ingredientsOf(program, owner, [expression]).isGiven;
  });
}
