import ts from 'typescript';
import { memo, perProgram } from '../checker/cache';
import { fileOf, isTypeOnly, loadsIn, moduleOf } from '../checker/modules/module-loads';
import { commentsAbove, commentsInside } from '../checker/syntax/comments';
import { isLibrary, ownFiles } from '../checker/types/own-or-library';
import { type Edit, endWithComments, indentOf, insert, quoted, replace, styleOf } from './edits';
import type { NeededImport } from './type-names';

/** The part of an import declaration that binds one name. */
export type Binding = ts.ImportSpecifier | ts.ImportClause | ts.NamespaceImport;

export function isBinding(node: ts.Node): node is Binding {
  return ts.isImportSpecifier(node) || ts.isImportClause(node) || ts.isNamespaceImport(node);
}

function clauseOf(binding: Binding): ts.ImportClause {
  return ts.isImportClause(binding) ? binding : ts.isNamespaceImport(binding) ? binding.parent : binding.parent.parent;
}

function bindingsOf(clause: ts.ImportClause): Binding[] {
  const { namedBindings: named } = clause;
  return [...(clause.name ? [clause] : []), ...(named ? (ts.isNamedImports(named) ? named.elements : [named]) : [])];
}

/** Reads a compiler option by name, since only some of the supported versions of TypeScript have it. */
function isSet(program: ts.Program, option: string): boolean {
  return Boolean(program.getCompilerOptions()[option]);
}

/** Whether the compiler emits an import even if only types are taken from it. */
function keepsImports(program: ts.Program): boolean {
  return ['verbatimModuleSyntax', 'preserveValueImports', 'importsNotUsedAsValues'].some((each) =>
    isSet(program, each),
  );
}

/** Whether an unused binding can go without changing the emitted JavaScript. */
export function isRemovable(program: ts.Program, binding: Binding): boolean {
  const clause = clauseOf(binding);
  const isListed = ts.isImportSpecifier(binding);
  if (isTypeOnly(clause)) return isListed || commentsInside(clause.parent).length === 0;
  if (keepsImports(program) && !(isListed && binding.isTypeOnly)) return false;
  // Which of the comments in an import are emitted depends on the names beside them.
  if (commentsInside(clause.parent).length > 0) return false;
  return !ts.isNamespaceImport(binding) || !clause.name;
}

function specifierText({ exported, local }: NeededImport): string {
  return exported === local ? local : `${exported} as ${local}`;
}

function declarationsFor(needed: NeededImport[], model: ts.ImportDeclaration): string[] {
  const file = model.getSourceFile();
  const end = model.getText().endsWith(';') ? ';' : '';
  const space = /\{\S/.test(model.getText()) ? '' : ' ';
  return [...new Set(needed.map(({ specifier }) => specifier))].map((specifier) => {
    const names = needed.filter((each) => each.specifier === specifier);
    const [first] = names;
    const clause =
      names.length === 1 && first?.exported === 'default'
        ? first.local
        : `{${space}${names.map(specifierText).join(', ')}${space}}`;
    return `import type ${clause} from ${quoted(file, specifier)}${end}`;
  });
}

/** Rewrites a list of named imports, keeping its layout, its trailing comma and, if it is sorted, its order. */
function rewriteList(list: ts.NamedImports, removed: Set<Binding>, added: NeededImport[]): Edit {
  const { text } = list.getSourceFile();
  const { elements } = list;
  const [first, second] = elements;
  const prefix = isTypeOnly(list.parent) ? '' : 'type ';
  const names = elements
    .filter((each) => !removed.has(each))
    .map((each) => ({ key: each.name.text, text: each.getText() }));
  const isSorted = names.every(({ key }, index) => key.localeCompare(names[index - 1]?.key ?? '', 'en') >= 0);
  for (const each of added) {
    const later = isSorted ? names.findIndex(({ key }) => key.localeCompare(each.local, 'en') > 0) : -1;
    names.splice(later < 0 ? names.length : later, 0, { key: each.local, text: prefix + specifierText(each) });
  }
  const texts = names.map((each) => each.text);
  if (texts.length === 0) return replace(list, '{}');
  if (!first) return replace(list, `{ ${texts.join(', ')} }`);
  const lead = text.slice(first.pos, first.getStart());
  const separator = second ? text.slice(first.end, second.getStart()) : `,${lead.includes('\n') ? lead : ' '}`;
  return { start: first.getStart(), end: (elements.at(-1) ?? first).end, text: texts.join(separator) };
}

/** Edits a type-only list name by name, so that the comments in it stay where they are. */
function patchList(list: ts.NamedImports, removed: Set<Binding>, added: NeededImport[]): Edit[] {
  const tokens = list.getChildAt(1).getChildren();
  const lost = list.elements.filter((each) => removed.has(each));
  const host = added.length > 0 ? (lost.shift() ?? list.elements[0]) : undefined;
  const deletions = lost.flatMap((each) => tokens.slice(tokens.indexOf(each), tokens.indexOf(each) + 2));
  const edits = deletions.map((each) => replace(each, ''));
  if (!host) return edits;
  const names = [...(removed.has(host) ? [] : [host.getText()]), ...added.map(specifierText)];
  return [...edits, replace(host, names.join(', '))];
}

/** The edits to a declaration that stays. */
function editClause(clause: ts.ImportClause, removed: Set<Binding>, added: NeededImport[]): Edit[] {
  const { name, namedBindings: named } = clause;
  const edits =
    name && named && removed.has(clause) ? [{ start: name.getStart(), end: named.getStart(), text: '' }] : [];
  if (!named || !ts.isNamedImports(named)) return edits;
  if (commentsInside(clause.parent).length > 0) return patchList(named, removed, added);
  const isEmptied = added.length === 0 && named.elements.every((each) => removed.has(each));
  if (isEmptied && name && !removed.has(clause) && !named.elements.some((each) => each.isTypeOnly)) {
    return [{ start: name.end, end: named.end, text: '' }];
  }
  return [...edits, rewriteList(named, removed, added)];
}

/** Whether names can be added to a declaration's list without changing what is emitted for it. */
function isOpen(clause: ts.ImportClause): boolean {
  const { namedBindings: named } = clause;
  if (!named || !ts.isNamedImports(named)) return false;
  const hasComments = commentsInside(clause.parent).length > 0;
  return named.elements.length > 0 ? isTypeOnly(clause) || !hasComments : isTypeOnly(clause) && !hasComments;
}

/** Whether deleting a declaration could lose a comment, or change which comments are emitted. */
function holdsComments(declaration: ts.ImportDeclaration): boolean {
  if (commentsAbove(declaration) !== '' || endWithComments(declaration) > declaration.end) return true;
  // The compiler keeps a comment that opens a file and is followed by a blank line, whatever it stands above.
  const { statements } = declaration.getSourceFile();
  const index = statements.indexOf(declaration);
  const next = statements[index + 1];
  if (!next || !statements.slice(0, index).every(ts.isImportDeclaration)) return false;
  return /\S\s*\n\s*\n/.test(next.getFullText().slice(0, next.getLeadingTriviaWidth()));
}

function isExport(statement: ts.Statement): boolean {
  if (ts.isExportDeclaration(statement) || ts.isExportAssignment(statement)) return true;
  return (
    ts.canHaveModifiers(statement) &&
    !!ts.getModifiers(statement)?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)
  );
}

