import type ts from 'typescript';
import { append, memo, perProgram } from '../cache';
import { type Mention, mentionsByName, mentionsIn } from '../syntax/mentions';
import { compareNodes } from '../syntax/nodes';
import { mayHold, wordFilterOf } from '../syntax/word-filter';
import { ownFiles } from '../types/own-or-library';

/** Until then, asking each file's filter is cheaper than a table of the whole program, which an edit throws away. */
const NAMES_BEFORE_PROGRAM_INDEX = 3000;

const filesByName = memo((program: ts.Program): Map<string, ts.SourceFile[]> => {
  const files = new Map<string, ts.SourceFile[]>();
  for (const file of ownFiles(program)) for (const name of mentionsByName(file).keys()) append(files, name, file);
  return files;
});

const searchOf = memo((program: ts.Program) => ({ asked: 0, filters: ownFiles(program).map(wordFilterOf) }));

/** The files that mention a name, and a few that do not. No tree is read. */
const candidatesFor = perProgram((program, name: string): ts.SourceFile[] => {
  const search = searchOf(program);
  if (search.asked++ >= NAMES_BEFORE_PROGRAM_INDEX) return filesByName(program).get(name) ?? [];
  const passes = mayHold(name);
  return ownFiles(program).filter((_, index) => {
    const filter = search.filters[index];
    return filter !== undefined && passes(filter);
  });
});

/** The identifiers and strings that spell a name in the project's own files, in the order of their paths. */
export const mentionsOf = perProgram((program, name: string): readonly Mention[] =>
  candidatesFor(program, name).flatMap((file) => mentionsIn(file, name)),
);

const inPathOrder = memo((files: ReadonlySet<ts.SourceFile>) => [...files].sort(compareNodes));

/** The same in some of those files only. The trees of the others are not read. */
export function mentionsAmong(program: ts.Program, name: string, files: ReadonlySet<ts.SourceFile>): Mention[] {
  const candidates = candidatesFor(program, name);
  // Go through the shorter list: a name may be common, and the files may be many.
  const places = files.size < candidates.length ? inPathOrder(files) : candidates.filter((file) => files.has(file));
  return places.flatMap((file) => mentionsIn(file, name));
}

/** Whether some mention of a name passes a test. The search ends in the first file where one does. */
export function someMention(program: ts.Program, name: string, test: (mention: Mention) => boolean): boolean {
  return candidatesFor(program, name).some((file) => mentionsIn(file, name).some(test));
}
