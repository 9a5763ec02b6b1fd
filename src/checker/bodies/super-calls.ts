import ts from 'typescript';
import { memo } from '../cache';
import { descendants, isAccess, lastName, textOfName, valueParameters, walk } from '../syntax/nodes';
import type { Member, Owner } from '../types/callables';

/** The base's methods that a class calls anywhere, as `super.name` or as `Base.prototype.name`. */
const baseMethodsCalledIn = memo((owner: Owner): Set<string | undefined> => {
  const names = new Set<string | undefined>();
  walk(owner, (node) => {
    if (!isAccess(node)) return ts.isClassLike(node) ? node === owner : true;
    const { expression } = node;
    if (expression.kind === ts.SyntaxKind.SuperKeyword || lastName(expression) === 'prototype') {
      names.add(lastName(node) ?? (ts.isElementAccessExpression(node) ? `[${node.argumentExpression.getText()}]` : ''));
    }
    return true;
  });
  return names;
});

export function callsSuper({ owner, name }: Pick<Member, 'owner' | 'name'>): boolean {
  return baseMethodsCalledIn(owner).has(name);
}

function declares(owner: Owner, name: string): boolean {
  return ts.isClassLike(owner) && owner.members.some((each) => textOfName(each.name) === name);
}

/** Whether a class has a member of this name that does without its base's. */
export function replaces(owner: Owner, name: string | undefined): boolean {
  return name !== undefined && declares(owner, name) && !callsSuper({ owner, name });
}

/** A call that gives a member's own arguments to another method of the base, where `this` would have reached it too. */
export function straySuperCallIn({ owner, fn }: Member): ts.CallExpression | undefined {
  const own = valueParameters(fn).map(({ name }) => name.getText());
  return descendants(fn.body, ts.isCallExpression).find(
    ({ expression: callee, arguments: given, parent }) =>
      (ts.isExpressionStatement(parent) || ts.isAwaitExpression(parent)) &&
      ts.isPropertyAccessExpression(callee) &&
      callee.expression.kind === ts.SyntaxKind.SuperKeyword &&
      !declares(owner, callee.name.text) &&
      given.length > 0 &&
      given.map((each) => each.getText()).join() === own.join(),
  );
}
