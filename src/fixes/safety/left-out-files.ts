import path from 'node:path';
import ts from 'typescript';
import { memo } from '../../checker/cache';
import { pathFrom, projectRootOf, rootsOf } from '../../checker/modules/workspace-roots';
import { configFolder } from '../../checker/types/own-or-library';

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '.vue', '.svelte', '.astro'];
const NOT_SOURCE = /^(?:node_modules|\.(?!storybook$).*)$/;
const BUILD_OUTPUT = /^(?:dist|build|out|coverage)$/;

function sourcesIn(program: ts.Program, root: string): string[] {
  const { outDir, declarationDir } = program.getCompilerOptions();
  const found: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    found.push(...ts.sys.readDirectory(folder, EXTENSIONS, undefined, undefined, 1));
    for (const name of ts.sys.getDirectories(folder)) {
      const inner = `${folder}/${name}`;
      const isOutput = (folder === root && BUILD_OUTPUT.test(name)) || inner === outDir || inner === declarationDir;
      // A nested package is another package, and a link leads out of this one.
      const isOther =
        ts.sys.fileExists(`${inner}/package.json`) || path.basename(ts.sys.realpath?.(inner) ?? inner) !== name;
      if (!NOT_SOURCE.test(name) && !isOutput && !isOther && inner.length < 1000) folders.push(inner);
    }
  }
  const isBuilt = (file: string): boolean =>
    /\.d\.[cm]?ts$/.test(file) || (/js$/.test(file) && ts.sys.fileExists(file.replace(/js$/, 'ts')));
  return found.filter((file) => !program.getSourceFile(file) && !isBuilt(file)).sort();
}

const knownTexts = memo<ts.Program, Map<string, { name: string; text: string }[]>>(() => new Map());

/** A file of the same package that the program leaves out, often a test, and that mentions one of these names. */
export function leftOutFileMentioning(
  program: ts.Program,
  file: ts.SourceFile,
  names: Iterable<string>,
): string | undefined {
  const folder = path.dirname(file.fileName);
  const root = rootsOf(program, folder).package ?? configFolder(program) ?? folder;
  const known = knownTexts(program);
  let files = known.get(root);
  if (!files) {
    files = sourcesIn(program, root).map((name) => ({ name, text: ts.sys.readFile(name) ?? '' }));
    known.set(root, files);
  }
  // A default export is imported under any name, so look for its module's.
  const stem = path.basename(file.fileName).replace(/\.[^.]+$/, '');
  const words = [...names].map((name) => (name !== 'default' ? name : stem === 'index' ? path.basename(folder) : stem));
  const escaped = words.map((word) =>
    word.replace(/[^\p{L}\d_]/gu, (char) => `\\u{${(char.codePointAt(0) ?? 0).toString(16)}}`),
  );
  const pattern = new RegExp(`(?<![\\p{L}\\d_$])(?:${escaped.join('|')})(?![\\p{L}\\d_$])`, 'u');
  const found = files.find(({ text }) => words.some((word) => text.includes(word)) && pattern.test(text));
  return found && pathFrom(projectRootOf(program, file.fileName), found.name);
}
