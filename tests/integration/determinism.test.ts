import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { compile, type Files, writeProject } from '../support/project';
import { configFile, eslint, linterFor } from './support/built-plugin';
import { CHECKOUT, type Outcome, run } from './support/commands';
import { ALL_RULES, EXAMPLE, sourcesIn } from './support/files';
import { messagesByFile, placesIn, resultsOf, rulesIn } from './support/findings';

const dispatcher = (name: string) => `import type { Size } from './size';
export function ${name}(size: Size) {
  switch (size) {
    case 'small': return ${name}.name.repeat(1);
    case 'medium': return ${name}.name.trim();
    case 'large': return ${name}.name.toUpperCase();
  }
}`;

/** Verdicts that rest on several files: a count of sites, and infrastructure that is reached around a cycle. */
const ACROSS_FILES: Files = {
  'src/sizes/size.ts': "export type Size = 'small' | 'medium' | 'large';",
  ...Object.fromEntries(['price', 'label', 'pack', 'ship'].map((name) => [`src/sizes/${name}.ts`, dispatcher(name)])),
  'src/ring/left.ts': `import type { Right } from './right';
import { HttpPayments } from '../infrastructure/http-payments';
export class Left { constructor(readonly right: Right, readonly payments = new HttpPayments()) {} }`,
  'src/ring/right.ts': `import type { Left } from './left';
export class Right { constructor(readonly left: Left) {} }`,
  'src/domain/uses-left.ts': "export { Left } from '../ring/left';",
  'src/domain/uses-right.ts': "export { Right } from '../ring/right';",
};

describe('findings', () => {
  const files = { ...EXAMPLE, ...ACROSS_FILES, 'eslint.config.cjs': configFile() };
  const sources = Object.keys(files).filter((name) => name.endsWith('.ts'));
  let expected: Record<string, unknown>;

  /** Each call has a copy of its own, so that it starts from a new program. */
  async function lintInOrder(names: string[]) {
    const root = writeProject(files);
    const linter = linterFor(root);
    const results = [];
    for (const name of names) results.push(...(await linter.lintFiles(name)));
    return { places: placesIn(root, results), messages: messagesByFile(root, results) };
  }

  beforeAll(async () => {
    const { places, messages } = await lintInOrder(sources);
    expect([...new Set(rulesIn(places))]).toEqual(ALL_RULES);
    expect(places.filter((place) => /sizes|uses-/.test(place))).toHaveLength(6);
    expected = messages;
  });

  it('are the same in the opposite order', async () => {
    expect((await lintInOrder([...sources].reverse())).messages).toEqual(expected);
  });

  it('are the same when the files are split over several runs', async () => {
    const together = {};
    for (const shard of [0, 1, 2]) {
      Object.assign(together, (await lintInOrder(sources.filter((_, index) => index % 3 === shard))).messages);
    }
    expect(together).toEqual(expected);
  });

  it('are the same under --concurrency', async () => {
    const root = writeProject(files);
    expect(messagesByFile(root, resultsOf(await eslint(root, ['src', '--concurrency', '2'])))).toEqual(expected);
  });

  it('are the same with parserOptions.project, in CI and from another folder', async () => {
    const root = writeProject({ ...files, 'eslint.config.cjs': configFile({ project: true, tsconfigRootDir: '/' }) });
    const outcome = await eslint(path.join(root, 'src/domain'), ['..'], { CI: 'true' });
    expect(messagesByFile(root, resultsOf(outcome))).toEqual(expected);
  });
});

describe('fixes', () => {
  // `draft` is reported only once `size` is fixed. Its caller's inline object rules a fix out, but a second pass that
  // sees this file alone finds no caller.
  const files: Files = {
    'src/store.ts': `export interface Reader { get(): number; has(): boolean }
export interface Store extends Reader { put(): void; drop(): void; count(): number; clear(): void }
export function size(store: Store) { return store.count(); }
export function draft(store: Store) { return size(store); }
export function seed(store: Store) { store.put(); }
`,
    'src/inline.ts': `import { draft, seed } from './store';
draft({ get: () => 1, has: () => true, put() {}, drop() {}, count: () => 1, clear() {} });
seed({ get: () => 1, has: () => true, put() {}, drop() {}, count: () => 1, clear() {} });
`,
    'src/read.ts': `import type { Store } from './store';
export function read(store: Store) { return store.has() ? store.get() : 0; }
`,
    'src/wipe.ts': `import { read } from './read';
import type { Store } from './store';
export function wipe(store: Store) { store.clear(); }
export function report(store: Store) { return read(store); }
`,
  };

  async function expectSafeFixes(parserOptions: object, fix: (root: string) => Promise<Outcome>) {
    const root = writeProject({ ...files, 'eslint.config.cjs': configFile(parserOptions) }, { noUnusedLocals: true });
    const before = compile(root);
    const { status, output } = await fix(root);
    expect(status, output).toBeLessThan(2);
    expect(compile(root)).toEqual({ errors: [], emitted: before.emitted });
    const fixed = Object.values(sourcesIn(root)).join('');
    expect(fixed).toContain("size(store: Pick<Store, 'count'>)");
    expect(fixed).toContain('read(store: Reader)');
    expect(fixed).toContain("wipe(store: Pick<Store, 'clear'>)");
    expect(fixed).toContain('draft(store: Store)');
    return output;
  }

  it.each([{ projectService: true }, { project: true }])(
    'are safe under --concurrency in CI, with %j',
    async (options) => {
      await expectSafeFixes(options, (root) => eslint(root, ['src', '--fix', '--concurrency', '2'], { CI: 'true' }));
    },
  );

  it('are safe through the Node API in CI, with parserOptions.project', async () => {
    const script = `const { ESLint } = require(${JSON.stringify(path.join(CHECKOUT, 'node_modules/eslint'))});
new ESLint({ fix: true }).lintFiles('src').then(ESLint.outputFixes);`;
    const fix = (root: string) => run(root, [process.execPath, '--eval', script], { CI: 'true' });
    const warned = await expectSafeFixes({ project: true }, fix);
    expect(warned.match(/Warning: solid-principles skips/g)).toHaveLength(1);
    expect(await expectSafeFixes({ project: true, disallowAutomaticSingleRunInference: true }, fix)).toBe('');
  });
});
