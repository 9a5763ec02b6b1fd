import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { CHECKOUT, findingsOf, project, run, STUB } from './command';
import { eslintrc, EXPECTED, flatConfig, SHARED, SOURCES } from './configured-project';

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
    expect(audit.stdout).toMatch(/1 finding[^]*eslint\.config\.mjs was not read: it needs a package/);
    expect(fix.status).toBe(2);
    expect(fix.stderr).toMatch(/^[^\n]*--no-config[^\n]*'not-installed'[^\n]*\n$/);
  });

  it('says that ESLint 10 does not read an .eslintrc', async () => {
    const { stdout } = await run(project({ ...eslintrc({}), 'a.ts': STUB }));
    expect(stdout).toContain('.eslintrc.json was not read');
  });
});
