import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import type { Change } from '../../src/cli/fix/changes';
import { culpritsAmong } from '../../src/cli/fix/culprits';
import type { Fault } from '../../src/cli/fix/faults';
import { writeDrafts } from '../../src/cli/fix/files';
import { compile } from '../support/project';
import { interfaceWith, project, run, tsconfig } from './command';

const WIDE = "import type { Wide } from './wide';\n";
const INLINE = '{ m0() {}, m1() {}, m2() {}, m3() {} }';
const use = (name: string) => `export function ${name}(wide: Wide): void { wide.m0(); }\n`;
const narrowed = (text: string, ...names: string[]) =>
  names.reduce((all, name) => all.replace(`${name}(wide: Wide`, `${name}(wide: Pick<Wide, 'm0'>`), text);
const read = (root: string, name: string) => fs.readFileSync(path.join(root, name), 'utf8');

describe.concurrent('--fix', () => {
  it('follows a chain of callers, and keeps a BOM, line endings, modes and links', async () => {
    const link = (name: string, callee: string): string =>
      `${WIDE}import { ${callee} } from './${callee}';\nexport function ${name}(wide: Wide): void {\n  ${callee}(wide);\n}\n`;
    const files = {
      'a.ts': `\uFEFF${link('a', 'b').replaceAll('\n', '\r\n')}`,
      'b.ts': link('b', 'c'),
      'c.txt': WIDE + use('c'),
    };
    const root = project({ ...files, 'wide.ts': interfaceWith('Wide', 4) });
    fs.symlinkSync('c.txt', `${root}/c.ts`);
    fs.linkSync(`${root}/b.ts`, `${root}/b.txt`);
    fs.chmodSync(`${root}/a.ts`, 0o775);
    const latin = Buffer.from(`// café\n${WIDE}${use('old')}`, 'latin1');
    fs.writeFileSync(`${root}/latin.ts`, latin);
    fs.writeFileSync(`${root}/locked.ts`, WIDE + use('locked'), { mode: 0o444 });
    const [before, listed] = [compile(root), fs.readdirSync(root)];

    const { stdout } = await run({ cwd: root, env: { CI: 'true' } }, '--fix');
    expect(stdout).toContain("Narrowed 3 parameters:\n  a.ts:3  `wide` of `a` to `Pick<Wide, 'm0'>`");
    expect(stdout).toMatch(/latin.ts:3 .*not in UTF-8\.\n {2}locked.ts:2 .*read-only\.\nFixed 3 files\./);
    for (const [name, text] of Object.entries(files)) expect(read(root, name)).toBe(narrowed(text, 'a', 'b', 'c'));
    expect(read(root, 'b.txt')).toBe(read(root, 'b.ts'));
    expect(fs.lstatSync(`${root}/c.ts`).isSymbolicLink()).toBe(true);
    expect(fs.statSync(`${root}/a.ts`).mode & 0o777).toBe(0o775);
    expect(fs.readFileSync(`${root}/latin.ts`)).toEqual(latin);
    expect(fs.readdirSync(root)).toEqual(listed);
    expect(compile(root)).toEqual(before);
  });

  it('lets every program of the workspace decide, whichever paths were named', async () => {
    const names = ['called', 'mapped', 'inlined', 'derived', 'templated', 'leaked', 'built', 'disabled'];
    const lib = `${WIDE}${names.map(use).join('').replace('export function leaked', 'function leaked').replace(/\n$/, ' // eslint-disable-line\n')}
      export const api = { go: leaked };
      interface Reader { read(): void } export interface Store extends Reader { a(): void; b(): void; c(): void }
      export const hidden = (store: Store) => store.read();`;
    const root = project({
      'package.json': '{ "workspaces": ["*"] }',
      'tsconfig.json': '{ "files": [] }',
      'lib/package.json': '{ "name": "lib" }',
      'lib/tsconfig.json': tsconfig({}, { composite: true, outDir: 'dist' }),
      'lib/wide.ts': interfaceWith('Wide', 4),
      'lib/use.ts': lib,
      'lib/second.ts': "import { hidden } from './use';\nexport const second = hidden;",
      'app/tsconfig.json': tsconfig({ include: ['.'], references: [{ path: '../lib' }] }),
      'app/main.ts': `import { called, mapped, inlined, derived } from '../lib/use';
        import type { Wide } from '../lib/wide';
        declare const real: Wide; called(real); [real].map(mapped);
        export const old: string = mapped;
        inlined(${INLINE});
        type Input = Parameters<typeof derived>[0];
        export const last = (input: Input) => input.m3();`,
      'app/Page.vue': '<template>{{ templated(it) }} {{ api.go(it) }}</template>',
      'other/tsconfig.json': tsconfig(),
      'other/main.ts': "import { built } from 'lib';",
    });
    const { stdout } = await run(root, '--fix', 'lib');
    expect(read(root, 'lib/use.ts')).toBe(narrowed(lib, 'called', 'mapped'));
    expect(stdout.slice(stdout.indexOf('Did not narrow')).split('\n').slice(1, -2)).toEqual(
      [
        /`inlined` .*TS2353 at app\/main.ts:5/,
        /`derived` .*TS2339 at app\/main.ts:7/,
        /`templated` .*app\/Page.vue may use it/,
        /`leaked` .*app\/Page.vue may use it/,
        /`built` .*other\/main.ts may use it/,
        /`hidden` .*TS4023 at lib\/second.ts:2/,
      ].map((each) => expect.stringMatching(each) as unknown),
    );
  });

  it('heeds the options and the JavaScript, and drops the casts that are no longer needed', async () => {
    const decorated = `import * as all from './wide'; declare const service: ClassDecorator;
      @service export class Worker { constructor(wide: all.Wide) { wide.m0(); } }`;
    const files = { 'off.ts': WIDE + use('off'), 'shown.ts': WIDE + use('shown'), 'decorated.ts': decorated };
    const calls = (first: string, second: string) =>
      `import { month } from './month';\nmonth({ getMonth: () => 1 }${first});\nconst fake = { getMonth: () => 2 }${second};
      month(fake);\nmonth({ getMonth: () => 3, getDay: () => 0 } as Date);\nmonth({ getMonth: () => 4 } as Unresolved);\n`;
    const root = project({
      ...files,
      'tsconfig.json': tsconfig({}, { experimentalDecorators: true, emitDecoratorMetadata: true, noEmit: true }),
      'eslint.config.js': `const rule = (files, options) => ({ files, rules: { 'solid-principles/prefer-narrow-param-type': ['error', options] } });
        module.exports = [{ plugins: { 'solid-principles': require(${JSON.stringify(path.join(__dirname, '../..'))}) } },
          rule(['*.ts'], { checkCallers: true }), rule(['off.ts'], { autofix: false }), rule(['shown.ts'], { fixExported: false })];`,
      'wide.ts': `${interfaceWith('Wide', 4)}export const version = 1;`,
      'month.ts': 'export const month = (day: Date) => day.getMonth();',
      'calls.ts': calls(' as Date', ' as unknown as Date'),
    });
    const { stdout } = await run(root, '--fix');
    expect(stdout).toMatch(/Removed 2 casts[^]*JavaScript of decorated.ts[^]*`autofix` is off[^]*`fixExported` is off/);
    for (const [name, text] of Object.entries(files)) expect(read(root, name)).toBe(text);
    expect(read(root, 'calls.ts')).toBe(calls('', ''));
  });
});

