import ts from 'typescript';
import { mentionsIn } from './mentions';
import { localSymbolAt } from './symbols';
import {
  fieldName,
  type FunctionWithBody,
  isAccess,
  isAssignment,
  isBinary,
  isDecorated,
  isNullish,
  isPrivate,
  isPublic,
  isVariableName,
  isWithin,
  parenthesized,
  textOfName,
  typeParameterNames,
} from './syntax';
import { constituents, isCallable } from './types';

/** All that a function, or a class by way of a field, does with a parameter. */
export interface Uses {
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
function isOnlyTested(node: ts.Node): boolean {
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

function recordPattern(pattern: ts.BindingName, uses: Uses): boolean {
  if (!ts.isObjectBindingPattern(pattern)) return false;
  return pattern.elements.every((element) => {
    const key = element.dotDotDotToken ? undefined : textOfName(element.propertyName ?? element.name);
    return key !== undefined && uses.keys.add(key);
  });
}

/** Records what happens to the value at one place. False means that the use is not understood. */
function record(program: ts.Program, node: ts.Node, uses: Uses): boolean {
  const outer = parenthesized(node);
  const { parent } = outer;
  if (ts.isPropertyAccessExpression(parent)) return !!uses.keys.add(parent.name.text);
  if (ts.isElementAccessExpression(parent) && parent.expression === outer) {
    const keys = constituents(program.getTypeChecker().getTypeAtLocation(parent.argumentExpression));
    return keys.every((key) => key.isStringLiteral() && uses.keys.add(key.value));
  }
  if (ts.isVariableDeclaration(parent) && parent.initializer === outer)
    return !parent.type && recordPattern(parent.name, uses);
  if ((ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression !== outer) {
    const before = parent.arguments?.filter(({ pos }) => pos < outer.pos) ?? [];
    return !before.some(ts.isSpreadElement) && uses.handovers.push({ call: parent, index: before.length }) > 0;
  }
  return isOnlyTested(outer);
}

function recordField(program: ts.Program, field: NonNullable<Uses['field']>, uses: Uses, filling?: ts.Node): boolean {
  const name = textOfName(field.name);
  const owner = ts.findAncestor(field, ts.isClassLike);
  if (name === undefined || !owner) return false;
  uses.field = field;
  return mentionsIn(field.getSourceFile(), name).every((mention) => {
    const { parent } = mention;
    if (!isWithin(mention, owner) || mention === field.name || parent === filling) return true;
    if (ts.isBindingElement(parent) || ts.isQualifiedName(parent) || ts.isLiteralTypeNode(parent)) return false;
    if (ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent)) {
      // `({ field } = this)` reads it.
      return !isAssignment(parent.parent.parent) || parent.parent.parent.left !== parent.parent;
    }
    if (!isAccess(parent) || parent.expression === mention || isVariableName(mention)) return true;
    const isOurs = localSymbolAt(program, mention)?.declarations?.includes(field) ?? fieldName(parent) !== undefined;
    return !isOurs || record(program, parent, uses);
  });
}

/** The field that `this.field = parameter` fills, where both have the same type and nothing else writes it. */
function filledField(parameter: ts.ParameterDeclaration, assignment: ts.Node): ts.PropertyDeclaration | undefined {
  const constructor = parameter.parent;
  if (!ts.isConstructorDeclaration(constructor) || !isBinary(assignment, Kind.EqualsToken)) return undefined;
  const name = fieldName(assignment.left);
  if (name === undefined || !ts.isExpressionStatement(assignment.parent)) return undefined;
  if (ts.findAncestor(assignment, ts.isFunctionLike) !== constructor) return undefined;
  const field = constructor.parent.members.find((member) => textOfName(member.name) === name);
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
  const uses: Uses = { keys: new Set(), handovers: [] };
  const fn = parameter.parent as FunctionWithBody;
  const mentionsHere = (name: string): ts.Node[] =>
    mentionsIn(fn.getSourceFile(), name).filter((each) => isWithin(each, fn));
  if (mentionsHere('arguments').some(isVariableName)) return undefined;
  const { name } = parameter;
  if (!ts.isIdentifier(name)) return recordPattern(name, uses) ? uses : undefined;

  if (ts.isParameterPropertyDeclaration(parameter, fn)) {
    if (!(trustVisibleFields || isPrivate(parameter)) || !recordField(program, parameter, uses)) return undefined;
  }
  for (const mention of mentionsHere(name.text).filter(isVariableName)) {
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

/** The type that a callee declares for an argument, where the call's meaning does not hang on the argument's type. */
function declaredFor(program: ts.Program, { call, index }: Uses['handovers'][number]): ts.Type | 'itself' | undefined {
  const checker = program.getTypeChecker();
  const callee = checker.getTypeAtLocation(call.expression).getNonNullableType();
  const constructs = ts.isNewExpression(call) || call.expression.kind === Kind.SuperKeyword;
  const [signature, overload] = constructs ? callee.getConstructSignatures() : callee.getCallSignatures();
  const symbol = signature?.parameters[index];
  const declaration = symbol?.valueDeclaration;
  if (!signature || overload || callee.isUnion() || !declaration || !ts.isParameter(declaration)) return undefined;
  if (declaration.dotDotDotToken || checker.getTypePredicateOfSignature(signature)) return undefined;
  if (isWithin(call, declaration.parent) && declaration.name.getText() === call.arguments?.[index]?.getText())
    return 'itself';
  const inferred = signature.typeParameters?.map((each) => each.symbol.name) ?? typeParameterNames(declaration.parent);
  const words = new Set(declaration.type?.getText().split(/[^\p{L}\d_$]+/u));
  if (inferred.some((name) => words.has(name)) || (inferred.length > 0 && !declaration.type)) return undefined;
  return checker.getTypeOfSymbol(symbol).getNonNullableType();
}

/** Every member of `type` that the uses need, those that callees declare included. */
export function neededBy(program: ts.Program, uses: Uses, type: ts.Type): Set<string> | undefined {
  const checker = program.getTypeChecker();
  const needed = new Set(uses.keys);
  for (const handover of uses.handovers) {
    const declared = declaredFor(program, handover);
    if (declared === 'itself') continue;
    if (!declared || !(declared.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return undefined;
    const properties = declared.getProperties();
    if (properties.length === 0 || isCallable(declared) || checker.getIndexInfosOfType(declared).length > 0)
      return undefined;
    if (properties.some((each) => !each.declarations?.every(isPublic) && each.declarations)) return undefined;
    if (!checker.isTypeAssignableTo(type, declared)) return undefined;
    for (const { name } of properties) if (type.getProperty(name) ?? name.startsWith('__@')) needed.add(name);
  }
  return needed;
}
