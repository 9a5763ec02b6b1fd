import ts from 'typescript';
import { append, memo, perProgram } from '../cache';
import { loadsIn, membersTakenAt, moduleOf } from '../modules/module-loads';
import { mentionsOf } from '../modules/project-mentions';
import { mentionsIn } from '../syntax/mentions';
import { hasModifier, isAccess, isVariableName, lastName, unwrapAwait } from '../syntax/nodes';
import { outlineOf } from '../syntax/outline';
import { ownFiles } from '../types/own-or-library';
import { nameOf, resolved, symbolAt, symbolOfName } from '../types/symbols';

/** Where a declaration is used, and every name under which it is known. */
export interface References {
  /** Expressions and type names, such as `f` or `ns.f`. Imports and exports are followed and not listed. */
  nodes: ts.Node[];
  names: Set<string>;
  /** Some module exports it, or it is global. */
  isExported: boolean;
  /** A place where a module that exports it is handled as a whole, so that its uses cannot all be seen. */
  escape?: ts.Node;
}

/** Whether all that a file does with a namespace import is to take members from it by name. */
function isOnlyOpened(namespace: ts.Node): boolean {
  if (!ts.isIdentifier(namespace)) return false;
  const isOpened = (mention: ts.Node): boolean =>
    !isVariableName(mention) || ts.isPropertyAccessExpression(mention.parent) || ts.isQualifiedName(mention.parent);
  return mentionsIn(namespace.getSourceFile(), namespace.text).every(isOpened);
}

/** What a search by name would miss in a file: its default imports, and the modules that it takes as a whole. */
const anonymousLoadsIn = memo((file: ts.SourceFile) => ({
  defaults: loadsIn(file).flatMap(({ names }) => names.filter(ts.isImportClause).flatMap(({ name }) => name ?? [])),
  wholes: loadsIn(file).flatMap(({ whole, specifier }) => {
    const isPassedOn = whole && ts.isExportDeclaration(whole) && !whole.exportClause;
    return whole && !isPassedOn && !ts.isImportDeclaration(whole) && !isOnlyOpened(whole) ? { whole, specifier } : [];
  }),
}));

/** The default imports of each declaration. That of a CommonJS module is its file. */
const defaultImports = memo((program: ts.Program): Map<ts.Node | undefined, ts.Identifier[]> => {
  const imports = new Map<ts.Node | undefined, ts.Identifier[]>();
  for (const local of ownFiles(program).flatMap((file) => anonymousLoadsIn(file).defaults)) {
    append(imports, symbolAt(program, local)?.valueDeclaration, local);
  }
  return imports;
});

const wholeLoads = memo((program: ts.Program) =>
  ownFiles(program)
    .flatMap((file) => anonymousLoadsIn(file).wholes)
    .flatMap(({ whole, specifier }) => {
      const module = moduleOf(program, specifier);
      return module ? { whole, module } : [];
    }),
);

const PASSING_ON = new Set([
  ts.SyntaxKind.ImportSpecifier,
  ts.SyntaxKind.ImportClause,
  ts.SyntaxKind.NamespaceImport,
  ts.SyntaxKind.ImportEqualsDeclaration,
  ts.SyntaxKind.ExportSpecifier,
  ts.SyntaxKind.NamespaceExport,
  ts.SyntaxKind.ExportAssignment,
]);

function isPassingOn({ parent }: ts.Node): boolean {
  return PASSING_ON.has(parent.kind);
}

/** The whole of `a.b`, `a['b']` or `{ b }` for a mention of `b`. */
export function referenceAt(mention: ts.Node): ts.Node {
  const { parent } = mention;
  const isMember =
    (isAccess(parent) && parent.expression !== mention) || (ts.isQualifiedName(parent) && parent.right === mention);
  return isMember ? parent : mention;
}

/** The member that a mention stands for, also in a destructuring pattern and in `T['member']`. */
export function memberAt(program: ts.Program, mention: ts.MemberName | ts.StringLiteralLike): ts.Symbol | undefined {
  const { parent } = mention;
  if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === mention) {
    return resolved(program, program.getTypeChecker().getTypeAtLocation(parent.parent).getProperty(mention.text));
  }
  // An export is found by name, without the checker's work on the expression.
  const holder = ts.isPropertyAccessExpression(parent) && parent.name === mention ? parent.expression : undefined;
  const module = holder && ts.isIdentifier(holder) ? symbolAt(program, holder) : undefined;
  return module?.declarations?.every(ts.isSourceFile)
    ? symbolOfName(program, parent as ts.Expression)
    : symbolAt(program, mention);
}

/** Whether a mention of a name is a use of something, and not the name that a declaration gives itself. */
function isUse(mention: ts.Node): boolean {
  const { parent } = mention;
  return (
    referenceAt(mention) !== mention ||
    isVariableName(mention) ||
    ts.isBindingElement(parent) ||
    ts.isLiteralTypeNode(parent)
  );
}

/**
 * Whether `a.b` or `{ b } = a` may take an export from a module or a namespace. Any other way for a module to get there
 * is an escape, so the checker need not work out the type of every `a` that has a member of the same name.
 */
