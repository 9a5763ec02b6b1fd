import fs from 'node:fs';
import type ts from 'typescript';
import { perProgram } from '../cache';

const entriesOf = perProgram((_, folder: string): Set<string> => {
  try {
    return new Set(fs.readdirSync(`${folder}/`));
  } catch {
    // A folder above the project may be closed to us.
    return new Set();
  }
});

/**
 * A path in the letter case that the disk has. Where the disk ignores case, the compiler names a file as the first
 * import of it was spelt.
 */
export const caseOnDisk: (program: ts.Program, path: string) => string = perProgram((program, path: string) => {
  const cut = path.lastIndexOf('/');
  if (cut < 0) return path;
  const [folder, name] = [caseOnDisk(program, path.slice(0, cut)), path.slice(cut + 1)];
  const entries = entriesOf(program, folder);
  const real = entries.has(name) ? name : [...entries].find((each) => each.toLowerCase() === name.toLowerCase());
  return `${folder}/${real ?? name}`;
});
