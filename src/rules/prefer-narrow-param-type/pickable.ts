import ts from 'typescript';
import { keyTypeOf, thisParameterOf } from '../../checker/compiler-internals';
import { isPublic, textOfName } from '../../checker/syntax/nodes';
import type { NamedType } from '../../checker/types/annotations';
import { isFullyKnown } from '../../checker/types/heritage';
import { isIterable } from '../../checker/types/type-tests';

/** The type that an annotation names, if it is one object type all of whose members are known and have names. */
export function objectTypeOf(
  program: ts.Program,
  { whole, symbol }: NamedType,
  mayIterate = false,
): ts.Type | undefined {
  const checker = program.getTypeChecker();
  if (!isFullyKnown(program, symbol)) return undefined;
  const type = checker.getTypeFromTypeNode(whole);
  const parts = type.isIntersection() ? type.types : [type];
  const hasOpenKeys = (part: ts.Type): boolean =>
    ((part as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped) !== 0 &&
    !!(whole as ts.TypeReferenceNode).typeArguments;
  if (!parts.every((part) => part.flags & ts.TypeFlags.Object && !hasOpenKeys(part))) return undefined;
  return (!mayIterate && isIterable(type)) || checker.getIndexInfosOfType(type).length > 0 ? undefined : type;
}

/** A mapped type gives a setter its getter's type. */
function hasOwnWriteType(declarations: readonly ts.Declaration[]): boolean {
  const written = declarations.find(ts.isSetAccessor)?.parameters[0]?.type;
  return written !== undefined && written.getText() !== declarations.find(ts.isGetAccessor)?.type?.getText();
}

/** Whether a signature asks something of the object that it is called on, or narrows it. */
function involvesReceiver(program: ts.Program, signature: ts.Signature): boolean {
  const checker = program.getTypeChecker();
  const thisParameter = thisParameterOf(signature);
  if (thisParameter && !(checker.getTypeOfSymbol(thisParameter).flags & ts.TypeFlags.Void)) return true;
  const predicate = checker.getTypePredicateOfSignature(signature);
  return predicate !== undefined && predicate.kind !== ts.TypePredicateKind.Identifier;
}

/** Whether a member behaves in a `Pick` as it does in its type. */
export function survivesPick(program: ts.Program, type: ts.Type, key: string): boolean {
  const property = type.getProperty(key);
  const declarations = property?.declarations ?? [];
  const isPickable = (declaration: ts.Declaration): boolean =>
    isPublic(declaration) && textOfName(ts.getNameOfDeclaration(declaration)) === key;
  if (!property || !declarations.every(isPickable) || hasOwnWriteType(declarations)) return false;
  // Where the key is a number or an enum's member, no string is a key of the type.
  if ((keyTypeOf(property)?.flags ?? 0) & (ts.TypeFlags.EnumLike | ts.TypeFlags.NumberLike)) return false;
  const signatures = program.getTypeChecker().getTypeOfSymbol(property).getNonNullableType().getCallSignatures();
  return !signatures.some((signature) => involvesReceiver(program, signature));
}
