import ts from 'typescript';
import { memo } from '../cache';
import { mentionsIn } from '../syntax/mentions';
import { hasModifier, isAccess, isVariableName, lastName, textOfName, unwrap, wrapped } from '../syntax/nodes';
import { isLoader, outlineOf } from '../syntax/outline';
import { localSymbolAt, resolved } from '../types/symbols';

/** One place where a file loads a module, in any of the ways to spell that. */
export interface ModuleLoad {
  node: ts.Node;
  specifier: ts.StringLiteralLike;
  /** The imports or re-exports that it lists by name. */
  names: (ts.ImportClause | ts.ImportSpecifier | ts.ExportSpecifier)[];
  /** The module as a whole, where it is taken so: a namespace's name, or the loading expression or statement. */
  whole: ts.Node | undefined;
}

function loadOf(node: ts.Node): ModuleLoad | undefined {
  const make = (specifier: ts.Node | undefined, names: ModuleLoad['names'], whole?: ts.Node): ModuleLoad | undefined =>
    specifier && ts.isStringLiteralLike(specifier) ? { node, specifier, names, whole } : undefined;
  if (ts.isImportDeclaration(node)) {
    const clause = node.importClause;
    const bindings = clause?.namedBindings;
    const listed: ModuleLoad['names'] = bindings && ts.isNamedImports(bindings) ? bindings.elements.slice() : [];
    if (clause?.name) listed.unshift(clause);
    const namespace = bindings && ts.isNamespaceImport(bindings) ? bindings.name : undefined;
    return make(node.moduleSpecifier, listed, namespace ?? (listed.length > 0 ? undefined : node));
  }
  if (ts.isExportDeclaration(node)) {
    const clause = node.exportClause;
    const isListed = clause && ts.isNamedExports(clause);
    return make(node.moduleSpecifier, isListed ? [...clause.elements] : [], isListed ? undefined : node);
  }
  if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) {
    return make(node.moduleReference.expression, [], hasModifier(node, ts.ModifierFlags.Export) ? node : node.name);
  }
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return make(node.argument.literal, [], node);
  return ts.isCallExpression(node) ? make(node.arguments[0], [], node) : undefined;
}

/** The load that a node is, if it is a call of `import`, `require` or `getBuiltinModule`. */
export function loadAt(node: ts.Node): ModuleLoad | undefined {
  return ts.isCallExpression(node) && isLoader(node.expression) ? loadOf(node) : undefined;
}

