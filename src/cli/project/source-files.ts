import fs from 'node:fs';
import path from 'node:path';
import { causeOf, codeOf, Misuse } from '../support/misuse';

const SOURCE = /\.(?:tsx?|[cm]ts)$/;
const DECLARATION = /\.d\.(?:[cm]?ts|[^.]+\.ts)$/;

function isSource(name: string): boolean {
  return SOURCE.test(name) && !DECLARATION.test(name);
}

/** Like the compiler's wildcards, it leaves out installed packages and hidden folders. Linked folders are not followed. */
function sourcesIn(folder: string): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (!entry.isDirectory()) return isSource(entry.name) && fs.existsSync(file) ? [file] : [];
    return entry.name === 'node_modules' || entry.name.startsWith('.') ? [] : sourcesIn(file);
  });
}

function sourcesAt(given: string): string[] {
  try {
    const place = fs.realpathSync(given);
    return fs.statSync(place).isDirectory() ? sourcesIn(place) : [place].filter(isSource);
  } catch (error) {
    const isMissing = codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';
    throw new Misuse(isMissing ? `No such file or folder: ${given}` : `Cannot read ${given}: ${causeOf(error)}`);
  }
}

/** The TypeScript files that the paths name, sorted. Declaration files get no reports, and are left out. */
export function findSources(paths: readonly string[]): string[] {
  const files = [...new Set(paths.flatMap(sourcesAt))].sort();
  if (files.length === 0) throw new Misuse(`No TypeScript files in ${placeOf(paths)}.`);
  return files;
}

/** The paths of a request, in words. */
export function placeOf(paths: readonly string[]): string {
  return paths.map((each) => (each === '.' ? 'the working directory' : each)).join(', ');
}
