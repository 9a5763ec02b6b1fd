import fs from 'node:fs';
import path from 'node:path';
import { type Files, writeProject } from '../support/project';
import { binOf, CHECKOUT, mustRun, type Outcome, run } from '../integration/support/commands';
import { writeFiles } from '../integration/support/files';

export const QUIET = ['--prefer-offline', '--no-audit', '--no-fund'];

/** The working tree without what git ignores, in a folder of its own. */
export function copyOfCheckout(): string {
  const root = writeProject({});
  const isIgnored = (name: string) => /^(?:\.git|\.corpus|node_modules|dist)$/.test(path.relative(CHECKOUT, name));
  fs.cpSync(CHECKOUT, root, { recursive: true, filter: (name) => !isIgnored(name) });
  return root;
}

/** Packs the build as it stands. npm 10 builds even under `--ignore-scripts`, so it gets a copy that no test reads. */
export async function pack(): Promise<string> {
  const root = copyOfCheckout();
  fs.cpSync(path.join(CHECKOUT, 'dist'), path.join(root, 'dist'), { recursive: true });
  fs.symlinkSync(path.join(CHECKOUT, 'node_modules'), path.join(root, 'node_modules'));
  const name = await mustRun(root, ['npm', 'pack', '--ignore-scripts', '--silent']);
  return path.join(root, name.trim());
}

/** Installs packages in a new folder outside the checkout. */
export async function install(args: string[], files: Files = {}): Promise<string> {
  const root = writeProject({ 'tsconfig.json': '{ "files": [] }', ...files });
  await mustRun(root, ['npm', 'install', '--save-dev', ...QUIET, ...args]);
  return root;
}

export interface UserProject {
  root: string;
  eslint: (...args: string[]) => Promise<Outcome>;
  tsc: (...args: string[]) => Promise<Outcome>;
  init: () => Promise<string>;
}

/** A project below an install, so that many tests share its packages. */
export function projectIn(installed: string, files: Files): UserProject {
  const root = fs.mkdtempSync(path.join(installed, 'project-'));
  writeFiles(root, files);
  return {
    root,
    eslint: (...args) => run(root, [binOf(installed, 'eslint'), '--format', 'json', ...args]),
    tsc: (...args) => run(root, [binOf(installed, 'tsc'), ...args]),
    init: () => mustRun(root, [binOf(installed, 'solid-principles'), 'init']),
  };
}

/** Adds what `init` prints to a flat config, where it says to, and gives the entries. */
export async function followInit({ root, init }: UserProject, config: string): Promise<string> {
  const [first = '', entries = ''] = (await init()).split('\n\n').filter((paragraph) => paragraph.startsWith('  '));
  const own = fs.readFileSync(path.join(root, config), 'utf8');
  writeFiles(root, {
    [config]: `${first}\n${own.replace(/^(?:export default|module\.exports).*\n/m, `$&${entries}\n`)}`,
  });
  return entries;
}
