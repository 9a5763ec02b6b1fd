import ts from 'typescript';
import { contractsOf } from '../../checker/contracts/member-contracts';
import { plainHolderOf, sameNamedMembers } from '../../checker/contracts/own-signature';
import { membersTakenAt } from '../../checker/modules/module-loads';
import { contains, isAccess, isPrivate, typeParameterNames } from '../../checker/syntax/nodes';
import type { Member, Owner } from '../../checker/types/callables';
import { symbolOfClass } from '../../checker/types/heritage';
import { declaredType, symbolAt, symbolOfTypeNode } from '../../checker/types/symbols';
import { referencesTo } from '../../checker/usage/references';

/** Whether a class's instances are only made and have their members taken, so that its type goes nowhere. */
export function isContained(program: ts.Program, owner: Owner): boolean {
  if (!ts.isClassDeclaration(owner)) return false;
  const leaks = (node: ts.Node): boolean =>
    ts.isThisTypeNode(node) || (node.kind === ts.SyntaxKind.ThisKeyword && !isAccess(node.parent));
  const { nodes, escape } = referencesTo(program, symbolOfClass(program, owner));
  const staysPut = ({ parent }: ts.Node): boolean => ts.isNewExpression(parent) && !!membersTakenAt(program, parent);
  return !escape && nodes.every(staysPut) && !contains(owner, leaks);
}

/** Whether a class is an argument of an alias such as `Partial`, whose result asks for less than the class does. */
function isMapped(program: ts.Program, owner: Owner): boolean {
  if (!ts.isClassLike(owner)) return false;
  const symbol = symbolAt(program, plainHolderOf(owner)?.name ?? owner.name ?? owner) ?? symbolOfClass(program, owner);
  return referencesTo(program, symbol).nodes.some(({ parent }) => {
    const alias = ts.isTypeReferenceNode(parent) ? symbolOfTypeNode(program, parent.parent) : undefined;
    return alias !== undefined && (alias.flags & ts.SymbolFlags.TypeAlias) !== 0;
  });
}

function hasAllOf(type: ts.Type, other: ts.Type): boolean {
  return other.getProperties().every(({ name, flags }) => flags & ts.SymbolFlags.Optional || type.getProperty(name));
}

/** Whether a member's declaration leaves some type open, to be filled in or inferred. */
function isOpen(program: ts.Program, declaration: ts.NamedDeclaration): boolean {
  const isVariable = (node: ts.Node): boolean =>
    ts.isInferTypeNode(node) || ((symbolOfTypeNode(program, node)?.flags ?? 0) & ts.SymbolFlags.TypeParameter) !== 0;
  const parts: readonly ts.Node[] = ts.isFunctionLike(declaration) ? declaration.parameters : [declaration];
  return parts.some((part) => contains(part, isVariable));
}

/** Whether an object literal's member is written to fill this very member. */
function isWrittenFor(program: ts.Program, other: ts.NamedDeclaration, { name, declaration }: Member): boolean {
  const owner = other.parent;
  if (!ts.isObjectLiteralExpression(owner)) return false;
  const expected = program.getTypeChecker().getContextualType(owner)?.getNonNullableType().getProperty(name);
  const contracts = contractsOf(program, { owner, name, declaration: other });
  return [...contracts, expected].some((each) => each?.declarations?.includes(declaration));
}

function ignoresArgument(declaration: ts.Node, index: number): boolean {
  if (!ts.isFunctionLike(declaration) || ts.isAccessor(declaration)) return false;
  return declaration.parameters.length <= index && !declaration.parameters.some((each) => each.dotDotDotToken);
}

/**
 * A member of the same name that is tied to a method by structure alone: its type can stand in for the method's class,
 * or is a pattern from which the parameter's type may be inferred.
 */
export function standInFor(program: ts.Program, member: Member, index: number): ts.Node | undefined {
  const checker = program.getTypeChecker();
  const { owner, declaration } = member;
  const namesakes = sameNamedMembers(program, member).filter(
    (each) => !isPrivate(each) && !ignoresArgument(each, index),
  );
  if (isPrivate(declaration) || namesakes.length === 0) return undefined;
  const isStatic = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Static) !== 0;
  if (!isStatic && isContained(program, owner)) return undefined;
  const typeOf = (holder: ts.Node): ts.Type =>
    ts.isClassLike(holder) ? declaredType(program, holder) : checker.getTypeAtLocation(holder);
  const ours = typeOf(owner);
  return namesakes.find((other) => {
    if (isWrittenFor(program, other, member)) return true;
    const theirs = typeOf(other.parent);
    if (hasAllOf(ours, theirs) && isOpen(program, other)) return true;
    // Generic types cannot be compared without their arguments.
    const isGeneric = [other.parent, owner].some((each) => typeParameterNames(each).length > 0);
    if (hasAllOf(theirs, ours) && (isGeneric || checker.isTypeAssignableTo(theirs, ours))) return true;
    if (!isMapped(program, owner)) return false;
    return isGeneric || checker.isTypeAssignableTo(typeOf(other), typeOf(declaration));
  });
}
