import path from 'node:path';
import ts from 'typescript';
import { Misuse } from '../support/misuse';
import { foldersUpFrom, shown } from '../support/paths';

export interface Tsconfig {
  file: string;
  parsed: ts.ParsedCommandLine;
  /** The files that `files` and `include` name. Its program also holds what they import. */
  roots: Set<string>;
}

/** An empty `files` list and no inputs: usual where a tsconfig only refers to others, or is only extended. */
const EMPTY_PROJECT = [18002, 18003];

function broken(tsconfig: string, { file, start = 0, messageText }: ts.Diagnostic): Misuse {
  const line = file && file.getLineAndCharacterOfPosition(start).line + 1;
  const place = file ? `${shown(file.fileName)}:${String(line)}` : shown(tsconfig);
  return new Misuse(`Broken tsconfig at ${place}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
}

function read(file: string): Tsconfig {
  const errors: ts.Diagnostic[] = [];
  const parsed = ts.getParsedCommandLineOfConfigFile(file, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
  });
  if (parsed) errors.push(...ts.getConfigFileParsingDiagnostics(parsed));
  const error = errors.find(({ code }) => !EMPTY_PROJECT.includes(code));
  if (error) throw broken(file, error);
  if (!parsed) throw new Misuse(`Cannot read ${shown(file)}.`);
  return { file, parsed, roots: new Set(parsed.fileNames.map((each) => path.resolve(each))) };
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
        const tsconfig = known.get(file) ?? read(file);
        known.set(file, tsconfig);
        yield tsconfig;
        const references = tsconfig.parsed.projectReferences ?? [];
        queue.push(...references.map((each) => path.resolve(ts.resolveProjectReferencePath(each))));
      }
    }
  };
}
