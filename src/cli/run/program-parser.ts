import type { AST, Linter } from 'eslint';
import { forEachComment } from 'ts-api-utils';
import ts from 'typescript';
import { mayHaveDirectiveFor } from '../../rules/support/disabled';

type Span = Pick<AST.Program, 'loc' | 'range'>;

function spanOf(file: ts.SourceFile, start: number, end: number): Span {
  const at = (position: number): { line: number; column: number } => {
    const { line, character } = file.getLineAndCharacterOfPosition(position);
    return { line: line + 1, column: character };
  };
  return { range: [start, end], loc: { start: at(start), end: at(end) } };
}

function commentsOf(file: ts.SourceFile): AST.Program['comments'] {
  const comments: AST.Program['comments'] = [];
  forEachComment(file, (text, { kind, pos, end }) => {
    const isLine = kind === ts.SyntaxKind.SingleLineCommentTrivia;
    const value = text.slice(pos + 2, isLine ? end : end - 2);
    comments.push({ type: isLine ? 'Line' : 'Block', value, ...spanOf(file, pos, end) });
  });
  return comments;
}

function refuseSyntaxErrors(program: ts.Program, file: ts.SourceFile): void {
  const [first] = program.getSyntacticDiagnostics(file);
  if (!first) return;
  const { line, column } = spanOf(file, first.start, first.start).loc.start;
  throw Object.assign(new Error(ts.flattenDiagnosticMessageText(first.messageText, '\n')), {
    lineNumber: line,
    column,
  });
}

/**
 * A parser for the files of one program that builds no ESTree, since no rule reads one. ESLint still gets the text and
 * the comments, so disable comments, inline options, messages and fixes all remain its own work.
 */
export function parserFor(program: ts.Program, namespace: string): Linter.Parser {
  return {
    parseForESLint(_: string, { filePath }: { filePath: string }) {
      const file = program.getSourceFile(filePath);
      if (!file) throw new Error(`${filePath} is not in the program.`);
      refuseSyntaxErrors(program, file);
      const span = spanOf(file, 0, file.text.length);
      // Only comments that speak of these rules matter, and most files have none.
      const comments = mayHaveDirectiveFor(file, namespace) ? commentsOf(file) : [];
      return {
        ast: { type: 'Program', sourceType: 'module', body: [], tokens: [], comments, ...span },
        services: { program, esTreeNodeToTSNodeMap: { get: () => file } },
      };
    },
  };
}
