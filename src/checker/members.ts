import ts from 'typescript';
import { perProgram } from './cache';
import { isLibrary } from './origin';
import { hasModifier, isPublic } from './syntax';
import { constituents } from './types';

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

/** Whether a member can be a method or a function-typed property, going by syntax alone. */
export function mayHoldFunction(member: ts.Node): boolean {
  const { type } = member as { type?: ts.TypeNode };
  if (!type || (ts.isFunctionLike(member) && !ts.isAccessor(member))) return true;
  return !ts.isToken(type) && !ts.isLiteralTypeNode(type) && !ts.isArrayTypeNode(type);
}

function holdsFunction(program: ts.Program, symbol: ts.Symbol): boolean {
  const declaration = symbol.valueDeclaration;
  if (declaration && !mayHoldFunction(declaration)) return false;
  const type = program.getTypeChecker().getTypeOfSymbol(symbol).getNonNullableType();
  return constituents(type).every((part) => part.getCallSignatures().length > 0);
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
      name: symbol.name.startsWith('__@') && written ? written.getText() : symbol.name,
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

/** The members that a declaration spells out itself, also in the object parts of an alias's intersection. */
export function writtenMembers(declaration: ts.Node): readonly (ts.TypeElement | ts.ClassElement)[] {
  if (ts.isTypeAliasDeclaration(declaration) || ts.isParenthesizedTypeNode(declaration)) {
    return writtenMembers(declaration.type);
  }
  if (ts.isIntersectionTypeNode(declaration)) return declaration.types.flatMap(writtenMembers);
  if (ts.isTypeReferenceNode(declaration) && declaration.typeName.getText() === 'Readonly') {
    return declaration.typeArguments?.flatMap(writtenMembers) ?? [];
  }
  const hasMembers =
    ts.isInterfaceDeclaration(declaration) || ts.isTypeLiteralNode(declaration) || ts.isClassLike(declaration);
  return hasMembers ? declaration.members : [];
}
