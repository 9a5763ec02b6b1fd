import fs from 'node:fs';
import path from 'node:path';
import { causeOf, codeOf, Misuse } from '../support/misuse';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder is a file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

function attempt(file: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw new Misuse(`Cannot write the report to ${file}: ${CAUSES[codeOf(error) ?? ''] ?? causeOf(error)}.`);
  }
}

/** Fails as writing would, and changes nothing. */
export function checkWritable(file: string): void {
  // `--html src/order.ts` is a forgotten file name, and would destroy the source that was meant to be checked.
  if (/\.(?:[cm]?[jt]sx?|json)$/i.test(file)) {
    throw new Misuse(`Cannot write the report to ${file}: that names a source file. Give --html a name of its own.`);
  }
  attempt(file, () => {
    if (fs.existsSync(file)) fs.closeSync(fs.openSync(file, 'a'));
    else fs.accessSync(`${path.dirname(file)}${path.sep}`, fs.constants.W_OK);
  });
}

export function writeReport(file: string, page: string): void {
  attempt(file, () => {
    fs.writeFileSync(file, page);
  });
}
