import path from 'node:path';
import type { Linter } from 'eslint';
import type ts from 'typescript';

/** Where a node starts, counted from 1 as in ESLint's messages. It ties a mark in a picture to its finding. */
export interface Place {
  path: string;
  line: number;
  column: number;
}

export function placeOfNode(node: ts.Node): Place {
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition(node.getStart());
  return { path: path.resolve(file.fileName), line: line + 1, column: character + 1 };
}

export function startsAt(message: Linter.LintMessage, { line, column }: Place): boolean {
  return message.line === line && message.column === column;
}
