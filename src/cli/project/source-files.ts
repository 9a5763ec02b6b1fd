import fs from 'node:fs';
import path from 'node:path';
import type { Request } from '../support/arguments';
import { causeOf, codeOf, Misuse } from '../support/misuse';

const SOURCE = /\.(?:tsx?|[cm]ts)$/;
const DECLARATION = /\.d\.(?:[cm]?ts|[^.]+\.ts)$/;
const COMPONENT = /\.(?:vue|svelte|astro)$/;

/** The files that some paths name, sorted. */
export interface Found {
  files: string[];
  components: string[];
}

/** Declaration files get no reports, and are left out. */
export function isSource(name: string): boolean {
  return SOURCE.test(name) && !DECLARATION.test(name);
}

export function isComponent(name: string): boolean {
  return COMPONENT.test(name);
}

/** Like the compiler's wildcards, it leaves out installed packages and hidden folders. Linked folders are not followed. */
function filesBelow(folder: string): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (!entry.isDirectory()) return entry.isFile() || fs.existsSync(file) ? [file] : [];
    return entry.name === 'node_modules' || entry.name.startsWith('.') ? [] : filesBelow(file);
  });
}

function filesAt(given: string, mayBeMissing: boolean): string[] {
  try {
    const place = fs.realpathSync(given);
    return fs.statSync(place).isDirectory() ? filesBelow(place) : [place];
  } catch (error) {
    const isMissing = codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';
    if (isMissing && mayBeMissing) return [];
    throw new Misuse(isMissing ? `No such file or folder: ${given}` : `Cannot read ${given}: ${causeOf(error)}`);
  }
}

export function findSources({ paths, allowsUnmatched }: Pick<Request, 'paths' | 'allowsUnmatched'>): Found {
  const all = [...new Set(paths.flatMap((each) => filesAt(each, allowsUnmatched)))].sort();
  const files = all.filter(isSource);
  if (files.length > 0 || allowsUnmatched) return { files, components: all.filter(isComponent) };
  throw new Misuse(`No TypeScript files in ${placeOf(paths)}. --no-error-on-unmatched-pattern lets that pass.`);
}

/** The paths of a request, in words. */
export function placeOf(paths: readonly string[]): string {
  return paths.map((each) => (each === '.' ? 'the working directory' : each)).join(', ');
}
