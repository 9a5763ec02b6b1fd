import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import type { Files } from '../support/project';
import { findingsOf, interfaceWith, project, run, STUB, tsconfig } from './command';

function git(cwd: string, ...args: string[]): string {
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  return execFileSync('git', [...identity, ...args], { cwd, encoding: 'utf8', stdio: 'pipe' });
}

/** Writes files, and deletes those whose text is `undefined`. */
function change(root: string, files: Record<string, string | undefined>): void {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    if (text === undefined) fs.rmSync(path.join(root, name), { recursive: true });
    else fs.writeFileSync(path.join(root, name), text);
  }
}

function commit(root: string, files: Record<string, string | undefined> = {}): void {
  change(root, files);
  git(root, 'add', '--all');
  git(root, 'commit', '--no-verify', '--message', 'Change');
}

function repository(files: Files): string {
  const root = project(files);
  git(root, 'init', '--initial-branch', 'main');
  commit(root);
  return root;
}

const stub = (name: string) => STUB.replace('later', name);
const PEN = ['arc', 'dot', 'fill', 'text', 'clip'];
const ruler = (stubs: number) => `interface Pen { ${PEN.map((name) => `${name}(): void;`).join(' ')} }
export class Ruler implements Pen {
drawn = 0;
${PEN.map((name, index) => `${name}() { ${index < stubs ? "throw new Error('Not implemented')" : 'this.drawn++'}; }`).join('\n')}
}`;

it.concurrent('reports what a change broke, wherever it lies, and not what only moved', async () => {
  const root = repository({
    'src/clerk.ts': 'export interface Clerk { lend(title: string): number }',
    'src/desk.ts':
      "import type { Clerk } from './clerk';\nexport const desk: Clerk = { lend(title: string) { return title.length; } };",
    'src/wide.ts': interfaceWith('Wide', 7),
    'src/old/renamed.ts': stub('renamed'),
    'src/two.ts': stub('stays') + stub('moves'),
    'src/domain/loan.ts': "import { Table } from '../infra/table';\nnew Table();",
    'src/infra/table.ts': 'export class Table {}',
    'src/better.ts': ruler(4),
    'src/worse.ts': ruler(4),
    'src/mended-on-main.ts': stub('mended'),
  });
  git(root, 'branch', 'topic');
  commit(root, { 'src/mended-on-main.ts': '' });
  git(root, 'checkout', 'topic');
  commit(root, {
    'src/clerk.ts': 'export interface Clerk { lend(title: string | number): number }',
    'src/added.ts': stub('added'),
  });
  change(root, {
    'src/wide.ts': `\n\n${interfaceWith('Wide', 8)}`,
    'src/old': undefined,
    'src/new/name.ts': stub('renamed'),
    'src/two.ts': stub('fresh') + stub('stays'),
    'src/elsewhere.ts': stub('moves'),
    'src/domain/loan.ts': undefined,
    'src/domain/loans/loan.ts': "import { Table } from '../../infra/table';\nnew Table();",
    'src/better.ts': ruler(3),
    'src/worse.ts': ruler(5),
  });
  const state = () => [
    fs.readFileSync(path.join(root, '.git/index')),
    git(root, '--no-optional-locks', 'status', '--short', '--ignored'),
  ];
  const before = state();
  const exit = await run(path.join(root, 'src'), '--since', 'main', '-f', 'json');
  expect(findingsOf(root, exit)).toEqual([
    'src/added.ts:1 no-unimplemented-stub',
    'src/desk.ts:2 no-stricter-override-param',
    'src/two.ts:1 no-unimplemented-stub',
    expect.stringMatching(/^src\/worse\.ts:\d no-unimplemented-stub/),
  ]);
  expect(exit.stderr).toContain('4 new findings since main');
  expect(exit.status).toBe(1);
  expect(state()).toEqual(before);
});

it.concurrent('sees the old text of a linked package, on every thread', async () => {
  const root = repository({
    '.gitignore': 'node_modules',
    'ports/package.json': '{ "types": "index.ts" }',
    'ports/tsconfig.json': tsconfig(),
    'ports/index.ts': 'export interface Clerk { lend(title: string): number }',
    'app/tsconfig.json': tsconfig(),
    'app/desk.ts': `import type { Clerk } from 'ports';\nexport const desk: Clerk = { lend(title: string) { return title.length; } };\n${STUB}`,
  });
  fs.mkdirSync(path.join(root, 'node_modules'));
  fs.symlinkSync(path.join(root, 'ports'), path.join(root, 'node_modules/ports'), 'junction');
  expect(await run(root, '--since', 'HEAD')).toMatchObject({ status: 0 });
  change(root, { 'ports/index.ts': 'export interface Clerk { lend(title: string | number): number }' });
  const exit = await run(root, '--since', 'HEAD', '--workers', '2', '-f', 'json');
  expect(findingsOf(root, exit)).toEqual(['app/desk.ts:2 no-stricter-override-param']);
});

it.concurrent('names an unknown ref, a shallow clone, a missing repository and a missing git', async () => {
  const root = repository({ 'a.ts': STUB });
  commit(root, { 'b.ts': STUB });
  const shallow = path.join(project({}), 'clone');
  git(root, 'clone', '--depth', '1', pathToFileURL(root).href, shallow);
  const exits = await Promise.all([
    run(root, '--since', 'mian'),
    run(shallow, '--since', 'HEAD~1'),
    run(project({ 'a.ts': STUB }), '--since', 'main'),
    run({ cwd: root, env: { PATH: '' } }, '--since', 'main'),
  ]);
  expect(exits.map(({ status, stderr }) => `${String(status)} ${stderr}`)).toEqual([
    expect.stringMatching(/^2 .*git knows no commit "mian"\. Check/),
    expect.stringMatching(/^2 .*shallow clone.*--unshallow/),
    expect.stringMatching(/^2 .*cannot read the git repository/),
    expect.stringMatching(/^2 .*needs git, which is not on the PATH/),
  ]);
});
