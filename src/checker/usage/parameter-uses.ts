import ts from 'typescript';
import { isAssignable, symbolKeyOf } from '../compiler-internals';
import type { Mention } from '../syntax/mentions';
import {
  contains,
  descendants,
  fieldName,
  type FunctionWithBody,
  hasModifier,
  isAccess,
  isBinary,
  isDecorated,
  isNullish,
  isPrivate,
  isPublic,
  isThis,
  isVariableName,
  isWrite,
  mentionsAny,
  parenthesized,
  textOfName,
  thisScope,
  typeParameterNames,
} from '../syntax/nodes';
import { localSymbolAt } from '../types/symbols';
import { constituents, isCallable } from '../types/type-tests';

/** All that a function, or a class by way of a field, does with a parameter. */
export interface Uses {
  parameter: ts.ParameterDeclaration;
  /** The members that it names. */
  keys: Set<string>;
  /** The calls that it hands the value on to. Finding what they need is costly, so it is left to `neededBy`. */
  handovers: { call: ts.CallExpression | ts.NewExpression; index: number }[];
  /** The field that the parameter fills. */
  field?: ts.PropertyDeclaration | ts.ParameterDeclaration;
}

const { SyntaxKind: Kind } = ts;
const EQUALITY = [
  Kind.EqualsEqualsToken,
  Kind.EqualsEqualsEqualsToken,
  Kind.ExclamationEqualsToken,
  Kind.ExclamationEqualsEqualsToken,
];

/** Whether only the value's presence matters where it stands. */
export function isOnlyTested(node: ts.Node): boolean {
  const outer = parenthesized(node);
  const { parent } = outer;
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent)) return true;
  if (ts.isConditionalExpression(parent)) return parent.condition === outer;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === Kind.ExclamationToken;
  if (!ts.isBinaryExpression(parent)) return false;
  const { kind } = parent.operatorToken;
  if (EQUALITY.includes(kind)) return isNullish(parent.left) || isNullish(parent.right);
  if (kind === Kind.AmpersandAmpersandToken && parent.left === outer) return true;
  return (kind === Kind.AmpersandAmpersandToken || kind === Kind.BarBarToken) && isOnlyTested(parent);
}

function recordKeys(keys: (string | undefined)[], uses: Uses): boolean {
  for (const key of keys) if (key !== undefined) uses.keys.add(key);
  return !keys.includes(undefined);
}

function recordPattern(pattern: ts.BindingName, uses: Uses): boolean {
  if (!ts.isObjectBindingPattern(pattern)) return false;
  const keyOf = ({ dotDotDotToken, propertyName, name }: ts.BindingElement): string | undefined =>
    dotDotDotToken ? undefined : textOfName(propertyName ?? name);
  return recordKeys(pattern.elements.map(keyOf), uses);
}

function recordHandover(call: ts.CallExpression | ts.NewExpression, argument: ts.Node, uses: Uses): boolean {
  const before = call.arguments?.filter(({ pos }) => pos < argument.pos) ?? [];
  uses.handovers.push({ call, index: before.length });
  return !before.some(ts.isSpreadElement);
}

/** Records what happens to the value at one place. False means that the use is not understood. */
function record(program: ts.Program, node: ts.Node, uses: Uses): boolean {
  const outer = parenthesized(node);
  const { parent } = outer;
  if (ts.isPropertyAccessExpression(parent)) return recordKeys([parent.name.text], uses);
  if (ts.isElementAccessExpression(parent) && parent.expression === outer) {
    const keys = constituents(program.getTypeChecker().getTypeAtLocation(parent.argumentExpression));
    return recordKeys(
      keys.map((key) => (key.isStringLiteral() ? key.value : undefined)),
      uses,
    );
  }
  if (ts.isVariableDeclaration(parent)) return !parent.type && recordPattern(parent.name, uses);
  const isCall = ts.isCallExpression(parent) || ts.isNewExpression(parent);
  return isCall && parent.expression !== outer ? recordHandover(parent, outer, uses) : isOnlyTested(outer);
}

/** Whether a property of an object literal is a target, as in `({ field } = this)`. */
export function isAssignedTo(property: ts.ObjectLiteralElement): boolean {
  return isWrite(property.parent);
}

/** `this[key]`, which may read any field. */
function readsAnyField(node: ts.Node): boolean {
  return (
    ts.isElementAccessExpression(node) && isThis(node.expression) && !ts.isStringLiteralLike(node.argumentExpression)
  );
}

/** It reads one node, so that many classes with the same field in one file cost no more than each alone. */
function mentionsWithin(root: ts.Node, name: string): Mention[] {
  return descendants(
    root,
    (node): node is Mention => (ts.isMemberName(node) || ts.isStringLiteralLike(node)) && node.text === name,
  );
}

function recordField(program: ts.Program, field: NonNullable<Uses['field']>, uses: Uses, filling?: ts.Node): boolean {
  const name = textOfName(field.name);
  const owner = ts.findAncestor(field, ts.isClassLike);
  if (name === undefined || !owner) return false;
  if (!name.startsWith('#') && owner.getText().includes('this[') && contains(owner, readsAnyField)) return false;
  uses.field = field;
  return mentionsWithin(owner, name).every((mention) => {
    const { parent } = mention;
    if (mention === field.name || parent === filling) return true;
    if (ts.isBindingElement(parent) || ts.isQualifiedName(parent) || ts.isLiteralTypeNode(parent)) return false;
    if (ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent)) return !isAssignedTo(parent);
    if (!isAccess(parent) || isVariableName(mention)) return true;
    // In the class's own code `this.field` needs no checker, which would work out the whole expression.
    const isEvident = parent.expression.kind === Kind.ThisKeyword && thisScope(parent)?.parent === owner;
    const isOurs =
      isEvident || (localSymbolAt(program, mention)?.declarations?.includes(field) ?? fieldName(parent) !== undefined);
    return !isOurs || record(program, parent, uses);
  });
}

