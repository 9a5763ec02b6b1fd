import ts from 'typescript';
import { commentsAbove, commentsInside } from '../checker/comments';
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

function isTypeOnly(clause: ts.ImportClause): boolean {
  return /^type\b\s*[^\s,]/.test(clause.getText());
}

/** Whether an unused binding can go without changing the emitted JavaScript or losing a comment. */
export function isRemovable(program: ts.Program, binding: Binding): boolean {
  const clause = clauseOf(binding);
  const isErased = isTypeOnly(clause) || (ts.isImportSpecifier(binding) && binding.isTypeOnly);
  if (program.getCompilerOptions().verbatimModuleSyntax && !isErased) return false;
  return (
    commentsInside(clause.parent).length === 0 && (ts.isImportSpecifier(binding) || bindingsOf(clause).length === 1)
  );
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

/** Rewrites a list of named imports, keeping its layout and its trailing comma. */
function rewriteList(list: ts.NamedImports, removed: Set<Binding>, added: NeededImport[]): Edit {
  const { text } = list.getSourceFile();
  const { elements } = list;
  const [first, second] = elements;
  const prefix = isTypeOnly(list.parent) ? '' : 'type ';
  const names = elements
    .filter((each) => !removed.has(each))
    .map((each) => ({ key: each.name.text, text: each.getText() }));
  const isSorted = names.every(({ key }, index) => key.localeCompare(names[index - 1]?.key ?? '') >= 0);
  for (const each of added) {
    const later = isSorted ? names.findIndex(({ key }) => key.localeCompare(each.local) > 0) : -1;
    names.splice(later < 0 ? names.length : later, 0, { key: each.local, text: prefix + specifierText(each) });
  }
  if (!first || names.length === 0)
    return replace(list, names.length > 0 ? `{ ${names.map((each) => each.text).join(', ')} }` : '{}');
  const lead = text.slice(first.pos, first.getStart());
  const separator = second ? text.slice(first.end, second.getStart()) : `,${lead.includes('\n') ? lead : ' '}`;
  return {
    start: first.getStart(),
    end: (elements.at(-1) ?? first).end,
    text: names.map((each) => each.text).join(separator),
  };
}

/** Deletes a declaration. Where that would move a comment into the output or unmake the module, it is emptied. */
function drop(declaration: ts.ImportDeclaration, isLastImport: boolean): Edit {
  const file = declaration.getSourceFile();
  const next = file.statements[file.statements.indexOf(declaration) + 1];
  const isFirst = file.statements.slice(0, file.statements.indexOf(declaration)).every(ts.isImportDeclaration);
  const hasComments = commentsAbove(declaration) !== '' || endWithComments(declaration) > declaration.end;
  // The compiler keeps a comment that opens a file and is followed by a blank line, whatever it stands above.
  const exposesComment =
    isFirst &&
    next !== undefined &&
    /\n\s*\n\s*(?:\/[/*]|$)/.test(
      file.text.slice(next.getStart() - next.getLeadingTriviaWidth(), next.getStart()).replace(/^\s+/, ''),
    );
  const keepsModule = !isLastImport || /^export\b/m.test(file.text);
  if (hasComments || exposesComment || !keepsModule) return replace(declaration.importClause ?? declaration, 'type {}');
  const gap = declaration === file.statements[0] ? /^\s*/ : /^[ \t]*(?:\r?\n)?/;
  const length = gap.exec(file.text.slice(declaration.end, declaration.end + 200))?.[0].length ?? 0;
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
  let waiting = needed.filter((each, index) => needed.findIndex(({ local }) => local === each.local) === index);
  for (const declaration of declarations) {
    const clause = declaration.importClause;
    if (!clause) continue;
    const list = clause.namedBindings && ts.isNamedImports(clause.namedBindings) ? clause.namedBindings : undefined;
    const isOpen = list && commentsInside(declaration).length === 0 && (list.elements.length > 0 || isTypeOnly(clause));
    const added = waiting.filter(
      (each) =>
        isOpen &&
        each.exported !== 'default' &&
        each.specifier === (declaration.moduleSpecifier as ts.StringLiteral).text,
    );
    const bindings = bindingsOf(clause);
    const lost = bindings.filter((each) => removed.has(each));
    if (added.length === 0 && lost.length === 0) continue;
    waiting = waiting.filter((each) => !added.includes(each));
    // Under `verbatimModuleSyntax`, `import { type A }` still loads the module.
    const mustStay = program.getCompilerOptions().verbatimModuleSyntax === true && !isTypeOnly(clause);
    if (lost.length === bindings.length && !mustStay && added.length === 0) emptied.push(declaration);
    else if (list) edits.push(rewriteList(list, removed, added));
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
