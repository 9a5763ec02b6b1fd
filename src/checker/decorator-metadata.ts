import ts from 'typescript';
import { mentionsIn } from './mentions';
import { localSymbolAt, resolved } from './symbols';
import { isDecorated, isVariableName } from './syntax';
import { isCallable } from './types';

/** Whether the compiler writes the types of a function's parameters into the JavaScript. */
export function hasMetadata(program: ts.Program, fn: ts.Node): boolean {
  return program.getCompilerOptions().emitDecoratorMetadata === true && isDecorated(fn);
}

/** Whether metadata would record a type as something other than `Object`, which is what it records for a `Pick`. */
export function isRecorded(program: ts.Program, symbol: ts.Symbol): boolean {
  const checker = program.getTypeChecker();
  const isValue = (symbol.flags & ts.SymbolFlags.Value) !== 0;
  return (
    isCallable(checker.getDeclaredTypeOfSymbol(symbol)) || (isValue && isCallable(checker.getTypeOfSymbol(symbol)))
  );
}

/**
 * Whether it matters to an import that a decorated signature starts with its name. The compiler keeps the import of a
 * value for that alone, and under `isolatedModules` rejects that of a type which is not marked as one.
 */
export function affectsImport(program: ts.Program, name: string, place: ts.Node): boolean {
  const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;
  const local = program.getTypeChecker().resolveName(name, place, meaning, false);
  if (!local || !(local.flags & ts.SymbolFlags.Alias)) return false;
  if (local.declarations?.some(ts.isTypeOnlyImportDeclaration)) return false;
  const { isolatedModules } = program.getCompilerOptions();
  if (!((resolved(program, local)?.flags ?? 0) & ts.SymbolFlags.Value)) return isolatedModules === true;
  const isEvaluated = (mention: ts.Node): boolean =>
    isVariableName(mention) &&
    !ts.findAncestor(mention, (each) => ts.isTypeNode(each) || ts.isTypeElement(each) || ts.isExportSpecifier(each)) &&
    localSymbolAt(program, mention) === local;
  return !mentionsIn(place.getSourceFile(), name).some(isEvaluated);
}
