import path from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { type Files, writeProject } from '../support/project';
import { link, lintLayers, places, type Run } from './lint';

const json = JSON.stringify;
const DESK = 'packages/domain/src/desk.ts';
const options = { strict: true, module: 'preserve', lib: ['es2022'], types: [], outDir: 'dist', rootDir: 'src' };
const tsconfig = (more: object = {}, references: object[] = []) =>
  json({ compilerOptions: { ...options, ...more }, include: ['src'], references });

const base: Files = {
  'package.json': json({ workspaces: ['packages/*'] }),
  'tsconfig.json': json({ files: [] }),
  'packages/domain/package.json': '{}',
  'packages/domain/tsconfig.json': tsconfig(),
  [DESK]: `import { Shelf, type Stock, SHELF } from '@lib/store';`,
  'packages/infra/package.json': json({ types: 'src/index.ts' }),
  'packages/infra/tsconfig.json': tsconfig({ composite: true }),
  'packages/infra/src/index.ts': `export * from './shelf';`,
  'packages/infra/src/shelf.ts': `export interface Stock { count(): number }
    export class Shelf implements Stock { count() { return 0; } }
    export const SHELF = Symbol();`,
};
const pointsAtDist = { 'packages/infra/package.json': json({ exports: { '.': { types: './dist/index.d.ts' } } }) };
const built = {
  ...pointsAtDist,
  'packages/infra/dist/index.d.ts': `export * from './shelf';`,
  'packages/infra/dist/shelf.d.ts': `export interface Stock { count(): number }
    export declare class Shelf implements Stock { count(): number }
    export declare const SHELF: unique symbol;`,
};
const references = { 'packages/domain/tsconfig.json': tsconfig({}, [{ path: '../infra' }]) };
const project = { parserOptions: { project: 'packages/*/tsconfig.json' } };

const singleRun = { parserOptions: { ...project.parserOptions, disallowAutomaticSingleRunInference: false } };
const builtInPart = { ...pointsAtDist, 'packages/infra/dist/index.d.ts': 'export {};' };

const finding = (home: string) =>
  `${DESK} no-concrete-infra-import-in-domain: \`Shelf\` is concrete infrastructure, declared in ${home}. The domain layer should depend on \`Stock\`, which it implements.`;
const inSource = [finding('packages/infra/src/shelf.ts')];
const inBuild = [finding('packages/infra/dist/shelf.d.ts')];

function workspace(files: Files, linkedIn = '.'): string {
  const root = writeProject({ ...base, ...files });
  link(root, `${linkedIn}/node_modules/@lib/store`, 'packages/infra');
  return root;
}

afterEach(() => vi.unstubAllEnvs());

describe('a linked package', () => {
  it.each<[string, Files, Partial<Run>, string[]]>([
    ['npm, pointing at its sources', {}, {}, inSource],
    ['yarn, built', { ...built, 'package.json': json({ workspaces: { packages: ['packages/*'] } }) }, {}, inBuild],
    ['Nx', { 'package.json': '{}', 'nx.json': '{}' }, project, inSource],
    ['from the package', {}, { cwd: 'packages/domain' }, inSource],
    ['from the file’s folder', built, { cwd: 'packages/domain/src', ...project }, inBuild],
    ['with preserveSymlinks', { 'packages/domain/tsconfig.json': tsconfig({ preserveSymlinks: true }) }, {}, inSource],
    ['referenced and unbuilt, under projectService', { ...pointsAtDist, ...references }, {}, inSource],
    ['referenced and unbuilt, under project', { ...pointsAtDist, ...references }, project, inSource],
    ['referenced and unbuilt, in a single run', { ...pointsAtDist, ...references }, singleRun, inSource],
    ['referenced and built in part, in a single run', { ...builtInPart, ...references }, singleRun, inSource],
    ['referenced and built, under project', { ...built, ...references }, project, inBuild],
    ['neither built nor referenced, so that nothing resolves', pointsAtDist, {}, []],
  ])('%s', async (_, files, run, expected) => {
    // The parser then makes its programs without their references.
    if (run === singleRun) vi.stubEnv('TSESTREE_SINGLE_RUN', 'true');
    expect(await lintLayers(workspace(files), { files: [DESK], ...run })).toEqual(expected);
  });

  it('is placed by its sources where it is built, under globs written from either root', async () => {
    const root = workspace({
      'packages/infra/package.json': json({ types: 'build/main/index.d.ts' }),
      'packages/infra/build/main/index.d.ts': `export * from './sql/shelf'; export declare class Stock {}`,
      'packages/infra/build/main/sql/shelf.d.ts': `export declare class Shelf {} export declare const SHELF: 1;`,
      'packages/infra/src/sql/shelf.ts': '',
    });
    for (const glob of ['src/sql/**', 'packages/infra/src/sql/**']) {
      const findings = await lintLayers(root, { files: [DESK], settings: { layers: { infrastructure: [glob] } } });
      expect(findings).toEqual([expect.stringContaining('`Shelf` is concrete infrastructure')]);
    }
  });
});

