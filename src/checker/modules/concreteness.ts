import ts from 'typescript';
import { perProgram } from '../cache';
import { unwrapAwait } from '../syntax/nodes';
import { functionOf } from '../types/callables';
import { ancestorsOf, ancestorsOfSymbol, isFullyKnown } from '../types/heritage';
import { initializerOf, isToken } from '../types/injection-tokens';
import { membersOf, type TypeMember } from '../types/members';
import { isOwn } from '../types/own-or-library';
import { classOf, isConcreteClass } from '../types/symbols';
import { constituents, isAny, isCallable, isIterable, isPrimitive } from '../types/type-tests';
import { isModule } from './module-loads';
import { type Provenance, provenanceAt, provenanceOf } from './provenance';

/**
 * `concrete`: a class, an instance or a function. `constant`: an enum, a primitive, a token or data written out.
 * `unknown`: a value whose type did not resolve.
 */
export type Nature = 'concrete' | 'abstract' | 'type' | 'constant' | 'unknown';

/** A recursive generic type never runs out of parts. */
const MAX_PARTS = 5000;

function isUnknown(type: ts.Type): boolean {
  return isAny(type) || (type.flags & ts.TypeFlags.Unknown) !== 0;
}

/** Whether a type is made of primitives and of arrays and records of them, as far as it resolves. */
function dataVerdict(program: ts.Program, root: ts.Type): 'data' | 'behaviour' | 'unknown' {
  const checker = program.getTypeChecker();
  const pending = new Set([root]);
  let hasDoubt = false;
  for (const type of pending) {
    if (pending.size > MAX_PARTS) return 'unknown';
    for (const part of constituents(type)) {
      hasDoubt ||= isUnknown(part);
      if (isUnknown(part) || isPrimitive(part)) continue;
      if (isCallable(part)) return 'behaviour';
      const isList = checker.isArrayType(part) || checker.isTupleType(part);
      for (const { type: value } of checker.getIndexInfosOfType(part)) pending.add(value);
      for (const property of isList ? [] : part.getProperties()) pending.add(checker.getTypeOfSymbol(property));
    }
  }
  return hasDoubt ? 'unknown' : 'data';
}

function natureOfValue(program: ts.Program, symbol: ts.Symbol): Nature {
  const written = initializerOf(symbol);
  const value = written && unwrapAwait(written);
  if (value && ts.isNewExpression(value)) return 'concrete';
  const type = program.getTypeChecker().getTypeOfSymbol(symbol);
  if (isUnknown(type)) return 'unknown';
  if (isPrimitive(type)) return 'constant';
  // An object that a factory makes is an instance, even if it shows only data.
  if (value && ts.isCallExpression(value) && !value.expression.getText().startsWith('Object.')) return 'concrete';
  return ({ data: 'constant', behaviour: 'concrete', unknown: 'unknown' } as const)[dataVerdict(program, type)];
}

export function isFunction(symbol: ts.Symbol): boolean {
  return (symbol.flags & ts.SymbolFlags.Function) !== 0 || functionOf(symbol) !== undefined;
}

export const natureOf = perProgram((program, symbol: ts.Symbol): Nature => {
  if (isFunction(symbol)) return 'concrete';
  if (symbol.flags & (ts.SymbolFlags.Enum | ts.SymbolFlags.EnumMember) || isModule(symbol)) return 'constant';
  if (!(symbol.flags & ts.SymbolFlags.Value)) return 'type';
  if (isToken(program, symbol, false)) return 'constant';
  if (isToken(program, symbol, true)) return 'unknown';
  if (classOf(symbol)) return isConcreteClass(symbol) ? 'concrete' : 'abstract';
  return natureOfValue(program, symbol);
});

