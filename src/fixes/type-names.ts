import path from 'node:path';
import ts from 'typescript';
import { mentionsIn } from '../checker/mentions';
import { moduleOf } from '../checker/module-loads';
import { isOwn } from '../checker/origin';
import type { Spelling } from '../checker/roles';
import { nameOf, resolved } from '../checker/symbols';
import { isWithin } from '../checker/syntax';
import { pathFrom, rootsOf } from '../checker/workspace';

/** An import that a new annotation needs. */
export interface NeededImport {
  /** The name that the module exports it under; `default` for a default export. */
  exported: string;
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

function importsOf(file: ts.SourceFile): (ts.ImportDeclaration & { moduleSpecifier: ts.StringLiteral })[] {
  return file.statements
    .filter(ts.isImportDeclaration)
    .filter((each): each is ts.ImportDeclaration & { moduleSpecifier: ts.StringLiteral } =>
      ts.isStringLiteral(each.moduleSpecifier),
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
  if (file.impliedNodeFormat !== target.impliedNodeFormat && /\.[cm]ts$/.test(file.fileName + target.fileName))
    return undefined;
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

function writeSymbol(program: ts.Program, symbol: ts.Symbol, place: ts.Node): WrittenType | undefined {
  const checker = program.getTypeChecker();
  const file = place.getSourceFile();
  const lookUp = (name: string, meaning: ts.SymbolFlags): ts.Symbol | undefined =>
    resolved(program, checker.resolveName(name, place, meaning, false));
  const imports = importsOf(file).sort((a, b) => Number(namesIn(b, place)) - Number(namesIn(a, place)));
  const name = nameOf(symbol);
  const locals = imports.flatMap(({ importClause: clause }) => {
    const bindings = clause?.namedBindings;
    const listed = bindings && ts.isNamedImports(bindings) ? bindings.elements.filter((each) => each.propertyName) : [];
    return [clause?.name, ...listed.map((each) => each.name)].flatMap((each) => each?.text ?? []);
  });
  const inScope = [name, ...locals].find((each) => lookUp(each, ts.SymbolFlags.Type) === symbol);
  if (inScope) return { text: inScope, imports: [], uses: [inScope] };

  const isFree = mentionsIn(file, name).every((each) => !ts.isIdentifier(each)) && !lookUp(name, ts.SymbolFlags.All);
  for (const { importClause, moduleSpecifier } of imports) {
    const module = moduleOf(program, moduleSpecifier);
    const exported = importClause && exportedName(program, module, symbol);
    const bindings = importClause?.namedBindings;
    const namespace = bindings && ts.isNamespaceImport(bindings) ? bindings.name.text : undefined;
    if (exported && namespace && lookUp(namespace, ts.SymbolFlags.Namespace) === module) {
      return { text: `${namespace}.${exported}`, imports: [], uses: [namespace] };
    }
    if (exported && isFree)
      return { text: name, imports: [{ exported, local: name, specifier: moduleSpecifier.text }], uses: [] };
  }
  const home = symbol.declarations?.[0]?.getSourceFile();
  if (!home || !isFree || imports.length === 0 || !isOwn(program, symbol)) return undefined;
  const exported = exportedName(program, checker.getSymbolAtLocation(home), symbol);
  const specifier = exported && specifierFor(program, file, home);
  return specifier ? { text: name, imports: [{ exported, local: name, specifier }], uses: [] } : undefined;
}

/** Whether an import declaration binds the name with which an annotation starts. */
function namesIn({ importClause }: ts.ImportDeclaration, annotation: ts.Node): boolean {
  const first = /^[^.<]*/.exec(annotation.getText())?.[0] ?? '';
  return !!importClause && mentionsIn(annotation.getSourceFile(), first).some((each) => isWithin(each, importClause));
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
