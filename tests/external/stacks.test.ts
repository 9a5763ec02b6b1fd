import fs from 'node:fs';
import path from 'node:path';
import type { Linter } from 'eslint';
import { beforeAll, describe, expect, it } from 'vitest';
import { binOf, mustRun, run } from '../integration/support/commands';
import { STUB, writeFiles } from '../integration/support/files';
import { placesIn, resultsOf } from '../integration/support/findings';
import { type Files, writeProject } from '../support/project';
import { followInit, install, pack, projectIn, QUIET, type UserProject } from './installs';
import { blocksUnder, commandsUnder } from './manual';

const [, IMPORT = '', ENTRIES = ''] =
  /^(import .*)$[^]*?\[\n([^]*)^\];/m.exec(blocksUnder('README.md', 'Install it', 'js')[0]) ?? [];
const [VUE_ENTRY] = blocksUnder('docs/adoption.md', 'Vue and Svelte', 'js');
const FOUND = 'src/refund.ts:1 no-unimplemented-stub';
const TSCONFIG = JSON.stringify({
  compilerOptions: { strict: true, module: 'preserve', lib: ['es2022'], types: [] },
  include: ['src/**/*', 'src/**/*.vue', 'src/**/*.svelte'],
});
const SOURCES = { 'package.json': '{ "type": "module" }', 'tsconfig.json': TSCONFIG, 'src/refund.ts': STUB };

let tarball: string;
let installed: string;

beforeAll(async () => {
  tarball = await pack();
  installed = await install([
    tarball,
    ...['eslint@10', 'typescript@6.0', 'typescript-eslint@8.74.0', '@typescript-eslint/parser@8.74.0', 'pnpm@10'],
    ...['@vue/eslint-config-typescript@14', 'eslint-plugin-vue@10', 'eslint-plugin-svelte@3', 'svelte@5'],
  ]);
});

async function findings(project: UserProject): Promise<string[]> {
  return placesIn(project.root, resultsOf(await project.eslint('.')));
}

const vueConfig = (entries: string) => `import vue from 'eslint-plugin-vue';
import { defineConfigWithVueTs, vueTsConfigs } from '@vue/eslint-config-typescript';
export default defineConfigWithVueTs(
${entries}vue.configs['flat/base'], vueTsConfigs.base, { rules: { 'vue/block-lang': 'off' } });`;

const svelteConfig = `import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
export default defineConfig(
  tseslint.configs.base,
  svelte.configs.base,
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: tseslint.parser } } },
  { files: ['**/*.svelte.ts'], rules: { 'svelte/prefer-svelte-reactivity': 'error' } },
);`;

describe("the README's entries", () => {
  const tseslint = "import tseslint from 'typescript-eslint';";
  it.each([
    ['a plain array', `${tseslint} export default [${ENTRIES} tseslint.configs.base];`],
    ['tseslint.config', `${tseslint} export default tseslint.config(${ENTRIES} tseslint.configs.base);`],
    ['defineConfig', `import { defineConfig } from 'eslint/config'; export default defineConfig(${ENTRIES});`],
    ["create-vue's helper", vueConfig(ENTRIES)],
  ])('work in %s, and leave the JavaScript config file alone', async (_, config) => {
    const project = projectIn(installed, { ...SOURCES, 'eslint.config.js': `${IMPORT}\n${config}` });
    expect(await findings(project)).toEqual([FOUND]);
  });
});

describe('init', () => {
  it('keeps the `project` of a config that has types, and the rules off where it has none', async () => {
    const project = projectIn(installed, {
      ...SOURCES,
      'tools/build.ts': STUB,
      '.storybook/main.ts': STUB,
      'eslint.config.cjs': `const tseslint = require('typescript-eslint');
module.exports = [
  tseslint.configs.base,
  { files: ['src/**/*.ts'], languageOptions: { parserOptions: { project: './tsconfig.json' } } },
];`,
    });
    expect(await followInit(project, 'eslint.config.cjs')).not.toContain('projectService');
    expect(await findings(project)).toEqual([FOUND]);
  });
});

const SHOP = 'export interface Shop { a(): void; b(): void; c(): void; d(): void; e(): void; f(): void }';
const INSTANCE = `const count = 1;
import type { Shop } from './shop';
function open(shop: Shop) {
  shop.a(); shop.b();
}
function later() { throw new Error('Not implemented'); }
// eslint-disable-next-line solid-principles/no-unimplemented-stub
function excused() { throw new Error('Not implemented'); }
`;
const MODULE = `export function refund() { throw new Error('Not implemented'); }\n`;
const OLD = `<!-- <script lang="ts">${MODULE}</script> -->\n`;
const THROWS = "() => { throw new Error('Not implemented'); }";

const COMPONENTS: Record<'vue' | 'svelte', Files> = {
  vue: {
    'src/One.vue': `<template><p>é 🙂 {{ count }}</p></template>\n${OLD}<script setup lang="ts">\n${INSTANCE}</script>\n`,
    'src/Two.vue': `<script setup lang="ts" generic="T extends Array<string>">\n${INSTANCE}</script>
<template><p :a="${THROWS}" /></template>\n<script lang="ts">\n${MODULE}</script>\n`,
    'src/Plain.vue': `<script>\n${MODULE}</script>\n`,
    'src/Bare.vue': '<template><p /></template>\n',
  },
  svelte: {
    'src/One.svelte': `<p>é 🙂 {count}</p>\n${OLD}<script lang="ts">\n${INSTANCE}</script>\n`,
    'src/Two.svelte': `<script lang="ts" generics="T extends Array<string>">\n${INSTANCE}</script>
<button onclick={${THROWS}}>a</button>\n<script module lang="ts">\n${MODULE}</script>\n`,
    'src/Plain.svelte': `<script>\n${MODULE}</script>\n`,
    'src/Bare.svelte': '<p></p>\n',
  },
};

