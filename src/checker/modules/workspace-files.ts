// eslint-disable-next-line solid-principles/no-concrete-infra-import-in-domain -- `ts.sys` follows links and cannot list a folder in one call
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type ts from 'typescript';
import { perProgram } from '../cache';
import { configFolder } from '../types/own-or-library';
import { mayBeOutputFolder } from '../words';

const ROOT_FILES = ['package.json', 'pnpm-workspace.yaml', 'nx.json', 'lerna.json', 'rush.json', 'tsconfig.base.json'];
const CODE = /\.(?:[cm]?[jt]sx?|vue|svelte|astro|mdx)$/;
const EMITTED = /\.(?:[cm]?jsx?|d\.[cm]?ts)$/;
const TSCONFIG = /^[jt]sconfig(?:[.-].*)?\.json$/;

/** The outermost folder of the repository that is the root of a package or a workspace, else that of the tsconfig. */
export const outermostRootOf = perProgram((program, folder: string): string => {
  const configured = configFolder(program);
  let root = configured && `${folder}/`.startsWith(`${configured}/`) ? configured : folder;
  // A stray manifest in one of these says nothing of the projects below it.
  const shared = [os.homedir(), os.tmpdir()].map((each) => path.resolve(each));
  for (let at = folder; path.dirname(at) !== at && !shared.includes(path.resolve(at)); at = path.dirname(at)) {
    if (at.length < root.length && ROOT_FILES.some((name) => fs.existsSync(`${at}/${name}`))) root = at;
    if (at.endsWith('/node_modules') || fs.existsSync(`${at}/.git`)) break;
  }
  return root;
});

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    // What we may not list, a build may not list either.
    return [];
  }
}

/** The folders that a `.gitignore` names in full. One with a wildcard is read, which errs on the safe side. */
function ignoredBy(folder: string, read: ts.System['readFile']): string[] {
  const lines = read(`${folder}/.gitignore`)?.split('\n') ?? [];
  const names = lines.map((line) => line.trim().replace(/^\*\*\/|\/\**$/g, ''));
  return names.map((name) => (name.includes('/') ? path.posix.join(folder, name) : name));
}

/**
 * The code and the tsconfigs below a root, sorted. Left out are installed packages, linked folders, hidden folders that
 * git ignores, and what a build emits: JavaScript and declarations beside their source or in a folder for output.
 */
export function filesBelow(system: ts.System, root: string): { code: string[]; tsconfigs: string[] } {
  const [code, tsconfigs]: [string[], string[]] = [[], []];
  const pending = [{ folder: root, isOutput: false, ignored: new Set(['.git', '.yarn']) }];
  for (const { folder, isOutput, ignored: above } of pending) {
    const entries = entriesOf(folder);
    const names = new Set(entries.map(({ name }) => name));
    const listed = names.has('.gitignore') ? ignoredBy(folder, (name) => system.readFile(name)) : undefined;
    const ignored = listed ? new Set([...above, ...listed]) : above;
    const hasSource = (name: string): boolean =>
      ['.ts', '.tsx', '.mts', '.cts'].some((ending) => names.has(name.replace(EMITTED, ending)));
    for (const entry of entries) {
      const { name } = entry;
      const inner = `${folder}/${name}`;
      if (entry.isDirectory()) {
        const isIgnored = ignored.has(name) || ignored.has(inner);
        if (name === 'node_modules' || (isIgnored && name.startsWith('.'))) continue;
        // `lib` and `types` hold sources as often as output, so only git can tell.
        const isUsual = names.has('package.json') && mayBeOutputFolder(name) && !['lib', 'types'].includes(name);
        pending.push({ folder: inner, isOutput: isOutput || isIgnored || isUsual, ignored });
      } else if (TSCONFIG.test(name) && !isOutput) tsconfigs.push(inner);
      else if (CODE.test(name) && !name.startsWith('.pnp.') && !(EMITTED.test(name) && (isOutput || hasSource(name))))
        code.push(inner);
    }
  }
  return { code: code.sort(), tsconfigs: tsconfigs.sort() };
}
