import path from 'node:path';
import ts from 'typescript';
import { hasAttributes, symbolNamed } from '../checker/compiler-internals';
import type { Spelling } from '../checker/contracts/covering-roles';
import { moduleOf } from '../checker/modules/module-loads';
import { pathFrom, rootsOf } from '../checker/modules/workspace-roots';
import { mentionsIn } from '../checker/syntax/mentions';
import { descendants, isVariableName, isWithin } from '../checker/syntax/nodes';
import { isOwn } from '../checker/types/own-or-library';
import { nameOf, resolved, symbolAt, typeNameOf } from '../checker/types/symbols';

/** An import that a new annotation needs. */
export interface NeededImport {
  /** The name that the module exports it under; `default` for a default export. */
  exported: string;
  symbol: ts.Symbol;
  local: string;
  specifier: string;
}

/** A type as it can be written at one place. */
export interface WrittenType {
  text: string;
  imports: NeededImport[];
  /** The names already in scope that it uses. */
  uses: string[];
}

type Import = ts.ImportDeclaration & { moduleSpecifier: ts.StringLiteral };

function importsOf(file: ts.SourceFile): Import[] {
  return file.statements.filter(
    (each): each is Import => ts.isImportDeclaration(each) && ts.isStringLiteral(each.moduleSpecifier),
  );
}

function exportedName(program: ts.Program, module: ts.Symbol | undefined, symbol: ts.Symbol): string | undefined {
  const checker = program.getTypeChecker();
  return [nameOf(symbol), 'default'].find(
    (name) => module && resolved(program, checker.tryGetMemberInModuleExports(name, module)) === symbol,
  );
}

/** A relative specifier for a file of the same package, in the style that the file and its module settings need. */
function specifierFor(program: ts.Program, file: ts.SourceFile, target: ts.SourceFile): string | undefined {
  const [folder, options] = [path.dirname(file.fileName), program.getCompilerOptions()];
  if (rootsOf(program, folder).package !== rootsOf(program, path.dirname(target.fileName)).package) return undefined;
  // Types from the other module format need an import attribute.
  const hasOwnFormat = [file, target].some(({ fileName }) => /\.[cm]ts$/.test(fileName));
  if (hasOwnFormat && file.impliedNodeFormat !== target.impliedNodeFormat) return undefined;
  const relative = pathFrom(folder, target.fileName).replace(/^(?!\.\.\/)/, './');
  const bare = relative.replace(/(?:\.d)?\.[cm]?tsx?$/, '');
  const styles = { bare, js: `${bare}.${/([cm]?)tsx?$/.exec(relative)?.[1] ?? ''}js`, ts: relative };
  const sample =
    importsOf(file).find(({ moduleSpecifier }) => moduleSpecifier.text.startsWith('.'))?.moduleSpecifier.text ?? '';
  const preferred = /\.[cm]?jsx?$/.test(sample) ? styles.js : /\.[cm]?tsx?$/.test(sample) ? styles.ts : styles.bare;
  return [preferred, styles.js].find((specifier) => {
    const found = ts.resolveModuleName(
      specifier,
      file.fileName,
      options,
      ts.sys,
      undefined,
      undefined,
      file.impliedNodeFormat,
    );
    return found.resolvedModule?.resolvedFileName === target.fileName;
  });
}

/** Whether an import declaration binds the name with which an annotation starts. */
function bindsStartOf({ importClause }: ts.ImportDeclaration, annotation: ts.Node): boolean {
  const first = /^[^.<]*/.exec(annotation.getText())?.[0] ?? '';
  return !!importClause && mentionsIn(annotation.getSourceFile(), first).some((each) => isWithin(each, importClause));
}

/** The names that a file's imports bind, where they differ from the exported ones. */
function localNamesIn(file: ts.SourceFile): string[] {
  return importsOf(file).flatMap(({ importClause: clause }) => {
    const bindings = clause?.namedBindings;
    const listed = bindings && ts.isNamedImports(bindings) ? bindings.elements.filter((each) => each.propertyName) : [];
    return [clause?.name, ...listed.map((each) => each.name)].flatMap((each) => each?.text ?? []);
  });
}

