import ts from 'typescript';
import { memo } from '../checker/cache';
import { loadsIn } from '../checker/modules/module-loads';
import { descendants } from '../checker/syntax/nodes';

/** Replaces the text from `start` up to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

export function replace(node: ts.Node, text: string): Edit {
  return { start: node.getStart(), end: node.end, text };
}

export function insert(position: number, text: string): Edit {
  return { start: position, end: position, text };
}

/** Joins edits that do not overlap into the one replacement that ESLint takes. */
export function merge(source: string, edits: readonly Edit[]): Edit {
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  const start = sorted[0]?.start ?? 0;
  let [end, text] = [start, ''];
  for (const edit of sorted) {
    text += source.slice(end, edit.start) + edit.text;
    end = edit.end;
  }
  return { start, end, text };
}

/** The quote mark and line ending that a file uses. */
export const styleOf = memo((file: ts.SourceFile): { quote: string; eol: string } => {
  const sample =
    loadsIn(file)[0]?.specifier ??
    descendants(file, ts.isStringLiteral).find(({ parent }) => !ts.isJsxAttribute(parent));
  return { quote: sample?.getText().startsWith('"') ? '"' : "'", eol: /\r?\n/.exec(file.text)?.[0] ?? '\n' };
});

/** A string literal in the file's style, whatever the text holds. */
export function quoted(file: ts.SourceFile, text: string): string {
  const json = JSON.stringify(text).replace(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);
  if (styleOf(file).quote === '"') return json;
  return `'${json.slice(1, -1).replace(/\\.|'/g, (part) => (part === '\\"' ? '"' : part === "'" ? "\\'" : part))}'`;
}

/** The white space that starts a node's line. */
export function indentOf(node: ts.Node): string {
  const { text } = node.getSourceFile();
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', node.getStart()) + 1, node.getStart()))?.[0] ?? '';
}

/** The end of a node and of the comments that follow it on its line. */
export function endWithComments(node: ts.Node): number {
  return ts.getTrailingCommentRanges(node.getSourceFile().text, node.end)?.at(-1)?.end ?? node.end;
}
