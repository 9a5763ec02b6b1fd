import { writeSync } from 'node:fs';

// Preloaded into a measured process. Descriptor 3 keeps the figure, in kilobytes, out of that process's own output.
process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));
