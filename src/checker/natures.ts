import ts from 'typescript';
import { perProgram } from './cache';
import { functionOf } from './callables';
import { ancestorsOf, ancestorsOfSymbol, isFullyKnown } from './heritage';
import { membersOf } from './members';
import { isOwn } from './origin';
import { type Provenance, provenanceAt, provenanceOf } from './provenance';
import { classOf, isConcreteClass, nameOf, symbolOfTypeNode, typeNameOf } from './symbols';
import { hasModifier, lastName, unwrapAwait } from './syntax';
import { constituents, isAny, isCallable, isPrimitive } from './types';

/**
 * `concrete`: a class, an instance or a function. `constant`: an enum, a primitive, a token or plain data.
 * `unknown`: a value whose type did not resolve.
 */
export type Nature = 'concrete' | 'abstract' | 'type' | 'constant' | 'unknown';

const TOKEN_CLASS = /^(?:Injection)?Token$|^BindingKey$/;

/** Primitives, and arrays and records of them. */
export function isPlainData(program: ts.Program, root: ts.Type): boolean {
  const checker = program.getTypeChecker();
  const pending = new Set([root]);
  for (const type of pending) {
    // Recursive generic types never run out of parts.
    if (pending.size > 5000) return false;
    for (const part of constituents(type)) {
      if (isPrimitive(part) || TOKEN_CLASS.test(part.getSymbol()?.name ?? '')) continue;
      if (!(part.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) || isCallable(part)) return false;
      const isList = checker.isArrayType(part) || checker.isTupleType(part);
      for (const { type: value } of checker.getIndexInfosOfType(part)) pending.add(value);
      for (const property of isList ? [] : part.getProperties()) pending.add(checker.getTypeOfSymbol(property));
    }
  }
  return true;
}

function natureOfValue(program: ts.Program, symbol: ts.Symbol): Nature {
  const declaration = symbol.valueDeclaration;
  const written = declaration && ts.isExportAssignment(declaration) ? declaration.expression : undefined;
  const initializer = written ?? (declaration as { initializer?: ts.Expression } | undefined)?.initializer;
  const value = initializer && unwrapAwait(initializer);
  if (value && ts.isNewExpression(value))
    return TOKEN_CLASS.test(lastName(value.expression) ?? '') ? 'constant' : 'concrete';
  if (value && ts.isCallExpression(value) && /^Symbol\b/.test(value.expression.getText())) return 'constant';
  const type = program.getTypeChecker().getTypeOfSymbol(symbol);
  if (isAny(type) || type.flags & ts.TypeFlags.Unknown) return 'unknown';
  if (isPlainData(program, type)) return 'constant';
  const hasOnlyDoubt = type.getProperties().every((each) => {
    const part = program.getTypeChecker().getTypeOfSymbol(each);
    return isAny(part) || isPlainData(program, part);
  });
  return hasOnlyDoubt && !isCallable(type) && type.getProperties().length > 0 ? 'unknown' : 'concrete';
}

export const natureOf = perProgram((program, symbol: ts.Symbol): Nature => {
  if (isTokenTable(symbol)) return 'constant';
  if (classOf(symbol)) return isConcreteClass(symbol) ? 'concrete' : 'abstract';
  if (symbol.flags & ts.SymbolFlags.Function || functionOf(symbol)) return 'concrete';
  if (symbol.flags & (ts.SymbolFlags.Enum | ts.SymbolFlags.EnumMember)) return 'constant';
  if (symbol.declarations?.some(ts.isSourceFile)) return 'constant';
  return symbol.flags & ts.SymbolFlags.Value ? natureOfValue(program, symbol) : 'type';
});

/** The classes that a type alias is another name for. */
export function aliasedClassesOf(program: ts.Program, symbol: ts.Symbol): Provenance[] {
  const declaration = symbol.declarations?.find(ts.isTypeAliasDeclaration);
  if (!declaration || !ancestorsOf(program, declaration)) return [];
  return constituents(program.getTypeChecker().getDeclaredTypeOfSymbol(symbol))
    .flatMap((part) => (part.isIntersection() ? part.types : part))
    .flatMap((part) => part.getSymbol() ?? [])
    .filter(isConcreteClass)
    .map((each) => provenanceOf(program, each));
}

/** Whether a class has methods, or inherits from something unknown that may. */
export function hasBehaviour(program: ts.Program, symbol: ts.Symbol): boolean {
  if (!isFullyKnown(program, symbol)) return true;
  return membersOf(program, program.getTypeChecker().getDeclaredTypeOfSymbol(symbol)).some((each) => each.isMethod);
}

/** The concrete class that an annotation names, through aliases and with `null` and `undefined` aside. */
export function classNamedBy(program: ts.Program, annotation: ts.TypeNode): Provenance | undefined {
  const [only, second] = (ts.isUnionTypeNode(annotation) ? annotation.types : [annotation]).filter(typeNameOf);
  const name = only && !second ? typeNameOf(only) : undefined;
  const named = name && (provenanceAt(program, name) ?? provenanceOfType(program, only));
  if (!named?.symbol) return undefined;
  if (isConcreteClass(named.symbol)) return named;
  const [aliased, other] = aliasedClassesOf(program, named.symbol);
  return other ? undefined : aliased;
}

function provenanceOfType(program: ts.Program, node: ts.TypeNode | undefined): Provenance | undefined {
  const symbol = node && symbolOfTypeNode(program, node);
  return symbol && provenanceOf(program, symbol);
}

/** The nearest of the project's interfaces or abstract classes that a class, or an instance's class, implements. */
export function portsOf(program: ts.Program, symbol: ts.Symbol): { name: string; symbol: ts.Symbol }[] {
  const isVariable = symbol.flags & ts.SymbolFlags.Variable;
  const type = isVariable ? program.getTypeChecker().getTypeOfSymbol(symbol).getSymbol() : symbol;
  return (type ? [type, ...ancestorsOfSymbol(program, type)] : [])
    .filter((each) => isOwn(program, each) && !each.name.startsWith('__') && !isConcreteClass(each))
    .filter((each) => each.flags & ts.SymbolFlags.Type)
    .map((each) => ({ name: nameOf(each), symbol: each }));
}

/** Whether a constant is an injection token, or a table of them: symbols, token objects, and strings. */
export function isToken(program: ts.Program, symbol: ts.Symbol): boolean {
  if (natureOf(program, symbol) !== 'constant') return false;
  if (classOf(symbol)) return true;
  if (symbol.flags & ts.SymbolFlags.Enum) return /tokens?$|^types$|identifiers?$/i.test(symbol.name);
  const checker = program.getTypeChecker();
  const pending = new Set([checker.getTypeOfSymbol(symbol)]);
  for (const type of pending) {
    if (
      type.flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike) ||
      (checker.isArrayLikeType(type) && !isAny(type))
    )
      return false;
    if (!(type.flags & ts.TypeFlags.Object) || TOKEN_CLASS.test(type.getSymbol()?.name ?? '')) continue;
    for (const property of type.getProperties()) pending.add(checker.getTypeOfSymbol(property));
  }
  return true;
}

/** A class that only holds static constants. */
function isTokenTable(symbol: ts.Symbol): boolean {
  const members = classOf(symbol)?.members ?? [];
  const isConstant = (member: ts.ClassElement): boolean =>
    ts.isPropertyDeclaration(member) &&
    hasModifier(member, ts.ModifierFlags.Static) &&
    /^(?:Symbol\b|['"`])/.test(member.initializer?.getText() ?? '');
  return members.length > 0 && members.every(isConstant);
}
