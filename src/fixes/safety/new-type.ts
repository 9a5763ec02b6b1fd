import ts from 'typescript';
import { commentsInside } from '../../checker/syntax/comments';
import { contains } from '../../checker/syntax/nodes';
import { hasStandardPick } from '../../checker/types/annotations';
import { symbolOfTypeNode } from '../../checker/types/symbols';
import { changesMetadata } from './decorator-metadata';
import { type Doubt, expectsError, isOptional, type Widening } from './widening';

/** Whether an annotation holds `this` or a type parameter, apart from those of one function. */
export function isOpenType(program: ts.Program, annotation: ts.Node, except?: ts.Node): boolean {
  const isOpen = (each: ts.Declaration): boolean => ts.isTypeParameterDeclaration(each) && each.parent !== except;
  return contains(
    annotation,
    (node) => ts.isThisTypeNode(node) || symbolOfTypeNode(program, node)?.declarations?.some(isOpen) === true,
  );
}

/** The compiler cannot see this loss, so no check can make up for it. */
export function losesComment({ annotations, role }: Widening): boolean {
  const rewritten = annotations.flatMap(({ node, keyList }) => (role ? node : (keyList ?? [])));
  return rewritten.some((node) => commentsInside(node).length > 0);
}

/** What the new type must be like, whoever calls the function. */
export function doubtAboutType(program: ts.Program, widening: Widening): Doubt | undefined {
  const { annotations, role, type, kept, callable, field } = widening;
  if (!role && !annotations.every(({ node, picked }) => picked ?? hasStandardPick(program, node))) {
    return { kind: 'shadowedPick' };
  }
  if ([...kept].every((key) => isOptional((role?.type ?? type).getProperty(key)))) return { kind: 'weakType' };
  // The members that go may be all that tells two instances of a generic class apart.
  if (annotations.some(({ node }) => isOpenType(program, node, callable.fn))) return { kind: 'generic' };
  if (changesMetadata(program, widening)) return { kind: 'metadata' };
  if (losesComment(widening)) return { kind: 'comment' };
  const user = field ? callable.fn.parent : callable.fn;
  return expectsError(user) ? { kind: 'expectedError', at: user } : undefined;
}
