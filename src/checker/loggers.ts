import ts from 'typescript';
import { isAccess, lastName, unwrap } from './syntax';

const LOGGER = /logger|logging$|^[_#]*(?:log|console|debug|tracer?)$/i;
const LOG_METHOD = /^(?:log|warn|warning|debug|trace|emitWarning|log[A-Z]\w*)$/;

export function isLoggerName(name: string | undefined): boolean {
  return name !== undefined && LOGGER.test(name);
}

export function isLoggingCall({ expression }: ts.CallExpression): boolean {
  const callee = unwrap(expression);
  if (LOG_METHOD.test(lastName(callee) ?? '')) return true;
  const receiver = isAccess(callee) ? unwrap(callee.expression) : callee;
  return isLoggerName(lastName(ts.isCallExpression(receiver) ? receiver.expression : receiver));
}
