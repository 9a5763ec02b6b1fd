import ts from 'typescript';
import { append, memo } from './cache';
import { ownFiles } from './origin';
import { walk } from './syntax';

export type Mention = ts.MemberName | ts.StringLiteralLike;

// An index pays off only when it is asked often. Until then, a text search rules out most files, and asking each file
// in turn is cheaper than a table of the whole program, which the next edit would throw away.
const SEARCHES_BEFORE_FILE_INDEX = 4;
const NAMES_BEFORE_PROGRAM_INDEX = 100;

const NONE: readonly Mention[] = [];

function indexFile(file: ts.SourceFile): Map<string, Mention[]> {
  const index = new Map<string, Mention[]>();
  const { Identifier, PrivateIdentifier, StringLiteral, NoSubstitutionTemplateLiteral } = ts.SyntaxKind;
  walk(file, (node) => {
    const { kind } = node;
    const isName = kind === Identifier || kind === PrivateIdentifier;
    if (!isName && kind !== StringLiteral && kind !== NoSubstitutionTemplateLiteral) return true;
    append(index, (node as Mention).text, node as Mention);
    return false;
  });
  return index;
}

const stateOfFile = memo<ts.SourceFile, { searches: number; index?: Map<string, Mention[]> }>(() => ({ searches: 0 }));

function indexOf(file: ts.SourceFile): Map<string, Mention[]> {
  return (stateOfFile(file).index ??= indexFile(file));
}

/** The identifiers and strings in a file that spell a name. */
export function mentionsIn(file: ts.SourceFile, name: string): readonly Mention[] {
  const state = stateOfFile(file);
  const isNew = !state.index && state.searches++ < SEARCHES_BEFORE_FILE_INDEX;
  // A name can hide from a text search only behind a Unicode escape.
  if (isNew && !file.text.includes(name) && !file.text.includes('\\u')) return NONE;
  return (state.index ?? indexOf(file)).get(name) ?? NONE;
}

const filesByName = memo((program: ts.Program): Map<string, ts.SourceFile[]> => {
  const files = new Map<string, ts.SourceFile[]>();
  for (const file of ownFiles(program)) for (const name of indexOf(file).keys()) append(files, name, file);
  return files;
});

const knownMentions = memo<ts.Program, Map<string, Mention[]>>(() => new Map());

/** The same over the project's own files, in the order of their paths. */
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
