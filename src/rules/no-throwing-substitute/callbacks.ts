import ts from 'typescript';
import { implementationsOf } from '../../checker/contracts/implementations';
import type { Contract } from '../../checker/contracts/member-contracts';
import { mentionsAny, textOfName, typeParameterNames, wrapped } from '../../checker/syntax/nodes';
import type { Member } from '../../checker/types/callables';
import { isHandlerName } from '../../checker/words';

function signatureOf(member: ts.TypeElement): ts.SignatureDeclarationBase | undefined {
  if (ts.isMethodSignature(member)) return member;
  return ts.isPropertySignature(member) && member.type && ts.isFunctionTypeNode(member.type) ? member.type : undefined;
}

/** Whether a member gives an `R`, bare or wrapped as in `Promise<R>`, that none of the members takes. */
function givesOpenResult(member: ts.TypeElement, members: readonly ts.TypeElement[]): boolean {
  const written = signatureOf(member)?.type;
  if (!written || !ts.isTypeReferenceNode(written)) return false;
  const [result = written] = written.typeArguments ?? [];
  const name = ts.isTypeReferenceNode(result) ? textOfName(result.typeName) : undefined;
  if (!name || !ts.findAncestor(member.parent, (node) => typeParameterNames(node).includes(name))) return false;
  return !members.some((each) => signatureOf(each)?.parameters.some((parameter) => mentionsAny(parameter, [name])));
}

/**
 * An arm of `match({ some, none })`. Its type is a choice of functions that is written in the parameter itself, or
 * whose result is up to whoever writes them.
 */
function isArm({ parent }: ts.Declaration): boolean {
  if (!ts.isTypeLiteralNode(parent) && !ts.isInterfaceDeclaration(parent)) return false;
  const { members } = parent;
  if (members.length < 2 || !members.every(signatureOf)) return false;
  return ts.isParameter(parent.parent) || members.every((each) => givesOpenResult(each, members));
}

/** `subscribe({ onError() { throw … } })` hands over callbacks, and what they throw is their author's business. */
export function isCallback(
  program: ts.Program,
  { owner, name }: Member,
  { isRequired, declarations }: Contract,
): boolean {
  if (!ts.isObjectLiteralExpression(owner)) return false;
  const isArgument = ts.isCallOrNewExpression(wrapped(owner).parent);
  if (isArgument && (!isRequired || declarations.some(isArm))) return true;
  if (!isHandlerName(name) || (isRequired && !isArgument)) return false;
  // What a class implements is a contract, whatever its members are called.
  return !declarations.some((each) => implementationsOf(program, each).some((other) => ts.isClassLike(other.owner)));
}
