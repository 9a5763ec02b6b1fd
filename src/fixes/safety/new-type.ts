import ts from 'typescript';
import { commentsInside } from '../../checker/syntax/comments';
import { contains, isThis, isVariableName, returnedValues, typeParameterNames } from '../../checker/syntax/nodes';
import { hasStandardPick } from '../../checker/types/annotations';
import { functionIn } from '../../checker/types/callables';
import { symbolOfName, symbolOfTypeNode } from '../../checker/types/symbols';
import { changesMetadata } from './decorator-metadata';
import { isPlainPart } from './roles';
import { type Doubt, expectsError, isOptional, type Widening } from './widening';

/** Whether an annotation holds `this`, or a name that is declared inside something generic other than one function. */
export function isOpenType(program: ts.Program, annotation: ts.Node, except?: ts.Node): boolean {
  const isGeneric = (scope: ts.Node): boolean => scope !== except && typeParameterNames(scope).length > 0;
  const isOpen = ({ parent }: ts.Declaration): boolean => ts.findAncestor(parent, isGeneric) !== undefined;
  return contains(
    annotation,
    (node) => ts.isThisTypeNode(node) || symbolOfTypeNode(program, node)?.declarations?.some(isOpen) === true,
  );
}

function rewrittenBy({ annotations, role }: Widening): ts.Node[] {
  return annotations.flatMap(({ node, keyList }) => (role ? node : (keyList ?? [])));
}

/** The compiler cannot see this loss, so no check can make up for it. */
export function losesComment(widening: Widening): boolean {
  return rewrittenBy(widening).some((node) => commentsInside(node).length > 0);
}

/**
 * Whether a member's type is written, or follows from literals, its parameters and written fields or variables alone. A call is about
 * to compare each kept member, so any other type could come to depend on itself.
 */
function hasSettledType(program: ts.Program, member: ts.Node, mayReadFields = true): boolean {
  const { type, initializer } = member as Partial<ts.PropertyDeclaration>;
  const fn = functionIn(member);
  if (type ?? fn?.type) return true;
  const isOpen = (node: ts.Node): boolean => {
    if (ts.isCallOrNewExpression(node) || ts.isTaggedTemplateExpression(node)) return true;
    const isField = ts.isPropertyAccessExpression(node) && isThis(node.expression);
    const source = isField || isVariableName(node) ? symbolOfName(program, node)?.valueDeclaration : undefined;
    return !!source && !(mayReadFields && hasSettledType(program, source, false));
  };
  return (fn ? returnedValues(fn) : [initializer]).every((value) => !value || !contains(value, isOpen));
}

function infersPredicate(program: ts.Program, fn: ts.SignatureDeclaration): boolean {
  const signature = fn.type ? undefined : program.getTypeChecker().getSignatureFromDeclaration(fn);
  return !!signature && program.getTypeChecker().getTypePredicateOfSignature(signature) !== undefined;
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
  if (role && !isPlainPart(program, role, widening)) return { kind: 'role' };
  const members = [...kept].flatMap((key) => type.getProperty(key)?.declarations ?? []);
  if (!members.every((each) => hasSettledType(program, each)) || infersPredicate(program, callable.fn))
    return { kind: 'inferredType' };
  if (changesMetadata(program, widening)) return { kind: 'metadata' };
  if (losesComment(widening)) return { kind: 'comment' };
  const isNested = ts.findAncestor(callable.declaration.parent, (each) => ts.isBlock(each) || ts.isExpression(each));
  if (isNested && rewrittenBy(widening).some((node) => node.getText().includes('\n'))) return { kind: 'layout' };
  const user = field ? callable.fn.parent : callable.fn;
  return expectsError(user) ? { kind: 'expectedError', at: user } : undefined;
}
