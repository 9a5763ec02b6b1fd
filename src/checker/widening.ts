import ts from 'typescript';
import { type Callable, isMember, type Member } from './callables';
import { type Call, callersOf } from './callers';
import { contractsOf } from './contracts';
import { leftOutFileMentioning } from './left-out-files';
import { mentionsOf } from './mentions';
import { namesakesOf } from './overrides';
import { declaredType } from './symbols';
import { isPrivate, mentionsAny, textOfName, typeParameterNames, valueParameters } from './syntax';
import { isAny } from './types';

/** A parameter that is about to accept more: any object with just some members of its type. */
export interface Widening {
  callable: Callable;
  parameter: ts.ParameterDeclaration;
  /** Its type now, without `null` and `undefined`. */
  type: ts.Type;
  /** The members that the new type keeps. */
  kept: ReadonlySet<string>;
  /** The private field that changes with it. */
  field?: ts.NamedDeclaration;
}

/** Something that is not known to survive a widening. */
export type Obstacle =
  | { kind: 'inlineObject' | 'inference' | 'badArgument' | 'expectedError' | 'signatureUse' | 'namesake'; at: ts.Node }
  | { kind: 'leftOutFile'; file: string }
  | { kind: 'composite' | 'exported' | 'partialProgram' };

/** The expressions that take their contextual type from the parameter. */
function operandsOf(argument: ts.Expression): ts.Expression[] {
  const found: ts.Expression[] = [];
  const pending = [argument];
  for (const each of pending) {
    const passesContext =
      ts.isParenthesizedExpression(each) ||
      ts.isNonNullExpression(each) ||
      ts.isSatisfiesExpression(each) ||
      ts.isAwaitExpression(each) ||
      ts.isSpreadElement(each) ||
      (ts.isAssertionExpression(each) && ts.isConstTypeReference(each.type));
    if (passesContext) pending.push(each.expression);
    else if (ts.isConditionalExpression(each)) pending.push(each.whenTrue, each.whenFalse);
    else if (ts.isBinaryExpression(each)) pending.push(each.left, each.right);
    else if (ts.isArrayLiteralExpression(each)) pending.push(...each.elements);
    else found.push(each);
  }
  return found;
}

/** Whether a call's type arguments may be inferred from the type that is expected of its result. */
function infersFromContext(program: ts.Program, value: ts.Expression): boolean {
  if (!ts.isCallExpression(value) && !ts.isNewExpression(value)) return ts.isTaggedTemplateExpression(value);
  const callee = program.getTypeChecker().getTypeAtLocation(value.expression).getNonNullableType();
  const signatures = ts.isNewExpression(value) ? callee.getConstructSignatures() : callee.getCallSignatures();
  return !value.typeArguments && signatures.some(({ typeParameters }) => typeParameters?.length);
}

function argumentObstacle(
  program: ts.Program,
  { type, kept, parameter }: Widening,
  argument: ts.Expression,
): Obstacle | undefined {
  const checker = program.getTypeChecker();
  const isKept = (property: ts.ObjectLiteralElementLike): boolean =>
    ts.isSpreadAssignment(property)
      ? operandsOf(property.expression).every(
          (each) => !ts.isObjectLiteralExpression(each) && !infersFromContext(program, each),
        )
      : kept.has(textOfName(property.name) ?? '');
  for (const at of operandsOf(argument)) {
    if (ts.isObjectLiteralExpression(at) && !at.properties.every(isKept)) return { kind: 'inlineObject', at };
    if (ts.isFunctionLike(at) || ts.isClassLike(at) || infersFromContext(program, at)) return { kind: 'inference', at };
  }
  const isGeneric = parameter.type && mentionsAny(parameter.type, typeParametersAround(parameter));
  if (ts.isSpreadElement(argument) || isGeneric) return undefined;
  const given = checker.getTypeAtLocation(argument).getNonNullableType();
  if (given === type || isAny(given) || given.flags & ts.TypeFlags.Never) return undefined;
  // Two instances of one generic type are compared by their arguments, and their parts need not agree with that.
  const fits = (key: string): boolean => {
    const [offered, wanted] = [checker.getApparentType(given).getProperty(key), type.getProperty(key)];
    return (
      !offered ||
      !wanted ||
      checker.isTypeAssignableTo(checker.getTypeOfSymbol(offered), checker.getTypeOfSymbol(wanted))
    );
  };
  return checker.isTypeAssignableTo(given, type) && [...kept].every(fits)
    ? undefined
    : { kind: 'badArgument', at: argument };
}

