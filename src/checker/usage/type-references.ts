import ts from 'typescript';
import { perProgram } from '../cache';
import { loadsIn } from '../modules/module-loads';
import { mentionsOf } from '../modules/project-mentions';
import { mentionsIn } from '../syntax/mentions';
import { boundNames, hasModifier, isAccess, textOfName } from '../syntax/nodes';
import { functionIn } from '../types/callables';
import { symbolOfClass } from '../types/heritage';
import { ownFiles } from '../types/own-or-library';
import { declaredType, isConcreteClass, nameOf, symbolAt, typeNameOf } from '../types/symbols';

/** The standard types that stand for their first argument, or for a part of it. */
const VIEWS = /^(?:Omit|Pick|Partial|Required|Readonly)$/;

/** The type node whose name ends in a mention: all of `a.B<C>` for `B`. */
function typeNodeAt(mention: ts.Node): ts.Node | undefined {
  const { parent } = mention;
  const isLast = ts.isQualifiedName(parent)
    ? parent.right === mention
    : isAccess(parent) && parent.expression !== mention;
  const name = isLast ? parent : mention;
  return typeNameOf(name.parent) === name ? name.parent : undefined;
}

/** The names that imports and exports of a default give to a symbol. */
function defaultNamesOf(program: ts.Program, symbol: ts.Symbol): string[] {
  return ownFiles(program)
    .flatMap((file) => loadsIn(file).flatMap(({ names }) => names))
    .filter((each) => ts.isImportClause(each) || each.propertyName?.text === 'default')
    .flatMap(({ name }) => (name && symbolAt(program, name) === symbol ? name.text : []));
}

/** The annotations and heritage clauses that name a type, under any name that an import or export gives it. */
const referencesToType = perProgram((program, symbol: ts.Symbol): ts.Node[] => {
  const found: ts.Node[] = [];
  const names = new Set([nameOf(symbol), symbol.name]);
  for (const name of names) {
    if (name === 'default') for (const local of defaultNamesOf(program, symbol)) names.add(local);
    for (const mention of name === 'default' ? [] : mentionsOf(program, name)) {
      const { parent } = mention;
      const isRenamed = ts.isImportOrExportSpecifier(parent) && parent.propertyName === mention;
      const node = typeNodeAt(mention);
      if (!(node ?? (isRenamed || ts.isExportAssignment(parent))) || symbolAt(program, mention) !== symbol) continue;
      if (node) found.push(node);
      else names.add(isRenamed ? parent.name.text : 'default');
    }
  }
  return found;
});

/** The widest type around a node that still stands for its members: `Omit<A, 'b'> & C` for `A`. */
export function viewAround(node: ts.Node): ts.Node {
  const { parent } = node;
  const name = typeNameOf(parent);
  const isView = VIEWS.test(textOfName(name) ?? '') && (parent as ts.NodeWithTypeArguments).typeArguments?.[0] === node;
  const isPart = ts.isIntersectionTypeNode(parent) || ts.isUnionTypeNode(parent) || ts.isParenthesizedTypeNode(parent);
  return isView || isPart ? viewAround(parent) : node;
}

/** The class, interface or alias that a reference builds on the type that it names. */
export function heirAt(program: ts.Program, reference: ts.Node): ts.Symbol | undefined {
  const { parent } = viewAround(reference);
  const heir = ts.isHeritageClause(parent) ? parent.parent : ts.isTypeAliasDeclaration(parent) ? parent : undefined;
  if (!heir) return undefined;
  return heir.name && !ts.isClassExpression(heir)
    ? symbolAt(program, heir.name)
    : declaredType(program, heir).getSymbol();
}

/** A type, and the classes, interfaces and aliases that are built on it at any depth. */
export const familyOf = perProgram((program, symbol: ts.Symbol): ts.Symbol[] => {
  const family = new Set([symbol]);
  for (const each of family) {
    for (const heir of referencesToType(program, each).flatMap((node) => heirAt(program, node) ?? [])) family.add(heir);
  }
  return [...family];
});

/** The references to a type and to the abstractions that are built on it. */
export const referencesToFamily = perProgram((program, symbol: ts.Symbol): ts.Node[] =>
  familyOf(program, symbol).flatMap((each) => (isConcreteClass(each) ? [] : referencesToType(program, each))),
);

/** The field, function or variable through which an annotation hands its type to other code. */
function carriersOf(reference: ts.Node): ts.NamedDeclaration[] {
  const holder = ts.findAncestor(reference.parent, (node) => !ts.isTypeNode(node));
  if (!holder) return [];
  const isCarrier = ts.isParameter(holder)
    ? ts.isParameterPropertyDeclaration(holder, holder.parent)
    : ts.isVariableDeclaration(holder)
      ? ts.isSourceFile(holder.parent.parent.parent)
      : ts.isTypeElement(holder) || ts.isClassElement(holder) || ts.isFunctionDeclaration(holder);
  return isCarrier && !hasModifier(holder, ts.ModifierFlags.Private) ? [holder as ts.NamedDeclaration] : [];
}

/** The code that may take a value from some carriers: whatever names one, but only heirs for one that is protected. */
function takersOf(program: ts.Program, carriers: ts.NamedDeclaration[]): ts.Node[] {
  const [names, classes] = [new Set<string | undefined>(), new Set<ts.Symbol>()];
  for (const carrier of carriers) {
    const owner = hasModifier(carrier, ts.ModifierFlags.Protected)
      ? ts.findAncestor(carrier, ts.isClassLike)
      : undefined;
    if (owner) classes.add(symbolOfClass(program, owner));
    else names.add(textOfName(carrier.name));
  }
  return [
    ...[...names].flatMap((name) => (name === undefined ? [] : mentionsOf(program, name))),
    ...[...classes].flatMap((each) => familyOf(program, each)).flatMap(({ declarations = [] }) => declarations),
  ];
}

/** The files that declare or name a type, or an abstraction that is built on it. */
export const filesNaming = perProgram((program, symbol: ts.Symbol): ReadonlySet<ts.SourceFile> => {
  const places = [...(symbol.declarations ?? []), ...referencesToFamily(program, symbol)];
  return new Set(places.map((node) => node.getSourceFile()));
});

/** The statement of a file or a namespace in which a node lies. */
export function topStatementOf(node: ts.Node): ts.Node {
  let at = node;
  while (!ts.isSourceFile(at.parent) && !ts.isModuleBlock(at.parent)) at = at.parent;
  return at;
}

/**
 * The top statements that show a sign of holding a value of a type: they name it, something that is declared to give
 * it, or a variable of their file that is made from either. The checker need not be asked about any other code.
 */
export const codeHolding = perProgram(
  (program, symbol: ts.Symbol): { statements: Set<ts.Node>; files: Set<ts.SourceFile> } => {
    const references = referencesToFamily(program, symbol);
    const takers = takersOf(program, references.flatMap(carriersOf));
    const statements = new Set([...(symbol.declarations ?? []), ...references, ...takers].map(topStatementOf));
    const variables = [...statements]
      .filter(ts.isVariableStatement)
      .flatMap(({ declarationList }) => [...declarationList.declarations]);
    for (const variable of variables.filter((each) => !each.type && !functionIn(each))) {
      const mentions = boundNames(variable.name).flatMap((name) => mentionsIn(variable.getSourceFile(), name));
      for (const mention of mentions) statements.add(topStatementOf(mention));
    }
    return { statements, files: new Set([...statements].map((each) => each.getSourceFile())) };
  },
);
