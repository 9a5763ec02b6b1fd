import type ts from 'typescript';
import { append, memo } from '../cache';
import { type Mention, mentionsByName, mentionsIn } from '../syntax/mentions';
import { ownFiles } from '../types/own-or-library';

/** Until then, asking each file in turn is cheaper than a table of the whole program, which an edit throws away. */
const NAMES_BEFORE_PROGRAM_INDEX = 100;

const filesByName = memo((program: ts.Program): Map<string, ts.SourceFile[]> => {
  const files = new Map<string, ts.SourceFile[]>();
  for (const file of ownFiles(program)) for (const name of mentionsByName(file).keys()) append(files, name, file);
  return files;
});

const knownMentions = memo<ts.Program, Map<string, Mention[]>>(() => new Map());

/** The identifiers and strings that spell a name in the project's own files, in the order of their paths. */
export function mentionsOf(program: ts.Program, name: string): readonly Mention[] {
  const known = knownMentions(program);
  let found = known.get(name);
  if (!found) {
    const files = known.size < NAMES_BEFORE_PROGRAM_INDEX ? ownFiles(program) : filesByName(program).get(name);
    found = files?.flatMap((file) => mentionsIn(file, name)) ?? [];
    known.set(name, found);
  }
  return found;
}
