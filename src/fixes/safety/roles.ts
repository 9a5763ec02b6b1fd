import ts from 'typescript';
import { isAssignable, thisParameterOf } from '../../checker/compiler-internals';
import type { Role } from '../../checker/contracts/covering-roles';
import { contains, hasModifier } from '../../checker/syntax/nodes';
import type { Widening } from './widening';

export function isSameDeclaration(role: Role, type: ts.Type, key: string): boolean {
  return role.type.getProperty(key)?.valueDeclaration === type.getProperty(key)?.valueDeclaration;
}

/** The types that a plain method takes and gives. */
function signatureOf(program: ts.Program, method: ts.Symbol | undefined): ts.Type[] | undefined {
  const checker = program.getTypeChecker();
  const [only, overload] =
    method && method.flags & ts.SymbolFlags.Method ? checker.getTypeOfSymbol(method).getCallSignatures() : [];
  if (!only || overload || thisParameterOf(only)) return undefined;
  return [only.getReturnType(), ...only.parameters.map((each) => checker.getTypeOfSymbol(each))];
}

/** Whether a role is plainly a part of the type: what is used of it is inherited, or is a method of the very same types. */
export function isPlainPart(program: ts.Program, role: Role, { type, used, annotations }: Widening): boolean {
  const { declaration = false, composite = false } = program.getCompilerOptions();
  const isNameable = role.symbol.declarations?.every(
    (each) =>
      hasModifier(each, ts.ModifierFlags.Export | ts.ModifierFlags.Ambient) || each.getSourceFile().isDeclarationFile,
  );
  if (((declaration || composite) && !isNameable) || annotations.some(({ node }) => contains(node, ts.isTypeQueryNode)))
    return false;
  if (role.members.every((key) => isSameDeclaration(role, type, key))) return true;
  const isSameMethod = (key: string): boolean => {
    const [mine, theirs] = [type, role.type].map((each) => signatureOf(program, each.getProperty(key)));
    return !!mine && mine.length === theirs?.length && mine.every((each, index) => each === theirs[index]);
  };
  return (
    isAssignable(program, type, role.type) &&
    used.every((key) => isSameDeclaration(role, type, key) || isSameMethod(key))
  );
}
