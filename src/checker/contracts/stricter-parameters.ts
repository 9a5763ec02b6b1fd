import ts from 'typescript';
import { isAssignable, keywordType } from '../compiler-internals';
import {
  contains,
  descendants,
  isVariableName,
  mentionsAny,
  textOfName,
  typeParameterNames,
  valueParameters,
} from '../syntax/nodes';
import { namesakesOf } from '../types/callables';
import { isFullyKnown } from '../types/heritage';
import { symbolAt, symbolOfTypeNode } from '../types/symbols';
import { constituents, isAny, isCallable, isPrimitive } from '../types/type-tests';
import type { Contract } from './member-contracts';

/** A parameter that cannot take something that its contract lets callers pass. */
export interface StricterParameter {
  parameter: ts.ParameterDeclaration;
  accepted: ts.Type;
  allowed: ts.Type;
  /** The part of `allowed` that is not accepted. */
  witness: ts.Type;
}

/** A member with its parameters. It need not have a body. */
interface Signed {
  name: string;
  declaration: ts.NamedDeclaration;
  fn: ts.SignatureDeclaration;
}

/** What a contract lets callers pass in one position. */
interface Offer {
  type: ts.Type;
  annotation: ts.TypeNode | undefined;
  isOptional: boolean;
  isRest: boolean;
}

/** `this`, or the `this` of `typeof this.field`. */
function isThisType(node: ts.Node): boolean {
  return ts.isThisTypeNode(node) || (ts.isIdentifier(node) && node.text === 'this');
}

/** A method's own type parameters and `this` differ between two declarations even when they mean the same. */
export function isRelative(annotation: ts.TypeNode): boolean {
  const signature = ts.findAncestor(annotation.parent, ts.isFunctionLike);
  return contains(annotation, isThisType) || mentionsAny(annotation, signature ? typeParameterNames(signature) : []);
}

/** The types of the arguments that one parameter takes: those of a rest tuple's elements, or else just one. */
function spread(program: ts.Program, declaration: ts.ParameterDeclaration, type: ts.Type): readonly ts.Type[] {
  const checker = program.getTypeChecker();
  if (!declaration.dotDotDotToken) return [type];
  const isList = checker.isArrayType(type) || checker.isTupleType(type);
  return isList ? checker.getTypeArguments(type as ts.TypeReference) : [];
}

function offersOf(program: ts.Program, signature: ts.Signature): Offer[] {
  const checker = program.getTypeChecker();
  return signature.parameters.flatMap((symbol) => {
    const declaration = symbol.valueDeclaration;
    if (!declaration || !ts.isParameter(declaration)) return [];
    const whole = checker.getTypeOfSymbol(symbol);
    const isOptional = (declaration.questionToken ?? declaration.initializer) !== undefined;
    const isRest = declaration.dotDotDotToken !== undefined && checker.isArrayType(whole);
    return spread(program, declaration, whole).map((type) => ({
      type,
      annotation: declaration.type,
      isOptional,
      isRest,
    }));
  });
}

/** What callers may assign to a property of a contract. */
function assignable(program: ts.Program, { property, declarations }: Contract): Offer[] {
  const checker = program.getTypeChecker();
  const [parameter] = declarations.find(ts.isSetAccessorDeclaration)?.parameters ?? [];
  const getter = declarations.find(ts.isGetAccessorDeclaration);
  const annotation = parameter?.type ?? (declarations[0] as { type?: ts.TypeNode }).type;
  // The checker only fills a generic contract's arguments in for the type that is read.
  const differs = parameter && getter && getter.type?.getText() !== annotation?.getText();
  if (differs && typeParameterNames(getter.parent).length > 0) return [];
  const type = differs ? checker.getTypeAtLocation(parameter) : checker.getTypeOfSymbol(property);
  // That a property may be left out does not invite anyone to assign `undefined`.
  const written = property.flags & ts.SymbolFlags.Optional ? type.getNonNullableType() : type;
  return [{ type: written, annotation, isOptional: false, isRest: false }];
}

/** One list of offers for each way in which a contract's member can be called. */
function callsOf(program: ts.Program, member: Signed, contract: Contract): Offer[][] {
  if (ts.isSetAccessorDeclaration(member.fn)) return [assignable(program, contract)];
  const type = program.getTypeChecker().getTypeOfSymbol(contract.property);
  const signatures = type.getNonNullableType().getCallSignatures();
  // Which overload answers which is not known.
  if (signatures.length > 1 && namesakesOf(member).length > 0) return [];
  return signatures.map((signature) => offersOf(program, signature));
}

/** The annotation that limits a parameter: its own, or the constraint of the `T` in `<T extends X>(value: T)`. */
function limitOf({ type, parent }: ts.ParameterDeclaration): ts.TypeNode | undefined {
  const name = type && ts.isTypeReferenceNode(type) ? textOfName(type.typeName) : undefined;
  const generic = parent.typeParameters?.find((each) => each.name.text === name);
  return generic ? generic.constraint : type;
}

function isDoubtful(program: ts.Program, witness: ts.Type, annotations: (ts.TypeNode | undefined)[]): boolean {
  const isUnresolved = (node: ts.Node): boolean => ts.isTypeReferenceNode(node) && !symbolOfTypeNode(program, node);
  if (annotations.some((each) => each && contains(each, isUnresolved))) return true;
  const parts = [witness, ...(witness.isIntersection() ? witness.types : []), ...(witness.aliasTypeArguments ?? [])];
  return parts.some((part) => {
    const symbol = part.getSymbol();
    return isAny(part) || (symbol !== undefined && !isFullyKnown(program, symbol));
  });
}

