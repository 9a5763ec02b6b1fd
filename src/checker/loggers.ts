import ts from 'typescript';
import { isAccess, lastName, unwrap } from './syntax';

const LOGGER = /(?<!\bb)logger|logging$|^[_#]*(?:log|console|stderr|debug|tracer?)$/i;
const LOG_METHOD = /^(?:log|warn|warning|debug|trace|emitWarning|log(?!(?:In|Out|On|Off)(?![a-z]))[A-Z]\w*)$/;

export function isLoggerName(name: string | undefined): boolean {
  return name !== undefined && LOGGER.test(name);
}

export function isLoggingCall({ expression }: ts.CallExpression): boolean {
  const callee = unwrap(expression);
  if (LOG_METHOD.test(lastName(callee) ?? '')) return true;
  let receiver = isAccess(callee) ? unwrap(callee.expression) : callee;
  // `logger.child(context).info(text)` and `getLogger().info(text)`.
  while (ts.isCallExpression(receiver)) {
    const source = unwrap(receiver.expression);
    receiver = isAccess(source) && !isLoggerName(lastName(source)) ? unwrap(source.expression) : source;
  }
  return isLoggerName(lastName(receiver));
}
