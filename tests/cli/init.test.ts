import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { installCommand, packagesOf } from '../../src/cli/init/packages';
import { placesIn, resultsOf } from '../integration/support/findings';
import { eslint } from '../integration/support/built-plugin';
import type { Files } from '../support/project';
import { CHECKOUT, project, run, STUB, tsconfig } from './command';

const PLUGIN = 'eslint-plugin-solid-principles';
const manifest = (devDependencies: object): Files => ({ 'package.json': JSON.stringify({ devDependencies }) });

it.concurrent('writes a config that runs, past build output and files outside the tsconfig', async () => {
  const root = project({
    'tsconfig.json': tsconfig({ include: ['src'] }, { outDir: 'lib' }),
    'src/later.ts': STUB,
    'scripts/[id]/seed.ts': STUB,
    'vite.config.ts': STUB,
    '.cache/page.ts': STUB,
    'lib/later.js': 'this is not JavaScript',
    'types/page.d.ts': 'export {};',
  });
  const { status, stdout } = await run(root, 'init', '--preset', 'problems');
  expect([status, stdout.split('\n')[0]]).toEqual([0, 'Wrote eslint.config.mjs, with the preset problems.']);
  fs.mkdirSync(path.join(root, 'node_modules'));
  fs.symlinkSync(CHECKOUT, path.join(root, 'node_modules', PLUGIN));
  expect(placesIn(root, resultsOf(await eslint(root, ['.'])))).toEqual(['src/later.ts:1 no-unimplemented-stub']);
});

it.concurrent.each([
  ['eslint.config.js', 'module.exports = [];', '9', `const solid = require('${PLUGIN}');`],
  ['.eslintrc.yml', 'root: true', '8.57', '"extends": ["plugin:solid-principles/recommended"]'],
])('leaves %s as it is, also from a folder below, and prints the lines to add', async (name, text, version, line) => {
  const root = project({ ...manifest({ eslint: version }), [name]: text, 'src/later.ts': STUB });
  const before = fs.readdirSync(root, { recursive: true });
  expect(await run(root, 'init', 'src')).toMatchObject({ status: 0, stdout: expect.stringContaining(line) as string });
  expect(fs.readdirSync(root, { recursive: true })).toEqual(before);
  expect(fs.readFileSync(path.join(root, name), 'utf8')).toBe(text);
});

it.concurrent('writes nothing at the root of a workspace whose packages have their own configs', async () => {
  const root = project({ 'packages/a/eslint.config.mjs': 'export default [];', 'packages/a/src/later.ts': STUB });
  expect((await run(root, 'init')).stdout).toMatch(/Run init on each:\n {2}packages\/a\n$/);
  expect(fs.existsSync(path.join(root, 'eslint.config.mjs'))).toBe(false);
});

describe('the install line', () => {
  const fit = { [PLUGIN]: '0.2.0', eslint: '^9.0.0', '@typescript-eslint/parser': '^8', typescript: '~5.9.0' };
  it.each<[string, Files, string | undefined]>([
    ['is left out where nothing is missing', manifest(fit), undefined],
    [
      'keeps TypeScript 7 under an alias',
      manifest({ [PLUGIN]: 'file:../plugin.tgz', typescript: '~7.0.2' }),
      'npm install --save-dev eslint @typescript-eslint/parser typescript@6.0 @typescript/native@npm:typescript@7',
    ],
    [
      'names the parser that typescript-eslint has, for a pnpm workspace',
      {
        ...manifest({ ...fit, '@typescript-eslint/parser': undefined, 'typescript-eslint': 'catalog:' }),
        'node_modules/typescript-eslint/package.json': '{ "version": "8.30.1" }',
        'pnpm-workspace.yaml': '',
      },
      'pnpm add --save-dev --workspace-root @typescript-eslint/parser@8.30.1',
    ],
    [
      'upgrades an old ESLint and parser no further than needed',
      { ...manifest({ ...fit, eslint: '8.40.0', '@typescript-eslint/parser': '5.62.0' }), 'yarn.lock': '' },
      'yarn add --dev eslint@8.57 @typescript-eslint/parser@6',
    ],
  ])('%s', (_, files, line) => {
    expect(installCommand(packagesOf(project(files)))).toBe(line);
  });
});
