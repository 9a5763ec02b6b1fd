import path from 'node:path';
import ts from 'typescript';
import { textOfName } from '../../checker/syntax/nodes';
import type { Finding } from '../../rules/support/rule';
import { excerpt } from '../../rules/support/wording';

/** A place in the code, with what identifies it after its lines have moved. */
export interface Mark {
  path: string;
  line: number;
  column: number;
  /** The named declarations around it, outermost first: `Ruler.fill`. */
  scope: string;
  /** The underlined text, and the whole of its line. */
  text: string;
  lineText: string;
}

/** What a finding knows beyond ESLint's message. It holds nothing of the compiler's, so programs can go. */
export interface Trace {
  cause: Mark;
  /** The finding's own place, then those that it stands for. */
  places: [Mark, ...Mark[]];
}

function scopeOf(node: ts.Node): string {
  const names: string[] = [];
  for (let at = node; !ts.isSourceFile(at); at = at.parent) {
    const name =
      ts.isImportOrExportSpecifier(at) || ts.isImportClause(at) || ts.isExpression(at)
        ? undefined
        : (at as ts.NamedDeclaration).name;
    names.unshift(textOfName(name) ?? '');
  }
  return names.filter(Boolean).join('.');
}

function markOf(node: ts.Node): Mark {
  const file = node.getSourceFile();
  const start = node.getStart();
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  const text = file.text.slice(start, Math.min(node.end, file.getLineEndOfPosition(start)));
  return {
    path: path.resolve(file.fileName),
    line: line + 1,
    column: character + 1,
    scope: scopeOf(node),
    // The way to a module changes when either file moves.
    text: ts.isStringLiteralLike(node) ? path.posix.basename(node.text) : excerpt(text),
    lineText: excerpt(file.text.slice(start - character, file.getLineEndOfPosition(start)).trim(), 200),
  };
}

export function traceOf({ at, cause, places = [] }: Finding): Trace {
  return { cause: markOf(cause), places: [markOf(at), ...places.filter((each) => each !== at).map(markOf)] };
}
