import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectInternals } from '../support/internals';
import type { Files } from '../support/project';
import { binOf, CHECKOUT, mustRun, run } from '../integration/support/commands';
import {
  ALL_RULES,
  EXAMPLE as DEMO,
  RECOMMENDED_RULES,
  sourcesIn,
  STUB,
  writeFiles,
} from '../integration/support/files';
import { placesIn, resultsOf, rulesIn } from '../integration/support/findings';
import { copyOfCheckout, install, pack, projectIn, QUIET, type UserProject } from './installs';
import { blocksUnder } from './manual';

const NAME = 'eslint-plugin-solid-principles';
const TYPED = '{ languageOptions: { parserOptions: { projectService: true } } }';
const PARSER = '@typescript-eslint/parser@8.74.0';
const FLAT_TOOLS = ['typescript-eslint@8.74.0', PARSER, 'jiti@2.7.0', '@types/node@20'];

const eslintrc = (config: object): Files => ({ '.eslintrc.json': JSON.stringify({ root: true, ...config }) });
const legacy = (preset: string) =>
  eslintrc({ extends: [`plugin:solid-principles/${preset}`], parserOptions: { project: true } });
const OLD_OPTIONS = {
  strict: true,
  target: 'es2022',
  lib: ['es2022', 'dom'],
  module: 'esnext',
  moduleResolution: 'bundler',
  types: [],
  noEmit: true,
};
/** The example, with options that TypeScript 5.0 knows. */
const EXAMPLE: Files = { ...DEMO, 'tsconfig.json': JSON.stringify({ compilerOptions: OLD_OPTIONS, include: ['src'] }) };
const commonJs = {
  'eslint.config.cjs': `const solid = require('${NAME}');
module.exports = [solid.configs['flat/strict'], ${TYPED}];`,
};
const esm = {
  'eslint.config.mjs': `import solid from '${NAME}';
export default [solid.configs['flat/strict'], ${TYPED}];`,
};
const BY_NAME = `import { defineConfig } from 'eslint/config';
import solid from '${NAME}';
export default defineConfig(
  { plugins: { 'solid-principles': solid }, extends: ['solid-principles/recommended'] },
  ${TYPED},
);`;
const EVERY_STYLE = `import type { ESLint, Linter } from 'eslint';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import solid, { configs } from '${NAME}';
const plugins = { 'solid-principles': solid };
const off = configs['flat/disable-type-checked'];
export const plugin: ESLint.Plugin = solid;
export const plain: Linter.Config[] = [solid.configs['flat/recommended'], off, { plugins }];
export const defined = defineConfig(configs['flat/strict'], { plugins, extends: [configs['flat/recommended'], off] });
export const helped = tseslint.config(configs['flat/strict'], { plugins, extends: [configs['flat/recommended'], off] });
// @ts-expect-error The presets have exact names.
configs['flat/recomended'];`;

const SETUPS = {
  // The oldest of each that the peer ranges allow.
  'ESLint 8.57, parser 6 and TypeScript 5.0': {
    packages: ['eslint@8.57.0', 'typescript@5.0.2', '@typescript-eslint/parser@6.0.0', 'eslint-plugin-markdown@5'],
    strict: legacy('strict'),
  },
  'ESLint 8.57, parser 7 and TypeScript 5.3': {
    packages: ['eslint@8.57', 'typescript@5.3', '@typescript-eslint/parser@7'],
    strict: legacy('strict'),
  },
  'ESLint 9 and TypeScript 5.9': { packages: ['eslint@9', 'typescript@5.9', ...FLAT_TOOLS], strict: commonJs },
  'ESLint 10 and TypeScript 6.0': {
    packages: ['eslint@10', 'typescript@6.0', ...FLAT_TOOLS, 'eslint-plugin-markdown@5', 'vue-eslint-parser@10'],
    strict: esm,
  },
};
type Setup = keyof typeof SETUPS;
const [OLDEST, OLDER, MIDDLE, NEWEST] = Object.keys(SETUPS) as [Setup, Setup, Setup, Setup];