/** Most files load nothing inline, and their text shows that without a walk. */
const INLINE_LOAD = /\b(?:import|require)\s*[(/<?]|getBuiltinModule/;

export const loadsIn = memo((file: ts.SourceFile): ModuleLoad[] => {
  const { ImportDeclaration, ExportDeclaration, ImportEqualsDeclaration } = ts.SyntaxKind;
  const loads: ModuleLoad[] = [];
  for (const statement of file.statements) {
    const { kind } = statement;
    const load =
      (kind === ImportDeclaration || kind === ExportDeclaration || kind === ImportEqualsDeclaration) &&
      loadOf(statement);
    if (load) loads.push(load);
  }
  return INLINE_LOAD.test(file.text)
    ? loads.concat(outlineOf(file).inlineLoads.flatMap((node) => loadOf(node) ?? []))
    : loads;
});

/** Whether a load, or one name in it, is erased when the code is compiled. */
export function isTypeOnly(node: ts.Node): boolean {
  if (ts.isExportDeclaration(node)) return node.isTypeOnly;
  if (ts.isImportDeclaration(node)) return node.importClause !== undefined && isTypeOnly(node.importClause);
  if (ts.isIdentifier(node)) return isTypeOnly(node.parent);
  return ts.isImportTypeNode(node) || ts.isTypeOnlyImportOrExportDeclaration(node);
}

/** What a statement says that gives a name to one of Node's loaders, or to `process`. */
const FROM_NODE = /\b(?:declare|createRequire)\b|(?:=|\bfrom)\s*(?:globalThis\.|['"](?:node:)?)?process\b/;

/** Whether a call to something named `require` or `getBuiltinModule` is Node's, and not the project's own. */
export function isRealLoad(program: ts.Program, { node }: ModuleLoad): boolean {
  if (!ts.isCallExpression(node) || node.expression.kind === ts.SyntaxKind.ImportKeyword) return true;
  let root = unwrap(node.expression);
  while (isAccess(root)) root = unwrap(root.expression);
  if (!ts.isIdentifier(root)) return false;
  const [declaration] = localSymbolAt(program, root)?.declarations ?? [];
  if (!declaration || declaration.getSourceFile().isDeclarationFile) return true;
  return (
    !ts.isParameter(declaration) &&
    FROM_NODE.test((ts.findAncestor(declaration, ts.isStatement) ?? declaration).getText())
  );
}

/** The file of the program that a specifier leads to, even one that has no imports or exports. */
export function fileOf(program: ts.Program, specifier: ts.StringLiteralLike): ts.SourceFile | undefined {
  const evident = evidentFileOf(program, specifier.getSourceFile(), specifier);
  if (evident) return evident;
  const known = program.getTypeChecker().getSymbolAtLocation(specifier);
  if (known) return known.declarations?.find(ts.isSourceFile);
  const { fileName } = specifier.getSourceFile();
  const found = ts.resolveModuleName(specifier.text, fileName, program.getCompilerOptions(), ts.sys).resolvedModule;
  return found && program.getSourceFile(found.resolvedFileName);
}

/** Where a relative path leads from a file. The compiler finds a path without dots much faster. */
function beside(fileName: string, relative: string): string {
  let end = fileName.lastIndexOf('/');
  let start = relative.startsWith('./') ? 2 : 0;
  for (; end > 0 && relative.startsWith('../', start); start += 3) end = fileName.lastIndexOf('/', end - 1);
  return fileName.slice(0, end + 1) + relative.slice(start);
}

/** Asking the program for a file would normalise its path each time. */
const filesByName = memo((program: ts.Program): Map<string, ts.SourceFile> => {
  const files = new Map<string, ts.SourceFile>();
  if (!program.getCompilerOptions().moduleSuffixes)
    for (const file of program.getSourceFiles()) files.set(file.fileName, file);
  return files;
});

/** The file that a relative specifier shows at a glance. This is several times cheaper than the checker's resolution. */
export function evidentFileOf(
  program: ts.Program,
  from: ts.SourceFile,
  { text }: ts.StringLiteralLike,
): ts.SourceFile | undefined {
  if (!/^\.\.?\/.*[^/.]$/.test(text)) return undefined;
  return filesByName(program).get(`${beside(from.fileName, text.endsWith('.js') ? text.slice(0, -3) : text)}.ts`);
}

/** What a file exports under the name that an import or a re-export asks for, if it declares that itself. */
export function declaredExport(
  program: ts.Program,
  home: ts.SourceFile,
  element: ModuleLoad['names'][number],
): ts.Symbol | undefined {
  const name = ts.isImportClause(element) ? 'default' : (element.propertyName ?? element.name).text;
  const symbol = program.getTypeChecker().getSymbolAtLocation(home)?.exports?.get(ts.escapeLeadingUnderscores(name));
  return symbol && !(symbol.flags & ts.SymbolFlags.Alias) ? symbol : undefined;
}

export function moduleOf(program: ts.Program, specifier: ts.StringLiteralLike): ts.Symbol | undefined {
  const checker = program.getTypeChecker();
  const known = checker.getSymbolAtLocation(specifier);
  if (known || !ts.isCallExpression(specifier.parent)) return known;
  // The compiler does not resolve `require()` in TypeScript files.
  const file = fileOf(program, specifier);
  return file && checker.getSymbolAtLocation(file);
}

/** A JSON file declares its value too, as a property, and that is no module. */
export function isModule({ flags, declarations }: ts.Symbol): boolean {
  return !(flags & ts.SymbolFlags.Property) && declarations?.some(ts.isSourceFile) === true;
}

/** A module or a `namespace` that is nothing else besides. */
function isNamespace({ flags }: ts.Symbol): boolean {
  return (
    (flags & ts.SymbolFlags.Module) !== 0 &&
    !(flags & ~ts.SymbolFlags.Module & (ts.SymbolFlags.Value | ts.SymbolFlags.Type))
  );
}

/** A member taken from a module object, and the expression or the pattern's element that then stands for it. */
interface Taking {
  name: string;
  at: ts.Node;
}

function takingsInto(program: ts.Program, name: ts.BindingName): Taking[] | undefined {
  if (ts.isIdentifier(name)) return takingsThrough(program, name);
  const takings = name.elements.map((at) => {
    const key = ts.isBindingElement(at) && !at.dotDotDotToken ? textOfName(at.propertyName ?? at.name) : undefined;
    return key === undefined ? undefined : { name: key, at };
  });
  return takings.every((each) => each !== undefined) ? takings : undefined;
}

function takingsAt(program: ts.Program, node: ts.Node): Taking[] | undefined {
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isAwaitExpression(parent)) return takingsAt(program, parent);
  if (ts.isQualifiedName(parent)) return [{ name: parent.right.text, at: parent }];
  if (ts.isVariableDeclaration(parent) && parent.initializer === outer) {
    const isExported = hasModifier(parent, ts.ModifierFlags.Export);
    return isExported && ts.isIdentifier(parent.name) ? undefined : takingsInto(program, parent.name);
  }
  const name = isAccess(parent) && parent.expression === outer ? lastName(parent) : undefined;
  if (name === undefined) return undefined;
  if (name !== 'then' || !ts.isCallExpression(parent.parent)) return [{ name, at: parent }];
  const [callback] = parent.parent.arguments;
  const parameter = callback && ts.isFunctionLike(callback) ? callback.parameters[0] : undefined;
  return parameter && takingsInto(program, parameter.name);
}

function takingsThrough(program: ts.Program, name: ts.Identifier): Taking[] | undefined {
  const symbol = localSymbolAt(program, name);
  const uses = mentionsIn(name.getSourceFile(), name.text)
    .filter((each) => isVariableName(each) && localSymbolAt(program, each) === symbol)
    .map((each) => takingsAt(program, each));
  return uses.every((use) => use !== undefined) ? uses.flat() : undefined;
}

/** The members taken from the module object at one place, or nothing if the object goes somewhere unseen. */
export function membersTakenAt(program: ts.Program, node: ts.Node): string[] | undefined {
  return takingsAt(program, node)?.map(({ name }) => name);
}

function takingsBy(program: ts.Program, whole: ts.Node): Taking[] | undefined {
  if (ts.isIdentifier(whole)) return takingsThrough(program, whole);
  if (ts.isCallExpression(whole)) return takingsAt(program, whole);
  let first = ts.isImportTypeNode(whole) ? whole.qualifier : undefined;
  while (first && ts.isQualifiedName(first)) first = first.left;
  return first && [{ name: first.text, at: first }];
}

/** All of a module's exports, with the modules that it exports as namespaces opened. */
export function exportsOf(program: ts.Program, module: ts.Symbol): ts.Symbol[] {
  const checker = program.getTypeChecker();
  const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals);
  const found = new Set(assigned ? [assigned] : checker.getExportsOfModule(module));
  for (const each of found) {
    const target = resolved(program, each);
    if (target && isModule(target)) for (const inner of checker.getExportsOfModule(target)) found.add(inner);
  }
  return [...found];
}

function exportsTaken(program: ts.Program, module: ts.Symbol, takings: Taking[]): ts.Symbol[] {
  return takings.flatMap(({ name, at }) => {
    const member = program.getTypeChecker().tryGetMemberInModuleExports(name, module);
    const target = resolved(program, member);
    if (!member || !target || !isNamespace(target)) return member ?? [];
    const deeper = ts.isBindingElement(at) ? takingsInto(program, at.name) : takingsAt(program, at);
    const inside = deeper ? exportsTaken(program, target, deeper) : exportsOf(program, target);
    return isModule(target) ? [member, ...inside] : inside;
  });
}

/** The exports that a file uses of a module which it takes as a whole, if all uses are known. */
export function exportsUsedBy(program: ts.Program, whole: ts.Node, module: ts.Symbol): ts.Symbol[] | undefined {
  // After `export = X`, the module is `X` whatever is taken from it.
  const takings = module.exports?.has(ts.InternalSymbolName.ExportEquals) ? undefined : takingsBy(program, whole);
  return takings && [...new Set(exportsTaken(program, module, takings))];
}
