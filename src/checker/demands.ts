import ts from 'typescript';
import { ancestorsOf } from './heritage';
import { membersOf, type TypeMember, writtenMembers } from './members';
import type { TypeDeclaration } from './outline';
import { declaredType } from './symbols';
import { hasModifier } from './syntax';

/** What an interface, an object type alias or an abstract class demands of its implementers. */
export interface Demands {
  symbol: ts.Symbol;
  /** The required members that the project declares, inherited ones included. */
  all: TypeMember[];
  /** Those that the type spells out itself. */
  own: TypeMember[];
}

export function isContractDeclaration(node: ts.Node): node is TypeDeclaration {
  if (ts.isClassDeclaration(node)) return hasModifier(node, ts.ModifierFlags.Abstract);
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

/** A type's demands, if they can be more than `max`. Syntax rules out most types before the checker is asked. */
export function demandsOver(
  program: ts.Program,
  declaration: TypeDeclaration,
  max: number,
  countData: boolean,
): Demands | undefined {
  const symbol = declaration.name && program.getTypeChecker().getSymbolAtLocation(declaration.name);
  const declarations = symbol?.declarations?.filter(
    (each) => ts.isClassDeclaration(each) || isContractDeclaration(each),
  );
  if (!symbol || !declarations?.every(isContractDeclaration)) return undefined;

  const mayCount = (member: ts.TypeElement | ts.ClassElement): boolean => {
    const { name, questionToken, type } = member as Partial<ts.PropertySignature>;
    if (!name || questionToken || (ts.isClassLike(member.parent) && !hasModifier(member, ts.ModifierFlags.Abstract)))
      return false;
    return (
      countData ||
      ts.isFunctionLike(member) ||
      !type ||
      !(ts.isToken(type) || ts.isLiteralTypeNode(type) || ts.isArrayTypeNode(type))
    );
  };
  const written = declarations.flatMap(writtenMembers).filter(mayCount);
  const ancestors = written.length > 0 ? declarations.map((each) => ancestorsOf(program, each)) : [undefined];
  if (ancestors.includes(undefined)) return undefined;
  const inherited = ancestors.flatMap((list) => list ?? []).flatMap((each) => each.declarations ?? []);
  const isOpaque = inherited.some((each) => ts.isTypeAliasDeclaration(each) && writtenMembers(each).length === 0);
  if (!isOpaque && written.length + inherited.flatMap(writtenMembers).filter(mayCount).length <= max) return undefined;

  const all = membersOf(program, declaredType(program, declaration)).filter(
    (member) => !member.isOptional && member.isAbstract && !member.fromLibrary && (countData || member.isMethod),
  );
  const own = all.filter((member) =>
    member.symbol.declarations?.some((each) => written.includes(each as ts.TypeElement)),
  );
  return all.length > max && own.length > 0 ? { symbol, all, own } : undefined;
}
