import { expect, it } from 'vitest';
import { findingsOf, interfaceWith, project, run, STUB, tsconfig } from './command';

it.concurrent(
  'checks the rest when a tsconfig or an ESLint config is broken, names each cause, and fails',
  async () => {
    const root = project({
      'good/tsconfig.json': tsconfig(),
      'good/a.ts': STUB,
      'fresh/tsconfig.json': '{ "extends": "./.generated/tsconfig.json" }',
      'fresh/a.ts': STUB,
      'fresh/b.ts': STUB,
      'throws/eslint.config.cjs': "throw new Error('no such luck');",
      'throws/a.ts': STUB,
    });
    const exit = await run(root, '-f', 'json');
    expect(findingsOf(root, exit)).toEqual(['good/a.ts:1 no-unimplemented-stub']);
    expect(exit.stderr).toMatch(/Broken tsconfig at fresh\/tsconfig\.json.*\.generated.*Not checked: 2 files\./);
    expect(exit.stderr).toMatch(/Cannot use throws\/eslint\.config\.cjs.*no such luck/);
    expect(exit.status).toBe(2);
  },
);

it.concurrent('names components, and imports that did not resolve with their likely cause', async () => {
  const specifiers = ['absent', 'bare', 'node:fs', '@/gone', './Real', './gone', './real', './look.css', './App.vue'];
  const root = project({
    'node_modules/bare/package.json': '{}',
    'App.vue': '<script lang="ts"></script>',
    'real.ts': 'export {};',
    'a.ts': specifiers.map((each, index) => `import * as m${String(index)} from '${each}';`).join('\n'),
  });
  const { status, stdout } = await run(root);
  expect(stdout).toMatch(/Skipped 1 component.*\n {2}App\.vue\n/);
  expect(stdout).toMatch(
    /absent: the package is not installed\n.*bare: .*no types.*\n.*node:fs: Node's types.*\n.*@\/gone: the alias/,
  );
  expect(stdout).toMatch(/\.\/gone: the file is missing/);
  expect(stdout).not.toMatch(/\.\/real|look\.css/);
  expect(status).toBe(0);
});

it.concurrent('passes a list of changed files that holds nothing to check, if told to', async () => {
  const root = project({ 'README.md': '', 'types.d.ts': '', 'a.ts': STUB });
  const exit = await run(root, '--no-error-on-unmatched-pattern', '-f', 'json', 'README.md', 'types.d.ts', 'gone.ts');
  expect(exit).toMatchObject({ status: 0, stdout: '[]\n' });
});

it.concurrent('fails on more warnings than --max-warnings allows', async () => {
  const root = project({ 'a.ts': `/* eslint solid-principles/no-unimplemented-stub: 1 */\n${STUB}` });
  const [over, within] = await Promise.all([run(root, '--max-warnings', '0'), run(root, '--max-warnings', '1')]);
  expect([over.status, within.status]).toEqual([1, 0]);
  expect(over.stdout).toContain('1 warning, and --max-warnings allows 0.');
});

it.concurrent('opens the summary with problems before policy, and with the cause that touches most', async () => {
  const stubs = (names: string[]) =>
    names.map((name) => `${name}(): void { throw new Error('Not implemented'); }`).join('\n');
  const root = project({
    'a.ts': interfaceWith('Wide', 7),
    'b.ts': STUB,
    'c.ts': `interface Pen { arc(): void; dot(): void; line(): number }
export class Ruler implements Pen {\n${stubs(['arc', 'dot'])}\nline() { return Math.random(); } }`,
  });
  const { stdout } = await run(root);
  expect(stdout.match(/^ {2}\d\. .*/gm)).toEqual([
    '  1. no-unimplemented-stub (problem, 2 places)',
    '  2. no-unimplemented-stub (problem, 1 place)',
    '  3. max-interface-members (policy, 1 place)',
  ]);
  expect(stdout).toContain('     c.ts:3, 4\n');
  expect(stdout).toMatch(/Liskov substitution +0 +also 2 forced members, counted under I/);
});
