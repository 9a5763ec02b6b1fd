import ts from 'typescript';
import { perProgram } from './cache';
import { ancestorsOfSymbol } from './heritage';
import { isLibrary } from './origin';
import { hasModifier, isPublic } from './syntax';
import { constituents, isPrimitive } from './types';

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

/** Asking a class or an interface for its signatures resolves all its members, so its declarations are asked first. */
function hasCallSignature(program: ts.Program, type: ts.Type): boolean {
  const symbol = type.getSymbol();
  if (symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) {
    const declarations = [symbol, ...ancestorsOfSymbol(program, symbol)].flatMap((each) => each.declarations ?? []);
    const mayBeCallable = (node: ts.Node): boolean =>
      ts.isTypeAliasDeclaration(node) || writtenMembers(node).some(ts.isCallSignatureDeclaration);
    if (!declarations.some(mayBeCallable)) return false;
  }
  return type.getCallSignatures().length > 0;
}

function holdsFunction(program: ts.Program, symbol: ts.Symbol): boolean {
  const declaration = symbol.valueDeclaration;
  if (declaration && !mayHoldFunction(declaration)) return false;
  const isPresent = ({ flags }: ts.Type): boolean => !(flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null));
  const parts = constituents(program.getTypeChecker().getTypeOfSymbol(symbol)).filter(isPresent);
  return parts.length > 0 && parts.every((part) => !isPrimitive(part) && hasCallSignature(program, part));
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
