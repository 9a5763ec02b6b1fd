import { isStrictCompilerOptionEnabled } from 'ts-api-utils';
import ts from 'typescript';
import { constituents } from '../types/type-tests';
import { declaredTakersOf } from './declared-takers';
import type { Slot } from './member-contracts';

/** Whether a parameter's declared type can turn out to have a method of that name. */
function mayHaveMethod(program: ts.Program, type: ts.Type, name: string): boolean {
  const checker = program.getTypeChecker();
  return constituents(type).some((part) => {
    const isOpen = part.isIntersection() || part.flags & ts.TypeFlags.Instantiable || part.aliasTypeArguments;
    const property = part.getProperty(name);
    if (!property) return Boolean(isOpen) || checker.isArrayLikeType(part);
    const signatures = checker.getTypeOfSymbol(property).getNonNullableType().getCallSignatures();
    const isCheckedStrictly = ({ declaration }: ts.Signature): boolean =>
      declaration !== undefined && ts.isFunctionTypeNode(declaration);
    return signatures.length === 0 || !signatures.every(isCheckedStrictly);
  });
}

/**
 * Whether the compiler itself refuses a narrower parameter in a member of an argument, as it does where the callee
 * declares a function-typed property and no method.
 */
export function isCheckedByCompiler(program: ts.Program, { owner, name, declaration }: Slot): boolean {
  if (!declaration.name || ts.isComputedPropertyName(declaration.name)) return false;
  if (!isStrictCompilerOptionEnabled(program.getCompilerOptions(), 'strictFunctionTypes')) return false;
  const takers = declaredTakersOf(program, owner);
  return takers.length > 0 && !takers.some((each) => mayHaveMethod(program, each, name));
}
