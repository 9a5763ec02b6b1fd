import ts from 'typescript';
import { append, memo } from './cache';
import { ownFiles } from './origin';
import { walk } from './syntax';

export type Mention = ts.MemberName | ts.StringLiteralLike;

const indexOf = memo((file: ts.SourceFile): Map<string, Mention[]> => {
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
});

/** A name can hide from a text search only behind a Unicode escape. */
function mayMention(file: ts.SourceFile, name: string): boolean {
  return file.text.includes(name) || file.text.includes('\\u');
}

const knownMentions = memo<ts.SourceFile, Map<string, readonly Mention[]>>(() => new Map());
const NONE: readonly Mention[] = [];

/** The identifiers and strings in a file that spell a name. A file whose text lacks the name is never walked. */
export function mentionsIn(file: ts.SourceFile, name: string): readonly Mention[] {
  const known = knownMentions(file);
  let found = known.get(name);
  if (!found) {
    found = (mayMention(file, name) ? indexOf(file).get(name) : undefined) ?? NONE;
    known.set(name, found);
  }
  return found;
}

/** The same over the project's own files, in the order of their paths. */
export function mentionsOf(program: ts.Program, name: string): Mention[] {
  return ownFiles(program).flatMap((file) => mentionsIn(file, name));
}
