import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { compile } from '../support/project';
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
  O  Open/closed            -  not checked; try --strict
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
  });

  it('exits with 0 when clean, and says when it found no domain', async () => {
    const { status, stdout } = await run(project({ 'src/a.ts': 'export const a = 1;' }));
    expect(status).toBe(0);
    expect(stdout).toMatch(/^No findings, 1 file checked\n[^]*No domain layer was found/);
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
    expect(exit.stderr).toMatch(/^Skipped 1 file outside every tsconfig:\n {2}tools\/stray\.ts\n\n2 findings, 5 files/);
  });

  it('takes files and folders outside the working directory', async () => {
    const paths = ['../my shop/src/domain', '../my shop/src/domain/[id].ts', path.join(root, 'tools/imported.ts')];
    const exit = await run(path.join(root, 'packages/db'), '-f', 'json', ...paths);
    expect(findingsOf(root, exit)).toEqual([IMPORT, 'tools/imported.ts:1 no-unimplemented-stub']);
  });

  it('does not fail when all that it was given is skipped', async () => {
    const { status, stdout } = await run(root, 'tools/stray.ts');
    expect(status).toBe(0);
    expect(stdout).toMatch(/Skipped 1 file[^]*\n0 files checked\n$/);
  });
});

describe.concurrent('--fix', () => {
  it('follows a chain of callers across files under CI=true, and keeps a BOM and line endings', async () => {
    const link = (name: string, callee: string): string =>
      `import type { Wide } from './wide';\r\nimport { ${callee} } from './${callee}';\r\n` +
      `export function ${name}(wide: Wide): void {\r\n  ${callee}(wide);\r\n}\r\n`;
    const files = {
      'wide.ts': interfaceWith('Wide', 6),
      'a.ts': `\uFEFF${link('a', 'b')}`,
      'b.ts': link('b', 'c'),
      'c.ts': "import type { Wide } from './wide';\nexport function c(wide: Wide): void {\n  wide.m1();\n}\n",
    };
    const root = project(files);
    const before = compile(root);
    const { status, stdout } = await run({ cwd: root, env: { CI: 'true' } }, '--fix');
    expect(stdout).toMatch(/^No findings[^]*Fixed 3 files\./);
    expect(status).toBe(0);
    for (const [name, text] of Object.entries(files)) {
      expect(fs.readFileSync(path.join(root, name), 'utf8')).toBe(text.replace(': Wide)', ": Pick<Wide, 'm1'>)"));
    }
    expect(compile(root)).toEqual(before);
  });

  it('goes back to a package whose callee was narrowed in another, and spares a file that is not UTF-8', async () => {
    const narrowable = "import type { Wide } from './wide';\nexport function use(wide: Wide): void { wide.m0(); }\n";
    const root = project({
      'app/package.json': '{}',
      'app/tsconfig.json': tsconfig(),
      'app/start.ts': `import { use } from '../lib/use';
import type { Wide } from '../lib/wide';
export function start(wide: Wide): void { use(wide); }`,
      'lib/package.json': '{}',
      'lib/tsconfig.json': tsconfig(),
      'lib/wide.ts': interfaceWith('Wide', 6),
      'lib/use.ts': narrowable,
    });
    const latin = Buffer.from(`// café\n${narrowable.replace('use', 'old')}`, 'latin1');
    fs.writeFileSync(path.join(root, 'lib/latin.ts'), latin);
    expect(findingsOf(root, await run(root, '--fix', '-f', 'json'))).toEqual([
      'lib/latin.ts:3 prefer-narrow-param-type',
    ]);
    expect(fs.readFileSync(path.join(root, 'app/start.ts'), 'utf8')).toContain("start(wide: Pick<Wide, 'm0'>)");
    expect(fs.readFileSync(path.join(root, 'lib/latin.ts'))).toEqual(latin);
  });
});
