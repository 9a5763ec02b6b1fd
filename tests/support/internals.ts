import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { expect } from 'vitest';
import { writeProject } from './project';

/** Fails unless the TypeScript beside a build of the plugin has every undeclared part that the plugin uses. */
export function expectInternals(dist: string): void {
  const compilerOptions = { composite: true, lib: ['es2020'], types: [], outDir: 'out' };
  const cwd = writeProject({
    'unbuilt/tsconfig.json': JSON.stringify({ compilerOptions }),
    'unbuilt/deck.ts': 'export interface Deck { size: number; [Symbol.iterator](): Iterator<string> }',
    'app/tsconfig.json': JSON.stringify({ compilerOptions, references: [{ path: '../unbuilt' }] }),
    'app/main.ts': `import type { Deck } from '../unbuilt/deck';
      import cards from './cards.json' assert { type: 'json' };
      export declare const deck: Promise<Deck>;
      export declare function deal(this: Deck): void;`,
  });
  const probe = path.join(import.meta.dirname, 'probe-internals.cjs');
  const seen: unknown = JSON.parse(execFileSync(process.execPath, [probe, dist], { cwd, encoding: 'utf8' }));
  expect(seen).toEqual({
    config: 'app/tsconfig.json',
    awaited: 'Deck',
    keys: [null, 'iterator'],
    keywords: ['any', 'undefined', 'void'],
    fits: [true, false],
    key: 'unique symbol',
    receiver: 'this',
    attributes: [false, true],
    matched: ['/x/a.ts', '/x/in/a.ts'],
  });
}