it('tells pnpm’s store from its links, and reads no layer in an installed package', async () => {
  const store = 'node_modules/.pnpm';
  const root = workspace(
    {
      'package.json': '{}',
      'pnpm-workspace.yaml': 'packages: [packages/*]',
      [`${store}/@types+pg@8/node_modules/@types/pg/index.d.ts`]: 'export declare class Pool { end(): void }',
      [`${store}/kit@1/node_modules/kit/index.d.ts`]: `export * from './infra/text'; export { Pool } from 'pg';`,
      [`${store}/kit@1/node_modules/kit/infra/text.d.ts`]: 'export declare class Text {}',
      [DESK]: `import { Shelf } from '@lib/store'; import { Text, Pool } from 'kit';`,
    },
    'packages/domain',
  );
  link(root, 'packages/domain/node_modules/kit', `${store}/kit@1/node_modules/kit`);
  link(root, `${store}/kit@1/node_modules/@types/pg`, `${store}/@types+pg@8/node_modules/@types/pg`);
  expect(await lintLayers(root, { files: [DESK] })).toEqual([
    ...inSource,
    expect.stringContaining('`Pool` comes from `pg`'),
  ]);
});

it('knows a built class in no layer by what its constructor takes', async () => {
  const root = writeProject({
    ...base,
    'packages/kit/package.json': json({ types: 'dist/main.d.ts' }),
    'packages/kit/dist/main.d.ts': `import { Pool } from 'pg';
      export declare class Ledger { private pool; constructor(pool: Pool); }
      export declare class Money {}`,
    [DESK]: `import { Ledger, Money } from 'kit';`,
  });
  link(root, 'node_modules/kit', 'packages/kit');
  expect(await lintLayers(root, { files: [DESK] })).toEqual([expect.stringContaining('(`Ledger` → `pg`)')]);
});

describe('rootDir', () => {
  const undeclared = { 'package.json': '{}' };
  const expected = [`${DESK} no-concrete-infra-import-in-domain`];

  it('is needed where nothing declares the workspace', async () => {
    const root = workspace(undeclared);
    expect(await lintLayers(root, { files: [DESK] })).toEqual([]);
    for (const rootDir of [root, '../..']) {
      expect(places(await lintLayers(root, { files: [DESK], settings: { rootDir } }))).toEqual(expected);
    }
  });

  it('may be written through a link to the checkout', async () => {
    const outer = writeProject({ 'domain/shop/tsconfig.json': '{}', 'domain/shop/a.ts': `import 'pg';` });
    link(outer, 'mirror', 'domain/shop');
    const settings = { rootDir: path.join(outer, 'mirror') };
    expect(await lintLayers(outer, { files: ['domain/shop/a.ts'], settings })).toEqual([]);
  });
});
