import ts from 'typescript';
import { perProgram } from '../cache';

/** Finds a name among those of a folder, as it is or else in any case. */
function finderAmong(names: readonly string[]): (name: string) => string {
  const exact = new Set(names);
  return (name) => (exact.has(name) ? name : (names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name));
}

const foldersIn = perProgram((_, folder: string) => finderAmong(ts.sys.getDirectories(`${folder}/`)));

const filesIn = perProgram((_, folder: string) =>
  finderAmong(
    ts.sys
      .readDirectory(`${folder}/`, undefined, undefined, undefined, 1)
      .map((path) => path.slice(path.lastIndexOf('/') + 1)),
  ),
);

function respell(program: ts.Program, path: string, namesIn: typeof filesIn): string {
  const cut = path.lastIndexOf('/');
  if (cut < 0) return path;
  const folder = folderOnDisk(program, path.slice(0, cut));
  return `${folder}/${namesIn(program, folder)(path.slice(cut + 1))}`;
}

const folderOnDisk = perProgram((program, folder: string): string => respell(program, folder, foldersIn));

/**
 * A file's path in the letter case that the disk has. Where the disk ignores case, the compiler names a file as the
 * first import of it was spelt.
 */
export function caseOnDisk(program: ts.Program, fileName: string): string {
  return respell(program, fileName, filesIn);
}