function typeParametersAround({ parent }: ts.ParameterDeclaration): string[] {
  return [...typeParameterNames(parent), ...typeParameterNames(parent.parent)];
}

/** Whether callers get their type arguments inferred through the parameter. */
function carriesInference({ parameter }: Widening): boolean {
  const fn = parameter.parent;
  const inferred = typeParameterNames(ts.isConstructorDeclaration(fn) ? fn.parent : fn);
  return parameter.type !== undefined && mentionsAny(parameter.type, inferred);
}

function expectsError(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  if (!text.includes('@ts-expect-error')) return false;
  const lineStart = text.lastIndexOf('\n', node.getStart());
  const statement = ts.findAncestor(node, (each) => ts.isStatement(each) || ts.isClassElement(each)) ?? node;
  return text
    .slice(Math.min(statement.pos, Math.max(0, text.lastIndexOf('\n', lineStart - 1))), node.end)
    .includes('@ts-expect-error');
}

function callObstacle(
  program: ts.Program,
  widening: Widening,
  { node, args }: Call,
  index: number,
): Obstacle | undefined {
  if (expectsError(node)) return { kind: 'expectedError', at: node };
  const isSuper = node.expression.kind === ts.SyntaxKind.SuperKeyword;
  if (carriesInference(widening) && !node.typeArguments && !isSuper) return { kind: 'inference', at: node };
  const spread = args.findIndex(ts.isSpreadElement);
  const candidates = spread >= 0 && spread <= index ? args.slice(spread) : args.slice(index, index + 1);
  return candidates.map((each) => argumentObstacle(program, widening, each)).find(Boolean);
}

/** Whether a function or class is handed to something whose declared type takes nothing from this parameter. */
function isHarmlessValue(program: ts.Program, widening: Widening, node: ts.Node, index: number): boolean {
  const checker = program.getTypeChecker();
  const { parent } = node;
  if (!ts.isExpression(node) || ts.isTypeQueryNode(parent) || expectsError(node) || carriesInference(widening))
    return false;
  if (ts.isConstructorDeclaration(widening.callable.fn)) {
    const isCast = ts.findAncestor(
      parent,
      (each) => ts.isSatisfiesExpression(each) || (ts.isStatement(each) && 'quit'),
    );
    const expected = isCast ? undefined : checker.getContextualType(node)?.getNonNullableType();
    const signatures =
      expected && (expected.isUnion() ? expected.types : [expected]).flatMap((each) => each.getConstructSignatures());
    const takesAnything = ({ parameters: [only, second] }: ts.Signature): boolean =>
      !!only && !second && /^(?:any|never)\[\]$/.test(checker.typeToString(checker.getTypeOfSymbol(only)));
    return (
      !!expected &&
      !!signatures &&
      signatures.every(takesAnything) &&
      (signatures.length > 0 || isAny(expected) || expected.getSymbol()?.name === 'Function')
    );
  }
  if (ts.isCallExpression(parent)) {
    const [signature, overload] = checker.getTypeAtLocation(parent.expression).getNonNullableType().getCallSignatures();
    const declared = signature?.parameters[parent.arguments.indexOf(node)]?.valueDeclaration;
    const callback = declared && ts.isParameter(declared) ? declared.type : undefined;
    const inferred = signature?.typeParameters?.map(({ symbol }) => symbol.name) ?? [];
    const receives = callback && ts.isFunctionTypeNode(callback) ? callback.parameters : [callback];
    if (!signature || overload || receives.some((each) => !each || mentionsAny(each, inferred))) return false;
  } else if (!ts.isVariableDeclaration(parent) || !parent.type) return false;
  const expected = checker.getContextualType(node)?.getNonNullableType();
  const [signature, overload] = expected && !expected.isUnion() ? expected.getCallSignatures() : [];
  const passed = signature?.parameters[index];
  if (!signature || overload) return false;
  return !passed || checker.isTypeAssignableTo(checker.getTypeOfSymbol(passed).getNonNullableType(), widening.type);
}

