import ts from 'typescript';
import { memo } from './cache';
import { mentionsIn } from './mentions';
import { outlineOf } from './outline';
import { localSymbolAt, resolved } from './symbols';
import { isAccess, isVariableName, lastName, textOfName, wrapped } from './syntax';

/** One place where a file loads a module, in any of the ways to spell that. */
export interface ModuleLoad {
  node: ts.Node;
  specifier: ts.StringLiteralLike;
  /** The imports or re-exports that it lists by name. */
  names: (ts.ImportClause | ts.ImportSpecifier | ts.ExportSpecifier)[];
  /** The module as a whole, where it is taken so: a namespace's name, or the loading expression or statement. */
  whole: ts.Node | undefined;
}

function loadOf(node: ts.Node): ModuleLoad[] {
  const make = (specifier: ts.Node | undefined, names: ModuleLoad['names'], whole?: ts.Node): ModuleLoad[] =>
    specifier && ts.isStringLiteralLike(specifier) ? [{ node, specifier, names, whole }] : [];
  if (ts.isImportDeclaration(node)) {
    const clause = node.importClause;
    const bindings = clause?.namedBindings;
    const listed = [
      ...(clause?.name ? [clause] : []),
      ...(bindings && ts.isNamedImports(bindings) ? bindings.elements : []),
    ];
    const namespace = bindings && ts.isNamespaceImport(bindings) ? bindings.name : undefined;
    return make(node.moduleSpecifier, listed, clause ? namespace : node);
  }
  if (ts.isExportDeclaration(node)) {
    const clause = node.exportClause;
    const isListed = clause && ts.isNamedExports(clause);
    return make(node.moduleSpecifier, isListed ? [...clause.elements] : [], isListed ? undefined : node);
  }
  if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) {
    return make(node.moduleReference.expression, [], node.name);
  }
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return make(node.argument.literal, [], node);
  return ts.isCallExpression(node) ? make(node.arguments[0], [], node) : [];
}

export const loadsIn = memo((file: ts.SourceFile): ModuleLoad[] =>
  [...file.statements, ...outlineOf(file).inlineLoads].flatMap(loadOf),
);

/** Whether a load, or one name in it, is erased when the code is compiled. */
export function isTypeOnly(node: ts.Node): boolean {
  if (ts.isExportDeclaration(node)) return node.isTypeOnly;
  if (ts.isIdentifier(node)) return isTypeOnly(node.parent);
  return ts.isImportTypeNode(node) || ts.isTypeOnlyImportOrExportDeclaration(node);
}

/** Whether a call to something named `require` is Node's, and not a function of the project's own. */
export function isRealLoad(program: ts.Program, { node }: ModuleLoad): boolean {
  if (!ts.isCallExpression(node) || !ts.isIdentifier(node.expression)) return true;
  const declaration = localSymbolAt(program, node.expression)?.valueDeclaration;
  if (!declaration || declaration.getSourceFile().isDeclarationFile) return true;
  return /\bdeclare\b|\bcreateRequire\b/.test((ts.findAncestor(declaration, ts.isStatement) ?? declaration).getText());
}

export function moduleOf(program: ts.Program, specifier: ts.StringLiteralLike): ts.Symbol | undefined {
  const checker = program.getTypeChecker();
  const known = checker.getSymbolAtLocation(specifier);
  if (known || !ts.isCallExpression(specifier.parent)) return known;
  // The compiler does not resolve `require()` in TypeScript files.
  const { fileName } = specifier.getSourceFile();
  const found = ts.resolveModuleName(specifier.text, fileName, program.getCompilerOptions(), ts.sys).resolvedModule;
  const file = found && program.getSourceFile(found.resolvedFileName);
  return file && checker.getSymbolAtLocation(file);
}

export function isModule(symbol: ts.Symbol): boolean {
  return symbol.declarations?.some(ts.isSourceFile) === true;
}

function namesBoundBy(program: ts.Program, name: ts.BindingName): string[] | undefined {
  if (ts.isIdentifier(name)) return membersUsedThrough(program, name);
  const keys = name.elements.map((each) =>
    ts.isBindingElement(each) && !each.dotDotDotToken ? textOfName(each.propertyName ?? each.name) : undefined,
  );
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

/** The members taken from the module object at one place, or nothing if the object goes somewhere unseen. */
export function membersTakenAt(program: ts.Program, node: ts.Node): string[] | undefined {
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isAwaitExpression(parent)) return membersTakenAt(program, parent);
  if (ts.isQualifiedName(parent)) return [parent.right.text];
  if (ts.isVariableDeclaration(parent) && parent.initializer === outer) {
    const isExported = ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Export;
    return isExported && ts.isIdentifier(parent.name) ? undefined : namesBoundBy(program, parent.name);
  }
  const name = isAccess(parent) && parent.expression === outer ? lastName(parent) : undefined;
  if (name !== 'then' || !ts.isCallExpression(parent.parent)) return name === undefined ? undefined : [name];
  const [callback] = parent.parent.arguments;
  const parameter = callback && ts.isFunctionLike(callback) ? callback.parameters[0] : undefined;
  return parameter && namesBoundBy(program, parameter.name);
}

/** The members that a file uses of a module which it holds under one name, if all uses are known. */
export function membersUsedThrough(program: ts.Program, name: ts.Identifier): string[] | undefined {
  const symbol = localSymbolAt(program, name);
  const uses = mentionsIn(name.getSourceFile(), name.text)
    .filter((each) => isVariableName(each) && localSymbolAt(program, each) === symbol)
    .map((each) => membersTakenAt(program, each));
  return uses.every((use) => use !== undefined) ? [...new Set(uses.flat())] : undefined;
}

/** The members that a load of a whole module is known to use. */
export function membersUsedOf(program: ts.Program, whole: ts.Node): string[] | undefined {
  if (ts.isIdentifier(whole)) return membersUsedThrough(program, whole);
  if (ts.isCallExpression(whole)) return membersTakenAt(program, whole);
  return ts.isImportTypeNode(whole) && whole.qualifier ? whole.qualifier.getText().split('.', 1) : undefined;
}

/** A module's exports, all or by name, with the modules that it exports as namespaces opened. */
export function exportsOf(program: ts.Program, module: ts.Symbol, names?: string[]): ts.Symbol[] {
  const checker = program.getTypeChecker();
  const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals);
  const all = [...checker.getExportsOfModule(module), ...(assigned ? [assigned] : [])];
  const found = new Set(all.filter((each) => !names || names.includes(each.name) || each === assigned));
  for (const each of found) {
    const target = resolved(program, each);
    if (target && isModule(target)) for (const inner of checker.getExportsOfModule(target)) found.add(inner);
  }
  return [...found];
}
