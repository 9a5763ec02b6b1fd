import ts from 'typescript';
import {
  evidentHomeOf,
  exportsOf,
  exportsUsedBy,
  fileOf,
  isTypeOnly,
  loadsIn,
  type ModuleLoad,
} from '../checker/modules/module-loads';
import { broughtBy, isOwnModule, type Provenance, provenanceOf, provenancesOf } from '../checker/modules/provenance';
import { isLibrary } from '../checker/types/own-or-library';
import { layerOf, perProject } from './project';

/** One name that a file imports, or one load of a module that lists no names. It gets at most one report. */
export interface Import {
  /** The name, or else the specifier. */
  node: ts.Node;
  isTypeOnly: boolean;
  /** All that it may bring in. */
  brings: Provenance[];
  /** The project's module that it runs for its side effects. */
  runs?: ts.SourceFile;
}

function namedImport(program: ts.Program, element: ModuleLoad['names'][number]): Import[] {
  const { name } = element;
  const symbol = name && program.getTypeChecker().getSymbolAtLocation(name);
  if (!symbol) return [];
  const provenance = provenanceOf(program, symbol);
  const imported = { node: name, isTypeOnly: isTypeOnly(element), brings: [provenance] };
  const module = provenance.symbol;
  if (!isOwnModule(program, module)) return [imported];
  // The name is a barrel's `export * as name`, which is judged as a namespace import is.
  const used = ts.isExportSpecifier(element) ? undefined : exportsUsedBy(program, name, module);
  const contents = provenancesOf(program, used ?? exportsOf(program, module));
  return [{ ...imported, brings: [{ ...provenance, symbol: undefined }, ...contents] }];
}

/** Whether a load is a statement of its own: `import 'x'`, `await import('x')` or `require('x')`. */
function isForEffect(whole: ts.Node): boolean {
  if (ts.isImportDeclaration(whole)) return !whole.importClause;
  const outer = ts.findAncestor(whole.parent, (node) => !ts.isAwaitExpression(node) && !ts.isVoidExpression(node));
  return outer !== undefined && ts.isExpressionStatement(outer);
}

function wholeImport(program: ts.Program, load: ModuleLoad, whole: ts.Node): Import[] {
  const brings = broughtBy(program, load);
  if (brings.length === 0) return [];
  const file = isForEffect(whole) ? fileOf(program, load.specifier) : undefined;
  const runs = file && !isLibrary(program, file) ? file : undefined;
  return [{ node: load.specifier, isTypeOnly: isTypeOnly(whole), brings, runs }];
}

function importsBy(program: ts.Program, load: ModuleLoad): Import[] {
  const named = load.names.flatMap((element) => namedImport(program, element));
  return load.whole ? [...named, ...wholeImport(program, load, load.whole)] : named;
}

export function importsIn(program: ts.Program, file: ts.SourceFile): Import[] {
  return loadsIn(file).flatMap((load) => importsBy(program, load));
}

/** A file's imports, less those that plainly come from the domain or from the application into itself. Most do. */
export const suspectImportsIn = perProject((project, file: ts.SourceFile): Import[] => {
  const { program } = project;
  const isSuspect = (load: ModuleLoad): boolean => {
    const home = evidentHomeOf(program, load);
    const layer = home && layerOf(project, home);
    return layer !== 'domain' && (layer !== 'application' || layerOf(project, file) !== layer);
  };
  return loadsIn(file)
    .filter(isSuspect)
    .flatMap((load) => importsBy(program, load));
});