/** A member of the same name in a type that stands in for this one's class, or that the class stands in for. */
function structuralTwin(program: ts.Program, member: Member, index: number): ts.Node | undefined {
  const checker = program.getTypeChecker();
  const typeOf = (holder: ts.Node): ts.Type =>
    ts.isClassLike(holder) ? declaredType(program, holder) : checker.getTypeAtLocation(holder);
  return namesakesOf(program, member).find((other) => {
    const holder = other.parent;
    if (
      ts.isEnumDeclaration(holder) ||
      isPrivate(other) ||
      (ts.isFunctionLike(other) &&
        other.parameters.length <= index &&
        !other.parameters.some((each) => each.dotDotDotToken))
    )
      return false;
    if (ts.isObjectLiteralExpression(holder)) {
      const contracts = contractsOf(program, { owner: holder, name: member.name, declaration: other });
      const expected = checker.getContextualType(holder)?.getNonNullableType().getProperty(member.name);
      if ([...contracts, expected].some((each) => each?.declarations?.includes(member.declaration))) return true;
    }
    const [ours, theirs] = [typeOf(member.owner), typeOf(holder)];
    const isGeneric = [holder, holder.parent, member.owner].some((each) => typeParameterNames(each).length > 0);
    const hasAllOf = (a: ts.Type, b: ts.Type): boolean =>
      b.getProperties().every(({ name, flags }) => flags & ts.SymbolFlags.Optional || a.getProperty(name));
    if (!hasAllOf(ours, theirs) && !hasAllOf(theirs, ours)) return false;
    return isGeneric || checker.isTypeAssignableTo(ours, theirs) || checker.isTypeAssignableTo(theirs, ours);
  });
}

/** `service['field']` reads a private field from anywhere. */
function fieldReader(program: ts.Program, field: ts.NamedDeclaration): ts.Node | undefined {
  const owner = ts.findAncestor(field, ts.isClassLike);
  return mentionsOf(program, textOfName(field.name) ?? '').find((mention) => {
    if (!ts.isStringLiteralLike(mention) || ts.findAncestor(mention, ts.isClassLike) === owner) return false;
    return ts.isElementAccessExpression(mention.parent) || ts.isIndexedAccessTypeNode(mention.parent.parent);
  });
}

/** The first thing in or around the program that is not known to survive a wider parameter. */
export function obstacleTo(program: ts.Program, widening: Widening, mayChangeExports: boolean): Obstacle | undefined {
  const { callable, parameter, field } = widening;
  const options = program.getCompilerOptions();
  // The parser's one-file fallback program, in which "no callers" is a lie.
  if (options.noResolve) return { kind: 'partialProgram' };
  const index = valueParameters(callable.fn).indexOf(parameter);
  const { calls, others, escape, names, isExported } = callersOf(program, callable);
  if (isExported && !mayChangeExports) return { kind: 'exported' };
  if (isExported && options.composite) return { kind: 'composite' };

  const inDefault = parameter.initializer && argumentObstacle(program, widening, parameter.initializer);
  if (inDefault) return inDefault;
  for (const call of calls) {
    const obstacle = callObstacle(program, widening, call, index);
    if (obstacle) return obstacle;
  }
  const use =
    escape ??
    others.find((node) => !isHarmlessValue(program, widening, node, index)) ??
    (field && fieldReader(program, field));
  if (use) return { kind: 'signatureUse', at: use };
  const twin = isMember(callable) && !isPrivate(callable.declaration) && structuralTwin(program, callable, index);
  if (twin) return { kind: 'namesake', at: twin };
  const file = isExported && leftOutFileMentioning(program, parameter.getSourceFile(), names);
  return file ? { kind: 'leftOutFile', file } : undefined;
}
