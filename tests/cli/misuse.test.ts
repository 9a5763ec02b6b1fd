import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { CHECKOUT, type Exit, interfaceWith, project, run, STUB } from './command';

function expectMisuse({ status, stdout, stderr }: Exit, cause: RegExp): void {
  expect(stderr).toMatch(/^solid-principles: [^\n]+\n$/);
  expect(stderr).toMatch(cause);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
}

const config = (entry: object): string =>
  `module.exports = [require(${JSON.stringify(CHECKOUT)}).configs['flat/strict'], ${JSON.stringify(entry)}];`;

const root = project({
  'src/a.ts': STUB,
  'scripts/a.js': '',
  '.eslintignore': '',
  'syntax/a.ts': '',
  'syntax/tsconfig.json': '{\n  "compilerOptions": { ',
  'base/a.ts': '',
  'base/tsconfig.json': '{ "extends": "./gone.json" }',
  'setting/a.ts': '',
  'setting/eslint.config.cjs': config({ settings: { 'solid-principles': { layer: {} } } }),
  'option/a.ts': '',
  'option/eslint.config.cjs': config({ rules: { 'solid-principles/max-interface-members': [2, { maximum: 1 }] } }),
  'ignored/a.ts': '',
  'ignored/eslint.config.cjs': "module.exports = [{ ignores: ['*.ts'] }];",
  'throws/a.ts': '',
  'throws/eslint.config.cjs': "throw new Error('first\\nsecond');",
});

it.concurrent.for<[string, RegExp]>([
  ['--stirct', /Unknown flag --stirct/],
  ['--html', /--html needs a value/],
  ['--html --strict', /--html needs a value/],
  ['--fix=no', /--fix takes no value/],
  ['--preset lax', /Unknown preset "lax". The presets are problems/],
  ['--max-warnings many', /--max-warnings takes a whole number/],
  ['--fix --since main', /does not go with --since/],
  ['layers --fix', /--fix does not apply/],
  ['src --format pretty', /Unknown format "pretty"/],
  ['src gone', /No such file or folder: gone/],
  ['scripts', /No TypeScript files in scripts/],
  ['layers syntax', /Broken tsconfig at syntax\/tsconfig\.json:2: '}' expected/],
  ['base', /Broken tsconfig at base\/tsconfig\.json.*gone\.json/],
  ['setting', /setting\/eslint\.config\.cjs.*Did you mean `layers`/],
  ['option', /max-interface-members.*maximum/],
  ['ignored', /ignores all the TypeScript files in ignored/],
  ['throws', /throws\/eslint\.config\.cjs.*first second/],
  ['src --html src', /Cannot write the report to src: it is a folder/],
  ['--html src/a.ts', /Cannot write the report to src\/a\.ts: that names a source file/],
])('answers `%s` with one line', async ([args, cause]) => {
  expectMisuse(await run(root, ...args.split(' ')), cause);
});

it.concurrent('names a missing tsconfig', async () => {
  const bare = project({ 'a.ts': STUB });
  fs.rmSync(path.join(bare, 'tsconfig.json'));
  expectMisuse(await run(bare), /No tsconfig\.json in or above the working directory/);
});

it.concurrent('finds out that the report cannot be written before it fixes anything', async () => {
  const text = `${interfaceWith('Wide', 6)}export function use(wide: Wide): void { wide.m0(); }`;
  const fixable = project({ 'a.ts': text });
  expectMisuse(
    await run(fixable, '--fix', '--html', 'gone/report.html'),
    /gone\/report\.html: its folder does not exist/,
  );
  expect(fs.readFileSync(path.join(fixable, 'a.ts'), 'utf8')).toBe(text);
});

it.concurrent.for<[string, Record<string, string>, RegExp]>([
  ['TypeScript 7', { 'node_modules/typescript/index.js': "exports.version = '7.0.0';" }, /7\.0\.0.*typescript@6\.0/],
  ['no TypeScript', {}, /Cannot find module 'typescript'.*Install/],
])('shows the way out with %s, and still has help', async ([, files, cause]) => {
  const cwd = project(files);
  fs.cpSync(path.join(CHECKOUT, 'dist'), path.join(cwd, 'dist'), { recursive: true });
  const setup = { cwd, entry: ['dist/cli/main.js'], env: { NODE_PATH: '' } };
  expectMisuse(await run(setup), cause);
  expect((await run(setup, '--help')).status).toBe(0);
});
