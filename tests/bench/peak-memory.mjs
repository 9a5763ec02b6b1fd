import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

// Preloaded into a measured process. Descriptor 3 keeps the figure, in kilobytes, out of that process's own output.
// It is that of the whole process, worker threads included.
if (isMainThread) process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));
