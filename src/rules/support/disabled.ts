import { AST_TOKEN_TYPES, type TSESLint, type TSESTree } from '@typescript-eslint/utils';

const DIRECTIVE = /^\s*eslint-(disable-next-line|disable-line|disable|enable)(?:\s+([^]*))?$/;

/** Whether a disable comment covers a report. Its fix must then not ride along with another report's. */
export function isDisabledAt(
  sourceCode: Readonly<TSESLint.SourceCode>,
  rule: string,
  place: TSESTree.Position,
): boolean {
  let isOff = false;
  for (const { type, value, loc } of sourceCode.getAllComments()) {
    const [, kind, list = ''] = DIRECTIVE.exec(value.replace(/\s-{2,}\s[^]*/, '').trimEnd()) ?? [];
    const rules = list
      .split(',')
      .map((name) => name.trim().replace(/^['"]|['"]$/g, ''))
      .filter(Boolean);
    if (!kind || (rules.length > 0 && !rules.includes(rule))) continue;
    if (kind === 'disable-line' && loc.start.line === place.line) return true;
    if (kind === 'disable-next-line' && loc.end.line + 1 === place.line) return true;
    const isBefore = loc.start.line < place.line || (loc.start.line === place.line && loc.start.column < place.column);
    // Only a block comment can switch a rule for the rest of the file.
    if (isBefore && type === AST_TOKEN_TYPES.Block && !kind.endsWith('line')) isOff = kind === 'disable';
  }
  return isOff;
}
