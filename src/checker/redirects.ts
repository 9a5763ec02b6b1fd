import ts from 'typescript';
import { errorsOf } from './documented-errors';
import type { Failure } from './failures';
import { ancestorsOfSymbol } from './heritage';
import { nameOf, symbolOfName } from './symbols';
import { lastName, unwrap, unwrapAwait } from './syntax';

/** `TooManyRedirects` and `RedirectLoopError` are real failures. */
const REDIRECT = /^(?:Http|[pP]ermanent|[tT]emporary)?[rR]edirect(?:To)?(?:Http)?(?:Error|Exception|Response)?$/;

function namesOf(program: ts.Program, made: ts.CallExpression | ts.NewExpression): string[] {
  const symbol = ts.isNewExpression(made) ? symbolOfName(program, made.expression) : undefined;
  const bases = symbol ? ancestorsOfSymbol(program, symbol).map(nameOf) : [];
  return [lastName(unwrap(made.expression)) ?? '', ...bases];
}

/** Whether what is thrown is an HTTP redirect, which is how some frameworks have a handler answer. */
export function isRedirect(program: ts.Program, failure: Failure): boolean {
  return [failure.node, ...errorsOf(program, failure).map(unwrapAwait)]
    .filter(ts.isCallOrNewExpression)
    .some((made) => namesOf(program, made).some((name) => REDIRECT.test(name)));
}
