import path from 'node:path';
import type ts from 'typescript';
import { type Project, projectOf } from '../../layers/project';
import type { Request } from '../support/arguments';
import { Misuse } from '../support/misuse';
import { commonFolder, shown } from '../support/paths';
import { showProgress } from '../support/terminal';
import { type FileConfig, readConfigs } from './config';
import { watchGlobs } from './idle-globs';
import { createProgramBuilder } from './programs';
import { findSources, placeOf } from './source-files';
import { createTsconfigFinder, type Tsconfig } from './tsconfigs';

/** A file to check, in the program that holds it. */
export interface Source {
  path: string;
  file: ts.SourceFile;
  project: Project;
  config: FileConfig;
}

/** What a request covers. Programs are large, so each is built when asked for and none is kept. */
export interface Survey {
  tsconfigs: Tsconfig[];
  /** A fresh program, and the files that are checked in it. */
  open: (tsconfig: Tsconfig) => { program: ts.Program; sources: Source[] };
  /** The files outside every tsconfig, which are known once each has been opened. */
  skipped: () => string[];
  /** The folder from which the report names files. */
  root: () => string;
  /** What is amiss in the config, as far as the opened programs show it. */
  notes: () => string[];
}

/** The tsconfig that names a file; else all those whose programs may reach it through an import. */
function candidatesFor(file: string, nearby: Iterable<Tsconfig>): Tsconfig[] {
  const tried: Tsconfig[] = [];
  for (const tsconfig of nearby) {
    if (tsconfig.roots.has(file)) return [tsconfig];
    tried.push(tsconfig);
  }
  return tried;
}

function usableTsconfigs(candidates: Tsconfig[], paths: readonly string[]): Tsconfig[] {
  const [first] = candidates;
  if (!first) throw new Misuse(`No tsconfig.json in or above ${placeOf(paths)}. \`npx tsc --init\` creates one.`);
  const usable = [...new Set(candidates)].filter(({ roots }) => roots.size > 0);
  if (usable.length === 0) throw new Misuse(`${shown(first.file)} includes no TypeScript files.`);
  // Inner ones first, so that a file which is only imported goes to the nearest program that holds it.
  return usable.sort((a, b) => b.file.split(path.sep).length - a.file.split(path.sep).length);
}

export async function survey(request: Request): Promise<Survey> {
  showProgress('Finding files');
  const { configs, notes } = await readConfigs(findSources(request.paths), request);
  if (configs.size === 0) {
    throw new Misuse(`The ESLint config ignores all the TypeScript files in ${placeOf(request.paths)}.`);
  }
  const files = [...configs.keys()];
  const tsconfigsNear = createTsconfigFinder();
  const candidates = new Map(files.map((file) => [file, candidatesFor(file, tsconfigsNear(file))]));
  const buildProgram = createProgramBuilder();
  const globs = watchGlobs();
  const owners = new Map<string, Tsconfig>();

  return {
    tsconfigs: usableTsconfigs([...candidates.values()].flat(), request.paths),
    open(tsconfig) {
      showProgress(`Reading ${shown(tsconfig.file)}`);
      const program = buildProgram(tsconfig);
      const sources: Source[] = [];
      for (const [name, config] of configs) {
        const isOurs = candidates.get(name)?.includes(tsconfig) && (owners.get(name) ?? tsconfig) === tsconfig;
        const file = isOurs && program.getSourceFile(name);
        if (!file) continue;
        owners.set(name, tsconfig);
        sources.push({ path: name, file, project: projectOf(program, config.settings), config });
      }
      new Set(sources.map(({ project }) => project)).forEach(globs.add);
      return { program, sources };
    },
    skipped: () => files.filter((file) => !owners.has(file)),
    root: () => commonFolder([...owners].flatMap(([name, { file }]) => [path.dirname(name), path.dirname(file)])),
    notes: () => [...new Set([...notes, ...globs.notes()])],
  };
}
