import ts from 'typescript';
import { perProgram } from '../cache';
import { declarationsBehind } from '../contracts/member-contracts';
import { boundNames, descendants, isAccess, isThis, lastName, unwrap, unwrapAwait } from '../syntax/nodes';
import { callableOf, functionIn, isMember, type Member } from '../types/callables';

/** A call by which a member hands its job on to a method of the same name. */
export interface ForwardedCall {
  call: ts.CallExpression;
  receiver: ts.Expression;
  method: ts.Symbol;
  /** The receiver is `super`, a `peer` that has the same contract, or some `other` value that the owner holds. */
  to: 'super' | 'peer' | 'other';
}

function rootOf(expression: ts.Expression): ts.Expression {
  let root = unwrapAwait(expression);
  while (isAccess(root) || ts.isCallExpression(root)) root = unwrapAwait(root.expression);
  return root;
}

function sharesContract(program: ts.Program, member: Member, method: ts.Symbol): boolean {
  const own = declarationsBehind(program, member);
  return (method.declarations ?? []).some((declaration) => {
    const fn = functionIn(declaration);
    const other = fn && callableOf(fn);
    const above = other && isMember(other) ? declarationsBehind(program, other) : [];
    return [declaration, ...above].some((each) => own.includes(each));
  });
}

/** The calls in a member to its namesake on `super` or on a value that it was not just given. */
export function namesakeCallsIn({ fn, name }: Member): ts.CallExpression[] {
  const parameters = fn.parameters.flatMap((each) => boundNames(each.name));
  if (!fn.getSourceFile().text.slice(fn.body.pos, fn.end).includes(name)) return [];
  return descendants(fn.body, ts.isCallExpression).filter((call) => {
    const callee = unwrap(call.expression);
    if (!isAccess(callee) || lastName(callee) !== name || isThis(callee.expression)) return false;
    const root = rootOf(callee.expression);
    return !ts.isIdentifier(root) || !parameters.includes(root.text);
  });
}

export const forwardedCallsIn = perProgram((program, member: Member): ForwardedCall[] =>
  namesakeCallsIn(member).flatMap((call): ForwardedCall[] => {
    const { expression: receiver } = unwrap(call.expression) as ts.AccessExpression;
    const method = program.getTypeChecker().getTypeAtLocation(receiver).getNonNullableType().getProperty(member.name);
    if (!method) return [];
    if (receiver.kind === ts.SyntaxKind.SuperKeyword) return [{ call, receiver, method, to: 'super' }];
    return [{ call, receiver, method, to: sharesContract(program, member, method) ? 'peer' : 'other' }];
  }),
);
