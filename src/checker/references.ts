import ts from 'typescript';
import { memo, perProgram } from './cache';
import { mentionsIn, mentionsOf } from './mentions';
import { loadsIn, membersTakenAt, moduleOf } from './module-loads';
import { ownFiles } from './origin';
import { nameOf, resolved, symbolAt } from './symbols';
import { isAccess, isVariableName } from './syntax';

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

/** The default imports and the modules taken as a whole, which a search by name would miss. */
const anonymousLoads = memo((program: ts.Program) => {
  const loads = ownFiles(program).flatMap(loadsIn);
  return {
    defaults: loads.flatMap(({ names }) => names.filter(ts.isImportClause)).flatMap(({ name }) => name ?? []),
    wholes: loads.flatMap(({ whole, specifier }) => {
      const isPassedOn = whole && ts.isExportDeclaration(whole) && !whole.exportClause;
      const module = whole && !isPassedOn && !ts.isImportDeclaration(whole) ? moduleOf(program, specifier) : undefined;
      return whole && module ? { whole, module } : [];
    }),
  };
});

function isPassingOn({ parent }: ts.Node): boolean {
  return (
    ts.isImportOrExportSpecifier(parent) ||
    ts.isImportClause(parent) ||
    ts.isNamespaceImport(parent) ||
    ts.isNamespaceExport(parent) ||
    ts.isExportAssignment(parent) ||
    ts.isImportEqualsDeclaration(parent)
  );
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
  return symbolAt(program, mention);
}

function collect(program: ts.Program, target: ts.Symbol, seeds: string[], found: References): void {
  const names = new Set(seeds);
  const home = target.valueDeclaration?.getSourceFile();
  const isLocal = (): boolean => !found.isExported && home !== undefined && ts.isExternalModule(home);
  const isTarget = (symbol: ts.Symbol | undefined): boolean =>
    symbol === target || (!!symbol?.valueDeclaration && symbol.valueDeclaration === target.valueDeclaration);
  if (home && isLocal()) {
    found.isExported = seeds.flatMap((name) => mentionsIn(home, name)).some(isPassingOn);
  }
  for (const name of names) {
    found.names.add(name);
    if (name === 'default') {
      for (const local of anonymousLoads(program).defaults)
        if (isTarget(symbolAt(program, local))) names.add(local.text);
    }
    for (const mention of home && isLocal() ? mentionsIn(home, name) : mentionsOf(program, name)) {
      const node = referenceAt(mention);
      const { parent } = node;
      const isUse =
        node !== mention || isVariableName(mention) || ts.isBindingElement(parent) || ts.isLiteralTypeNode(parent);
      if ((!isUse && !isPassingOn(node)) || !isTarget(memberAt(program, mention))) continue;
      if (!isPassingOn(node)) found.nodes.push(node);
      else if (!ts.isExportAssignment(parent)) names.add((parent as ts.ImportSpecifier).name.text);
      else if (parent.isExportEquals) found.escape ??= parent;
      else names.add('default');
    }
  }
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
  const loads = anonymousLoads(program).wholes.filter(({ module }) => exportsIt(module));
  for (const { whole, module } of loads) {
    if (ts.isImportTypeNode(whole) && whole.isTypeOf && !whole.qualifier) return whole;
    if (ts.isCallExpression(whole) && !membersTakenAt(program, whole)) return whole;
    if (seen.has(module)) continue;
    seen.add(module);
    const aliases = loads.flatMap((each) => {
      if (each.module !== module) return [];
      const name = ts.isExportDeclaration(each.whole)
        ? (each.whole.exportClause as ts.NamespaceExport).name
        : each.whole;
      return ts.isIdentifier(name) ? name.text : [];
    });
    const found: References = { nodes: [], names: new Set(), isExported: true };
    collect(program, module, aliases, found);
    const escape =
      found.nodes.find((node) => !membersTakenAt(program, node)) ?? escapeOf(program, module, found.names, seen);
    if (escape) return escape;
  }
  return undefined;
}

/** Every reference in the program to a function, class or variable, through renames, barrels and default exports. */
export const referencesTo = perProgram((program, target: ts.Symbol): References => {
  const declaration = target.valueDeclaration;
  const isExported =
    !declaration ||
    ts.isExportAssignment(declaration) ||
    (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) !== 0;
  const found: References = { nodes: [], names: new Set(), isExported };
  collect(program, target, [nameOf(target), target.name], found);
  const holder =
    declaration &&
    ts.findAncestor(
      declaration.parent,
      (node) => ts.isFunctionLike(node) || ts.isModuleBlock(node) || ts.isSourceFile(node),
    );
  if (holder && ts.isSourceFile(holder) && !ts.isExternalModule(holder)) found.isExported = true;
  if (!found.isExported) return found;
  found.escape ??= escapeOf(program, target, found.names, new Set());
  const namespace = holder && ts.isModuleBlock(holder) ? symbolAt(program, holder.parent.name) : undefined;
  if (namespace) {
    const outer = referencesTo(program, namespace);
    found.escape ??= outer.escape ?? outer.nodes.find((node) => !membersTakenAt(program, node));
  }
  return found;
});
