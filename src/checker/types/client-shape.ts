import ts from 'typescript';
import { isConnectionKey } from '../words';
import { isStandard } from './own-or-library';
import { answersLater, constituents, isPrimitive, isThenable } from './type-tests';

/** A client takes its address first, and a function with many overloads need not be read to its end. */
const MAX_PARAMETERS = 2;
const MAX_SIGNATURES = 4;

/** Whether a type has a method that answers later, itself or one level down, as in `client.orders.list()`. */
function makesRequests(program: ts.Program, type: ts.Type, depth = 1): boolean {
  const checker = program.getTypeChecker();
  if (isPrimitive(type) || isThenable(type)) return false;
  return type.getProperties().some((member) => {
    if (isStandard(program, member)) return false;
    const held = checker.getTypeOfSymbol(member);
    return held.getCallSignatures().some(answersLater) || (depth > 0 && makesRequests(program, held, depth - 1));
  });
}

/** The signatures by which a class or a function is made to give something. */
function signaturesOf(program: ts.Program, symbol: ts.Symbol): ts.Signature[] {
  if (!(symbol.flags & ts.SymbolFlags.Value)) return [];
  const type = program.getTypeChecker().getTypeOfSymbol(symbol);
  return [...type.getConstructSignatures(), ...type.getCallSignatures()].slice(0, MAX_SIGNATURES);
}

/** Whether a name is a client, makes one or sends a request, as far as its type can tell. */
export function hasClientShape(program: ts.Program, symbol: ts.Symbol): boolean {
  const checker = program.getTypeChecker();
  if (symbol.flags & ts.SymbolFlags.Type && makesRequests(program, checker.getDeclaredTypeOfSymbol(symbol)))
    return true;
  if (symbol.flags & ts.SymbolFlags.Variable && makesRequests(program, checker.getTypeOfSymbol(symbol))) return true;
  return signaturesOf(program, symbol).some(
    (each) => answersLater(each) || makesRequests(program, each.getReturnType()),
  );
}

/** The address or the credential that a class or a factory takes, if what it makes then sends requests. */
export function connectionKeyOf(program: ts.Program, symbol: ts.Symbol): string | undefined {
  const checker = program.getTypeChecker();
  const partsOf = (holder: ts.Symbol): ts.Type[] => constituents(checker.getTypeOfSymbol(holder));
  const optionsOf = (parameter: ts.Symbol): ts.Symbol[] =>
    partsOf(parameter).flatMap((part) => {
      const isBuiltIn = isPrimitive(part) || (isStandard(program, part.getSymbol()) && !part.aliasSymbol);
      return isBuiltIn ? [] : part.getProperties();
    });
  // A schema for URLs takes a `hostname` too, as a pattern.
  const connects = (each: ts.Symbol): boolean =>
    isConnectionKey(each.name) && partsOf(each).some(({ flags }) => flags & ts.TypeFlags.String);
  for (const signature of signaturesOf(program, symbol)) {
    const parameters = signature.parameters.slice(0, MAX_PARAMETERS);
    const key = [...parameters, ...parameters.flatMap(optionsOf)].find(connects);
    if (key && makesRequests(program, signature.getReturnType())) return key.name;
  }
  return undefined;
}
