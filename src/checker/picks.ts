import ts from 'typescript';
import type { NamedType } from './annotations';
import { isFullyKnown } from './heritage';
import { contains, isPublic, textOfName } from './syntax';
import { isIterable } from './types';

/** The type that an annotation names, if it is one object type all of whose members are known and have names. */
export function objectTypeOf(program: ts.Program, { whole, symbol }: NamedType): ts.Type | undefined {
  const checker = program.getTypeChecker();
  if (!isFullyKnown(program, symbol)) return undefined;
  const type = checker.getTypeFromTypeNode(whole);
  const parts = type.isIntersection() ? type.types : [type];
  const hasOpenKeys = (part: ts.Type): boolean =>
    ((part as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped) !== 0 &&
    !!(whole as ts.TypeReferenceNode).typeArguments;
  if (!parts.every((part) => part.flags & ts.TypeFlags.Object && !hasOpenKeys(part))) return undefined;
  return isIterable(type) || checker.getIndexInfosOfType(type).length > 0 ? undefined : type;
}

/** Whether a member behaves in a `Pick` as it does in its type. */
export function survivesPick(program: ts.Program, type: ts.Type, key: string): boolean {
  const checker = program.getTypeChecker();
  const property = type.getProperty(key);
  const declarations = property?.declarations ?? [];
  const isNamedByString = (declaration: ts.Declaration): boolean =>
    textOfName(ts.getNameOfDeclaration(declaration)) === key;
  if (!property || key.startsWith('#') || !declarations.every(isPublic) || !declarations.every(isNamedByString))
    return false;
  // A mapped type gives a setter its getter's type, and makes a getter without a setter writable.
  if (declarations.some(ts.isSetAccessor)) return false;
  if (
    declarations.some((each) =>
      contains(
        each,
        (node) => ts.isTypePredicateNode(node) && (ts.isThisTypeNode(node.parameterName) || !!node.assertsModifier),
      ),
    )
  )
    return false;
  const signatures = checker.getTypeOfSymbol(property).getNonNullableType().getCallSignatures();
  return signatures.every(
    ({ thisParameter }) => !thisParameter || checker.getTypeOfSymbol(thisParameter).flags & ts.TypeFlags.Void,
  );
}
