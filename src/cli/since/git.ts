import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { causeOf, codeOf, Misuse } from '../support/misuse';
import { shown } from '../support/paths';

/** How the merge base differs from the working tree: each file's text there, or nothing if it was not there. */
export type BaseTree = Map<string, string | undefined>;

/** What a compiler or a rule may read. */
const READABLE = /\.(?:[cm]?[jt]sx?|json|ya?ml)$/;

/** Only plumbing commands are run: `git diff` and `git status` would refresh the index. */
function git(cwd: string, args: string[], input = ''): { output: Buffer; error: string | undefined } {
  const { error, status, stdout, stderr } = spawnSync('git', args, { cwd, input, maxBuffer: Infinity });
  if (codeOf(error) === 'ENOENT') throw new Misuse('--since needs git, which is not on the PATH.');
  if (error && status === null) throw new Misuse(`--since cannot run git: ${causeOf(error)}`);
  return { output: stdout, error: status === 0 ? undefined : causeOf(stderr.toString()) };
}

function mustGit(cwd: string, args: string[], input?: string): Buffer {
  const { output, error } = git(cwd, args, input);
  if (error !== undefined) throw new Misuse(`--since cannot read the git repository at ${shown(cwd)}: ${error}`);
  return output;
}

function mergeBaseWith(root: string, ref: string): string {
  const commit = git(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`]);
  const base = commit.error === undefined && git(root, ['merge-base', 'HEAD', commit.output.toString().trim()]);
  if (base && base.error === undefined) return base.output.toString().trim();
  const problem = base ? `HEAD and "${ref}" have no merge base` : `git knows no commit "${ref}"`;
  const isShallow = mustGit(root, ['rev-parse', '--is-shallow-repository']).toString().startsWith('true');
  const advice = isShallow
    ? ' in this shallow clone. Fetch the history: `git fetch --unshallow`, or `fetch-depth: 0` for actions/checkout.'
    : base
      ? '.'
      : '. Check the spelling, or fetch it.';
  throw new Misuse(`--since: ${problem}${advice}`);
}

/** As the compiler reads a file: UTF-8, or UTF-16 after a byte order mark. */
function decode(bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 2);
  return new TextDecoder(mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8').decode(bytes);
}

function readBlobs(root: string, ids: string[]): string[] {
  const output = mustGit(root, ['cat-file', '--batch'], ids.map((id) => `${id}\n`).join(''));
  let at = 0;
  return ids.map((id) => {
    const start = output.indexOf('\n', at) + 1;
    const size = Number(output.toString('utf8', at, start).split(' ')[2]);
    if (Number.isNaN(size)) throw new Misuse(`--since: the repository lacks the object ${id} of the merge base.`);
    at = start + size + 1;
    return decode(output.subarray(start, start + size));
  });
}

/** Reads the merge base of HEAD and a ref, in the repository around a folder. Nothing is written. */
export function readBaseTree(folder: string, ref: string): BaseTree {
  const root = fs.realpathSync(mustGit(folder, ['rev-parse', '--show-toplevel']).toString().replace(/\n$/, ''));
  const base = mergeBaseWith(root, ref);
  const tree: BaseTree = new Map();
  const untracked = mustGit(root, ['ls-files', '-z', '--others', '--exclude-standard', '--exclude=node_modules']);
  for (const name of untracked.toString().split('\0'))
    if (READABLE.test(name)) tree.set(path.join(root, name), undefined);

  const changes = mustGit(root, ['diff-index', '-z', '--no-renames', base, '--']).toString();
  const blobs = new Map<string, string>();
  for (const [, mode = '', id = '', name = ''] of changes.matchAll(/:(\d+) \d+ (\w+) \w+ \w+\0([^\0]+)\0/g)) {
    if (!READABLE.test(name)) continue;
    if (mode === '000000') tree.set(path.join(root, name), undefined);
    // Links and submodules are taken as they are now.
    else if (mode.startsWith('100')) blobs.set(path.join(root, name), id);
  }
  const texts = readBlobs(root, [...blobs.values()]);
  for (const [index, file] of [...blobs.keys()].entries()) tree.set(file, texts[index]);
  return tree;
}
