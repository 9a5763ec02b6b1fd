import ts from 'typescript';
import { symbolNamed } from '../../checker/compiler-internals';
import { isDecorated } from '../../checker/syntax/nodes';
import { resolved } from '../../checker/types/symbols';
import { isCallable } from '../../checker/types/type-tests';
import type { Widening } from './widening';

/** Whether metadata would record a type as something other than `Object`, which is what it records for a `Pick`. */
function isRecorded(program: ts.Program, symbol: ts.Symbol): boolean {
  const checker = program.getTypeChecker();
  if (isCallable(checker.getDeclaredTypeOfSymbol(symbol))) return true;
  return isValue(symbol) && isCallable(checker.getTypeOfSymbol(symbol));
}

/** The import that binds a name at a place, unless it is marked `type`. */
function plainImportOf(program: ts.Program, name: string, place: ts.Node): ts.Symbol | undefined {
  const local = symbolNamed(program, name, place, ts.SymbolFlags.Alias);
  const isImport = local !== undefined && (local.flags & ts.SymbolFlags.Alias) !== 0;
  return isImport && !local.declarations?.some(ts.isTypeOnlyImportDeclaration) ? local : undefined;
}

function isValue(symbol: ts.Symbol | undefined): boolean {
  return ((symbol?.flags ?? 0) & ts.SymbolFlags.Value) !== 0;
}

/**
 * A decorated signature that starts with an imported value can be what gets the import emitted. Under
 * `isolatedModules` it may start with an imported type only if that is marked as one.
 */
function mattersAsImport(program: ts.Program, name: string, place: ts.Node): boolean {
  const local = plainImportOf(program, name, place);
  return local !== undefined && (isValue(resolved(program, local)) || !!program.getCompilerOptions().isolatedModules);
}

/** Whether the compiler writes a parameter's type into the JavaScript, and would then write something else. */
export function changesMetadata(
  program: ts.Program,
  { callable, annotations: [own], role, retyping }: Widening,
): boolean {
  if (!own || own.picked || !program.getCompilerOptions().emitDecoratorMetadata || !isDecorated(callable.fn))
    return false;
  if (isRecorded(program, own.symbol) || (role && isRecorded(program, role.symbol))) return true;
  const [before = '', after = ''] = [own.node.getText(), retyping.text].map((text) => text.split(/[\s.<]/, 1)[0]);
  return before !== after && [before, after].some((name) => mattersAsImport(program, name, own.node));
}
