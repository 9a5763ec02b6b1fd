import ts from 'typescript';
import { perProgram } from '../cache';
import { symbolKeyOf } from '../compiler-internals';
import { hasModifier, isPublic } from '../syntax/nodes';
import { isLibrary } from './own-or-library';
import { constituents } from './type-tests';
import { mayHoldFunction } from './written-methods';

export interface TypeMember {
  name: string;
  symbol: ts.Symbol;
  /** A method or a function-typed property. */
  isMethod: boolean;
  isOptional: boolean;
  isPublic: boolean;
  /** Has no implementation that a subtype could inherit. */
  isAbstract: boolean;
  fromLibrary: boolean;
}

function holdsFunction(program: ts.Program, symbol: ts.Symbol): boolean {
  const declaration = symbol.valueDeclaration;
  if (declaration && !mayHoldFunction(program, declaration)) return false;
  const isPresent = ({ flags }: ts.Type): boolean => !(flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null));
  const parts = constituents(program.getTypeChecker().getTypeOfSymbol(symbol)).filter(isPresent);
  return parts.length > 0 && parts.every((part) => part.getCallSignatures().length > 0);
}

/** Whether a method is declared to return the very type that has it. */
export function returnsItsOwner(program: ts.Program, method: ts.Symbol, owner: ts.Type): boolean {
  const signatures = program.getTypeChecker().getTypeOfSymbol(method).getCallSignatures();
  return signatures.length > 0 && signatures.every((each) => each.declaration?.type && each.getReturnType() === owner);
}

export function isAbstractMember(declaration: ts.Declaration): boolean {
  const inClass = ts.isClassLike(declaration.parent) || ts.isParameter(declaration);
  return !inClass || hasModifier(declaration, ts.ModifierFlags.Abstract);
}

/** A type's members by distinct name, its own before the inherited. */
export const membersOf = perProgram((program, type: ts.Type): TypeMember[] =>
  type.getProperties().map((symbol) => {
    const declarations = symbol.declarations ?? [];
    const written = ts.getNameOfDeclaration(declarations[0]);
    let isMethod: boolean | undefined;
    return {
      name: symbolKeyOf(symbol) && written ? written.getText() : symbol.name,
      symbol,
      get isMethod(): boolean {
        return (isMethod ??= (symbol.flags & ts.SymbolFlags.Method) !== 0 || holdsFunction(program, symbol));
      },
      isOptional: (symbol.flags & ts.SymbolFlags.Optional) !== 0,
      isPublic: declarations.every(isPublic),
      isAbstract: declarations.every(isAbstractMember),
      fromLibrary: declarations.some((declaration) => isLibrary(program, declaration)),
    };
  }),
);

export function publicMembersOf(program: ts.Program, type: ts.Type): TypeMember[] {
  return membersOf(program, type).filter((member) => member.isPublic);
}
