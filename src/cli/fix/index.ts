import path from 'node:path';
import { plural } from '../../rules/support/wording';
import type { Survey } from '../project/survey';
import type { Tsconfig } from '../project/tsconfigs';
import { lint } from '../run/lint';
import { createFixer } from './rounds';

/** Fixes the files of a survey, and gives the lines that say what was done. */
export async function fixAll({ tsconfigs, open }: Pick<Survey, 'tsconfigs' | 'open'>): Promise<string[]> {
  const fix = createFixer();
  const fixed = new Set<string>();
  const contents = new Map<Tsconfig, Set<string>>();
  const pending = new Set(tsconfigs);
  for (const tsconfig of pending) {
    pending.delete(tsconfig);
    const { program, sources } = open(tsconfig);
    contents.set(tsconfig, new Set(program.getSourceFiles().map(({ fileName }) => path.resolve(fileName))));
    const changed = fix(await lint(sources));
    for (const file of changed) fixed.add(file);
    for (const [each, held] of contents) if (changed.some((file) => held.has(file))) pending.add(each);
  }
  return [`Fixed ${plural(fixed.size, 'file')}.`];
}
