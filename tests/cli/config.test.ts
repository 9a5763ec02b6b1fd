import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import type { Files } from '../support/project';
import { CHECKOUT, findingsOf, interfaceWith, project, run, STUB, tsconfig } from './command';

const NAME = 'eslint-plugin-solid-principles';

const SOURCES: Files = {
  'app/tsconfig.json': tsconfig(),
  'app/src/core/order.ts': "import { Table } from '../sql/table';\nnew Table();",
  'app/src/sql/table.ts': 'export class Table {}',
  'app/src/three.ts': interfaceWith('Three', 3),
  'app/src/later.ts': `/* eslint no-var: 2, absent/rule: 2 */ var a; // eslint-disable-line absent/other\n${STUB}`,
  'app/src/excused.ts': `// eslint-disable-next-line solid-principles/no-unimplemented-stub, absent/rule\n${STUB}`,
  'app/src/legacy/later.ts': STUB,
  'app/src/vendor/later.ts': STUB,
};
const SHARED = {
  settings: { 'solid-principles': { layers: { domain: ['app/src/core/**'], infrastructure: ['app/src/sql/**'] } } },
  rules: { 'no-var': 'error', 'solid-principles/max-interface-members': ['warn', { max: 2 }] },
};
const OVERRIDE = { files: ['**/legacy/*.ts'], rules: { 'solid-principles/no-unimplemented-stub': 'off' } };
const EXPECTED = [
  'app/src/core/order.ts:1 no-concrete-infra-import-in-domain',
  'app/src/later.ts:2 no-unimplemented-stub',
  'app/src/three.ts:1 max-interface-members (warning)',
];

const flatConfig = (plugin: string): Files => ({
  'eslint.config.cjs': `module.exports = [
    { ignores: ['app/src/vendor/'] },
    require(${JSON.stringify(plugin)}).configs['flat/recommended'],
    ...${JSON.stringify([SHARED, OVERRIDE])},
  ];`,
});
const eslintrc = (config: object): Files => ({
  '.eslintrc.json': JSON.stringify({ root: true, plugins: ['solid-principles'], ...config }),
});

/** A `node_modules` with a copy of the built plugin, and with the checkout's packages where it has none of its own. */
function installWith(eslint: string): string {
  const root = project({});
  execSync(`npm install --prefer-offline --no-audit --no-fund --ignore-scripts ${eslint}`, { cwd: root });
  const modules = path.join(root, 'node_modules');
  for (const part of ['dist', 'package.json']) {
    fs.cpSync(path.join(CHECKOUT, part), path.join(modules, NAME, part), { recursive: true });
  }
  for (const name of ['typescript', '@typescript-eslint', 'picomatch', 'ts-api-utils']) {
    fs.symlinkSync(path.join(CHECKOUT, 'node_modules', name), path.join(modules, name), 'junction');
  }
  return modules;
}

describe.concurrent('flat config', () => {
  it('honours settings, options, overrides, ignores and comments from a parent folder', async () => {
    const root = project({ ...SOURCES, ...flatConfig(CHECKOUT) });
    expect(findingsOf(root, await run(path.join(root, 'app/src'), '-f', 'json'))).toEqual(EXPECTED);
  });

  it('takes settings from a config that knows neither the plugin nor TypeScript', async () => {
    const config = `export default [${JSON.stringify({ settings: SHARED.settings })}];`;
    const root = project({ ...SOURCES, 'eslint.config.mjs': config });
    const found = async (...args: string[]) => findingsOf(root, await run(root, 'app/src/core', '-f', 'json', ...args));
    expect(await Promise.all([found(), found('--no-config')])).toEqual([[EXPECTED[0]], []]);
  });

  it('follows the name that the project gives the plugin, and exits with 0 on warnings', async () => {
    const root = project({
      'eslint.config.cjs': `module.exports = [{
        plugins: { solid: require(${JSON.stringify(CHECKOUT)}) },
        rules: { 'solid/no-unimplemented-stub': 'warn' },
      }];`,
      'a.ts': STUB,
      'b.ts': `/* eslint-disable solid/no-unimplemented-stub */\n${STUB}`,
    });
    const exit = await run(root, '-f', 'json');
    expect(findingsOf(root, exit)).toEqual(['a.ts:1 solid/no-unimplemented-stub (warning)']);
    expect(exit.stderr).toContain('Interface segregation  1');
    expect(exit.status).toBe(0);
  });

  it('does without a config whose packages are not installed, unless it is to fix', async () => {
    const root = project({ 'eslint.config.mjs': "export { default } from 'not-installed';", 'a.ts': STUB });
    const [audit, fix] = await Promise.all([run(root), run(root, '--fix')]);
    expect(audit.stdout).toMatch(/eslint\.config\.mjs was not read: it needs a package[^]*1 finding/);
    expect(fix.status).toBe(2);
    expect(fix.stderr).toMatch(/^[^\n]*--no-config[^\n]*'not-installed'[^\n]*\n$/);
  });

  it('says that ESLint 10 does not read an .eslintrc', async () => {
    const { stdout } = await run(project({ ...eslintrc({}), 'a.ts': STUB }));
    expect(stdout).toContain('.eslintrc.json was not read');
  });
});

describe.concurrent.each(['eslint@8.57.0', 'eslint@9'])('with %s', (eslint) => {
  let modules: string;
  beforeAll(() => {
    modules = installWith(eslint);
  });

  async function audit(files: Files, ...args: string[]) {
    const root = project({ ...SOURCES, ...files });
    fs.symlinkSync(modules, path.join(root, 'node_modules'), 'junction');
    const entry = [path.join(modules, NAME, 'dist/cli/main.js')];
    return { root, exit: await run({ cwd: path.join(root, 'app'), entry }, '-f', 'json', ...args) };
  }

  it('honours a flat config that registers another copy of the plugin', async () => {
    const { root, exit } = await audit(flatConfig(CHECKOUT));
    expect(findingsOf(root, exit)).toEqual(EXPECTED);
  });

  it('honours an .eslintrc and its .eslintignore', async () => {
    const config = { extends: ['plugin:solid-principles/recommended'], ...SHARED, overrides: [OVERRIDE] };
    const { root, exit } = await audit({ ...eslintrc(config), '.eslintignore': 'app/src/vendor' });
    expect(findingsOf(root, exit)).toEqual(EXPECTED);
    expect(exit.stderr).toMatch(/^3 findings/);
  });

  it('names a misspelt rule of an .eslintrc on one line', async () => {
    const { exit } = await audit(eslintrc({ rules: { 'solid-principles/no-stubs': 'error' } }));
    expect(exit.status).toBe(2);
    expect(exit.stderr).toMatch(/^[^\n]*no-stubs[^\n]*\n$/);
  });
});
