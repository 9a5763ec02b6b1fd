import ts from 'typescript';
import { symbolKeyOf } from '../compiler-internals';

/** `any`, which is also what a type that did not resolve becomes. */
export function isAny(type: ts.Type): boolean {
  return (type.flags & ts.TypeFlags.Any) !== 0;
}

export function constituents(type: ts.Type): ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function isNullable(type: ts.Type): boolean {
  return constituents(type).some(({ flags }) => flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined));
}

export function isPrimitive(type: ts.Type): boolean {
  const primitive =
    ts.TypeFlags.StringLike |
    ts.TypeFlags.NumberLike |
    ts.TypeFlags.BigIntLike |
    ts.TypeFlags.BooleanLike |
    ts.TypeFlags.ESSymbolLike |
    ts.TypeFlags.VoidLike |
    ts.TypeFlags.Null;
  return constituents(type).every((part) =>
    part.isIntersection() ? part.types.some(isPrimitive) : (part.flags & primitive) !== 0,
  );
}

export function isCallable(type: ts.Type): boolean {
  return type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0;
}

export function isIterable(type: ts.Type): boolean {
  return type.getProperties().some((member) => ['iterator', 'asyncIterator'].includes(symbolKeyOf(member) ?? ''));
}

/** The alias, class, interface or enum that names a type. */
export function namingSymbol(type: ts.Type): ts.Symbol | undefined {
  const symbol = type.aliasSymbol ?? type.getSymbol();
  return symbol && !symbol.name.startsWith('__') ? symbol : undefined;
}

export function printType(program: ts.Program, type: ts.Type): string {
  return program.getTypeChecker().typeToString(type, undefined, ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope);
}

/** A promise, or anything else with a `then`. */
export function isThenable(type: ts.Type): boolean {
  return type.getProperty('then') !== undefined;
}

export function answersLater(signature: ts.Signature): boolean {
  return isThenable(signature.getReturnType());
}
