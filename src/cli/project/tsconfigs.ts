import path from 'node:path';
import ts from 'typescript';
import { foldersUpFrom, shown } from '../support/paths';

export interface Tsconfig {
  file: string;
  parsed: ts.ParsedCommandLine;
  /** The files that `files` and `include` name. Its program also holds what they import. */
  roots: Set<string>;
  /** Why it cannot be used. Its files are not checked: under half its options the verdicts could be wrong. */
  fault?: string;
}

/** An empty `files` list and no inputs: usual where a tsconfig only refers to others, or is only extended. */
const EMPTY_PROJECT = [18002, 18003];
/** A base that is not there, as in a fresh clone. */
const NOT_FOUND = [5083, 6053];

function broken(tsconfig: string, { file, start = 0, code, messageText }: ts.Diagnostic): string {
  const line = file && file.getLineAndCharacterOfPosition(start).line + 1;
  const place = file ? `${shown(file.fileName)}:${String(line)}` : shown(tsconfig);
  const advice = NOT_FOUND.includes(code) ? ' Install the packages, or run the step that generates it.' : '';
  return `Broken tsconfig at ${place}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}${advice}`;
}

function readTsconfig(file: string): Tsconfig {
  const errors: ts.Diagnostic[] = [];
  const parsed = ts.getParsedCommandLineOfConfigFile(file, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
  });
  if (parsed) errors.push(...ts.getConfigFileParsingDiagnostics(parsed));
  const error = errors.find(({ code }) => !EMPTY_PROJECT.includes(code));
  const roots = new Set(parsed?.fileNames.map((each) => path.resolve(each)));
  // Diagnostics hold syntax trees, which cannot go to another thread.
  return {
    file,
    parsed: { fileNames: [], options: {}, ...parsed, errors: [] },
    roots,
    fault: error && broken(file, error),
  };
}

/**
 * Gives the tsconfigs that may hold a file, in the order in which an editor tries them: the nearest `tsconfig.json`,
 * those that it refers to, and the same in each folder above. Each is read only when it is reached.
 */
export function createTsconfigFinder(): (file: string) => Generator<Tsconfig> {
  const known = new Map<string, Tsconfig>();
  return function* (source) {
    const seen = new Set<string>();
    for (const folder of foldersUpFrom(path.dirname(source))) {
      const nearest = path.join(folder, 'tsconfig.json');
      const queue = known.has(nearest) || ts.sys.fileExists(nearest) ? [nearest] : [];
      for (const file of queue) {
        if (seen.has(file)) continue;
        seen.add(file);
        const tsconfig = known.get(file) ?? readTsconfig(file);
        known.set(file, tsconfig);
        yield tsconfig;
        const references = tsconfig.parsed.projectReferences ?? [];
        queue.push(...references.map((each) => path.resolve(ts.resolveProjectReferencePath(each))));
      }
      // The files of a broken project are not those of the one above it.
      if (queue.some((file) => known.get(file)?.fault)) return;
    }
  };
}
