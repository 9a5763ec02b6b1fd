import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { CHECKOUT, findingsOf, interfaceWith, MAIN, project, run, STUB, tsconfig } from './command';

const ESCAPE = '\u001b';

const SQUARE = `export class Box {
  protected width = 0;
  protected depth = 0;
  setWidth(value: number): void { this.width = value; }
  setDepth(value: number): void { this.depth = value; }
}
export class Cube extends Box {
  setWidth(value: number): void { this.width = value; this.depth = value; }
}
`;

describe.concurrent('output', () => {
  const root = project({ 'src/domain/later.ts': STUB, 'src/cube.ts': SQUARE });

  it('lists the findings as ESLint does, then sums them up by principle', async () => {
    const { status, stdout, stderr } = await run(root);
    expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
    expect(stdout).toMatch(
      /later\.ts\n {2}1:17 {2}error {2}`later` only throws.*solid-principles\/no-unimplemented-stub/,
    );
    expect(stdout.slice(stdout.indexOf('1 finding'))).toBe(`1 finding, 2 files checked
  S  Single responsibility  0
  O  Open/closed            -  not checked: its rules are off
  L  Liskov substitution    0
  I  Interface segregation  1  no-unimplemented-stub 1
  D  Dependency inversion   0
`);
  });

  it('adds the strict rules, and keeps stdout for a machine format', async () => {
    const { stdout, stderr } = await run(root, '--strict', '--format', 'json-with-metadata');
    const { metadata } = JSON.parse(stdout) as { metadata: { rulesMeta: object } };
    expect(metadata.rulesMeta).toMatchObject({
      'solid-principles/no-coupled-setters': { docs: { principle: 'L' } },
      'solid-principles/no-unimplemented-stub': { docs: { principle: 'I' } },
    });
    expect(stderr).toContain('2 findings, 2 files checked');
    expect(stdout).not.toContain('file:');
  });

  it('exits with 0 when clean, and says when it found no domain', async () => {
    const { status, stdout } = await run(project({ 'src/a.ts': 'export const a = 1;' }));
    expect(status).toBe(0);
    expect(stdout).toMatch(/^No findings, 1 file checked\n[^]*No domain layer was found/);
    expect(stdout).toMatch(/Dependency inversion +- +not checked: no layers/);
  });

  it('shows progress and colour on a terminal, and no escape codes under NO_COLOR', async () => {
    const preload = path.join(root, 'terminal.cjs');
    fs.writeFileSync(preload, 'process.stdout.isTTY = process.stderr.isTTY = true;');
    const onTerminal = (env: Record<string, string>) =>
      run({ cwd: root, entry: ['--require', preload, MAIN], env: { TERM: 'xterm', ...env } });
    const [coloured, plain] = await Promise.all([onTerminal({}), onTerminal({ NO_COLOR: '1' })]);
    expect(coloured.stdout).toContain(`${ESCAPE}[1m1 finding`);
    expect(plain.stderr).toMatch(/\rChecking 2\/2 src\/domain\/later\.ts *(?:\r+ +)+\r$/);
    expect(plain.stdout + plain.stderr).not.toContain(ESCAPE);
  });

  it('has help and a version', async () => {
    const { version } = JSON.parse(fs.readFileSync(path.join(CHECKOUT, 'package.json'), 'utf8')) as { version: string };
    expect(await run(root, '--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
    expect((await run(root, 'layers', '-h')).stdout).toMatch(/--strict[^]*--fix[^]*--format[^]*--html/);
  });

  it('is never loaded by the plugin', async () => {
    const script = `require(${JSON.stringify(CHECKOUT)}); console.log(Object.keys(require.cache).join('\\n'))`;
    const loaded = (await run({ cwd: root, entry: ['--eval', script] })).stdout;
    expect(loaded).toContain(path.join(CHECKOUT, 'dist/rules'));
    expect(loaded).not.toContain(path.join(CHECKOUT, 'dist/cli'));
  });
});

describe.concurrent('tsconfigs', () => {
  const root = project({
    'package.json': '{ "workspaces": ["packages/*"] }',
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.tools.json" }] }',
    'tsconfig.tools.json': tsconfig({ files: ['tools/entry.ts'] }),
    'tools/entry.ts': "import './imported';",
    'tools/imported.ts': STUB,
    'tools/stray.ts': STUB,
    'packages/db/tsconfig.json': tsconfig({ include: ['src'] }, { composite: true, outDir: 'dist' }),
    'packages/db/src/infra/table.ts': 'export class Table {}',
    'packages/my shop/tsconfig.json': tsconfig({ include: ['src'], references: [{ path: '../db' }] }),
    'packages/my shop/src/domain/[id].ts': "import { Table } from '../../../db/src/infra/table';\nnew Table();",
    'packages/my shop/src/unfinished.ts': 'export const = ;',
    'packages/my shop/src/types.d.ts': interfaceWith('Ambient', 9),
    'node_modules/other/index.ts': STUB,
  });
  const IMPORT = 'packages/my shop/src/domain/[id].ts:1 no-concrete-infra-import-in-domain';

  it('follows references, reads unbuilt packages, and names the files that it skips', async () => {
    const exit = await run(root, '--format=json');
    expect(findingsOf(root, exit)).toEqual([
      IMPORT,
      'packages/my shop/src/unfinished.ts:1 not parsed',
      'tools/imported.ts:1 no-unimplemented-stub',
    ]);
    expect(exit.stderr).toMatch(
      /2 findings, 5 files[^]*Skipped 1 file outside every tsconfig:\n {2}tools\/stray\.ts\n$/,
    );
  });

  it('takes files and folders outside the working directory', async () => {
    const paths = ['../my shop/src/domain', '../my shop/src/domain/[id].ts', path.join(root, 'tools/imported.ts')];
    const exit = await run(path.join(root, 'packages/db'), '-f', 'json', ...paths);
    expect(findingsOf(root, exit)).toEqual([IMPORT, 'tools/imported.ts:1 no-unimplemented-stub']);
  });

  it('does not fail when all that it was given is skipped', async () => {
    const { status, stdout } = await run(root, 'tools/stray.ts');
    expect(status).toBe(0);
    expect(stdout).toMatch(/^0 files checked\n\nSkipped 1 file/);
  });
});
