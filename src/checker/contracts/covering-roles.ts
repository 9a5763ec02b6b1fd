import ts from 'typescript';
import { perProgram } from '../cache';
import { isAssignable } from '../compiler-internals';
import { mentionsOf } from '../modules/project-mentions';
import { contains, hasModifier, isAccess, isVariableName, walk } from '../syntax/nodes';
import { ancestorsOf, heritageOf, inheritedType } from '../types/heritage';
import { publicMembersOf } from '../types/members';
import { isOwn } from '../types/own-or-library';
import { declaredType, isConcreteClass, nameOf, symbolAt, symbolOfTypeNode, typeNameOf } from '../types/symbols';
import { printType } from '../types/type-tests';

/** A type as it would be written somewhere else: pieces of text, and the symbols that need a name there. */
export type Spelling = (string | ts.Symbol)[];

/** A declared supertype. */
export interface Role {
  symbol: ts.Symbol;
  /** As its heir names it, so it may still hold that heir's type parameters. */
  type: ts.Type;
  spelling: Spelling;
  members: string[];
  /** The user's own type arguments that the spelling repeats. */
  kept: ts.TypeNode[];
}

/** The most methods that a role may have: the default limit of `max-interface-members`. */
const ROLE_SIZE = 6;

export function isTooWideForRole(program: ts.Program, type: ts.Type): boolean {
  return publicMembersOf(program, type).filter(({ isMethod }) => isMethod).length > ROLE_SIZE;
}

