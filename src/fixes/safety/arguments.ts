import ts from 'typescript';
import { mentionsAny, textOfName, typeParameterNames, unwrap } from '../../checker/syntax/nodes';
import { isAny } from '../../checker/types/type-tests';
import type { Obstacle, Widening } from './obstacle';

/** The expression inside one that hands its contextual type on. */
function innerOperandsOf(node: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isBinaryExpression(node)) return [node.left, node.right];
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isAssertionExpression(node)) return ts.isConstTypeReference(node.type) ? [node.expression] : undefined;
  if (ts.isAwaitExpression(node) || ts.isSpreadElement(node) || ts.isSatisfiesExpression(node))
    return [node.expression];
  return ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) ? [node.expression] : undefined;
}

/** The expressions that take their contextual type from the parameter. */
function operandsOf(argument: ts.Expression): ts.Expression[] {
  const found: ts.Expression[] = [];
  const pending = [argument];
  for (const each of pending) {
    const inner = innerOperandsOf(each);
    if (inner) pending.push(...inner);
    else found.push(each);
  }
  return found;
}

/** Whether a signature's result is the same, or fits all the same, whatever type is expected of it. */
function ignoresContext({ typeParameters = [], declaration }: ts.Signature, args: readonly ts.Expression[]): boolean {
  const names = typeParameters.map(({ symbol }) => symbol.name);
  if (names.length === 0) return true;
  if (!declaration?.type || ts.isJSDocSignature(declaration)) return false;
  if (!mentionsAny(declaration.type, names)) return true;
  // A container's `get<T>(token: Token<T>): T` gives what the token says, or else just what is expected.
  const isToken = (arg: ts.Expression): boolean =>
    ts.isIdentifier(arg) || ts.isPropertyAccessExpression(arg) || ts.isStringLiteralLike(arg);
  const takesKey = declaration.parameters.some((each) => /\bkeyof\b/.test(each.getText()));
  return names.length === 1 && declaration.type.getText() === names[0] && args.every(isToken) && !takesKey;
}

/** Whether the type of an expression, or of something in it, may follow from the type that is expected of it. */
function infersFromContext(program: ts.Program, value: ts.Expression): boolean {
  if (ts.isFunctionLike(value) || ts.isClassLike(value) || ts.isTaggedTemplateExpression(value)) return true;
  if (!ts.isCallExpression(value) && !ts.isNewExpression(value)) return false;
  // What a function that is called at once returns has the context of the call.
  if (ts.isFunctionLike(unwrap(value.expression))) return true;
  if (value.typeArguments) return false;
  const callee = program.getTypeChecker().getTypeAtLocation(value.expression).getNonNullableType();
  const signatures = ts.isNewExpression(value) ? callee.getConstructSignatures() : callee.getCallSignatures();
  return !signatures.every((signature) => ignoresContext(signature, value.arguments ?? []));
}

/** Whether a value of this type, which the parameter takes now, is known to fit the new type too. */
export function stillFits(program: ts.Program, { type, kept }: Widening, value: ts.Type): boolean {
  const checker = program.getTypeChecker();
  const given = value.getNonNullableType();
  if (given === type || isAny(given) || given.flags & ts.TypeFlags.Never) return true;
  // Two instances of one generic type are compared by their arguments, and their members need not agree with that.
  const fits = (key: string): boolean => {
    const [offered, wanted] = [checker.getApparentType(given).getProperty(key), type.getProperty(key)];
    if (!offered || !wanted) return true;
    return checker.isTypeAssignableTo(checker.getTypeOfSymbol(offered), checker.getTypeOfSymbol(wanted));
  };
  return checker.isTypeAssignableTo(given, type) && [...kept].every(fits);
}

/** Whether a parameter's type differs from call to call. */
function isGeneric({ type, parent }: ts.ParameterDeclaration): boolean {
  return type !== undefined && mentionsAny(type, [...typeParameterNames(parent), ...typeParameterNames(parent.parent)]);
}

/** Why an argument or a default value might not survive a wider parameter. */
export function argumentObstacle(
  program: ts.Program,
  widening: Widening,
  argument: ts.Expression,
): Obstacle | undefined {
  const isKept = (property: ts.ObjectLiteralElementLike): boolean => {
    if (!ts.isSpreadAssignment(property)) return widening.kept.has(textOfName(property.name) ?? '');
    const sources = operandsOf(property.expression);
    return !sources.some((each) => ts.isObjectLiteralExpression(each) || infersFromContext(program, each));
  };
  for (const at of operandsOf(argument)) {
    if (ts.isObjectLiteralExpression(at) && !at.properties.every(isKept)) return { kind: 'inlineObject', at };
    if (infersFromContext(program, at)) return { kind: 'inference', at };
  }
  if (ts.isSpreadElement(argument) || isGeneric(widening.parameter)) return undefined;
  const given = program.getTypeChecker().getTypeAtLocation(argument);
  return stillFits(program, widening, given) ? undefined : { kind: 'badArgument', at: argument };
}
