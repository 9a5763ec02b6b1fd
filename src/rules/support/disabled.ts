import { forEachComment } from 'ts-api-utils';
import ts from 'typescript';
import { memo, perOwner } from '../../checker/cache';

const DIRECTIVE = /^\s*eslint-(disable-next-line|disable-line|disable|enable)(?:\s+([^]*))?$/;

/** A comment that switches rules on or off. One that lists no rule is about all. */
interface Directive {
  kind: string;
  rules: string[];
  start: number;
  /** The line that a `disable-line` or a `disable-next-line` covers. */
  line: number | undefined;
}

const directivesIn = memo((file: ts.SourceFile): Directive[] => {
  const directives: Directive[] = [];
  const lineAt = (position: number): number => file.getLineAndCharacterOfPosition(position).line;
  forEachComment(file, (text, { kind: style, pos, end }) => {
    const isBlock = style === ts.SyntaxKind.MultiLineCommentTrivia;
    const value = text.slice(pos + 2, isBlock ? end - 2 : end);
    const [, kind, list = ''] = DIRECTIVE.exec(value.replace(/\s-{2,}\s[^]*/, '').trimEnd()) ?? [];
    const line = kind === 'disable-line' ? lineAt(pos) : kind === 'disable-next-line' ? lineAt(end) + 1 : undefined;
    // Only a block comment can switch a rule for the rest of the file.
    if (!kind || (line === undefined && !isBlock)) return;
    const rules = list.split(',').map((name) => name.trim().replace(/^['"]|['"]$/g, ''));
    directives.push({ kind, rules: rules.filter(Boolean), start: pos, line });
  });
  return directives;
});

const disablesAll = memo(({ text }: ts.SourceFile) =>
  /eslint-disable(?:-next-line|-line)?[\s,'"]*(?:\*\/|--|$)/m.test(text),
);

const mentions = perOwner(({ text }: ts.SourceFile, name: string) => text.includes(name));

/** Whether a file may have a comment about a rule, or about any of a namespace. Finding its comments is far slower. */
export function mayHaveDirectiveFor(file: ts.SourceFile, name: string): boolean {
  return disablesAll(file) || mentions(file, name);
}

/** Whether a disable comment covers a report on a node. */
export function isDisabled(node: ts.Node, ruleId: string): boolean {
  const file = node.getSourceFile();
  if (!mayHaveDirectiveFor(file, ruleId)) return false;
  const directives = directivesIn(file).filter(({ rules }) => rules.length === 0 || rules.includes(ruleId));
  if (directives.length === 0) return false;
  const start = node.getStart();
  const { line } = file.getLineAndCharacterOfPosition(start);
  if (directives.some((each) => each.line === line)) return true;
  return directives.findLast((each) => each.line === undefined && each.start < start)?.kind === 'disable';
}
