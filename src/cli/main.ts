#!/usr/bin/env node
import fs from 'node:fs';
import path from 'node:path';
import { HELP, readArguments } from './support/arguments';
import { causeOf, codeOf, Misuse } from './support/misuse';
import { clearProgress, print } from './support/terminal';

function version(): string {
  const manifest = fs.readFileSync(path.join(__dirname, '../../package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

/** The peers load late: help then needs none of them, and one that is missing or unfit is misuse like any other. */
async function loadPeers(): Promise<void> {
  try {
    await import('../require-typescript.js');
    await import('./project/eslint-versions.js');
  } catch (error) {
    const isMissing = codeOf(error) === 'MODULE_NOT_FOUND';
    const advice = isMissing ? '. Install eslint, typescript@6.0 and @typescript-eslint/parser beside the plugin.' : '';
    throw new Misuse(causeOf(error) + advice);
  }
}

async function run(args: string[]): Promise<number> {
  const request = readArguments(args);
  if (request.command === 'help' || request.command === 'version') {
    print(process.stdout, request.command === 'help' ? HELP : version());
    return 0;
  }
  await loadPeers();
  if (request.command === 'layers') return (await import('./commands/layers.js')).showLayers(request);
  if (request.command === 'init') return (await import('./commands/init.js')).init(request);
  return (await import('./commands/audit.js')).audit(request);
}

// ESLint's warnings about old config files belong to its own runs, and would bury a one-line error here.
process.removeAllListeners('warning');

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error;
});

run(process.argv.slice(2)).then(
  (exitCode) => (process.exitCode = exitCode),
  (error: unknown) => {
    clearProgress();
    // Anything else is a bug, and whoever reports it needs the stack.
    console.error(error instanceof Misuse ? `solid-principles: ${error.message}` : error);
    process.exitCode = 2;
  },
);
