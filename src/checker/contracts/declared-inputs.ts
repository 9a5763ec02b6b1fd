import ts from 'typescript';
import { perProgram } from '../cache';
import { textOfName } from '../syntax/nodes';
import { membersOf } from '../types/members';
import { isStandard } from '../types/own-or-library';
import { constituents, isCallable, isIterable, isPrimitive, namingSymbol, printType } from '../types/type-tests';
import { isKept, isKeptInLists } from './kept-types';

/** A parameter of a contract's member, or one key of the options object that goes there. */
export interface Input {
  position: number;
  /** The contract's name for the parameter. */
  parameter: string;
  key?: string;
  symbol: ts.Symbol;
  /** Equal for two implementations that are given the same thing, whatever type arguments they chose. */
  id: string;
}

export interface DeclaredParameter extends Input {
  isOptional: boolean;
  /** The keys that a caller may leave out, if this is an options object. */
  keys: () => Input[];
}

function isMostlyOptional(program: ts.Program, type: ts.Type): boolean {
  const members = membersOf(program, type);
  return members.filter(({ isOptional }) => isOptional).length * 3 >= members.length * 2;
}

/** The keys that a parameter demands, unless they are the few that come with a set of options. */
export function demandedKeysOf(program: ts.Program, { symbol }: Input): string[] {
  const checker = program.getTypeChecker();
  const written = checker.getTypeOfSymbol(symbol);
  return constituents(checker.getBaseConstraintOfType(written) ?? written)
    .filter((type) => !isPrimitive(type) && !isMostlyOptional(program, type))
    .flatMap((type) => membersOf(program, type).flatMap(({ name, isOptional }) => (isOptional ? [] : name)));
}

/** An entity or a message, of which each implementation takes what concerns it. Options are passed, and not kept. */
function isRecord(program: ts.Program, type: ts.Type): boolean {
  const mayBeOptions = isMostlyOptional(program, type);
  const isUtility = type.aliasSymbol && isStandard(program, type.aliasSymbol);
  const symbol = namingSymbol((isUtility ? type.aliasTypeArguments?.[0] : undefined) ?? type);
  // Options may be built by a function or kept as defaults, but nobody has a list of them.
  return !!symbol && (mayBeOptions ? isKeptInLists : isKept)(program, symbol);
}

/** An `AbortSignal` or a cancellation token, or an object that holds nothing else. */
export function onlyCancels(program: ts.Program, written: ts.Type): boolean {
  const isSignal = (type: ts.Type): boolean =>
    ['aborted', 'isCancellationRequested'].some((name) => type.getNonNullableType().getProperty(name));
  const keys = written.getNonNullableType().getProperties();
  const holdsSignal = (key: ts.Symbol): boolean => isSignal(program.getTypeChecker().getTypeOfSymbol(key));
  return isSignal(written) || (keys.length > 0 && keys.every(holdsSignal));
}

/** The keys of plain data. A class, a collection or a service is a thing in itself, and no set of options. */
function keysOf(program: ts.Program, written: ts.Type, isOptional: boolean): ts.Symbol[] {
  const constraint = program.getTypeChecker().getBaseConstraintOfType(written) ?? written;
  return constituents(constraint).flatMap((type) => {
    const symbol = type.getSymbol();
    const isThing = symbol && symbol.flags & ts.SymbolFlags.Class;
    if (isPrimitive(type) || isThing || isCallable(type) || isIterable(type)) return [];
    const members = membersOf(program, type);
    const isService = members.some((each) => !each.isOptional && each.isMethod);
    const keys = members.filter((each) => each.isOptional || (isOptional && !isStandard(program, symbol)));
    const isOptions = keys.length > 0 && !isService && !isRecord(program, type);
    return isOptions ? keys.map((each) => each.symbol) : [];
  });
}

function describe(program: ts.Program, overloads: (ts.Symbol | undefined)[], position: number): DeclaredParameter[] {
  const checker = program.getTypeChecker();
  const symbols = overloads.filter((each) => each !== undefined);
  const declarations = symbols.flatMap(({ valueDeclaration: each }) => (each && ts.isParameter(each) ? each : []));
  const [first] = declarations;
  const [symbol] = symbols;
  if (!first || !symbol || declarations.some(({ dotDotDotToken }) => dotDotDotToken)) return [];
  const types = symbols.map((each) => checker.getTypeOfSymbol(each));
  if (
    types.every((type) => constituents(type).every(({ flags }) => flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Never)))
  )
    return [];
  const parameter = textOfName(first.name)?.replace(/^_+(?=.)/, '') ?? 'options';
  const isOptional =
    symbols.length < overloads.length ||
    declarations.some(({ questionToken, initializer }) => questionToken ?? initializer);
  const isGeneric = first.type && checker.getTypeFromTypeNode(first.type).isTypeParameter();
  const id = [position, ...(isGeneric ? types.map((type) => printType(program, type)) : [])].join();
  let keys: Input[] | undefined;
  const findKeys = (): Input[] => {
    const found = new Map<string, Input>();
    for (const key of types.flatMap((type) => keysOf(program, type, isOptional))) {
      const { name, declarations: [home] = [] } = key;
      const place = [position, name, home?.getSourceFile().fileName, home?.pos].join();
      if (!found.has(name)) found.set(name, { position, parameter, key: name, symbol: key, id: place });
    }
    return [...found.values()];
  };
  return [{ position, parameter, symbol, id, isOptional, keys: () => (keys ??= findKeys()) }];
}

/** The parameters of a method or a function-typed property, over all of its overloads. */
export const parametersOf = perProgram((program, property: ts.Symbol): DeclaredParameter[] => {
  const signatures = program.getTypeChecker().getTypeOfSymbol(property).getNonNullableType().getCallSignatures();
  const length = Math.max(0, ...signatures.map(({ parameters }) => parameters.length));
  return Array.from({ length }, (_, position) =>
    describe(
      program,
      signatures.map(({ parameters }) => parameters[position]),
      position,
    ),
  ).flat();
});