/** Whether a type is a small role that another interface or alias builds on. */
export const isFinalRole = perProgram((program, symbol: ts.Symbol): boolean => {
  const type = program.getTypeChecker().getDeclaredTypeOfSymbol(symbol);
  if (isTooWideForRole(program, type)) return false;
  const names = new Set([nameOf(symbol)]);
  for (const name of names) {
    for (const mention of mentionsOf(program, name)) {
      const { parent } = mention;
      if (ts.isImportOrExportSpecifier(parent)) names.add(parent.name.text);
      const holder = ts.findAncestor(
        parent,
        (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
      );
      // A mere second name builds nothing.
      if (!holder || (ts.isTypeAliasDeclaration(holder) && typeNameOf(holder.type))) continue;
      const isBase = (node: ts.TypeNode): boolean => typeNameOf(node)?.end === mention.end;
      if (heritageOf(holder).some(isBase) && symbolAt(program, mention) === symbol) return true;
    }
  }
  return false;
});

type Spelled = Pick<Role, 'spelling' | 'kept'>;

/** The argument of each type parameter. */
type Bindings = Map<ts.Node, Spelled>;

/** Whether a part of a type would mean something else in another place. */
function isTiedToPlace(node: ts.Node): boolean {
  // A conditional or a mapped type treats a type parameter otherwise than the argument written in its place.
  const isComputed = ts.isConditionalTypeNode(node) || ts.isMappedTypeNode(node);
  return (
    isComputed ||
    ts.isImportTypeNode(node) ||
    ts.isThisTypeNode(node) ||
    ts.isTypeQueryNode(node) ||
    isVariableName(node)
  );
}

/** `T[]` with `A | B` for `T` needs parentheses. */
function guarded({ spelling }: Spelled, place: ts.Node): Spelling {
  const isLoose = spelling.some(
    (part) => typeof part === 'string' && /[|&=?]|\b(?:keyof|readonly|typeof)\b/.test(part),
  );
  const isTypeArgument = typeNameOf(place.parent) !== undefined;
  return isLoose && !isTypeArgument ? ['(', ...spelling, ')'] : spelling;
}

/** Spells a type from a heritage clause, with the declaring type's parameters replaced by their arguments. */
function spell(program: ts.Program, root: ts.Node, bindings: Bindings): Spelled | undefined {
  const { text } = root.getSourceFile();
  const spelling: Spelling = [];
  const kept: ts.TypeNode[] = [];
  let at = root.getStart();
  // Comments and line breaks belong to their own file.
  let isPortable = !/\/[/*]|\n/.test(root.getText());
  walk(root, (node) => {
    if (typeNameOf(node.parent) !== node) return (isPortable &&= !isTiedToPlace(node));
    const symbol = symbolAt(program, node);
    const bound = symbol?.declarations?.map((each) => bindings.get(each)).find(Boolean);
    spelling.push(text.slice(at, node.getStart()));
    if (bound) spelling.push(...guarded(bound, node.parent));
    else if (symbol && !(symbol.flags & ts.SymbolFlags.TypeParameter)) spelling.push(symbol);
    else isPortable = false;
    kept.push(...(bound?.kept ?? []));
    at = node.end;
    return false;
  });
  return isPortable ? { spelling: [...spelling, text.slice(at, root.end)], kept } : undefined;
}

function bind(program: ts.Program, declaration: ts.Declaration, given: (Spelled | undefined)[]): Bindings {
  const bindings: Bindings = new Map();
  for (const [index, parameter] of ((declaration as ts.InterfaceDeclaration).typeParameters ?? []).entries()) {
    const bound =
      index < given.length ? given[index] : parameter.default && spell(program, parameter.default, bindings);
    if (bound) bindings.set(parameter, bound);
  }
  return bindings;
}

function isSameType(program: ts.Program, a: ts.Type, b: ts.Type): boolean {
  if (a === b) return true;
  return printType(program, a) === printType(program, b) && isAssignable(program, a, b) && isAssignable(program, b, a);
}

function isSameParameter(program: ts.Program, a: ts.Symbol, b: ts.Symbol | undefined): boolean {
  const checker = program.getTypeChecker();
  const [first, second] = [a.valueDeclaration, b?.valueDeclaration];
  if (!b || !first || !second || !ts.isParameter(first) || !ts.isParameter(second)) return false;
  if (!first.dotDotDotToken !== !second.dotDotDotToken) return false;
  if (checker.isOptionalParameter(first) !== checker.isOptionalParameter(second)) return false;
  // A default value makes a parameter take `undefined` without saying so in its type.
  const [mine, theirs] = [checker.getTypeOfSymbol(a), checker.getTypeOfSymbol(b)];
  return (
    isSameType(program, mine, theirs) || (!!first.initializer && isSameType(program, mine, theirs.getNonNullableType()))
  );
}

/** The one signature of a function type that is neither overloaded nor generic nor a type guard. */
function plainSignatureOf(program: ts.Program, type: ts.Type): ts.Signature | undefined {
  const [signature, overload] = type.getCallSignatures();
  if (!signature || overload || signature.typeParameters) return undefined;
  return program.getTypeChecker().getTypePredicateOfSignature(signature) ? undefined : signature;
}

/** Compares functions by their parts, so that the names of their parameters do not matter. */
function isSameValue(program: ts.Program, a: ts.Type, b: ts.Type): boolean {
  const [first, second] = [plainSignatureOf(program, a), plainSignatureOf(program, b)];
  if (!first || !second) return isSameType(program, a, b);
  if (first.parameters.length !== second.parameters.length) return false;
  if (!isSameType(program, first.getReturnType(), second.getReturnType())) return false;
  return first.parameters.every((each, index) => isSameParameter(program, each, second.parameters[index]));
}

/** Whether a member's type holds `this`, written out or inferred from its code. */
export function mayBeThis(declaration: ts.Declaration): boolean {
  const isInferred = (declaration as { type?: ts.TypeNode }).type === undefined;
  // `this.other()` may give `this` too.
  const isThisValue = ({ kind, parent }: ts.Node): boolean =>
    (kind === ts.SyntaxKind.ThisKeyword || kind === ts.SyntaxKind.SuperKeyword) &&
    !(isAccess(parent) && ts.isExpressionStatement(parent.parent.parent));
  return contains(declaration, (node) => ts.isThisTypeNode(node) || (isInferred && isThisValue(node)));
}

function isReadonly(declaration: ts.Declaration): boolean {
  return hasModifier(declaration, ts.ModifierFlags.Readonly) || ts.isAccessor(declaration);
}

/** Whether code that uses a member of a subtype would see exactly the same in the supertype. */
function isSameMember(program: ts.Program, own: ts.Symbol | undefined, inherited: ts.Symbol | undefined): boolean {
  const [mine, theirs] = [own?.declarations?.[0], inherited?.declarations?.[0]];
  if (!own || !inherited || !mine || !theirs || (own.flags ^ inherited.flags) & ts.SymbolFlags.Optional) return false;
  // `this` means the subtype in one and the supertype in the other.
  if (inherited.declarations?.some(mayBeThis)) return false;
  const isInherited = mine === theirs && own.declarations?.length === inherited.declarations?.length;
  if (!isInherited && isReadonly(theirs) && !isReadonly(mine)) return false;
  const checker = program.getTypeChecker();
  return isInherited || isSameValue(program, checker.getTypeOfSymbol(own), checker.getTypeOfSymbol(inherited));
}

/** A concrete class is no role, and neither are `Omit<…>` and its kin. */
function mayBeRole(program: ts.Program, symbol: ts.Symbol): boolean {
  const isUtility = (symbol.flags & ts.SymbolFlags.TypeAlias) !== 0 && !isOwn(program, symbol);
  return !isUtility && !isConcreteClass(symbol);
}

function typeArgumentsOf(node: ts.TypeNode): readonly ts.TypeNode[] {
  return (node as ts.NodeWithTypeArguments).typeArguments ?? [];
}

/** The declared supertypes of an annotated type that offer the needed members unchanged, smallest first. */
export function rolesCovering(program: ts.Program, annotation: ts.TypeNode, needed: ReadonlySet<string>): Role[] {
  const whole = program.getTypeChecker().getTypeFromTypeNode(annotation);
  const roles: Role[] = [];
  const seen = new Set<ts.Symbol>();
  const visitBase = (node: ts.TypeNode, heir: ts.Type, bindings: Bindings): void => {
    const [symbol, type] = [symbolOfTypeNode(program, node), inheritedType(program, node)];
    if (!symbol || seen.has(symbol) || !(symbol.flags & ts.SymbolFlags.Type)) return;
    if (![...needed].every((key) => isSameMember(program, heir.getProperty(key), type.getProperty(key)))) return;
    seen.add(symbol);
    const members = type.getProperties().map(({ name }) => name);
    const isPart = mayBeRole(program, symbol) && members.every((name) => whole.getProperty(name));
    const spelled = isPart ? spell(program, node, bindings) : undefined;
    if (spelled) roles.push({ symbol, type, members, ...spelled });
    visit(
      symbol,
      typeArgumentsOf(node).map((each) => spell(program, each, bindings)),
    );
  };
  const visit = (symbol: ts.Symbol | undefined, given: (Spelled | undefined)[]): void => {
    for (const declaration of symbol?.declarations?.filter((each) => ancestorsOf(program, each)?.length) ?? []) {
      const [heir, bindings] = [declaredType(program, declaration), bind(program, declaration, given)];
      for (const node of heritageOf(declaration)) visitBase(node, heir, bindings);
    }
  };
  const written = typeArgumentsOf(annotation).map((each) => ({ spelling: [each.getText()], kept: [each] }));
  visit(symbolOfTypeNode(program, annotation), written);
  return roles.sort((a, b) => a.members.length - b.members.length);
}