function mayTakeExport(program: ts.Program, { parent }: ts.Node): boolean {
  const pattern = ts.isBindingElement(parent) ? ts.walkUpBindingElementsAndPatterns(parent) : undefined;
  const holder = isAccess(parent) ? parent.expression : pattern?.initializer;
  if (outlineOf(parent.getSourceFile()).inlineLoads.length > 0) return true;
  let root = holder && unwrapAwait(holder);
  while (root && isAccess(root)) root = unwrapAwait(root.expression);
  if (!root || !ts.isIdentifier(root)) return false;
  const declaration = symbolAt(program, root)?.valueDeclaration;
  if (!declaration || !ts.isVariableDeclaration(declaration)) return !declaration || !ts.isParameter(declaration);
  // A variable may be a second name for a module, or the global object.
  return !declaration.initializer || lastName(unwrapAwait(declaration.initializer)) !== undefined;
}

/** Adds the uses of a symbol under the given names, and under each name that an import or export gives it. */
function collect(program: ts.Program, target: ts.Symbol, seeds: string[], found: References): void {
  const home = target.valueDeclaration?.getSourceFile();
  const isTarget = (symbol: ts.Symbol | undefined): boolean =>
    symbol === target || (!!symbol?.valueDeclaration && symbol.valueDeclaration === target.valueDeclaration);
  if (home) found.isExported ||= seeds.flatMap((name) => mentionsIn(home, name)).some(isPassingOn);
  const names = new Set(seeds);
  for (const name of names) {
    found.names.add(name);
    const locals = name === 'default' && home ? defaultImports(program).get(target.valueDeclaration) : undefined;
    for (const local of locals ?? []) names.add(local.text);
    for (const mention of home && !found.isExported ? mentionsIn(home, name) : mentionsOf(program, name)) {
      const node = referenceAt(mention);
      const { parent } = node;
      const isMember = (node !== mention && isAccess(node)) || ts.isBindingElement(parent);
      if (isMember && !isVariableName(mention) && !mayTakeExport(program, mention)) continue;
      if (!(isUse(mention) || isPassingOn(node)) || !isTarget(memberAt(program, mention))) continue;
      if (!isPassingOn(node)) found.nodes.push(node);
      else if (!ts.isExportAssignment(parent)) names.add((parent as ts.ImportSpecifier).name.text);
      else if (parent.isExportEquals) found.escape ??= parent;
      else names.add('default');
    }
  }
}

/** The name that `import * as name` or `export * as name` gives a module. */
function namespaceName(whole: ts.Node): string[] {
  const name = ts.isExportDeclaration(whole) ? (whole.exportClause as ts.NamespaceExport).name : whole;
  return ts.isIdentifier(name) ? [name.text] : [];
}

/** The first place where a module that exports a symbol is used other than to take a named member from it. */
function escapeOf(
  program: ts.Program,
  target: ts.Symbol,
  names: Set<string>,
  seen: Set<ts.Symbol>,
): ts.Node | undefined {
  const checker = program.getTypeChecker();
  const exportsIt = (module: ts.Symbol): boolean =>
    [...names].some((name) => resolved(program, checker.tryGetMemberInModuleExports(name, module)) === target);
  const isCommonJs = target.valueDeclaration?.getSourceFile().impliedNodeFormat === ts.ModuleKind.CommonJS;
  for (const [file, locals] of isCommonJs ? defaultImports(program) : []) {
    const module = file && ts.isSourceFile(file) ? checker.getSymbolAtLocation(file) : undefined;
    const whole = module && exportsIt(module) && locals.find((each) => !isOnlyOpened(each));
    if (whole) return whole;
  }
  const loads = wholeLoads(program).filter(({ module }) => exportsIt(module));
  for (const { whole, module } of loads) {
    if (ts.isImportTypeNode(whole) && whole.isTypeOf && !whole.qualifier) return whole;
    if (ts.isCallExpression(whole) && !membersTakenAt(program, whole)) return whole;
    if (seen.has(module)) continue;
    seen.add(module);
    const aliases = loads.filter((each) => each.module === module).flatMap((each) => namespaceName(each.whole));
    const found: References = { nodes: [], names: new Set(), isExported: true };
    collect(program, module, aliases, found);
    const escape =
      found.nodes.find((node) => !membersTakenAt(program, node)) ?? escapeOf(program, module, found.names, seen);
    if (escape) return escape;
  }
  return undefined;
}

function isScope(node: ts.Node): boolean {
  return ts.isFunctionLike(node) || ts.isModuleBlock(node) || ts.isSourceFile(node);
}

function isGlobalScope(scope: ts.Node | undefined): boolean {
  return scope !== undefined && ts.isSourceFile(scope) && !ts.isExternalModule(scope);
}

/** Every reference in the program to a function, class or variable, through renames, barrels and default exports. */
export const referencesTo = perProgram((program, target: ts.Symbol): References => {
  const declaration = target.valueDeclaration;
  const scope = ts.findAncestor(declaration?.parent, isScope);
  const isMarked =
    !declaration || ts.isExportAssignment(declaration) || hasModifier(declaration, ts.ModifierFlags.Export);
  const found: References = { nodes: [], names: new Set(), isExported: isMarked || isGlobalScope(scope) };
  collect(program, target, [nameOf(target), target.name], found);
  if (!found.isExported) return found;
  found.escape ??= escapeOf(program, target, found.names, new Set());
  const namespace = scope && ts.isModuleBlock(scope) ? symbolAt(program, scope.parent.name) : undefined;
  if (namespace) {
    const outer = referencesTo(program, namespace);
    found.escape ??= outer.escape ?? outer.nodes.find((node) => !membersTakenAt(program, node));
  }
  return found;
});
