import ts from 'typescript';

/** The comments directly above a node. They are read as text, since a parser can be told to skip JSDoc. */
export function commentsAbove(node: ts.Node): string {
  const { text } = node.getSourceFile();
  return (ts.getLeadingCommentRanges(text, node.pos) ?? []).map(({ pos, end }) => text.slice(pos, end)).join('\n');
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
