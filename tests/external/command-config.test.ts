import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { CHECKOUT, findingsOf, project, run } from '../cli/command';
import { eslintrc, EXPECTED, flatConfig, OVERRIDE, SHARED, SOURCES } from '../cli/configured-project';
import type { Files } from '../support/project';

const NAME = 'eslint-plugin-solid-principles';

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

  // Version 8 knows no TypeScript config.
  if (eslint === 'eslint@9')
    it('goes on without a TypeScript config that lacks jiti, and fails', async () => {
      const { root, exit } = await audit({ 'eslint.config.ts': 'export default [];' });
      expect(findingsOf(root, exit)).toContain('app/src/later.ts:2 no-unimplemented-stub');
      expect(exit.stderr).toContain('ESLint needs jiti');
      expect(exit.status).toBe(2);
    });

  it('honours an .eslintrc and its .eslintignore', async () => {
    const config = { extends: ['plugin:solid-principles/recommended'], ...SHARED, overrides: [OVERRIDE] };
    const { root, exit } = await audit({ ...eslintrc(config), '.eslintignore': 'app/src/vendor' });
    expect(findingsOf(root, exit)).toEqual(EXPECTED);
    expect(exit.stderr).toMatch(/^3 findings/m);
  });

  it("gives formatters the rules' metadata", async () => {
    const { exit } = await audit({}, '--format', 'json-with-metadata');
    expect(JSON.parse(exit.stdout)).toMatchObject({
      metadata: { rulesMeta: { 'solid-principles/no-unimplemented-stub': { type: 'problem' } } },
    });
  });

  it('names a misspelt rule of an .eslintrc on one line', async () => {
    const { exit } = await audit(eslintrc({ rules: { 'solid-principles/no-stubs': 'error' } }));
    expect(exit.status).toBe(2);
    expect(exit.stderr).toMatch(/^[^\n]*no-stubs[^\n]*\n$/);
  });
});
