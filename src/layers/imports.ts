import ts from 'typescript';
import {
  declaredExport,
  evidentFileOf,
  exportsOf,
  exportsUsedBy,
  fileOf,
  isTypeOnly,
  loadsIn,
  type ModuleLoad,
  moduleOf,
} from '../checker/modules/module-loads';
import { broughtBy, isOwnModule, type Provenance, provenanceOf, provenancesOf } from '../checker/modules/provenance';
import { mentionsIn } from '../checker/syntax/mentions';
import { isAccess, isVariableName, wrapped } from '../checker/syntax/nodes';
import { localSymbolAt } from '../checker/types/symbols';
import { isLibrary } from '../checker/types/own-or-library';
import { perProject, placementOf, type Project } from './project';

/** One name that a file imports, or one load of a module that lists no names. It gets at most one report. */
export interface Import {
  /** The name, or else the specifier. */
  node: ts.Node;
  load: ModuleLoad;
  isTypeOnly: boolean;
  /** All that it may bring in. */
  brings: Provenance[];
  /** The project's module that it runs for its side effects. */
  runs?: ts.SourceFile;
}

function namedImport(program: ts.Program, load: ModuleLoad, element: ModuleLoad['names'][number]): Import[] {
  const { name } = element;
  // A default export may have no name but the import's.
  const home =
    ts.isImportClause(element) || element.propertyName
      ? undefined
      : evidentFileOf(program, load.node.getSourceFile(), load.specifier);
  const symbol =
    name && ((home && declaredExport(program, home, element)) ?? program.getTypeChecker().getSymbolAtLocation(name));
  if (!symbol) return [];
  const provenance = provenanceOf(program, symbol);
  const imported = { node: name, load, isTypeOnly: isTypeOnly(element), brings: [provenance] };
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
  // A package that is not on the list is judged by what is taken from it.
  const module = moduleOf(program, load.specifier);
  if (module && !isOwnModule(program, module)) {
    brings.push(...provenancesOf(program, exportsUsedBy(program, whole, module) ?? []));
  }
  const file = isForEffect(whole) ? fileOf(program, load.specifier) : undefined;
  const runs = file && !isLibrary(program, file) ? file : undefined;
  return [{ node: load.specifier, load, isTypeOnly: isTypeOnly(whole), brings, runs }];
}

function importsBy(program: ts.Program, load: ModuleLoad): Import[] {
  const named = load.names.flatMap((element) => namedImport(program, load, element));
  return load.whole ? [...named, ...wholeImport(program, load, load.whole)] : named;
}

export function importsIn(program: ts.Program, file: ts.SourceFile): Import[] {
  return loadsIn(file).flatMap((load) => importsBy(program, load));
}

/** A file's imports, less those that plainly come from the domain or from the application into itself. Most do. */
export const suspectImportsIn = perProject((project, file: ts.SourceFile): Import[] => {
  const { program } = project;
  const imports: Import[] = [];
  for (const load of loadsIn(file)) {
    const home = load.whole ? undefined : evidentFileOf(program, file, load.specifier);
    const layer = home && placementOf(project, home)?.layer;
    const isInward = layer === 'domain' || (layer === 'application' && placementOf(project, file)?.layer === layer);
    // A barrel may pass on anything.
    if (home && isInward && load.names.every((each) => declaredExport(program, home, each))) continue;
    imports.push(...importsBy(program, load));
  }
  return imports;
});

/** The names that an import gives its file: `a` for `import { a }`, `import * as a` and `const { a } = require()`. */
function bindingsOf({ node, load: { whole } }: Import): ts.Identifier[] {
  if (ts.isIdentifier(node)) return ts.isExportSpecifier(node.parent) ? [] : [node];
  if (!whole || ts.isIdentifier(whole)) return whole ? [whole] : [];
  const { parent } = wrapped(ts.isAwaitExpression(whole.parent) ? whole.parent : whole);
  if (!ts.isVariableDeclaration(parent)) return [];
  const names = ts.isObjectBindingPattern(parent.name) ? parent.name.elements.map(({ name }) => name) : [parent.name];
  return names.filter(ts.isIdentifier);
}

/** The places where a file writes what an import brings in. An `import('x').T` is its own one place. */
export const placesOf = perProject(({ program }, imported: Import): ts.Node[] => {
  const { node } = imported.load;
  if (ts.isImportTypeNode(node)) return [node];
  return bindingsOf(imported).flatMap((name) => {
    const mentions = mentionsIn(name.getSourceFile(), name.text).filter(
      (each) => each !== name && ts.isIdentifier(each),
    );
    const places = mentions.filter(isVariableName);
    // Only another declaration of the name can hide it.
    if (places.length === mentions.length) return places;
    const symbol = localSymbolAt(program, name);
    return places.filter((each) => localSymbolAt(program, each) === symbol);
  });
});

/** Whether a file only hands a constant to the decorators of a constructor's parameters, as in `@Inject(KEYS.clock)`. */
export function isOnlyInjected(project: Project, imported: Import, symbol: ts.Symbol): boolean {
  if (!(symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Enum))) return false;
  const isKey = (place: ts.Node): boolean => {
    const key = ts.findAncestor(place, ({ parent }) => !isAccess(parent));
    const call = key?.parent;
    if (!call || !ts.isCallExpression(call) || call.arguments.length > 1 || call.arguments[0] !== key) return false;
    return (
      ts.isDecorator(call.parent) &&
      ts.isParameter(call.parent.parent) &&
      ts.isConstructorDeclaration(call.parent.parent.parent)
    );
  };
  const places = imported.node.getSourceFile().text.includes('@') ? placesOf(project, imported) : [];
  return places.length > 0 && places.every(isKey);
}
