import path from 'node:path';
import ts from 'typescript';
import { append, memo, perProgram } from '../cache';
import { configFolder, ownFiles } from '../types/own-or-library';
import { fileOf, loadsIn, type ModuleLoad } from './module-loads';
import { rootsOf } from './workspace-roots';

const SOURCES = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '.vue', '.svelte', '.astro'];
const NOT_SOURCES = ['**/node_modules', 'dist', 'build', 'out', 'coverage'];

/** The last part of a path or a specifier, without an extension. */
export function stemOf(name: string): string {
  return name.slice(name.lastIndexOf('/') + 1).replace(/(?:\.d)?\.[cm]?[jt]sx?$/, '');
}

/** What a specifier that leads to a file may end in, in lower case. */
function endingsOf({ fileName }: ts.SourceFile): string[] {
  const stem = stemOf(fileName).toLowerCase();
  return stem === 'index' ? [stem, stemOf(path.posix.dirname(fileName)).toLowerCase(), '', '.', '..'] : [stem];
}

/** The specifiers of the project by their ends. A short alias may lead anywhere, so it is resolved first. */
const specifiersByEnding = memo((program: ts.Program): Map<string, ts.StringLiteralLike[]> => {
  const { paths = {} } = program.getCompilerOptions();
  const table = new Map<string, ts.StringLiteralLike[]>();
  for (const file of ownFiles(program)) {
    for (const { specifier } of loadsIn(file)) {
      const { text } = specifier;
      const target = text.startsWith('#') || Object.hasOwn(paths, text) ? fileOf(program, specifier) : undefined;
      append(table, stemOf(target?.fileName ?? text).toLowerCase(), specifier);
    }
  }
  return table;
});

/** The files of the program that load a file. */
export const importersOf = perProgram((program, file: ts.SourceFile): ts.SourceFile[] =>
  endingsOf(file)
    .flatMap((ending) => specifiersByEnding(program).get(ending) ?? [])
    .filter((specifier) => fileOf(program, specifier) === file)
    .map((specifier) => specifier.getSourceFile()),
);

/** The compiler lists a file before its importers, and the nearest of those seldom comes much later. */
const NEAR = 200;

/** Whether an importer of a file passes a test, among those that can be found without a table of the whole program. */
export function hasNearImporter(
  program: ts.Program,
  file: ts.SourceFile,
  test: (importer: ts.SourceFile) => boolean,
): boolean {
  const [files, stem] = [program.getSourceFiles(), stemOf(file.fileName)];
  const start = files.indexOf(file) + 1;
  const leadsHere = ({ specifier }: ModuleLoad): boolean =>
    specifier.text.includes(stem) && fileOf(program, specifier) === file;
  return files
    .slice(start, start + NEAR)
    .some((each) => each.text.includes(stem) && loadsIn(each).some(leadsHere) && test(each));
}

/** A file, in the program or not. */
export type Text = Pick<ts.SourceFile, 'fileName' | 'text'>;

/** The specifiers in the files that the program leaves out, by their ends. */
const leftOutOf = perProgram((program, root: string): Map<string, [string, Text][]> => {
  const table = new Map<string, [string, Text][]>();
  for (const fileName of ts.sys.readDirectory(root, SOURCES, NOT_SOURCES, ['**/*'])) {
    const file = { fileName, text: program.getSourceFile(fileName) ? '' : (ts.sys.readFile(fileName) ?? '') };
    for (const [, specifier = ''] of file.text.matchAll(/\b(?:from|import|require)[\s(]*['"]([^'"\n]+)['"]/g)) {
      append(table, stemOf(specifier).toLowerCase(), [specifier, file]);
    }
  }
  return table;
});

/** The files of the same package that load a file and that the program leaves out, as it often does tests. */
export const leftOutImportersOf = perProgram((program, file: ts.SourceFile): Text[] => {
  const folder = path.posix.dirname(file.fileName);
  const table = leftOutOf(program, rootsOf(program, folder).package ?? configFolder(program) ?? folder);
  const leadsHere = ([specifier, { fileName }]: [string, Text]): boolean => {
    const found = ts.resolveModuleName(specifier, fileName, program.getCompilerOptions(), ts.sys).resolvedModule;
    // Those files have a config of their own, which may know other aliases.
    return found ? program.getSourceFile(found.resolvedFileName) === file : /^[^.].*\//.test(specifier);
  };
  return endingsOf(file)
    .flatMap((ending) => table.get(ending)?.filter(leadsHere) ?? [])
    .map(([, from]) => from);
});
