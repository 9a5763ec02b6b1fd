import ts from 'typescript';
import { errorsOf } from '../../checker/bodies/documented-errors';
import type { Failure } from '../../checker/bodies/failures';
import { lastName, unwrap, unwrapAwait } from '../../checker/syntax/nodes';
import { ancestorsOfSymbol } from '../../checker/types/heritage';
import { nameOf, symbolOfName } from '../../checker/types/symbols';
import { isRedirectName } from '../../checker/words';

function namesOf(program: ts.Program, made: ts.CallExpression | ts.NewExpression): string[] {
  const symbol = ts.isNewExpression(made) ? symbolOfName(program, made.expression) : undefined;
  const bases = symbol ? ancestorsOfSymbol(program, symbol).map(nameOf) : [];
  return [lastName(unwrap(made.expression)) ?? '', ...bases];
}

/** Whether what is thrown is an HTTP redirect, which is how some frameworks have a handler answer. */
export function isRedirect(program: ts.Program, failure: Failure): boolean {
  return [failure.node, ...errorsOf(program, failure).map(unwrapAwait)]
    .filter(ts.isCallOrNewExpression)
    .some((made) => namesOf(program, made).some(isRedirectName));
}