it('writes nothing if one file has changed during the run', () => {
  const root = project({ 'a.ts': 'a', 'b.ts': 'edited' });
  const texts = (a: string, b: string) => new Map(Object.entries({ [`${root}/a.ts`]: a, [`${root}/b.ts`]: b }));
  expect(() => {
    writeDrafts(texts('A', 'B'), texts('a', 'b'));
  }).toThrow(/b\.ts: it changed during the run/);
  expect([read(root, 'a.ts'), read(root, 'b.ts')]).toEqual(['a', 'edited']);
  expect(fs.readdirSync(root).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

it('finds a few bad changes among many with two whole checks, also where only a pair is bad', () => {
  const changes = Array.from({ length: 256 }, (_, line) => ({ line, doubtfulAt: new Set() }) as unknown as Change);
  const trials = { whole: 0, partial: 0 };
  const culprits = culpritsAmong(changes, (some, near) => {
    trials[near ? 'partial' : 'whole']++;
    const has = (wanted: number) => some.some(({ line }) => line === wanted);
    return has(7) || (has(100) && has(200)) ? [{ spot: '' } as Fault] : [];
  });
  expect([...culprits.keys()].map(({ line }) => line)).toEqual([7, 200]);
  expect(trials.whole).toBe(2);
  expect(trials.partial).toBeLessThan(40);
});