let tarball: string;
const installs = {} as Record<Setup, string>;

beforeAll(async () => {
  tarball = await pack();
  await Promise.all(
    [OLDEST, OLDER, MIDDLE, NEWEST].map(async (setup) => {
      installs[setup] = await install([tarball, ...SETUPS[setup].packages]);
    }),
  );
});

async function findings(project: UserProject, ...args: string[]): Promise<string[]> {
  return placesIn(project.root, resultsOf(await project.eslint(...args)));
}

describe.each([OLDEST, OLDER, MIDDLE, NEWEST])('with %s', (setup) => {
  it('finds the undeclared parts of the compiler', () => {
    expectInternals(path.join(installs[setup], 'node_modules', NAME, 'dist'));
  });

  it('fires every rule once on the example, and fixes it without a compiler error', async () => {
    const project = projectIn(installs[setup], { ...EXAMPLE, ...SETUPS[setup].strict });
    expect(rulesIn(await findings(project, 'src'))).toEqual(ALL_RULES);

    const left = rulesIn(await findings(project, 'src', '--fix'));
    expect(left).toEqual(ALL_RULES.filter((rule) => rule !== 'prefer-narrow-param-type'));
    const changed = Object.entries(sourcesIn(project.root)).filter(([name, text]) => text !== EXAMPLE[name]);
    expect(changed).toEqual([[expect.any(String), expect.stringMatching(/averageMinutes\(rentals: Pick</)]]);
    expect(await project.tsc('--skipLibCheck')).toMatchObject({ status: 0, output: '' });
  });
});

it('uses nothing that TypeScript 5.0 leaves undeclared, except through compiler-internals.ts', async () => {
  const typescript = [path.join(installs[OLDEST], 'node_modules/typescript/lib/typescript.d.ts')];
  const compilerOptions = {
    noEmit: true,
    typeRoots: [path.join(CHECKOUT, 'node_modules/@types')],
    paths: { typescript },
  };
  const { root } = projectIn(installs[OLDEST], {
    'tsconfig.json': JSON.stringify({ extends: path.join(CHECKOUT, 'tsconfig.json'), compilerOptions }),
  });
  const { stdout } = await run(CHECKOUT, [binOf(CHECKOUT, 'tsc'), '--project', root]);
  const errors = stdout.split('\n').filter((line) => line.includes(': error TS'));
  const isInternal = (line: string) => line.startsWith('src/checker/compiler-internals.ts');
  expect(errors.filter(isInternal)).not.toEqual([]);
  expect(errors.filter((line) => !isInternal(line))).toEqual([]);
});

describe('.eslintrc', () => {
  it('runs as the README has it, and gives the command the same findings', async () => {
    const [config] = blocksUnder('README.md', 'Install it', 'json');
    const project = projectIn(installs[OLDEST], { ...EXAMPLE, '.eslintrc.json': config });
    const found = await findings(project, 'src');
    expect(rulesIn(found)).toEqual(RECOMMENDED_RULES);
    const audit = await run(project.root, [binOf(installs[OLDEST], 'solid-principles'), '--format', 'json']);
    expect(placesIn(project.root, resultsOf(audit))).toEqual(found);
  });

  it.each([OLDEST, OLDER])('is told to use `project` with %s', async (setup) => {
    const project = projectIn(installs[setup], {
      ...EXAMPLE,
      ...eslintrc({ extends: 'plugin:solid-principles/strict' }),
    });
    const { output } = await project.eslint('src');
    expect(output).toContain('"parserOptions": { "project": true }');
    expect(output).not.toContain('projectService');
  });

  it('runs with the keys that init prints, where a tsconfig has another name and a file has none', async () => {
    const own = { parser: '@typescript-eslint/parser', rules: { 'no-debugger': 'error' } };
    const project = projectIn(installs[OLDEST], {
      ...eslintrc(own),
      'package.json': '{}',
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      'tsconfig.app.json': EXAMPLE['tsconfig.json'] ?? '',
      'src/setup.ts': STUB,
      'setup.ts': `${STUB}debugger;`,
    });
    const [keys = ''] = /^ {2}\{$[^]*^ {2}\}$/m.exec(await project.init()) ?? [];
    writeFiles(project.root, eslintrc({ ...own, ...(JSON.parse(keys) as object) }));
    expect(await findings(project, '.')).toEqual(['setup.ts:2 no-debugger', 'src/setup.ts:1 no-unimplemented-stub']);
  });

  it('leaves JavaScript, code blocks and files under disable-type-checked alone', async () => {
    const project = projectIn(installs[OLDEST], {
      ...eslintrc({
        extends: ['plugin:solid-principles/strict'],
        plugins: ['markdown'],
        parserOptions: { sourceType: 'module', ecmaVersion: 2022 },
        rules: { 'no-debugger': 'error' },
        overrides: [
          { files: ['src/*.ts'], parserOptions: { project: true } },
          { files: ['scripts/*.ts'], extends: ['plugin:solid-principles/disable-type-checked'] },
          { files: ['*.md'], processor: 'markdown/markdown' },
          { files: ['**/*.md/*.ts'], parser: '@typescript-eslint/parser' },
        ],
      }),
      'tsconfig.json': '{ "include": ["src"] }',
      'src/typed.ts': STUB,
      'src/plain.js': `${STUB}debugger;`,
      'scripts/untyped.ts': `${STUB}debugger;`,
      'guide.md': `\`\`\`ts\n${STUB}debugger;\n\`\`\`\n`,
    });
    expect(await findings(project, '.')).toEqual([
      'guide.md:3 no-debugger',
      'scripts/untyped.ts:2 no-debugger',
      'src/plain.js:2 no-debugger',
      'src/typed.ts:1 no-unimplemented-stub',
    ]);
  });
});

describe.each([MIDDLE, NEWEST])('flat config with %s', (setup) => {
  it('extends a preset by name in eslint.config.ts', async () => {
    const project = projectIn(installs[setup], { ...EXAMPLE, 'eslint.config.ts': BY_NAME });
    expect(rulesIn(await findings(project, 'src'))).toEqual(RECOMMENDED_RULES);
  });

  it('compiles without a cast, as an ES module and as CommonJS', async () => {
    const compilerOptions = { strict: true, exactOptionalPropertyTypes: true, module: 'nodenext', skipLibCheck: true };
    const project = projectIn(installs[setup], {
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'by-name.mts': BY_NAME,
      'every-style.mts': EVERY_STYLE,
      'every-style.cts': EVERY_STYLE,
    });
    expect(await project.tsc('--noEmit')).toMatchObject({ status: 0, output: '' });
  });
});

describe('flat config', () => {
  it('leaves JavaScript, Vue, code blocks and files under disable-type-checked alone', async () => {
    const project = projectIn(installs[NEWEST], {
      'eslint.config.mjs': `import markdown from 'eslint-plugin-markdown';
import tseslint from 'typescript-eslint';
import vueParser from 'vue-eslint-parser';
import { configs } from '${NAME}';
export default [
  { files: ['**/*.md'], processor: markdown.processors.markdown },
  { files: ['**/*.md/*.ts'], languageOptions: { parser: tseslint.parser } },
  { files: ['**/*.vue'], languageOptions: { parser: vueParser, parserOptions: { parser: tseslint.parser } } },
  configs['flat/strict'],
  { files: ['src/*.ts'], ...${TYPED} },
  { files: ['scripts/*.ts'], ...configs['flat/disable-type-checked'] },
  { rules: { 'no-debugger': 'error' } },
];`,
      'tsconfig.json': '{ "include": ["src"] }',
      'src/typed.ts': STUB,
      'src/plain.js': `${STUB}debugger;`,
      'src/Cart.vue': `<script lang="ts">\n${STUB}debugger;\n</script>`,
      'scripts/untyped.ts': `${STUB}debugger;`,
      'guide.md': `\`\`\`ts\n${STUB}debugger;\n\`\`\`\n`,
    });
    expect(await findings(project, '.')).toEqual([
      'guide.md:3 no-debugger',
      'scripts/untyped.ts:2 no-debugger',
      'src/Cart.vue:3 no-debugger',
      'src/plain.js:2 no-debugger',
      'src/typed.ts:1 no-unimplemented-stub',
    ]);
  });
});

describe('the package', () => {
  const evaluate = async (expression: string): Promise<unknown> => {
    const script = `const plugin = require('${NAME}'); console.log(JSON.stringify(${expression}));`;
    return JSON.parse(await mustRun(installs[NEWEST], [process.execPath, '--eval', script]));
  };

  it('links each rule to its installed page', async () => {
    const urls = (await evaluate('Object.values(plugin.rules).map((rule) => rule.meta.docs.url)')) as string[];
    const pages = urls.map((url) => fileURLToPath(url)).sort();
    const folder = path.join(installs[NEWEST], 'node_modules', NAME, 'docs/rules');
    expect(pages).toEqual(ALL_RULES.map((rule) => path.join(folder, `${rule}.md`)));
    expect(pages.filter((page) => !fs.existsSync(page))).toEqual([]);
  });

  it('does not load the command with the plugin', async () => {
    const dist = path.join(installs[NEWEST], 'node_modules', NAME, 'dist');
    const loaded = (await evaluate('Object.keys(require.cache)')) as string[];
    expect(loaded).toContain(path.join(dist, 'index.js'));
    expect(loaded.filter((file) => file.startsWith(path.join(dist, 'cli')))).toEqual([]);
  });

  it.each([
    ['publint', ['--strict']],
    ['attw', []],
  ])('passes %s', async (tool, flags) => {
    const { status, output } = await run(path.dirname(tarball), [binOf(CHECKOUT, tool), tarball, ...flags]);
    expect(status, output).toBe(0);
  });

  it('builds itself when installed from a git URL', { timeout: 600_000 }, async () => {
    const repository = copyOfCheckout();
    const git = ['git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
    await mustRun(repository, [...git, 'init']);
    await mustRun(repository, [...git, 'add', '.']);
    await mustRun(repository, [...git, 'commit', '--no-verify', '--message', 'Copy the working tree']);
    // The package's peers are all that the user needs, so npm may choose them.
    const project = projectIn(await install([`git+${pathToFileURL(repository).href}`]), { ...EXAMPLE, ...esm });
    expect(rulesIn(await findings(project, 'src'))).toEqual(ALL_RULES);
  });
});

describe('TypeScript 7', () => {
  it('gives one error, with a command that cures it', { timeout: 600_000 }, async () => {
    // npm refuses this by the peer range unless it is forced. Yarn and pnpm only warn.
    const installed = await install([tarball, 'eslint@10', PARSER, 'typescript@7', '--legacy-peer-deps']);
    const project = projectIn(installed, { ...EXAMPLE, ...esm });
    const { status, output } = await project.eslint('src');
    expect(status).toBe(2);
    expect(output.match(/^\w*Error: .*/gm)).toEqual([expect.stringMatching(/solid-principles .* TypeScript 7\./)]);

    const cure = /npm install .*/.exec(output)?.[0] ?? '';
    await mustRun(installed, [...cure.split(' '), ...QUIET]);
    expect(rulesIn(await findings(project, 'src'))).toEqual(ALL_RULES);
    expect((await project.tsc('--version')).output).toMatch(/^Version 7\./);
  });
});
