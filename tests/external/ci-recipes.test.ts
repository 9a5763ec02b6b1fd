import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { mustRun, type Outcome, run } from '../integration/support/commands';
import { STUB, writeFiles } from '../integration/support/files';
import type { Files } from '../support/project';
import { install, pack, projectIn } from './installs';
import { blocksUnder, commandsUnder } from './manual';

const PAGE = 'docs/adoption.md';
const RULE = 'solid-principles/no-unimplemented-stub';
const GIT = ['git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
const [CONFIG] = blocksUnder('README.md', 'Install it', 'js');
const TSCONFIG = JSON.stringify({ compilerOptions: { strict: true, module: 'preserve', lib: ['es2022'], types: [] } });
const SOURCES = { 'package.json': '{}', 'tsconfig.json': TSCONFIG, 'eslint.config.mjs': CONFIG, 'src/old.ts': STUB };
/** The task runners stay on this machine, and leave no process behind. */
const LOCAL = { TURBO_TELEMETRY_DISABLED: '1', TURBO_NO_UPDATE_NOTIFIER: '1', NX_DAEMON: 'false', NX_NO_CLOUD: 'true' };

const member = (name: string, dependencies: object = {}): Files => ({
  [`packages/${name}/tsconfig.json`]: TSCONFIG,
  [`packages/${name}/package.json`]: JSON.stringify({
    ...{ name: `@zoo/${name}`, version: '1.0.0', types: 'index.ts' },
    ...{ scripts: { solid: 'solid-principles' }, dependencies },
  }),
});

let installed: string;

beforeAll(async () => {
  const tools = ['eslint-formatter-gha@2', '@microsoft/eslint-formatter-sarif@3', 'turbo@2', 'nx@22'];
  installed = await install(
    [await pack(), 'eslint@9', 'typescript@5.9', '@typescript-eslint/parser@8.74.0', ...tools],
    {
      'package.json': JSON.stringify({ name: 'zoo', packageManager: 'npm@10.0.0', workspaces: ['packages/*'] }),
      '.gitignore': 'node_modules\nproject-*\n.turbo\n.nx\n',
      ...member('birds'),
      ...member('pond', { '@zoo/birds': '*' }),
    },
  );
});

function shell(root: string, line: string, env: NodeJS.ProcessEnv = {}): Promise<Outcome> {
  return run(root, ['sh', '-c', line], { ...LOCAL, ...env });
}

/** A repository whose `origin/main` has one finding, and whose working tree has these changes. */
async function branchWith(changes: Files, base: Files = {}): Promise<string> {
  const { root } = projectIn(installed, { ...SOURCES, ...base });
  for (const step of [
    'init',
    'add .',
    'commit --no-verify --message Start',
    'update-ref refs/remotes/origin/main HEAD',
  ]) {
    await mustRun(root, [...GIT, ...step.split(' ')]);
  }
  writeFiles(root, changes);
  return root;
}

it('fails only on new findings, by the line of the workflow too', async () => {
  const root = await branchWith({ 'src/old.ts': `\n\n${STUB}` });
  const [line] = commandsUnder(PAGE, 'Fail only on new findings');
  expect(await shell(root, line)).toMatchObject({ status: 0 });

  writeFiles(root, { 'src/new.ts': STUB.replace('refund', 'cancel') });
  const [step = ''] = /npx .*/.exec(blocksUnder(PAGE, 'Fail only on new findings', 'yaml')[0]) ?? [];
  const { status, stdout } = await shell(root, step, { GITHUB_BASE_REF: 'main' });
  expect([status, stdout.match(/`\w+` only throws/g)]).toEqual([1, ['`cancel` only throws']]);
});

it.each(commandsUnder(PAGE, 'Annotations on a pull request'))('annotates with `%s`', async (line) => {
  const root = await branchWith({ 'src/new.ts': STUB.replace('refund', 'cancel') });
  const { status, stdout } = await shell(root, line, { GITHUB_ACTIONS: 'true' });
  const annotated = [...stdout.matchAll(/^::error file=.*\/src\/(\w+)\.ts,line=1,col=17::.*no-unimplemented-stub/gm)];
  expect(annotated.map(([, name]) => name)).toEqual(line.includes('--since') ? ['new'] : ['new', 'old']);
  expect(stdout).not.toContain('file:');
  expect(status).toBe(1);
});

it.each(commandsUnder(PAGE, 'SARIF'))('writes SARIF with `%s`', async (line) => {
  const { root } = projectIn(installed, SOURCES);
  await shell(root, line);
  const text = fs.readFileSync(path.join(root, 'solid.sarif'), 'utf8');
  const place = { artifactLocation: { uri: 'src/old.ts' }, region: { startLine: 1 } };
  expect(JSON.parse(text)).toMatchObject({
    runs: [
      {
        tool: { driver: { rules: [{ id: RULE, shortDescription: { text: expect.stringMatching(/\w/) as string } }] } },
        results: [{ ruleId: RULE, locations: [{ physicalLocation: place }] }],
      },
    ],
  });
  expect(text).not.toContain('file:');
});

it('passes a list of changed files with nothing to check, and fails one with a finding', async () => {
  const base = { 'src/gone.ts': 'export {};', 'src/types.d.ts': '', 'read me.md': '' };
  const root = await branchWith({ 'src/types.d.ts': 'export {};', 'read me.md': 'Hello' }, base);
  fs.rmSync(path.join(root, 'src/gone.ts'));
  const [line] = commandsUnder(PAGE, 'Changed files');
  expect(await shell(root, line)).toMatchObject({ status: 0 });

  writeFiles(root, { 'src/old.ts': `\n${STUB}` });
  const { status, stdout } = await shell(root, line);
  expect(stdout).toContain(RULE);
  expect(status).not.toBe(0);
});

it('allows as many warnings as it is told to', async () => {
  const config = CONFIG.replace(/^\];/m, `{ files: ['**/*.ts'], rules: { '${RULE}': 'warn' } }];`);
  const stubs = (count: number) =>
    Array.from({ length: count }, (_, index) => STUB.replace('refund', `step${String(index)}`)).join('');
  const { root } = projectIn(installed, { ...SOURCES, 'eslint.config.mjs': config, 'src/old.ts': stubs(10) });
  const [line] = commandsUnder(PAGE, 'Warnings');
  expect(await shell(root, line)).toMatchObject({ status: 0 });
  writeFiles(root, { 'src/old.ts': stubs(11) });
  expect(await shell(root, line)).toMatchObject({ status: 1 });
});

describe.each([
  ['Turborepo', 'turbo.json', /2 cached/],
  ['Nx', 'nx.json', /from the cache .* 2 out of 2/],
])('split by package under %s', (heading, file, cached) => {
  it('caches a clean run, and checks a package again when a contract that it imports changes', async () => {
    writeFiles(installed, {
      [file]: blocksUnder(PAGE, heading, 'json')[0],
      'packages/birds/index.ts': 'export interface Bird { feed(food: string): void }',
      'packages/pond/index.ts': `import type { Bird } from '@zoo/birds';
export class Duck implements Bird { eaten = ''; feed(food: string) { this.eaten += food; } }`,
    });
    const [line] = commandsUnder(PAGE, heading);
    expect(await shell(installed, line)).toMatchObject({ status: 0 });
    expect((await shell(installed, line)).output).toMatch(cached);

    writeFiles(installed, { 'packages/birds/index.ts': 'export interface Bird { feed(food: string | number): void }' });
    const { status, output } = await shell(installed, line);
    expect(output).toMatch(/`Duck\.feed`.*no-stricter-override-param/);
    expect(status).toBe(1);
  });
});
