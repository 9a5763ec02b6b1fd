import ts from 'typescript';
import { textOfName } from '../syntax/nodes';
import { ancestorsOf, heritageOf, inheritedType } from '../types/heritage';
import { isLibrary } from '../types/own-or-library';
import { nameOf } from '../types/symbols';
import { namingSymbol, printType } from '../types/type-tests';
import type { Contract } from './member-contracts';

/** A method of an interface, or a property of it that is written as a function type. */
export interface Signature {
  owner: ts.InterfaceDeclaration;
  name: string;
  declaration: ts.TypeElement;
  fn: ts.SignatureDeclaration;
}

/** The signatures of an interface that extends something. Overloads are left out: together they may accept it all. */
export function signaturesOf(owner: ts.InterfaceDeclaration): Signature[] {
  const members = owner.heritageClauses ? owner.members : [];
  const counts = new Map<string | undefined, number>();
  for (const { name } of members) counts.set(textOfName(name), (counts.get(textOfName(name)) ?? 0) + 1);
  return members.flatMap((declaration) => {
    const name = textOfName(declaration.name);
    const fn = ts.isPropertySignature(declaration) ? declaration.type : declaration;
    const isSignature = fn && (ts.isMethodSignature(fn) || ts.isFunctionTypeNode(fn));
    return isSignature && name !== undefined && counts.get(name) === 1 ? { owner, name, declaration, fn } : [];
  });
}

/** What a signature must live up to in each type that its interface extends. */
export function contractsAbove(program: ts.Program, { owner, name }: Signature): Contract[] {
  if (!ancestorsOf(program, owner)) return [];
  // Another declaration of the interface may add overloads.
  const own = program.getTypeChecker().getTypeAtLocation(owner).getProperty(name);
  return (own?.declarations?.length === 1 ? heritageOf(owner) : []).flatMap((clause) => {
    const type = inheritedType(program, clause);
    const property = type.getProperty(name);
    const declarations = property?.declarations ?? [];
    const [first] = declarations;
    if (!property || !first) return [];
    const symbol = namingSymbol(type);
    const isNamed =
      symbol && !(symbol === type.aliasSymbol && symbol.declarations?.some((each) => isLibrary(program, each)));
    const contract = { type, property, declarations, declaredIn: undefined, isRequired: true };
    return {
      ...contract,
      name: isNamed ? nameOf(symbol) : printType(program, type),
      fromLibrary: isLibrary(program, first),
    };
  });
}
