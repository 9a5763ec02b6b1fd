import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { append, perOwner } from '../../checker/cache';
import { matchFiles } from '../../checker/compiler-internals';
import { foldersUpFrom } from '../support/paths';
import type { BaseTree } from './git';

interface Entries {
  files: string[];
  directories: string[];
}

function entriesOnDisk(folder: string): Entries {
  const isFolder = (name: string): boolean | undefined =>
    fs.statSync(path.join(folder, name), { throwIfNoEntry: false })?.isDirectory();
  try {
    const all = fs.readdirSync(folder, { withFileTypes: true });
    const kinds = all.map((each) => (each.isSymbolicLink() ? isFolder(each.name) : each.isDirectory()));
    const named = (kind: boolean): string[] => all.filter((_, index) => kinds[index] === kind).map(({ name }) => name);
    return { files: named(false), directories: named(true) };
  } catch {
    // The compiler takes a folder that it cannot read for an empty one.
    return { files: [], directories: [] };
  }
}

/** The compiler's view of the disk, with the files of a base in place of today's. */
function systemOf(tree: BaseTree, disk: ts.System): Partial<ts.System> {
  const files = new Map<string, string[]>();
  const folders = new Map<string, string[]>();
  for (const [file, text] of tree) {
    if (text === undefined) continue;
    append(files, path.dirname(file), path.basename(file));
    for (const folder of foldersUpFrom(path.dirname(file)).slice(0, -1))
      append(folders, path.dirname(folder), path.basename(folder));
  }
  // A workspace's packages are also reached through links in `node_modules`, and their files may be gone from the disk.
  const realFolder = perOwner((_: ts.System, folder: string): string => {
    if (disk.directoryExists(folder) || folder === path.dirname(folder))
      return path.resolve(disk.realpath?.(folder) ?? folder);
    return real(folder);
  });
  const real = (name: string): string =>
    path.join(realFolder(disk, path.dirname(path.resolve(name))), path.basename(name));
  const entriesOf = (name: string): Entries => {
    const [folder, now] = [realFolder(disk, path.resolve(name)), entriesOnDisk(name)];
    const unchanged = now.files.filter((each) => !tree.has(path.join(folder, each)));
    return {
      files: [...unchanged, ...(files.get(folder) ?? [])].sort(),
      directories: [...new Set([...now.directories, ...(folders.get(folder) ?? [])])].sort(),
    };
  };
  return {
    readFile: (name, encoding) => (tree.has(real(name)) ? tree.get(real(name)) : disk.readFile(name, encoding)),
    fileExists: (name) => (tree.has(real(name)) ? tree.get(real(name)) !== undefined : disk.fileExists(name)),
    directoryExists: (name) => disk.directoryExists(name) || files.has(real(name)) || folders.has(real(name)),
    realpath: (name) => (tree.has(real(name)) ? real(name) : (disk.realpath?.(name) ?? name)),
    getDirectories: (name) => entriesOf(name).directories,
    readDirectory: matchFiles(entriesOf),
  };
}

/**
 * Does some work while the compiler and the rules of this thread see the files of a base. They keep their paths, so
 * installed packages, workspace links and layer settings all mean what they mean today.
 */
export async function withBaseFiles<Result>(tree: BaseTree, work: () => Promise<Result>): Promise<Result> {
  const disk = { ...ts.sys };
  Object.assign(ts.sys, systemOf(tree, disk));
  try {
    return await work();
  } finally {
    Object.assign(ts.sys, disk);
  }
}