/** Whether a new import of this name would neither clash with a declaration nor capture a use. */
function isFree(file: ts.SourceFile, name: string): boolean {
  return mentionsIn(file, name).every((mention) => {
    const { parent } = mention;
    if (!ts.isIdentifier(mention)) return true;
    const isMember = ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent);
    return (isMember || ts.isExportSpecifier(parent)) && !isVariableName(mention);
  });
}

/** A symbol named the way that the annotation is, as in `Ports.Reader` or `import('./ports').Reader`. */
function asNeighbour(program: ts.Program, symbol: ts.Symbol, annotation: ts.Node): WrittenType | undefined {
  const name = typeNameOf(annotation);
  const last = name && ts.isQualifiedName(name) ? name.right : name;
  if (!name || !last) return undefined;
  const imported = ts.isImportTypeNode(annotation) ? symbolAt(program, annotation.argument.getChildAt(0)) : undefined;
  const exported = exportedName(program, ts.isQualifiedName(name) ? symbolAt(program, name.left) : imported, symbol);
  if (!exported) return undefined;
  const prefix = annotation.getSourceFile().text.slice(annotation.getStart(), last.getStart());
  return { text: prefix + exported, imports: [], uses: descendants(name, isVariableName).map(({ text }) => text) };
}

function writeSymbol(program: ts.Program, symbol: ts.Symbol, place: ts.Node): WrittenType | undefined {
  const checker = program.getTypeChecker();
  const file = place.getSourceFile();
  const lookUp = (name: string, meaning: ts.SymbolFlags): ts.Symbol | undefined =>
    resolved(program, symbolNamed(program, name, place, meaning));
  const name = nameOf(symbol);
  const inScope = [name, ...localNamesIn(file)].find((each) => lookUp(each, ts.SymbolFlags.Type) === symbol);
  if (inScope) return { text: inScope, imports: [], uses: [inScope] };
  const neighbour = asNeighbour(program, symbol, place);
  if (neighbour) return neighbour;

  // Another fix may need the standard `Pick`.
  const mayImport = name !== 'Pick' && isFree(file, name);
  const importing = (exported: string, specifier: string): WrittenType => ({
    text: name,
    imports: [{ exported, symbol, local: name, specifier }],
    uses: [],
  });
  const imports = importsOf(file).sort((a, b) => Number(bindsStartOf(b, place)) - Number(bindsStartOf(a, place)));
  for (const declaration of imports) {
    const { importClause, moduleSpecifier } = declaration;
    const module = moduleOf(program, moduleSpecifier);
    const exported = importClause && exportedName(program, module, symbol);
    const bindings = importClause?.namedBindings;
    const namespace = bindings && ts.isNamespaceImport(bindings) ? bindings.name.text : undefined;
    if (exported && namespace && lookUp(namespace, ts.SymbolFlags.Namespace) === module) {
      return { text: `${namespace}.${exported}`, imports: [], uses: [namespace] };
    }
    if (exported && mayImport)
      return hasAttributes(declaration) ? undefined : importing(exported, moduleSpecifier.text);
  }
  // A first import could turn a script into a module.
  const home = symbol.declarations?.[0]?.getSourceFile();
  if (!home || !mayImport || imports.length === 0 || !isOwn(program, symbol)) return undefined;
  const exported = exportedName(program, checker.getSymbolAtLocation(home), symbol);
  const specifier = exported && specifierFor(program, file, home);
  return specifier ? importing(exported, specifier) : undefined;
}

/** How to write a type in place of an annotation, or nothing if some part of it can be neither named nor imported. */
export function writeType(program: ts.Program, spelling: Spelling, place: ts.Node): WrittenType | undefined {
  const written: WrittenType = { text: '', imports: [], uses: [] };
  for (const part of spelling) {
    const piece = typeof part === 'string' ? { text: part, imports: [], uses: [] } : writeSymbol(program, part, place);
    if (!piece) return undefined;
    written.text += piece.text;
    written.imports.push(...piece.imports);
    written.uses.push(...piece.uses);
  }
  return written;
}
