import ts from 'typescript';
import { isBinary } from '../../checker/syntax/nodes';
import { symbolAt } from '../../checker/types/symbols';
import { constituents } from '../../checker/types/type-tests';

const { SyntaxKind: Kind } = ts;
const HOLDERS = [
  Kind.ArrayLiteralExpression,
  Kind.ObjectLiteralExpression,
  Kind.PropertyAssignment,
  Kind.ShorthandPropertyAssignment,
];

/** The signatures of the function that a value is an argument of. One that did not resolve has none. */
function receiversOf(program: ts.Program, value: ts.Node): readonly ts.Signature[] | undefined {
  const { parent: call } = value;
  if (!ts.isCallOrNewExpression(call) || call.expression === value) return undefined;
  const callee = program.getTypeChecker().getTypeAtLocation(call.expression).getNonNullableType();
  const constructs = ts.isNewExpression(call) || call.expression.kind === Kind.SuperKeyword;
  return constructs ? callee.getConstructSignatures() : callee.getCallSignatures();
}

/** The one type that is written for the variable, field or parameter that a value goes to. It owes the value nothing. */
export function writtenTypeFor(program: ts.Program, value: ts.Node): ts.Type | undefined {
  const checker = program.getTypeChecker();
  const { parent } = value;
  const [signature, overload] = receiversOf(program, value) ?? [];
  if (overload || signature?.typeParameters || (signature && checker.getTypePredicateOfSignature(signature)))
    return undefined;
  const isAssigned = isBinary(parent, Kind.EqualsToken) && ts.isExpressionStatement(parent.parent);
  const receiver = signature?.parameters[(parent as ts.CallExpression).arguments.findIndex((each) => each === value)];
  const target = (isAssigned ? symbolAt(program, parent.left) : receiver)?.valueDeclaration ?? parent;
  const isDeclared = ts.isVariableDeclaration(target) || ts.isPropertyDeclaration(target) || ts.isParameter(target);
  const type =
    isDeclared && target.type ? checker.getContextualType(value as ts.Expression)?.getNonNullableType() : undefined;
  return type?.isUnion() ? undefined : type;
}

/** Whether a class goes, alone or in a list or table, where no constructor parameter is asked for: to a container, say. */
export function goesToAnyClass(program: ts.Program, value: ts.Node): boolean {
  const checker = program.getTypeChecker();
  const carrier = ts.findAncestor(value, ({ parent }) => !HOLDERS.includes(parent.kind)) ?? value;
  const isWritten =
    (receiversOf(program, carrier)?.length ?? 2) < 2 ||
    (ts.isVariableDeclaration(carrier.parent) && !!carrier.parent.type);
  const expected = isWritten && ts.isExpression(value) ? checker.getContextualType(value) : undefined;
  const takesAnything = ({ parameters: [only, second] }: ts.Signature): boolean =>
    !!only && !second && /^(?:any|never)\[\]$/.test(checker.typeToString(checker.getTypeOfSymbol(only)));
  return !!expected && constituents(expected).every((each) => each.getConstructSignatures().every(takesAnything));
}
