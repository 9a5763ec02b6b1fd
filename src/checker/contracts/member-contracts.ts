import { isPropertyReadonlyInType } from 'ts-api-utils';
import ts from 'typescript';
import { perProgram } from '../cache';
import { awaited, isAssignable, keywordType } from '../compiler-internals';
import { hasModifier, isPrivate, isWithin, textOfName } from '../syntax/nodes';
import type { Owner } from '../types/callables';
import { ancestorsOf, ancestorsOfSymbol, extendsClauseOf, heritageOf, inheritedType } from '../types/heritage';
import { isAbstractMember } from '../types/members';
import { isLibrary, isOwn } from '../types/own-or-library';
import { declaredType, nameOf } from '../types/symbols';
import { constituents, isAny, isPrimitive, isThenable, namingSymbol, printType } from '../types/type-tests';

/** What a member must live up to. */
export interface Contract {
  /** The type that the member's owner implements, extends or stands for, with its arguments filled in. */
  type: ts.Type;
  name: string;
  /** The type that spells the member out, where that is another one. */
  declaredIn: string | undefined;
  property: ts.Symbol;
  declarations: ts.Declaration[];
  /** The owner has no choice but to supply the member. */
  isRequired: boolean;
  /** A library declares the member, so the project cannot change it. */
  fromLibrary: boolean;
}

/** As much of a member as it takes to find its contracts. */
export interface Slot {
  owner: Owner;
  name: string;
  declaration: ts.NamedDeclaration;
}

function holderOf(declaration: ts.Declaration): ts.Node {
  return ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent;
}

/** The interface, alias or class that spells a member out. */
export function holderName(declaration: ts.Declaration): string | undefined {
  let holder = holderOf(declaration);
  while (ts.isTypeNode(holder)) holder = holder.parent;
  const isNamed = ts.isInterfaceDeclaration(holder) || ts.isTypeAliasDeclaration(holder) || ts.isClassLike(holder);
  return isNamed ? textOfName((holder as ts.NamedDeclaration).name) : undefined;
}

function lookUp(program: ts.Program, type: ts.Type, { name, declaration }: Slot): ts.Symbol | undefined {
  const written = declaration.name;
  if (!written || !ts.isComputedPropertyName(written)) return type.getProperty(name);
  const key = program.getTypeChecker().getSymbolAtLocation(written)?.escapedName;
  return type.getProperties().find(({ escapedName }) => escapedName === key);
}

function nameOfContract(program: ts.Program, type: ts.Type, holder: string | undefined): string {
  const symbol = namingSymbol(type);
  if (!symbol) return holder ?? printType(program, type);
  // `Pick` and `Partial` are not what a reader would call the contract.
  const isWrapper = symbol === type.aliasSymbol && !isOwn(program, symbol);
  return isWrapper && holder ? holder : nameOf(symbol);
}

/** An intersection loses its alias when the checker fills in the `this` of a class that implements it. */
function asWritten(program: ts.Program, type: ts.Type, owner: Owner): ts.Type {
  if (!type.isIntersection() || type.aliasSymbol) return type;
  const clause = heritageOf(owner).find((node) => inheritedType(program, node) === type);
  const isImplemented = clause && (clause.parent as ts.HeritageClause).token === ts.SyntaxKind.ImplementsKeyword;
  return isImplemented ? program.getTypeChecker().getTypeFromTypeNode(clause) : type;
}

function isReadonly(program: ts.Program, type: ts.Type, { flags, escapedName }: ts.Symbol): boolean {
  if (flags & ts.SymbolFlags.Accessor) return !(flags & ts.SymbolFlags.SetAccessor);
  return isPropertyReadonlyInType(type, escapedName, program.getTypeChecker());
}

function contractIn(program: ts.Program, type: ts.Type, slot: Slot): Contract[] {
  const property = lookUp(program, type, slot);
  // A type inferred from an object literal, perhaps this very one, promises nothing.
  const declarations = (property?.declarations ?? []).filter(
    (each) => !ts.isObjectLiteralExpression(each.parent) && !isPrivate(each) && !isWithin(each, slot.owner),
  );
  const [first] = declarations;
  if (!property || !first) return [];
  // Nobody can reach a setter through a type that only lets the property be read.
  if (ts.isSetAccessorDeclaration(slot.declaration) && isReadonly(program, type, property)) return [];
  const holder = holderName(first);
  const name = nameOfContract(program, asWritten(program, type, slot.owner), holder);
  const isRequired =
    !(property.flags & ts.SymbolFlags.Optional) &&
    (ts.isObjectLiteralExpression(slot.owner) || declarations.every(isAbstractMember));
  const declaredIn = holder === name ? undefined : holder;
  return [{ type, name, declaredIn, property, declarations, isRequired, fromLibrary: isLibrary(program, first) }];
}

/** `Object.freeze(literal)` and the like, whose result has the members of their argument. */
function handsBack({ expression, typeArguments }: ts.CallExpression): boolean {
  return !typeArguments && /^(?:Object\.(?:freeze|seal|assign)|Promise\.resolve)$/.test(expression.getText());
}

