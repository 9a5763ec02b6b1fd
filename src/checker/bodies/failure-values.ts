import ts from 'typescript';
import { isLoggingCall } from '../syntax/logging-calls';
import { evaluatedBy, type FunctionWithBody, lastName, textOfName, unwrapAwait } from '../syntax/nodes';
import { isErrorName, isFailureName } from '../words';

function isNewError(node: ts.Expression): boolean {
  const value = unwrapAwait(node);
  return ts.isNewExpression(value) && isErrorName(lastName(value.expression));
}

/** `{ error }`, `{ ok: false, message }` or `{ status: 'failed', reason }`. */
function marksFailure(property: ts.ObjectLiteralElementLike): boolean {
  if (isFailureName(textOfName(property.name))) return true;
  if (!ts.isPropertyAssignment(property)) return false;
  const value = unwrapAwait(property.initializer);
  if (ts.isStringLiteralLike(value)) return isFailureName(value.text);
  return value.kind === ts.SyntaxKind.FalseKeyword || isNewError(value);
}

/** A record that holds behaviour is an object in its own right. */
function isPlainData(property: ts.ObjectLiteralElementLike): boolean {
  if (!ts.isPropertyAssignment(property)) return ts.isShorthandPropertyAssignment(property);
  return !ts.isFunctionLike(property.initializer);
}

/** Whether a call gives an object that is no error itself, as a factory of errors does. */
function givesCarrier(program: ts.Program, call: ts.Expression): boolean {
  const type = program.getTypeChecker().getTypeAtLocation(call);
  return type.getProperties().length > 0 && !type.getProperty('stack');
}

function isFailureValue(program: ts.Program, value: ts.Expression): boolean {
  if (ts.isArrayLiteralExpression(value)) return value.elements.some(isNewError);
  if (ts.isObjectLiteralExpression(value)) {
    const { properties } = value;
    return properties.length <= 4 && properties.some(marksFailure) && properties.every(isPlainData);
  }
  if (!ts.isCallOrNewExpression(value) || isNewError(value)) return false;
  const [first] = value.arguments ?? [];
  if (!first) return false;
  if (value.expression.getText() === 'Promise.resolve') return isFailureValue(program, unwrapAwait(first));
  const name = lastName(value.expression);
  if (!isFailureName(name) && !isNewError(first)) return false;
  if (ts.isCallExpression(value) && (isLoggingCall(value) || name === 'Error')) return false;
  // `toast.error(text)` shows something, and only its type tells it from `Result.error(text)`.
  return (isFailureName(name) && name !== 'error') || givesCarrier(program, value);
}

/** The value in which a statement hands a failure back without throwing: `err(…)`, `{ ok: false, … }`, `done(error)`. */
export function failureValueIn(program: ts.Program, fn: FunctionWithBody, statement: ts.Node): ts.Node | undefined {
  const written = evaluatedBy(statement);
  if (!written || !ts.isExpression(written)) return undefined;
  const value = unwrapAwait(written);
  const [error] = ts.isCallExpression(value) ? value.arguments : [];
  const callee = ts.isCallExpression(value) ? textOfName(value.expression) : undefined;
  if (error && callee && isNewError(error) && fn.parameters.some(({ name }) => textOfName(name) === callee)) {
    return ts.isBlock(fn.body) && fn.body.statements.at(-1) !== statement ? undefined : error;
  }
  return !ts.isExpressionStatement(statement) && isFailureValue(program, value) ? value : undefined;
}
