import fs from 'node:fs';
import path from 'node:path';
import { causeOf, Misuse } from '../support/misuse';
import { shown } from '../support/paths';
import type { Drafts } from './workspace';

/** The byte order mark of a file that has this text in UTF-8, or nothing if its bytes are any others. */
function markOf(file: string, text: string): string | undefined {
  const bytes = fs.readFileSync(file);
  return ['', '\uFEFF'].find((mark) => bytes.equals(Buffer.from(mark + text)));
}

/** Why a file, which the compiler read as this text, cannot be rewritten. */
export function whyUnwritable(file: string, text: string): string | undefined {
  try {
    for (const each of [file, path.dirname(file)]) fs.accessSync(each, fs.constants.W_OK);
    if ((fs.statSync(file).mode & 0o222) === 0) return 'the file is read-only.';
    return markOf(file, text) === undefined ? 'the file is not in UTF-8.' : undefined;
  } catch {
    return 'the file is read-only.';
  }
}

/** Writes a text beside its file, with that file's mode and owner, and gives the step that puts it in place. */
function stage(file: string, text: string, copy: string): () => void {
  const { mode, uid, gid, nlink } = fs.statSync(file);
  fs.writeFileSync(copy, text, { mode, flag: 'wx' });
  fs.chmodSync(copy, mode);
  if (process.getuid?.() === 0) fs.chownSync(copy, uid, gid);
  return () => {
    // A rename would part a file from its other hard links.
    if (nlink > 1) fs.writeFileSync(file, text);
    else fs.renameSync(copy, file);
  };
}

/** The drafts were checked together, so none is put in place until all are on disk. */
export function writeDrafts(drafts: Drafts, originals: Drafts): void {
  const copyOf = (file: string): string => `${file}.${String(process.pid)}.tmp`;
  // While a signal has a listener, it waits for this function to end.
  const hold = (signal: NodeJS.Signals): void => void process.kill(process.pid, signal);
  const signals = ['SIGINT', 'SIGTERM'] as const;
  for (const signal of signals) process.once(signal, hold);
  let current = '';
  try {
    const steps = [...drafts].map(([file, text]) => {
      const mark = markOf((current = file), originals.get(file) ?? '');
      if (mark === undefined) throw new Error('it changed during the run. No file was written.');
      return { file, finish: stage(file, mark + text, copyOf(file)) };
    });
    for (const { file, finish } of steps) {
      current = file;
      finish();
    }
  } catch (error) {
    throw new Misuse(`Cannot fix ${shown(current)}: ${causeOf(error)}`);
  } finally {
    for (const file of drafts.keys()) fs.rmSync(copyOf(file), { force: true });
    // Two turns of the event loop are sure to deliver a signal that came meanwhile.
    setImmediate(setImmediate, () => {
      for (const signal of signals) process.off(signal, hold);
    });
  }
}