/** The named types that a type alias is another name for, alone or in a union or an intersection. */
export function aliasedTypesOf(program: ts.Program, symbol: ts.Symbol): Provenance[] {
  const declaration = symbol.declarations?.find(ts.isTypeAliasDeclaration);
  if (!declaration || !ancestorsOf(program, declaration)) return [];
  return constituents(program.getTypeChecker().getDeclaredTypeOfSymbol(symbol))
    .flatMap((part) => (part.isIntersection() ? part.types : part))
    .flatMap((part) => part.getSymbol() ?? [])
    .filter(({ flags }) => flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))
    .map((each) => provenanceOf(program, each));
}

export function aliasedClassesOf(program: ts.Program, symbol: ts.Symbol): Provenance[] {
  return aliasedTypesOf(program, symbol).filter((each) => isConcreteClass(each.symbol));
}

/** Whether a class is known to be a record: it has fields and no methods, and holds no service that has any. */
export const isRecord = perProgram((program, symbol: ts.Symbol): boolean => {
  if (!classOf(symbol) || !isFullyKnown(program, symbol)) return false;
  const checker = program.getTypeChecker();
  const isService = (type: ts.Type): boolean => {
    const home = type.getSymbol()?.declarations?.[0]?.getSourceFile();
    if (!home || program.isSourceFileDefaultLibrary(home) || isIterable(type)) return false;
    return !isPrimitive(type) && membersOf(program, type).some(({ isMethod }) => isMethod);
  };
  const members = membersOf(program, checker.getDeclaredTypeOfSymbol(symbol));
  const acts = ({ isMethod, symbol: member }: TypeMember): boolean =>
    isMethod || constituents(checker.getTypeOfSymbol(member)).some(isService);
  return members.length > 0 && !members.some(acts);
});

/** Whether an interface or alias describes only data, as a driver's rows, headers and options do. */
export const isDataType = perProgram((program, symbol: ts.Symbol): boolean => {
  if (symbol.flags & ts.SymbolFlags.Enum) return true;
  if (symbol.flags & ts.SymbolFlags.Value || !isFullyKnown(program, symbol)) return false;
  const acts = (part: ts.Type): boolean =>
    !(part.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) ||
    isCallable(part) ||
    membersOf(program, part).some(({ isMethod, isOptional }) => !isOptional && isMethod);
  const type = program.getTypeChecker().getDeclaredTypeOfSymbol(symbol);
  return constituents(type).every((part) => isPrimitive(part) || !acts(part));
});

/** Whether a class is iterable, or is generic and keeps an array, a map or a set, as a queue or an emitter does. */
export function isContainer(program: ts.Program, symbol: ts.Symbol): boolean {
  const checker = program.getTypeChecker();
  const declaration = classOf(symbol);
  if (!declaration || !isFullyKnown(program, symbol)) return false;
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const isCollection = (field: ts.Symbol): boolean => {
    const held = checker.getTypeOfSymbol(field);
    return !isPrimitive(held) && isIterable(held);
  };
  return isIterable(type) || (declaration.typeParameters !== undefined && type.getProperties().some(isCollection));
}

/** The concrete class that a written type name stands for, also through an alias. */
export function classNamedBy(program: ts.Program, name: ts.Node): Provenance | undefined {
  const named = provenanceAt(program, name);
  if (!named?.symbol) return undefined;
  if (isConcreteClass(named.symbol)) return named;
  const [aliased, other] = aliasedTypesOf(program, named.symbol);
  return !other && isConcreteClass(aliased?.symbol) ? aliased : undefined;
}

/** The project's interfaces and abstract classes that a class, or an instance's class, implements, nearest first. */
export function abstractionsOf(program: ts.Program, symbol: ts.Symbol): ts.Symbol[] {
  const checker = program.getTypeChecker();
  const isInstance = symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Property);
  const type = isInstance ? checker.getTypeOfSymbol(symbol).getSymbol() : symbol;
  const named = ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias;
  return (type ? [type, ...ancestorsOfSymbol(program, type)] : []).filter(
    (each) => each.flags & named && isOwn(program, each) && !isConcreteClass(each),
  );
}