/** What a report underlines, and what its first suggestion makes of the line that it changes. */
function describeReport(text: string, { line, column, endColumn = 0, fix, suggestions }: Linter.LintMessage): string {
  const underlined = text.split('\n')[line - 1]?.slice(column - 1, endColumn - 1) ?? '';
  const edit = suggestions?.[0]?.fix;
  const edited = edit ? text.slice(0, edit.range[0]) + edit.text + text.slice(edit.range[1]) : text;
  const changed = edited.split(/\r?\n/).filter((each) => !text.includes(each));
  return [underlined, ...(fix ? ['autofix'] : []), ...changed].join(' → ');
}

describe.each(['vue', 'svelte'] as const)('in .%s files', (kind) => {
  it('the rules report in the TypeScript blocks, at the right places, with either line ending', async () => {
    const windows = Object.entries(COMPONENTS[kind]).map(([name, text]): [string, string] => [
      name.replace('.', 'Windows.'),
      text.replaceAll('\n', '\r\n'),
    ]);
    const files: Files = { ...COMPONENTS[kind], ...Object.fromEntries(windows) };
    const config = kind === 'vue' ? `${IMPORT}\n${vueConfig(ENTRIES + VUE_ENTRY)}` : svelteConfig;
    const project = projectIn(installed, { ...SOURCES, ...files, 'src/shop.ts': SHOP, 'eslint.config.js': config });
    if (kind === 'svelte') await followInit(project, 'eslint.config.js');

    const reports = resultsOf(await project.eslint(`src/*.${kind}`)).map(({ filePath, messages }) => [
      path.parse(filePath).name,
      messages.map((message) => describeReport(fs.readFileSync(filePath, 'utf8'), message)),
    ]);
    const one = ["shop → function open(shop: Pick<Shop, 'a' | 'b'>) {", 'later'];
    const two = [...one, 'refund'];
    expect(Object.fromEntries(reports)).toEqual({
      ...{ One: one, Two: two, Plain: [], Bare: [] },
      ...{ OneWindows: one, TwoWindows: two, PlainWindows: [], BareWindows: [] },
    });
  });
});

it("leaves a `.svelte.ts` module to Svelte's parser and rules, and checks it too", async () => {
  const project = projectIn(installed, {
    ...SOURCES,
    'src/clock.svelte.ts': `export const now = $state(new Date());\nnow.setFullYear(2000);\n${STUB}`,
    'eslint.config.js': svelteConfig,
  });
  await followInit(project, 'eslint.config.js');
  expect(await findings(project)).toEqual([
    'src/clock.svelte.ts:1 svelte/prefer-svelte-reactivity',
    'src/clock.svelte.ts:3 no-unimplemented-stub',
    FOUND,
  ]);
});

/** A project outside every install, with the tarball where the README's commands look for it. */
function freshProject(files: Files = {}): string {
  const root = writeProject({ ...SOURCES, 'vite.config.ts': 'export default {};', ...files });
  fs.copyFileSync(tarball, path.join(root, path.basename(tarball)));
  return root;
}

it('installs under pnpm as the README says', { timeout: 600_000 }, async () => {
  const root = freshProject();
  const [line] = commandsUnder('README.md', 'Install it');
  await mustRun(root, [binOf(installed, 'pnpm'), 'add', '--prefer-offline', ...line.split(' ').slice(2)]);
  expect(await mustRun(root, [binOf(root, 'solid-principles'), 'init'])).not.toContain('pnpm add');
  const linted = await run(root, [binOf(root, 'eslint'), '--format', 'json', '.']);
  expect(placesIn(root, resultsOf(linted))).toEqual([FOUND]);
});

it('audits a TypeScript 7 project through npx, and sets it up as init says', { timeout: 600_000 }, async () => {
  const root = freshProject();
  await mustRun(root, ['npm', 'install', '--save-dev', ...QUIET, 'typescript@7']);
  const manifest = fs.readFileSync(path.join(root, 'package.json'), 'utf8');
  const before = fs.readdirSync(root);
  const [line] = commandsUnder('README.md', 'Try it');
  const env = { npm_config_yes: 'true', npm_config_prefer_offline: 'true' };
  const audit = await run(root, line.split(' '), env);
  expect(audit.output).toMatch(/refund\.ts\n.*no-unimplemented-stub/);
  expect(audit.status).toBe(1);
  expect(fs.readdirSync(root)).toEqual(before);
  expect(fs.readFileSync(path.join(root, 'package.json'), 'utf8')).toBe(manifest);

  const { stdout } = await run(root, [...line.split(' ').slice(0, 4), 'init'], env);
  await mustRun(root, [...(/npm install .*/.exec(stdout)?.[0] ?? '').split(' '), ...QUIET]);
  writeFiles(root, { 'dist/refund.d.ts': 'export declare function refund(): void;' });
  const linted = await run(root, [binOf(root, 'eslint'), '--format', 'json', '.']);
  expect(placesIn(root, resultsOf(linted))).toEqual([FOUND]);
  expect(await mustRun(root, [binOf(root, 'tsc'), '--version'])).toMatch(/^Version 7\./);
});
