import ts from 'typescript';

function textsOf(text: string, ranges: readonly ts.CommentRange[] = []): string[] {
  return ranges.map(({ pos, end }) => text.slice(pos, end));
}

/** The comments directly before a node. They are read as text, since a parser can be told to skip JSDoc. */
export function commentsAbove(node: ts.Node): string {
  const { text } = node.getSourceFile();
  // To the compiler, a comment on the line of the previous token trails that token, even if the node follows at once.
  const isInline = node.pos > 0 && !text.slice(node.pos, node.getStart()).includes('\n');
  const read = isInline ? ts.getTrailingCommentRanges : ts.getLeadingCommentRanges;
  return textsOf(text, read(text, node.pos)).join('\n');
}

/** The comments that end the last line of a node, past its comma or semicolon. */
export function commentsAfter(node: ts.Node): string[] {
  const { text } = node.getSourceFile();
  const ranges = ts.getTrailingCommentRanges(text, /[,;]/.test(text.charAt(node.end)) ? node.end + 1 : node.end);
  const end = ranges?.at(-1)?.end;
  return end !== undefined && /^[ \t]*(?:[\r\n]|$)/.test(text.slice(end)) ? textsOf(text, ranges) : [];
}

export function hasTag(node: ts.Node, tag: string): boolean {
  return new RegExp(`(?:^|[\\s*/])@${tag}\\b`).test(commentsAbove(node));
}

/** The comments between a node's first and last token. */
export function commentsInside(node: ts.Node): string[] {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  if (!/\/[/*]/.test(text.slice(start, node.end))) return [];
  const found = new Map<number, string>();
  const pending = [node];
  for (const part of pending) {
    pending.push(...part.getChildren().filter((child) => !ts.isJSDoc(child)));
    if (part.pos <= start) continue;
    const ranges = [ts.getTrailingCommentRanges(text, part.pos), ts.getLeadingCommentRanges(text, part.pos)];
    for (const { pos, end } of ranges.flatMap((list) => list ?? [])) found.set(pos, text.slice(pos, end));
  }
  return [...found.values()];
}
