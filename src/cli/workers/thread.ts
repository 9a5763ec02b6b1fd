import { parentPort, workerData } from 'node:worker_threads';
import { withBaseFiles } from '../since/base-files';
import { type Queue, work } from './jobs';

const queue = workerData as Queue;
const start = (): Promise<void> => work(queue, (result) => parentPort?.postMessage(result));

// A failure ends the thread, and the main one then does that job itself.
void (queue.base ? withBaseFiles(queue.base, start) : start());
