import { fork } from 'node:child_process';
import path from 'node:path';

// A project's own `.eslintignore` is as irrelevant here as its config.
const execArgv = ['--max-old-space-size=8192', '--disable-warning=ESLintIgnoreWarning'];

/** Runs a check in a process of its own, because the parser holds on to every program and every edited text. */
export function runCheck(check, location, options = {}) {
  const job = JSON.stringify({ check, location, options });
  const child = fork(path.join(import.meta.dirname, 'worker.mjs'), [job], { execArgv });
  return new Promise((resolve, reject) => {
    child.on('message', resolve);
    child.on('error', reject);
    child.on('close', (code, signal) => resolve({ counts: {}, failures: [`The check died (${signal ?? code}).`] }));
  });
}
