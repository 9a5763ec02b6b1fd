import ts from 'typescript';
import { perProgram } from '../cache';
import { endsInJump } from '../dispatch/dispatches';
import { tellsKinds } from '../dispatch/kind-tests';
import { isLoggingCall } from '../syntax/logging-calls';
import {
  fieldName,
  type FunctionWithBody,
  isAccess,
  isAssignment,
  isWrite,
  lastName,
  thisScope,
  walk,
  wrapped,
} from '../syntax/nodes';
import { functionIn, functionOf } from '../types/callables';
import { extendsClauseOf, inheritedType } from '../types/heritage';
import { symbolOfName } from '../types/symbols';
import { isAny, isPrimitive } from '../types/type-tests';

/** Whether a use of a field does something to it: assigns to it or into it, or acts on the object that it holds. */
function changes(program: ts.Program, use: ts.Node, field: ts.Symbol): boolean {
  let value = wrapped(use);
  while (isAccess(value.parent) && value.parent.expression === value) value = wrapped(value.parent);
  const { parent } = value;
  if (isAssignment(parent)) return parent.left === value;
  if (ts.isDeleteExpression(parent) || ts.isPostfixUnaryExpression(parent)) return true;
  if (ts.isPrefixUnaryExpression(parent)) {
    return parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken;
  }
  if (ts.isForOfStatement(parent)) return true;
  if (!ts.isCallExpression(parent) || isLoggingCall(parent)) return false;
  // A call whose result is used may only be a question.
  let outcome = wrapped(parent);
  while (
    ts.isAwaitExpression(outcome.parent) ||
    ts.isVoidExpression(outcome.parent) ||
    isAccess(outcome.parent) ||
    (ts.isCallExpression(outcome.parent) && outcome.parent.expression === outcome)
  ) {
    outcome = wrapped(outcome.parent);
  }
  const place = outcome.parent;
  if (
    !ts.isExpressionStatement(place) &&
    !ts.isForOfStatement(place) &&
    !ts.isReturnStatement(place) &&
    !ts.isVariableDeclaration(place)
  )
    return false;
  if (ts.isVariableDeclaration(place) && !/^(?:splice|pop|shift)$/.test(lastName(parent.expression) ?? ''))
    return false;
  const isTimer = /^clear(?:Timeout|Interval)$/.test(lastName(parent.expression) ?? '');
  const type = program.getTypeChecker().getTypeOfSymbol(field);
  return isTimer || !(isPrimitive(type) || (isAny(type) && parent.expression !== value));
}

/** The method that `super.name` stands for at a node. */
function superMethodAt(program: ts.Program, access: ts.AccessExpression): FunctionWithBody | undefined {
  const owner = thisScope(access)?.parent;
  const clause = owner && ts.isClassLike(owner) ? extendsClauseOf(owner) : undefined;
  return clause && functionOf(inheritedType(program, clause).getProperty(lastName(access) ?? ''));
}

/** A branch that only one kind of thing takes, which the subclass may never meet. */
function isForOneKind(node: ts.Node): boolean {
  return (
    ts.isIfStatement(node) && !node.elseStatement && !endsInJump(node.thenStatement) && tellsKinds(node.expression)
  );
}

/** The setter that an assignment to a member of `this` runs. */
function setterAt(use: ts.Node, member: ts.Symbol | undefined): FunctionWithBody | undefined {
  const setter = isWrite(use) && member?.declarations?.find(ts.isSetAccessor);
  return setter ? functionIn(setter) : undefined;
}

/** The fields that a method changes, by name, itself or through the methods and setters of `this` and `super`. */
export const fieldsChangedBy = perProgram((program, fn: FunctionWithBody): Map<string, ts.Declaration> => {
  const fields = new Map<string, ts.Declaration>();
  const bodies = new Set([fn]);
  for (const { body } of bodies) {
    walk(body, (node) => {
      if (!isAccess(node)) return !ts.isClassLike(node) && !isForOneKind(node);
      const isSuper = node.expression.kind === ts.SyntaxKind.SuperKeyword;
      const name = fieldName(node);
      const member = name === undefined ? undefined : symbolOfName(program, node);
      const method = isSuper ? superMethodAt(program, node) : functionOf(member);
      const callee = method && !ts.isAccessor(method) ? method : setterAt(node, member);
      if (callee) bodies.add(callee);
      else if (name && member?.valueDeclaration && !(member.flags & ts.SymbolFlags.Method)) {
        if (changes(program, node, member)) fields.set(name, member.valueDeclaration);
      }
      return true;
    });
  }
  return fields;
});
