import os from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Job, Survey } from '../project/survey';
import type { ReportedFile } from '../report/facts';
import type { Request } from '../support/arguments';
import { byText } from '../support/paths';
import { type JobResult, type Queue, work } from './jobs';

/** The most that a worker's heap may take. A program that needs more goes back to the main thread. */
const WORKER_MEGABYTES = 2048;
/** Each thread parses the shared files and warms up again, so past this many they gain little. */
const MAX_THREADS = 8;
/** Starting a thread costs about as much as checking this many files. */
const FILES_FOR_A_THREAD = 200;

/** By cores, by the memory that is free, and by the work that is there to share. */
function threadsFor(jobs: readonly Job[]): number {
  const sizes = jobs.map(({ configs }) => configs.size);
  const shared = sizes.reduce((sum, size) => sum + size, 0) - Math.max(...sizes);
  const fitting = process.availableMemory() / 2 ** 20 / WORKER_MEGABYTES;
  return Math.floor(Math.min(os.availableParallelism(), MAX_THREADS, fitting, 1 + shared / FILES_FOR_A_THREAD));
}

function queueOf(jobs: Job[], rest: Pick<Queue, 'hasPictures' | 'base'>): Queue {
  return { ...rest, jobs, next: new Int32Array(new SharedArrayBuffer(4)) };
}

function startWorker(queue: Queue, deliver: (result: JobResult) => void): { worker: Worker; ended: Promise<unknown> } {
  const worker = new Worker(path.join(__dirname, 'thread.js'), {
    workerData: queue,
    // As much stack as the main thread has, so that the checker gives up at the same depth.
    resourceLimits: { maxOldGenerationSizeMb: WORKER_MEGABYTES, stackSizeMb: 1.15 },
    execArgv: ['--no-warnings'],
  });
  // The job that it had is done again below, where a real fault shows with its stack.
  worker.on('message', deliver).on('error', () => undefined);
  return { worker, ended: new Promise((resolve) => worker.once('exit', resolve)) };
}

/** Checks the programs of a survey side by side. The result does not depend on which thread took which. */
export async function checkAll(
  { jobs, record }: Pick<Survey, 'jobs' | 'record'>,
  { workers: wanted, ...rest }: Pick<Queue, 'hasPictures' | 'base'> & Pick<Request, 'workers'>,
): Promise<ReportedFile[]> {
  const results = new Map<Job | undefined, JobResult>();
  const queue = queueOf(jobs, rest);
  const deliver = (result: JobResult): unknown => results.set(jobs[result.index], result);
  const threads = Math.min(wanted ?? threadsFor(jobs), jobs.length);
  const workers = Array.from({ length: threads - 1 }, () => startWorker(queue, deliver));
  try {
    await work(queue, deliver);
    if (results.size < jobs.length) await Promise.all(workers.map(({ ended }) => ended));
  } finally {
    for (const { worker } of workers) void worker.terminate();
  }
  const left = jobs.filter((job) => !results.has(job));
  await work(queueOf(left, rest), (result) => results.set(left[result.index], result));

  const files = jobs.flatMap((job) => {
    const result = results.get(job);
    return result ? record(job, result.files, result.idle) : [];
  });
  return files.sort((a, b) => byText(a.path, b.path));
}
