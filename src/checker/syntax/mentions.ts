import ts from 'typescript';
import { append, memo } from '../cache';
import { walk } from './nodes';

export type Mention = ts.MemberName | ts.StringLiteralLike;

/** An index pays off only when it is asked often. Until then, a text search leads to the few nodes that matter. */
const SEARCHES_BEFORE_FILE_INDEX = 24;

const NONE: readonly Mention[] = [];

const { Identifier, PrivateIdentifier, StringLiteral, NoSubstitutionTemplateLiteral } = ts.SyntaxKind;

function isMention(node: ts.Node): node is Mention {
  const { kind } = node;
  return (
    kind === Identifier ||
    kind === PrivateIdentifier ||
    kind === StringLiteral ||
    kind === NoSubstitutionTemplateLiteral
  );
}

function indexFile(file: ts.SourceFile): Map<string, Mention[]> {
  const index = new Map<string, Mention[]>();
  walk(file, (node) => {
    if (!isMention(node)) return true;
    append(index, node.text, node);
    return false;
  });
  return index;
}

/** Enters only the nodes whose text holds the name. */
function search(file: ts.SourceFile, name: string): readonly Mention[] {
  let next = file.text.indexOf(name);
  if (next < 0) return NONE;
  const found: Mention[] = [];
  walk(file, (node) => {
    if (next >= 0 && next < node.pos) next = file.text.indexOf(name, node.pos);
    if (next < 0 || next >= node.end) return false;
    if (isMention(node) && node.text === name) found.push(node);
    return true;
  });
  return found;
}

const stateOfFile = memo<ts.SourceFile, { searches: number; hasEscapes?: boolean; index?: Map<string, Mention[]> }>(
  () => ({ searches: 0 }),
);

/** Every mention in a file, by name. */
export function mentionsByName(file: ts.SourceFile): Map<string, Mention[]> {
  return (stateOfFile(file).index ??= indexFile(file));
}

/** The identifiers and strings in a file that spell a name. */
export function mentionsIn(file: ts.SourceFile, name: string): readonly Mention[] {
  const state = stateOfFile(file);
  const isNew = !state.index && state.searches++ < SEARCHES_BEFORE_FILE_INDEX;
  // A name can hide from a text search only behind a Unicode escape.
  if (isNew && !(state.hasEscapes ??= file.text.includes('\\u'))) return search(file, name);
  return (state.index ?? mentionsByName(file)).get(name) ?? NONE;
}
