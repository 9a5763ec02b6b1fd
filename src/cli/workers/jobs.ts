import type ts from 'typescript';
import { type IdleGlobs, idleGlobsIn } from '../project/idle-globs';
import { createProgramBuilder } from '../project/programs';
import { type Job, sourcesIn } from '../project/survey';
import { factsOf, NO_FACTS, type ReportedFile } from '../report/facts';
import { clued } from '../run/layer-clues';
import { lint } from '../run/lint';
import { checked } from '../run/outcome';
import type { BaseTree } from '../since/git';
import { shown } from '../support/paths';
import { showProgress } from '../support/terminal';

/** The work that the threads share. Each takes the next job that nobody has, until none is left. */
export interface Queue {
  jobs: Job[];
  /** The index of the next job, in shared memory. */
  next: Int32Array;
  /** Whether to gather what the report's pictures need. */
  hasPictures: boolean;
  /** The files to see in place of those on disk. */
  base: BaseTree | undefined;
}

/** All that is kept of a program. */
export interface JobResult {
  index: number;
  files: ReportedFile[];
  idle: IdleGlobs;
}

async function check(job: Job, program: ts.Program, { hasPictures }: Queue): Promise<Omit<JobResult, 'index'>> {
  const sources = sourcesIn(program, job);
  const files = (await lint(sources)).map((each) => ({
    ...checked(each),
    ...(hasPictures ? { ...clued(each.source), ...factsOf(each) } : NO_FACTS),
  }));
  return { files, idle: idleGlobsIn(sources.map(({ project }) => project)) };
}

/** Checks one program after another, and lets go of each before it builds the next. */
export async function work(queue: Queue, deliver: (result: JobResult) => void): Promise<void> {
  const build = createProgramBuilder();
  for (;;) {
    const index = Atomics.add(queue.next, 0, 1);
    const job = queue.jobs[index];
    if (!job) return;
    showProgress(`Reading ${shown(job.tsconfig.file)}`);
    deliver({ index, ...(await check(job, build(job.tsconfig), queue)) });
  }
}
