import ts from 'typescript';
import { append, memo } from '../cache';
import { walk } from './nodes';
import { hasEscapedLetters } from './word-filter';

export type Mention = ts.MemberName | ts.StringLiteralLike;

/**
 * An index pays off only when it is asked often. Until then, a text search leads to the few nodes that matter. Both
 * costs are counted in nodes visited, for each character of the file.
 */
const COST_OF_INDEX = 1 / 12;
const COST_OF_TEXT_SEARCH = 1 / 400;

/** The names that a file was asked for so far, or all of them. */
interface State {
  known: Map<string, readonly Mention[]>;
  isComplete: boolean;
  spent: number;
}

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
function search(file: ts.SourceFile, name: string, state: State): readonly Mention[] {
  state.spent += file.text.length * COST_OF_TEXT_SEARCH;
  let next = file.text.indexOf(name);
  if (next < 0) return NONE;
  const found: Mention[] = [];
  walk(file, (node) => {
    state.spent++;
    if (next >= 0 && next < node.pos) next = file.text.indexOf(name, node.pos);
    if (next < 0 || next >= node.end) return false;
    if (isMention(node) && node.text === name) found.push(node);
    return true;
  });
  return found;
}

const stateOfFile = memo<ts.SourceFile, State>(() => ({ known: new Map(), isComplete: false, spent: 0 }));

/** Every mention in a file, by name. */
export function mentionsByName(file: ts.SourceFile): ReadonlyMap<string, readonly Mention[]> {
  const state = stateOfFile(file);
  if (!state.isComplete) Object.assign(state, { known: indexFile(file), isComplete: true });
  return state.known;
}

/** The identifiers and strings in a file that spell a name. The answer survives edits to other files. */
export function mentionsIn(file: ts.SourceFile, name: string): readonly Mention[] {
  const state = stateOfFile(file);
  const { known, isComplete, spent } = state;
  let found = known.get(name);
  if (found || isComplete) return found ?? NONE;
  // A name can hide from a text search only behind an escape.
  const mayHide = hasEscapedLetters(file) || /[^ -~]|['"`\\]/.test(name);
  if (mayHide || spent > file.text.length * COST_OF_INDEX) return mentionsByName(file).get(name) ?? NONE;
  known.set(name, (found = search(file, name, state)));
  return found;
}