/** The field that the statement `this.field = parameter` fills, if the field has no other start in life. */
function filledField(parameter: ts.ParameterDeclaration, assignment: ts.Node): ts.PropertyDeclaration | undefined {
  const constructor = parameter.parent;
  if (!ts.isConstructorDeclaration(constructor) || !isBinary(assignment, Kind.EqualsToken)) return undefined;
  const name = fieldName(assignment.left);
  if (name === undefined || !ts.isExpressionStatement(assignment.parent)) return undefined;
  if (ts.findAncestor(assignment, ts.isFunctionLike) !== constructor) return undefined;
  const field = constructor.parent.members.find(
    (member) => textOfName(member.name) === name && !hasModifier(member, ts.ModifierFlags.Static),
  );
  return field && ts.isPropertyDeclaration(field) && !field.initializer && !isDecorated(field) ? field : undefined;
}

/**
 * How a parameter is used, or nothing if any use is not understood. A field that other classes can see counts only
 * with `trustVisibleFields`, since their uses are not looked for.
 */
export function usesOf(
  program: ts.Program,
  parameter: ts.ParameterDeclaration,
  trustVisibleFields = false,
): Uses | undefined {
  const uses: Uses = { parameter, keys: new Set(), handovers: [] };
  const fn = parameter.parent as FunctionWithBody;
  const variables = descendants(fn, isVariableName);
  if (variables.some(({ text }) => text === 'arguments')) return undefined;
  const { name } = parameter;
  if (!ts.isIdentifier(name)) return recordPattern(name, uses) ? uses : undefined;
  // `var` can declare a parameter again, and must then repeat its type.
  if (localSymbolAt(program, name)?.declarations?.some(ts.isVariableDeclaration)) return undefined;

  if (ts.isParameterPropertyDeclaration(parameter, fn)) {
    if (!(trustVisibleFields || isPrivate(parameter)) || !recordField(program, parameter, uses)) return undefined;
  }
  for (const mention of variables.filter(({ text }) => text === name.text)) {
    if (ts.isTypePredicateNode(mention.parent)) return undefined;
    if (!localSymbolAt(program, mention)?.declarations?.includes(parameter)) continue;
    const assignment = parenthesized(mention).parent;
    const field = uses.field ? undefined : filledField(parameter, assignment);
    if (field && (trustVisibleFields || isPrivate(field))) {
      if (!recordField(program, field, uses, (assignment as ts.BinaryExpression).left)) return undefined;
    } else if (!record(program, mention, uses)) return undefined;
  }
  return uses;
}

/** Whether a parameter's type may hold a type argument that is inferred from it. */
function isInferredFrom(signature: ts.Signature, { type, parent }: ts.ParameterDeclaration): boolean {
  const inferred = signature.typeParameters?.map(({ symbol }) => symbol.name) ?? typeParameterNames(parent);
  return type ? mentionsAny(type, inferred) : inferred.length > 0;
}

/** The parameter that receives an argument, where the call's meaning does not hang on the argument's type. */
function receiverOf(program: ts.Program, { call, index }: Uses['handovers'][number]): ts.Symbol | undefined {
  const checker = program.getTypeChecker();
  const callee = checker.getTypeAtLocation(call.expression).getNonNullableType();
  const constructs = ts.isNewExpression(call) || call.expression.kind === Kind.SuperKeyword;
  const [signature, overload] = constructs ? callee.getConstructSignatures() : callee.getCallSignatures();
  if (!signature || overload || callee.isUnion() || checker.getTypePredicateOfSignature(signature)) return undefined;
  const symbol = signature.parameters[index];
  const declaration = symbol?.valueDeclaration;
  if (!declaration || !ts.isParameter(declaration) || declaration.dotDotDotToken) return undefined;
  return isInferredFrom(signature, declaration) ? undefined : symbol;
}

/** Whether a type asks for named, public members and for nothing else. */
function isPlainShape(program: ts.Program, type: ts.Type): boolean {
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) || isCallable(type)) return false;
  if (program.getTypeChecker().getIndexInfosOfType(type).length > 0) return false;
  const properties = type.getProperties();
  return properties.length > 0 && properties.every(({ declarations = [] }) => declarations.every(isPublic));
}

/**
 * Every member of `type` that the uses need, those that callees declare included. Where the parameter has only the
 * `picked` members, it need not gain one that is optional to a callee.
 */
export function neededBy(program: ts.Program, uses: Uses, type: ts.Type, picked?: string[]): Set<string> | undefined {
  const checker = program.getTypeChecker();
  const needed = new Set(uses.keys);
  for (const handover of uses.handovers) {
    const receiver = receiverOf(program, handover);
    if (!receiver) return undefined;
    // Recursion needs nothing that the rest of the function does not.
    if (receiver.valueDeclaration === uses.parameter) continue;
    const declared = checker.getTypeOfSymbol(receiver).getNonNullableType();
    if (!isPlainShape(program, declared) || !isAssignable(program, type, declared)) return undefined;
    for (const member of declared.getProperties()) {
      const { name, flags } = member;
      if (flags & ts.SymbolFlags.Optional && picked?.includes(name) === false) continue;
      // A member named by a symbol cannot be looked up, and is listed so that no `Pick` seems to cover it.
      if (type.getProperty(name) ?? symbolKeyOf(member)) needed.add(name);
    }
  }
  return needed;
}
