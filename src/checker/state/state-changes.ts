import ts from 'typescript';
import { perProgram } from '../cache';
import { isLoggingCall } from '../syntax/logging-calls';
import {
  fieldName,
  type FunctionWithBody,
  isAccess,
  isAssignment,
  isThis,
  lastName,
  thisScope,
  walk,
  wrapped,
} from '../syntax/nodes';
import { functionOf } from '../types/callables';
import { extendsClauseOf, inheritedType } from '../types/heritage';
import { symbolOfName } from '../types/symbols';
import { isPrimitive } from '../types/type-tests';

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
  return isTimer || !isPrimitive(program.getTypeChecker().getTypeOfSymbol(field));
}

/** The method that `super.name` stands for at a node. */
function superMethodAt(program: ts.Program, access: ts.AccessExpression): FunctionWithBody | undefined {
  const owner = thisScope(access)?.parent;
  const clause = owner && ts.isClassLike(owner) ? extendsClauseOf(owner) : undefined;
  return clause && functionOf(inheritedType(program, clause).getProperty(lastName(access) ?? ''));
}

/** The fields that a method changes, itself or through the methods that it calls on `this` and `super`. */
export const fieldsChangedBy = perProgram((program, fn: FunctionWithBody): ts.Declaration[] => {
  const fields = new Set<ts.Declaration>();
  const bodies = new Set([fn]);
  for (const { body } of bodies) {
    walk(body, (node) => {
      if (!isAccess(node)) return !ts.isClassLike(node);
      const isSuper = node.expression.kind === ts.SyntaxKind.SuperKeyword;
      const member = isThis(node.expression) && fieldName(node) !== undefined ? symbolOfName(program, node) : undefined;
      const method = isSuper ? superMethodAt(program, node) : functionOf(member);
      if (method && !ts.isAccessor(method)) bodies.add(method);
      else if (member?.valueDeclaration && !(member.flags & ts.SymbolFlags.Method) && changes(program, node, member)) {
        fields.add(member.valueDeclaration);
      }
      return true;
    });
  }
  return [...fields];
});
