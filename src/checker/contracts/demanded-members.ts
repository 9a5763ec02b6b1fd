import ts from 'typescript';
import { compareNodes, hasModifier } from '../syntax/nodes';
import { outlineOf, type TypeDeclaration } from '../syntax/outline';
import { ancestorsOf, heritageOf, isFullyKnown } from '../types/heritage';
import { membersOf, type TypeMember } from '../types/members';
import { isLibrary } from '../types/own-or-library';
import { declaredType, nameOf, symbolAt } from '../types/symbols';
import { isIterable } from '../types/type-tests';
import { declarationsBehind, mayHoldFunction, writtenMembers } from '../types/written-methods';

/** What an interface, an object type alias or an abstract class demands of its implementers. */
export interface Demands {
  symbol: ts.Symbol;
  type: ts.Type;
  /** The required members that the project declares, inherited ones included. */
  all: TypeMember[];
  /** Those that the type spells out itself. */
  own: TypeMember[];
  /** It may demand methods that are not counted: a library's, an unknown base's, or inherited hooks such as `toString`. */
  hasMore: boolean;
}

/** Hooks for the language and for helpers, which a common base hands to every type, and no caller has a role for. */
const PROTOCOL = /^(?:\[|(?:toString|toJSON|valueOf)$)/;

function isTypeDeclaration(node: ts.Node): node is TypeDeclaration {
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node);
}

/** The declaration that speaks for a merged type: the first, outside ambient blocks and declaration files. */
export function firstDeclarationOf(symbol: ts.Symbol): TypeDeclaration | undefined {
  const isWritten = (node: TypeDeclaration): boolean =>
    !node.getSourceFile().isDeclarationFile && outlineOf(node.getSourceFile()).types.includes(node);
  return symbol.declarations?.filter(isTypeDeclaration).filter(isWritten).sort(compareNodes)[0];
}

function isMarkedAbstract(node: ts.Node): boolean {
  return hasModifier(node, ts.ModifierFlags.Abstract);
}

/** The members of some declarations that are required and have no implementation. */
function requiredIn(declarations: readonly ts.Node[]): ts.Node[] {
  return declarations.flatMap(writtenMembers).filter((member) => {
    const isRequired = member.name !== undefined && !(member as ts.TypeElement).questionToken;
    return isRequired && (!ts.isClassLike(member.parent) || isMarkedAbstract(member));
  });
}

/** A type's demands, if they are more than `max`. Syntax rules out most types before the checker is asked. */
export function demandsOver(
  program: ts.Program,
  declaration: TypeDeclaration,
  max: number,
  countData: boolean,
): Demands | undefined {
  if (ts.isClassDeclaration(declaration) && !isMarkedAbstract(declaration)) return undefined;
  const symbol = declaration.name && symbolAt(program, declaration.name);
  const declarations = symbol?.declarations?.filter(isTypeDeclaration) ?? [];
  // An interface that is merged into a class describes members that the class gets elsewhere.
  const isClass = declarations.some(ts.isClassDeclaration);
  const written = requiredIn(isClass ? declarations.filter(ts.isClassDeclaration) : declarations);
  const mayCount = (member: ts.Node): boolean => countData || mayHoldFunction(program, member);
  const isSmall = written.length <= max && declarations.every((each) => heritageOf(each).length === 0);
  if (!symbol || isSmall || !written.some(mayCount)) return undefined;
  if (declarations.some((each) => !ancestorsOf(program, each))) return undefined;
  const behind = declarationsBehind(program, symbol)?.filter((each) => !isLibrary(program, each));
  if (behind && requiredIn(behind).filter(mayCount).length <= max) return undefined;

  const type = declaredType(program, declaration);
  const isOpen = (member: TypeMember): boolean | undefined =>
    isClass ? member.symbol.declarations?.every(isMarkedAbstract) : true;
  const demanded = membersOf(program, type).filter((member) => !member.isOptional && isOpen(member));
  const counts = (member: TypeMember): boolean => countData || member.isMethod;
  const required = demanded.filter((member) => (isClass || member.isAbstract) && !member.fromLibrary && counts(member));
  const spelledOut = new Set(written);
  const isOwn = (member: TypeMember): boolean | undefined =>
    member.symbol.declarations?.some((each) => spelledOut.has(each));
  const own = required.filter(isOwn);
  const all = required.filter((member) => isOwn(member) || !PROTOCOL.test(member.name));
  if (all.length <= max || own.length === 0) return undefined;
  // A `Record` whose keys do not resolve leaves only an index signature behind.
  const isUncertain = !isFullyKnown(program, symbol) || type.getStringIndexType() !== undefined;
  const hasMore = isUncertain || demanded.filter(counts).length > all.length;
  return { symbol, type, all, own, hasMore };
}

/** An iterable of which a quarter or more of the methods return another such: a vocabulary, like `Array`'s. */
export function isFluentCollection({ symbol, type, own }: Demands): boolean {
  const returnsItself = (declaration: ts.Declaration): boolean => {
    const result = (declaration as Partial<ts.MethodSignature>).type;
    return !!result && ts.isTypeReferenceNode(result) && result.typeName.getText() === nameOf(symbol);
  };
  const fluent = own.filter((member) => member.symbol.declarations?.some(returnsItself));
  return fluent.length * 4 >= own.length && isIterable(type);
}
