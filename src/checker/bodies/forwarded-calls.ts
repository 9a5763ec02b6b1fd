import ts from 'typescript';
import { perProgram } from '../cache';
import { declarationsBehind } from '../contracts/member-contracts';
import {
  boundNames,
  descendants,
  type FunctionWithBody,
  hasModifier,
  isAccess,
  isThis,
  lastName,
  textOfName,
  unwrap,
  unwrapAwait,
  valueParameters,
} from '../syntax/nodes';
import { borrowed, callableOf, functionIn, functionOf, isMember, type Member } from '../types/callables';
import { symbolOfName } from '../types/symbols';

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

/** Whether a call makes the member's own request, and not a new one with a constant or with a part of an argument. */
export function passesItsOwn({ fn }: Member, call: ts.CallExpression): boolean {
  const parameters = valueParameters(fn);
  return call.arguments.every((written, position) => {
    const [given, own] = [unwrap(written), parameters[position]];
    if (!own) return true;
    return !ts.isLiteralExpression(given) && !(isAccess(given) && rootOf(given).getText() === own.name.getText());
  });
}

/** The object that a receiver always is, where a constant says so. */
function literalBehind(program: ts.Program, receiver: ts.Expression): ts.ObjectLiteralExpression | undefined {
  const holder = symbolOfName(program, receiver)?.valueDeclaration;
  const isConstant = holder && ts.isVariableDeclaration(holder) && holder.parent.flags & ts.NodeFlags.Const;
  const value = isConstant && holder.initializer ? unwrap(holder.initializer) : undefined;
  return value && ts.isObjectLiteralExpression(value) ? value : undefined;
}

/** The bodies that a forwarded call can run, where the program shows them all. */
export function bodiesReachedBy(program: ts.Program, { receiver, method, to }: ForwardedCall): FunctionWithBody[] {
  const literal = literalBehind(program, receiver);
  if (literal) {
    const own = literal.properties.filter(({ name }) => textOfName(name) === method.name);
    return own.flatMap((each) => functionIn(each) ?? borrowed(program, each).map(({ fn }) => fn));
  }
  const body = functionOf(method);
  // A default in an abstract class says nothing of the subclass that is held.
  return body && (to === 'super' || !hasModifier(body.parent, ts.ModifierFlags.Abstract)) ? [body] : [];
}
