import path from 'node:path';
import type ts from 'typescript';
import { append } from '../../checker/cache';
import { type Project, projectOf } from '../../layers/project';
import { plural } from '../../rules/support/wording';
import type { Request } from '../support/arguments';
import { Misuse } from '../support/misuse';
import { commonFolder, shown } from '../support/paths';
import { showProgress } from '../support/terminal';
import { type FileConfig, readConfigs } from './config';
import { type IdleGlobs, idleGlobsIn, idleInAll } from './idle-globs';
import { createProgramBuilder } from './programs';
import { findSources, type Found, placeOf } from './source-files';
import { createTsconfigFinder, type Tsconfig } from './tsconfigs';

/** A file to check, in the program that holds it. */
export interface Source {
  path: string;
  file: ts.SourceFile;
  project: Project;
  config: FileConfig;
}

/** One program, and the files to check if it holds them. It is plain data, so another thread can take it on. */
export interface Job {
  tsconfig: Tsconfig;
  configs: Map<string, FileConfig>;
}

/** What a run left out, or may have got wrong. */
export interface Gaps {
  /** Parts that a broken tsconfig or ESLint config cost. The run must not pass. */
  failures: string[];
  /** What else is amiss in the config. */
  notes: string[];
  /** The files outside every tsconfig. */
  skipped: string[];
  /** Vue, Svelte and Astro files, which the compiler cannot read. */
  components: string[];
}

/** What a request covers. Programs are large, so each is built when asked for and none is kept. */
export interface Survey {
  tsconfigs: Tsconfig[];
  jobs: Job[];
  /** A fresh program, and the files that are checked in it. */
  open: (tsconfig: Tsconfig) => { program: ts.Program; sources: Source[] };
  /** Takes in what a job's program held, in the order of the jobs, and gives the files that no earlier one had. */
  record: <File extends { path: string }>(job: Job, files: readonly File[], idle: IdleGlobs) => File[];
  /** These two are known once each program has been opened or recorded. */
  gaps: () => Gaps;
  /** The folder from which the report names files. */
  root: () => string;
}

export function sourcesIn(program: ts.Program, { configs }: Job): Source[] {
  return [...configs].flatMap(([name, config]) => {
    const file = program.getSourceFile(name);
    return file ? { path: name, file, project: projectOf(program, config.settings), config } : [];
  });
}

/** The tsconfig that names a file; else all those whose programs may reach it through an import. */
function candidatesFor(file: string, nearby: Iterable<Tsconfig>): Tsconfig[] {
  const tried: Tsconfig[] = [];
  for (const tsconfig of nearby) {
    if (!tsconfig.fault && tsconfig.roots.has(file)) return [tsconfig];
    tried.push(tsconfig);
  }
  return tried;
}

function jobsFor(candidates: Map<string, Tsconfig[]>, configs: Map<string, FileConfig>): Job[] {
  const files = new Map<Tsconfig, [string, FileConfig][]>();
  for (const entry of configs) {
    for (const each of candidates.get(entry[0]) ?? [])
      if (!each.fault && each.roots.size > 0) append(files, each, entry);
  }
  const depthOf = ({ tsconfig }: Job): number => tsconfig.file.split(path.sep).length;
  // Inner ones first, so that a file which is only imported goes to the nearest program that holds it.
  return [...files]
    .map(([tsconfig, own]) => ({ tsconfig, configs: new Map(own) }))
    .sort((a, b) => depthOf(b) - depthOf(a));
}

/** Why a request leads to no program at all. */
function whyNothing(candidates: Tsconfig[], failures: string[], { paths }: Request): string {
  const [first] = candidates;
  const fault = candidates.find((each) => each.fault)?.fault ?? failures[0];
  if (fault) return fault;
  if (first) return `${shown(first.file)} includes no TypeScript files.`;
  return `No tsconfig.json in or above ${placeOf(paths)}. \`npx tsc --init\` creates one.`;
}

export async function survey(request: Request, found: Found = findSources(request)): Promise<Survey> {
  showProgress('Finding files');
  const { configs, notes, failures } = await readConfigs(found.files, request);
  const tsconfigsNear = createTsconfigFinder();
  const candidates = new Map([...configs.keys()].map((file) => [file, candidatesFor(file, tsconfigsNear(file))]));
  const jobs = jobsFor(candidates, configs);
  if (jobs.length === 0 && !request.allowsUnmatched) {
    const ignored = `The ESLint config ignores all the TypeScript files in ${placeOf(request.paths)}.`;
    const isIgnored = configs.size + failures.length === 0;
    throw new Misuse(isIgnored ? ignored : whyNothing([...candidates.values()].flat(), failures, request));
  }
  const buildProgram = createProgramBuilder();
  const owners = new Map<string, Tsconfig>();
  const idleGlobs = new Map<Job, IdleGlobs>();

  const record: Survey['record'] = (job, files, idle) => {
    idleGlobs.set(job, idle);
    for (const file of files) if (!owners.has(file.path)) owners.set(file.path, job.tsconfig);
    return files.filter((file) => owners.get(file.path) === job.tsconfig);
  };

  return {
    tsconfigs: jobs.map(({ tsconfig }) => tsconfig),
    jobs,
    record,
    open(tsconfig) {
      showProgress(`Reading ${shown(tsconfig.file)}`);
      const program = buildProgram(tsconfig);
      const job = jobs.find((each) => each.tsconfig === tsconfig) ?? {
        tsconfig,
        configs: new Map<string, FileConfig>(),
      };
      const sources = sourcesIn(program, job);
      return { program, sources: record(job, sources, idleGlobsIn(sources.map(({ project }) => project))) };
    },
    gaps() {
      const left = new Map<string | undefined, string[]>();
      for (const [file, near] of candidates)
        if (!owners.has(file)) append(left, near.find(({ fault }) => fault)?.fault, file);
      const lost = [...left].flatMap(([fault, files]) =>
        fault ? `${fault} Not checked: ${plural(files.length, 'file')}.` : [],
      );
      return {
        failures: [...failures, ...lost],
        notes: [...new Set([...notes, ...idleInAll([...idleGlobs.values()])])],
        skipped: left.get(undefined) ?? [],
        components: found.components,
      };
    },
    root: () => commonFolder([...owners].flatMap(([name, { file }]) => [path.dirname(name), path.dirname(file)])),
  };
}