const rootsIn = memo((program: ts.Program) => new Set(program.getRootFileNames()));

const augments = memo(({ text }: ts.SourceFile) => /\bdeclare (?:global|module)\b/.test(text));
const augmentingIn = memo((program: ts.Program) =>
  ownFiles(program).filter((each) => !each.isDeclarationFile && augments(each)),
);

/** Declarations merge in the order in which files are loaded, so where there are several, an indirect import counts too. */
const bringsGlobals = perProgram((program, module: ts.SourceFile): boolean => {
  const loaded = new Set([module]);
  for (const file of augmentingIn(program).length > 1 ? loaded : []) {
    for (const { node, specifier } of loadsIn(file)) {
      const next = ts.isStatement(node) ? fileOf(program, specifier) : undefined;
      if (next && !isLibrary(program, next)) loaded.add(next);
    }
  }
  return [...loaded].some(augments);
});

/** Whether an import may be what gets its module and its globals into a program, or gives it its place in a bundle. */
function anchorsModule(program: ts.Program, { moduleSpecifier }: ts.ImportDeclaration): boolean {
  const module = moduleOf(program, moduleSpecifier as ts.StringLiteral)?.declarations?.find(ts.isSourceFile);
  if (!module) return false;
  return isSet(program, 'outFile') || !rootsIn(program).has(module.fileName) || bringsGlobals(program, module);
}

function empty(declaration: ts.ImportDeclaration): Edit {
  return replace(declaration.importClause ?? declaration, 'type {}');
}

/** Deletes a declaration. Where that would disturb a comment or unmake the module, it is emptied. */
function drop(declaration: ts.ImportDeclaration, isLastImport: boolean): Edit {
  const file = declaration.getSourceFile();
  const unmakesModule = isLastImport && !file.statements.some(isExport);
  if (unmakesModule || holdsComments(declaration)) return empty(declaration);
  const gap = declaration === file.statements[0] ? /^\s*/ : /^[ \t]*(?:\r?\n)?/;
  const length = gap.exec(file.text.slice(declaration.end))?.[0].length ?? 0;
  return { start: declaration.getStart(), end: declaration.end + length, text: '' };
}

/** Adds type imports and removes bindings, leaving the emitted JavaScript as it is. */
export function importEdits(
  program: ts.Program,
  file: ts.SourceFile,
  needed: NeededImport[],
  removed: Set<Binding>,
): Edit[] {
  const declarations = file.statements.filter(ts.isImportDeclaration);
  const { eol } = styleOf(file);
  const edits: Edit[] = [];
  const emptied: ts.ImportDeclaration[] = [];
  let waiting = [...new Map(needed.map((each) => [each.local, each])).values()];
  for (const declaration of declarations) {
    const clause = declaration.importClause;
    if (!clause) continue;
    const { text: source } = declaration.moduleSpecifier as ts.StringLiteral;
    const added = waiting.filter(
      ({ exported, specifier }) => specifier === source && exported !== 'default' && isOpen(clause),
    );
    const bindings = bindingsOf(clause);
    const lost = bindings.filter((each) => removed.has(each));
    if (added.length === 0 && lost.length === 0) continue;
    waiting = waiting.filter((each) => !added.includes(each));
    // Under `verbatimModuleSyntax`, `import { type A }` still loads the module.
    const mustStay = (keepsImports(program) && !isTypeOnly(clause)) || commentsInside(declaration).length > 0;
    if (lost.length < bindings.length || mustStay || added.length > 0)
      edits.push(...editClause(clause, removed, added));
    else if (anchorsModule(program, declaration)) edits.push(empty(declaration));
    else emptied.push(declaration);
  }
  const model = emptied[0] ?? declarations.at(-1);
  if (model && waiting.length > 0) {
    const lineBreak = eol + indentOf(model);
    const text = declarationsFor(waiting, model).join(lineBreak);
    edits.push(emptied.shift() ? replace(model, text) : insert(endWithComments(model), lineBreak + text));
  }
  const isAll = emptied.length === declarations.length;
  return [...edits, ...emptied.map((declaration, index) => drop(declaration, isAll && index === 0))];
}
