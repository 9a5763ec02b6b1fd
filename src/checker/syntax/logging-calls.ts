import ts from 'typescript';
import { isLoggerName, isLogMethodName } from '../words';
import { isAccess, lastName, unwrap } from './nodes';

export function isLoggingCall({ expression }: ts.CallExpression): boolean {
  const callee = unwrap(expression);
  if (isLogMethodName(lastName(callee))) return true;
  let receiver = isAccess(callee) ? unwrap(callee.expression) : callee;
  // `logger.child(context).info(text)` and `getLogger().info(text)`.
  while (ts.isCallExpression(receiver)) {
    const source = unwrap(receiver.expression);
    receiver = isAccess(source) && !isLoggerName(lastName(source)) ? unwrap(source.expression) : source;
  }
  return isLoggerName(lastName(receiver));
}

export function isLoggingStatement(node: ts.Node): boolean {
  return ts.isExpressionStatement(node) && ts.isCallExpression(node.expression) && isLoggingCall(node.expression);
}
