import { expect, it } from 'vitest';
import { type Files, writeProject } from '../support/project';
import { library } from './library';
import { lintLayers } from './lint';

const DEPTH = 3000;

/** Declarations numbered from 1 to `DEPTH`, each of which refers to the one before it. */
function chain(declare: (self: string, previous: string) => string): string[] {
  return Array.from({ length: DEPTH }, (_, index) => declare(String(index + 1), String(index)));
}

it('follows calls, fields and types thousands deep', async () => {
  const last = String(DEPTH);
  const root = writeProject({
    ...library,
    'src/kit.ts': [
      `import { type Connection, createConnection } from 'mysql2';`,
      'function f0(): void { createConnection(); } class C0 { link?: Connection } interface T0 { link: Connection }',
      ...chain((self, previous) => `export function f${self}(): void { f${previous}(); }`),
      ...chain((self, previous) => `export class C${self} { inner?: C${previous} }`),
      ...chain((self, previous) => `export interface T${self} { inner: T${previous} }`),
    ].join('\n'),
    'src/domain/desk.ts': `import { f${last}, C${last}, T${last} } from '../kit';`,
  });
  expect(await lintLayers(root, { files: ['src/domain/desk.ts'] })).toEqual(
    ['f', 'C', 'T'].map((name): unknown => expect.stringContaining(`→ … → \`${name}1\` → \`${name}0\` → \`mysql2\`)`)),
  );
});

it('follows a chain through thousands of files', async () => {
  const steps = chain(
    (_, previous) => `import { run as next } from './${previous}'; export function run(): void { next(); }`,
  );
  const root = writeProject({
    ...library,
    // In this order the compiler loads each file before the one that imports it, and its own stack holds.
    'tsconfig.json': JSON.stringify({
      compilerOptions: { lib: ['es2022'], types: [], module: 'preserve' },
      files: [...steps.map((_, index) => `src/steps/${String(index)}.ts`), 'src/domain/desk.ts'],
    }),
    'src/steps/0.ts': `import { createConnection } from 'mysql2'; export function run(): void { createConnection(); }`,
    ...Object.fromEntries(steps.map((text, index) => [`src/steps/${String(index + 1)}.ts`, text])),
    'src/domain/desk.ts': `import { run } from '../steps/${String(DEPTH)}';`,
  });
  expect(await lintLayers(root, { files: ['src/domain/desk.ts'] })).toEqual([expect.stringContaining('`mysql2`)')]);
});

it('gives the same answer on import cycles in any order of files', async () => {
  const ring: Files = {
    'src/a.ts': `import { b } from './b'; import { loans } from './infra/mysql-loans'; export * from './c';
      export function a(): void { b(); loans.count(); }`,
    'src/b.ts': `import { c } from './c'; export * from './a'; export function b(): void { c(); }`,
    'src/c.ts': `import { a } from './a'; export * as ring from './b'; export function c(): void { a(); }`,
    'src/d.ts': `import { e } from './e'; export function d(): void { e(); }`,
    'src/e.ts': `import { d } from './d'; export function e(): void { d(); }`,
  };
  const users = Object.fromEntries(
    ['a', 'b', 'c', 'd', 'e'].map((name) => [`src/domain/${name}.ts`, `export * from '../${name}';`]),
  );
  const root = writeProject({ ...library, ...ring, ...users });
  const files = Object.keys(users);
  const forwards = await lintLayers(root, { files });
  expect(forwards.map((each) => /\((.*)\)/.exec(each)?.[1])).toEqual([
    '`a` → `loans`',
    '`b` → `c` → `a` → `loans`',
    '`c` → `a` → `loans`',
  ]);
  expect(await lintLayers(root, { files: files.toReversed() })).toEqual(forwards.toReversed());
});
