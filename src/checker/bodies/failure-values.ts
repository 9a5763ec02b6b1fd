import ts from 'typescript';
import { isLoggingCall } from '../syntax/logging-calls';
import { evaluatedBy, type FunctionWithBody, lastName, textOfName, unwrapAwait } from '../syntax/nodes';
import { isErrorClass } from '../types/heritage';
import { symbolOfName } from '../types/symbols';
import { isErrorName, isFailureName, isPlaceholderName, isSuccessName } from '../words';

function isNewError(program: ts.Program, node: ts.Expression): boolean {
  const value = unwrapAwait(node);
  if (!ts.isNewExpression(value)) return false;
  const name = lastName(value.expression) ?? '';
  if (isErrorName(name) || isPlaceholderName(name)) return true;
  const symbol = symbolOfName(program, value.expression);
  return symbol !== undefined && isErrorClass(program, symbol);
}

/** `{ error }`, `{ ok: false, message }` or `{ status: 'failed', reason }`. */
function marksFailure(program: ts.Program, property: ts.ObjectLiteralElementLike): boolean {
  if (isFailureName(textOfName(property.name))) return true;
  if (!ts.isPropertyAssignment(property)) return false;
  const value = unwrapAwait(property.initializer);
  if (ts.isStringLiteralLike(value)) return isFailureName(value.text);
  return value.kind === ts.SyntaxKind.FalseKeyword
    ? isSuccessName(textOfName(property.name))
    : isNewError(program, value);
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

/** What a failure value holds. The function that makes it is left out: it serves every other failure too. */
function contentsOf(program: ts.Program, value: ts.Expression): readonly ts.Node[] | undefined {
  if (ts.isArrayLiteralExpression(value)) {
    const errors = value.elements.filter((each) => isNewError(program, each));
    return errors.length === 1 && value.elements.length <= 2 ? errors : undefined;
  }
  if (ts.isObjectLiteralExpression(value)) {
    return value.properties.every(isPlainData) && value.properties.some((each) => marksFailure(program, each))
      ? [value]
      : undefined;
  }
  if (!ts.isCallOrNewExpression(value)) return undefined;
  const [first] = value.arguments ?? [];
  if (!first) return undefined;
  const name = lastName(value.expression);
  if (name === 'resolve' && value.expression.getText() === 'Promise.resolve')
    return contentsOf(program, unwrapAwait(first));
  if (!isFailureName(name) && !isNewError(program, first)) return undefined;
  if (ts.isCallExpression(value) ? isLoggingCall(value) || name === 'Error' : isNewError(program, value))
    return undefined;
  // `toast.error(text)` shows something, and only its type tells it from `Result.error(text)`.
  return (isFailureName(name) && name !== 'error') || givesCarrier(program, value) ? value.arguments : undefined;
}

/** What a statement hands back as a failure without throwing, in `err(…)`, `{ ok: false, … }` or `done(error)`. */
export function failureValueIn(
  program: ts.Program,
  fn: FunctionWithBody,
  statement: ts.Node,
): readonly ts.Node[] | undefined {
  const written = evaluatedBy(statement);
  if (!written || !ts.isExpression(written)) return undefined;
  const value = unwrapAwait(written);
  const [error] = ts.isCallExpression(value) ? value.arguments : [];
  const callee = ts.isCallExpression(value) ? textOfName(value.expression) : undefined;
  if (error && callee && fn.parameters.some(({ name }) => textOfName(name) === callee) && isNewError(program, error)) {
    return ts.isBlock(fn.body) && fn.body.statements.at(-1) !== statement ? undefined : [error];
  }
  return ts.isExpressionStatement(statement) ? undefined : contentsOf(program, value);
}