/** The `X` of `<T extends X>(value: T)`, for an argument of such a call. */
function constraintOn(program: ts.Program, call: ts.CallExpression, argument: ts.Expression): ts.Type | undefined {
  const checker = program.getTypeChecker();
  const parameter = checker.getResolvedSignature(call)?.declaration?.parameters[call.arguments.indexOf(argument)];
  const declared = parameter && checker.getTypeAtLocation(parameter);
  const constraint = declared?.isTypeParameter() ? declared.getConstraint() : undefined;
  return constraint && !hasOpenArgument(constraint) ? constraint : undefined;
}

/** The type that an object literal's place expects. A generic call expects the literal itself, so we look past it. */
function expectedType(program: ts.Program, literal: ts.ObjectLiteralExpression): ts.Type | undefined {
  const checker = program.getTypeChecker();
  const { parent } = literal;
  if (!ts.isCallExpression(parent)) return checker.getContextualType(literal);
  if (handsBack(parent)) {
    const outer = checker.getContextualType(parent);
    return outer && awaited(program, outer);
  }
  const expected = checker.getContextualType(literal);
  return expected?.getSymbol()?.valueDeclaration === literal ? constraintOn(program, parent, literal) : expected;
}

/** Whether a literal spells out every member that a type requires, which is cheaper to see than that it fits. */
function mayFit({ properties }: ts.ObjectLiteralExpression, type: ts.Type): boolean {
  const names = properties.map(({ name }) => textOfName(name));
  const isMissing = ({ name, flags }: ts.Symbol): boolean =>
    !(flags & ts.SymbolFlags.Optional) && !names.includes(name) && !(name in Object.prototype);
  return names.includes(undefined) || !type.getProperties().some(isMissing);
}

/** The types that a class or an object literal stands for directly. */
export const contractTypesOf = perProgram((program, owner: Owner): ts.Type[] => {
  const checker = program.getTypeChecker();
  if (ts.isClassLike(owner)) {
    const types = ancestorsOf(program, owner) ? heritageOf(owner).map((node) => inheritedType(program, node)) : [];
    return types.filter((type) => !isAny(type));
  }
  const expected = expectedType(program, owner);
  const options = constituents(expected?.getNonNullableType() ?? keywordType(program, 'Any')).filter(
    (type) => type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !isThenable(type),
  );
  if (options.length < 2) return options;
  // Of a union, only the one member that the literal fits is its contract.
  const fitting = options
    .filter((type) => mayFit(owner, type))
    .filter((type) => isAssignable(program, checker.getTypeAtLocation(owner), type));
  return fitting.length === 1 ? fitting : [];
});

/** Whether a type may be written with type parameters, which someone further down has filled in. */
function hasOpenArgument(type: ts.Type): boolean {
  const { target, typeArguments = [] } = type as Partial<ts.TypeReference>;
  // A reference can carry its `this` type as a last argument.
  const given = type.aliasTypeArguments ?? typeArguments.slice(0, target?.typeParameters?.length ?? 0);
  return given.some((each) => !isPrimitive(each) && !(each.isClassOrInterface() && !each.typeParameters));
}

/** A member's nearest contracts: one for each type that its owner stands for and that has the member. */
export function contractsOf(program: ts.Program, slot: Slot): Contract[] {
  const { owner, declaration } = slot;
  if (hasModifier(declaration, ts.ModifierFlags.Static) || isPrivate(declaration)) return [];
  const direct = contractTypesOf(program, owner).flatMap((type) => contractIn(program, type, slot));
  if (direct.length > 0 || !ts.isClassLike(owner)) return direct;
  // A base class can leave an optional member of its interface to its subclasses.
  return (ancestorsOf(program, owner) ?? [])
    .flatMap((ancestor) => ancestor.declarations?.filter(ts.isClassLike) ?? [])
    .flatMap((base) => contractTypesOf(program, base))
    .filter((type) => !hasOpenArgument(type))
    .flatMap((type) => contractIn(program, type, slot))
    .slice(0, 1);
}

/** The member's declarations in a contract and in all that the contract itself inherits from. */
export function declarationsAbove(program: ts.Program, { type, property, declarations }: Contract): ts.Declaration[] {
  const symbols = (type.isIntersection() ? type.types : [type]).flatMap((part) => namingSymbol(part) ?? []);
  const inherited = symbols
    .flatMap((symbol) => ancestorsOfSymbol(program, symbol))
    .flatMap(({ declarations: [first] = [] }) =>
      first ? (declaredType(program, first).getProperty(property.name)?.declarations ?? []) : [],
    );
  return [...new Set([...declarations, ...inherited])];
}

/** The declarations that a member lives up to, nearest first. */
export function declarationsBehind(program: ts.Program, slot: Slot): ts.Declaration[] {
  return [...new Set(contractsOf(program, slot).flatMap((contract) => declarationsAbove(program, contract)))];
}

/** The member of a base class that a member overrides. */
export function inheritedMember(program: ts.Program, slot: Slot): ts.Symbol | undefined {
  const clause =
    ts.isClassLike(slot.owner) && ancestorsOf(program, slot.owner) ? extendsClauseOf(slot.owner) : undefined;
  return clause && lookUp(program, inheritedType(program, clause), slot);
}
