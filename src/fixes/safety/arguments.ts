import ts from 'typescript';
import { isAssignable } from '../../checker/compiler-internals';
import { isAccess, isBinary, isPublic, mentionsAny, unwrap, valueParameters } from '../../checker/syntax/nodes';
import { constituents, isAny, isPrimitive } from '../../checker/types/type-tests';
import { isOpenType } from './new-type';
import { isSameDeclaration } from './roles';
import { type Doubt, expectsError, isOptional, type Widening } from './widening';

const { SyntaxKind: Kind } = ts;

/** A container's `get<T>(token): T`, which gives what the token says, or else just what is expected of it. */
function isLookUp(program: ts.Program, { typeParameters = [], declaration, parameters }: ts.Signature): boolean {
  const [only, second] = typeParameters.map((each) => (each.getConstraint() ? undefined : each.symbol.name));
  if (!only || second || declaration?.type?.getText() !== only) return false;
  const takesAnyName = (parameter: ts.Symbol): boolean =>
    constituents(program.getTypeChecker().getTypeOfSymbol(parameter)).some(({ flags }) => flags & ts.TypeFlags.String);
  return parameters.every((each) => takesAnyName(each) || !mentionsAny(each.valueDeclaration ?? declaration, [only]));
}

/** The part of an argument whose type may follow from the type that is expected of it. */
export function openPartOf(program: ts.Program, value: ts.Expression): ts.Expression | undefined {
  const among = (...parts: ts.Expression[]): ts.Expression | undefined =>
    parts.map((part) => openPartOf(program, part)).find(Boolean);
  if (ts.isIdentifier(value) || isAccess(value) || [Kind.ThisKeyword, Kind.NullKeyword].includes(value.kind))
    return undefined;
  if (ts.isAssertionExpression(value) && !ts.isConstTypeReference(value.type)) return undefined;
  if (ts.isParenthesizedExpression(value) || ts.isNonNullExpression(value) || ts.isAwaitExpression(value)) {
    return among(value.expression);
  }
  if (ts.isConditionalExpression(value)) return among(value.whenTrue, value.whenFalse);
  if (isBinary(value, Kind.QuestionQuestionToken, Kind.BarBarToken)) return among(value.right, value.left);
  if (!ts.isCallOrNewExpression(value) || ts.isFunctionLike(unwrap(value.expression))) return value;
  if (value.typeArguments) return undefined;
  const callee = program.getTypeChecker().getTypeAtLocation(value.expression).getNonNullableType();
  const signatures = ts.isNewExpression(value) ? callee.getConstructSignatures() : callee.getCallSignatures();
  const isToken = (each: ts.Expression, index: number): boolean => {
    const type = program.getTypeChecker().getTypeAtLocation(each);
    return isPrimitive(type) || (index === 0 && type.getConstructSignatures().length > 0);
  };
  return signatures.every(
    (each) => !each.typeParameters || (isLookUp(program, each) && value.arguments?.every(isToken)),
  )
    ? undefined
    : value;
}

/** Whether a value has these members as a type has them. Two instances of one generic type can match without that. */
export function hasMembersOf(program: ts.Program, value: ts.Type, type: ts.Type, keys: Iterable<string>): boolean {
  const checker = program.getTypeChecker();
  const has = (part: ts.Type, key: string): boolean => {
    const [offered, wanted] = [checker.getApparentType(part).getProperty(key), type.getProperty(key)];
    if (!offered || !wanted) return isOptional(wanted);
    if (offered.declarations?.every(isPublic) === false || (isOptional(offered) && !isOptional(wanted))) return false;
    return isAssignable(program, checker.getTypeOfSymbol(offered), checker.getTypeOfSymbol(wanted));
  };
  const isEmpty = (part: ts.Type): boolean => isAny(part) || (part.flags & ts.TypeFlags.Never) !== 0;
  const parts = constituents(value.getNonNullableType()).filter((part) => part !== type && !isEmpty(part));
  return parts.every((part) => [...keys].every((key) => has(part, key)));
}

/** What an argument or a default value must be like. */
export function doubtAboutValue(program: ts.Program, widening: Widening, value: ts.Expression): Doubt | undefined {
  const { type, role, kept } = widening;
  const at = openPartOf(program, value);
  if (at) return { kind: ts.isObjectLiteralExpression(at) ? 'inlineObject' : 'inferredArgument', at };
  const checker = program.getTypeChecker();
  const given = checker.getTypeAtLocation(value).getNonNullableType();
  const expected = checker.getContextualType(value)?.getNonNullableType() ?? type;
  // Methods are compared both ways, so what fits a type need not fit a role whose member that type declares again.
  const fitsRole =
    !role ||
    given === expected ||
    isAssignable(program, given, role.type) ||
    role.members.every((key) => isSameDeclaration(role, given, key));
  return fitsRole && hasMembersOf(program, given, expected, kept) ? undefined : { kind: 'misfit', at: value };
}

/** The argument for a parameter, or a spread that may hold it. */
export function argumentFor(
  parameter: ts.ParameterDeclaration,
  call: ts.CallExpression | ts.NewExpression,
): ts.Expression | undefined {
  const index = valueParameters(parameter.parent).indexOf(parameter);
  return call.arguments?.slice(0, index).find(ts.isSpreadElement) ?? call.arguments?.[index];
}

/** What a call must be like. */
export function doubtAboutCall(
  program: ts.Program,
  widening: Widening,
  call: ts.CallExpression | ts.NewExpression,
): Doubt | undefined {
  const { parameter } = widening;
  if (expectsError(call)) return { kind: 'expectedError', at: call };
  if (!call.typeArguments && parameter.type && isOpenType(program, parameter.type)) return { kind: 'generic' };
  const argument = argumentFor(parameter, call);
  return argument && doubtAboutValue(program, widening, argument);
}