function takesUndefined(program: ts.Program, parameter: ts.ParameterDeclaration, accepted: ts.Type): boolean {
  if (parameter.initializer ?? parameter.questionToken ?? parameter.dotDotDotToken) return true;
  return isAssignable(program, keywordType(program, 'Undefined'), accepted);
}

function witnessOf(
  program: ts.Program,
  parameter: ts.ParameterDeclaration,
  accepted: ts.Type,
  offer: Offer,
): ts.Type | undefined {
  const isUndefined = ({ flags }: ts.Type): boolean => (flags & ts.TypeFlags.Undefined) !== 0;
  const parts = constituents(offer.type);
  const refused = parts.findLast((part) => {
    // `Function` is the `any` of functions.
    const isAnyFunction = part.getSymbol()?.name === 'Function' && constituents(accepted).some(isCallable);
    return !isUndefined(part) && !isAnyFunction && !isAssignable(program, part, accepted);
  });
  // Types that are not related either way are the compiler's to report.
  if (refused) return isAssignable(program, accepted.getNonNullableType(), offer.type) ? refused : undefined;
  const mayBeLeftOut = offer.isOptional || parts.some(isUndefined);
  return mayBeLeftOut && !takesUndefined(program, parameter, accepted) ? keywordType(program, 'Undefined') : undefined;
}

function compare(program: ts.Program, parameter: ts.ParameterDeclaration, offers: Offer[]): StricterParameter[] {
  const limit = limitOf(parameter);
  if (!limit || isRelative(limit)) return [];
  const checker = program.getTypeChecker();
  const whole = checker.getTypeFromTypeNode(limit);
  const types = spread(program, parameter, whole);
  const isOpen = parameter.dotDotDotToken !== undefined && checker.isArrayType(whole);
  return offers.flatMap((offer, index) => {
    const accepted = types[isOpen ? 0 : index];
    if (!accepted || isAny(accepted) || isAny(offer.type)) return [];
    if (offer.annotation && isRelative(offer.annotation)) return [];
    const witness = witnessOf(program, parameter, accepted, offer);
    if (!witness || isDoubtful(program, witness, [limit, offer.annotation])) return [];
    return { parameter, accepted, allowed: offer.type, witness };
  });
}

/** Whether two parameters are written alike, and the names in their annotations mean the same. */
function isSameAsWritten(
  program: ts.Program,
  a: ts.ParameterDeclaration,
  b: ts.ParameterDeclaration | undefined,
): boolean {
  if (!a.type || !b?.type || a.type.getText() !== b.type.getText()) return false;
  const shapeOf = (each: ts.ParameterDeclaration): string =>
    each.dotDotDotToken ? 'rest' : (each.questionToken ?? each.initializer) ? 'optional' : 'required';
  const [ours, theirs] = [descendants(a.type, isVariableName), descendants(b.type, isVariableName)];
  const meansSame = (name: ts.Node, index: number): boolean =>
    theirs[index] !== undefined && symbolAt(program, name) === symbolAt(program, theirs[index]);
  return shapeOf(a) === shapeOf(b) && !contains(a.type, ts.isImportTypeNode) && ours.every(meansSame);
}

/** Most members repeat their contract's parameters, which shows without resolving any type. */
function repeatsContract(program: ts.Program, { fn }: Signed, { declarations: [only, second] }: Contract): boolean {
  if (!only || second || !(ts.isMethodSignature(only) || ts.isMethodDeclaration(only))) return false;
  const offered = valueParameters(only);
  return valueParameters(fn).every((each, index) => isSameAsWritten(program, each, offered[index]));
}

export function stricterParameters(program: ts.Program, member: Signed, contract: Contract): StricterParameter[] {
  if (repeatsContract(program, member, contract)) return [];
  return callsOf(program, member, contract).flatMap((offers) =>
    valueParameters(member.fn).flatMap((parameter, index) => {
      const remaining = index < offers.length ? offers.slice(index) : offers.filter(({ isRest }) => isRest);
      return compare(program, parameter, remaining);
    }),
  );
}

/** The property that keeps a witness from being accepted, with its type there unless it is missing altogether. */
export function mismatchOf(
  program: ts.Program,
  { witness, accepted }: StricterParameter,
): { name: string; type?: ts.Type } | undefined {
  const checker = program.getTypeChecker();
  const target = accepted.getNonNullableType();
  const isRecord = (type: ts.Type): boolean => !type.isUnion() && !isPrimitive(type) && !checker.isArrayLikeType(type);
  if (!isRecord(witness) || !isRecord(target) || witness.flags & ts.TypeFlags.Unknown) return undefined;
  const needed = target.getProperties().filter(({ name }) => /^(?!__)[\w$]+$/.test(name));
  const missing = needed.find(({ name, flags }) => !(flags & ts.SymbolFlags.Optional) && !witness.getProperty(name));
  if (missing) return { name: missing.name };
  for (const property of needed) {
    const given = witness.getProperty(property.name);
    const type =
      given &&
      constituents(checker.getTypeOfSymbol(given)).find(
        (part) => !isAssignable(program, part, checker.getTypeOfSymbol(property)),
      );
    if (type) return { name: property.name, type };
  }
  return undefined;
}
