import path from 'node:path';
import { pathFrom } from '../../checker/modules/workspace-roots';

/** A path as the terminal shows it: from the working directory. */
export function shown(file: string): string {
  return pathFrom(process.cwd(), file) || '.';
}

/** A folder and those above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** The deepest folder that holds, or is, each of the given ones. */
export function commonFolder(folders: readonly string[]): string {
  const [first = [], ...others] = [...new Set(folders)].map(foldersUpFrom);
  return first.find((folder) => others.every((above) => above.includes(folder))) ?? process.cwd();
}

/** An order that is the same in every locale. */
export function byText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
