import type ts from 'typescript';
import { displayPath } from '../../checker/modules/workspace-roots';
import type { Edit } from '../../fixes/edits';

/**
 * The parser of a Vue or Svelte file hands the compiler a text of its own making: the scripts alone, perhaps joined,
 * reordered, or with code added for the template. This file finds the way back to the text that the user wrote.
 */

export type Span = Pick<Edit, 'start' | 'end'>;

const COMMENT_OR_SCRIPT = /<!--[^]*?-->|(<script(?=[\s>])(?:"[^"]*"|'[^']*'|[^"'>])*>)([^]*?)<\/script\s*>/g;
const TYPESCRIPT = /\slang\s*=\s*["']?(?:tsx?|typescript)\b/;

export function isComponent(filename: string): boolean {
  return /\.(?:vue|svelte)$/.test(filename);
}

/** The contents of a component's TypeScript script blocks. */
export function scriptsIn(text: string): Span[] {
  return [...text.matchAll(COMMENT_OR_SCRIPT)].flatMap(({ index, 1: tag = '', 2: code = '' }) =>
    TYPESCRIPT.test(tag) ? { start: index + tag.length, end: index + tag.length + code.length } : [],
  );
}

/** Two texts that say the same from a pair of positions on. */
interface Anchor {
  compiled: number;
  written: number;
  script: Span;
}

export interface Embedding {
  file: ts.SourceFile;
  text: string;
  scripts: Span[];
  /** Where the parser says that a node of the compiler starts in the written text. */
  startOf: (node: ts.Node) => number | undefined;
}

/** Walks both texts from an anchor to a position of the compiler's, as long as they agree. Vue's parser drops `\r`. */
function follow({ file, text }: Embedding, anchor: Anchor, goal: number): Anchor | undefined {
  let { compiled, written } = anchor;
  for (; compiled < goal; compiled++, written++) {
    if (text[written] === '\r' && file.text[compiled] === '\n') written++;
    if (text[written] !== file.text[compiled]) return undefined;
  }
  for (; compiled > goal; compiled--, written--) {
    if (text[written - 1] !== file.text[compiled - 1]) return undefined;
    if (text.startsWith('\r\n', written - 2) && file.text[compiled - 2] !== '\r') written--;
  }
  const { script } = anchor;
  return written >= script.start && written <= script.end ? { compiled, written, script } : undefined;
}

/** The nodes around a position, outermost first, each with the comments before it. */
function nodesAround(file: ts.SourceFile, position: number): ts.Node[] {
  const nodes: ts.Node[] = [];
  const holder = (child: ts.Node): ts.Node | undefined => (position <= child.end ? child : undefined);
  for (let node = file.forEachChild(holder); node && node.pos <= position; node = node.forEachChild(holder)) {
    nodes.push(node);
  }
  return nodes;
}

/** Where a span of the compiler's text is written, if it stands letter for letter in one TypeScript block. */
export function writtenSpan(embedding: Embedding, { start, end }: Span): Span | undefined {
  const { file, scripts, startOf } = embedding;
  for (const node of [start + 1, start].flatMap((position) => nodesAround(file, position))) {
    const written = startOf(node) ?? -1;
    const script = scripts.find((each) => each.start <= written && written < each.end);
    const anchor = script && { compiled: node.getStart(), written, script };
    // What the parser made up or rewrote is not in the written text, wherever it says that it is.
    const first = anchor && follow(embedding, anchor, node.end) && follow(embedding, anchor, start);
    const last = first && follow(embedding, first, end);
    if (last) return { start: first.written, end: last.written };
  }
  return undefined;
}

/** The same edit on the written text, with its line endings. */
export function writtenEdit(embedding: Embedding, edit: Edit): Edit | undefined {
  const span = writtenSpan(embedding, edit);
  if (!span) return undefined;
  // A script's first line is the rest of the line of its tag.
  const isAfterTag = embedding.scripts.some(({ start }) => start === span.start) && edit.text.includes('\n');
  const text = isAfterTag && !/^\r?\n/.test(edit.text) ? `\n${edit.text}` : edit.text;
  return { ...span, text: embedding.text.includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text };
}

/** Corrects each `src/Cart.vue:3` in a message's words, where it names this file. */
export function withWrittenLines(embedding: Embedding, program: ts.Program, words: string): string {
  const { file, text } = embedding;
  const name = displayPath(program, file);
  const corrected = (line: string): string => {
    const from = file.getLineStarts()[Number(line) - 1] ?? 0;
    const start = from + file.text.slice(from).search(/\S/);
    const span = writtenSpan(embedding, { start, end: start });
    return span ? String(text.slice(0, span.start).split('\n').length) : line;
  };
  return words.replace(/([^\s`(]\S*):(\d+)/g, (whole, place: string, line: string) =>
    place === name ? `${name}:${corrected(line)}` : whole,
  );
}
