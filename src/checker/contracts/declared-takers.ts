import ts from 'typescript';
import type { Owner } from '../types/callables';
import { symbolOfName } from '../types/symbols';

/**
 * The types that a callee declares, over its overloads, for an object literal that it is given; none for any other owner.
 * To ask for the literal's contract would make the checker infer the whole call, which is slow in generic code.
 */
export function declaredTakersOf(program: ts.Program, owner: Owner): ts.Type[] {
  const call = owner.parent;
  if (!ts.isObjectLiteralExpression(owner) || !ts.isCallExpression(call)) return [];
  const checker = program.getTypeChecker();
  const callee = symbolOfName(program, call.expression);
  const position = call.arguments.indexOf(owner);
  const signatures = callee ? checker.getTypeOfSymbol(callee).getCallSignatures() : [];
  return signatures
    .flatMap(({ parameters }) => parameters[position] ?? [])
    .map((each) => checker.getTypeOfSymbol(each));
}
