import ts from 'typescript';
import { memo } from '../../checker/cache';
import { descendants } from '../../checker/syntax/nodes';

const unitsIn = memo((file: ts.SourceFile): ts.Node[] =>
  descendants(
    file,
    (node): node is ts.Node => (ts.isStatement(node) || ts.isClassElement(node)) && !ts.isImportDeclaration(node),
  ),
);

/** The number of the innermost statement or member at a position. No fix changes it, though lines and columns move. */
function unitAt(file: ts.SourceFile, position: number): number {
  const units = unitsIn(file);
  let [low, high] = [0, units.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((units[middle]?.pos ?? 0) <= position) low = middle + 1;
    else high = middle;
  }
  while (low > 0 && (units[low - 1]?.end ?? 0) <= position) low--;
  return low;
}

/** A name for the statement around a position that is the same before and after any fix. */
export function spotAt(file: ts.SourceFile, position: number): string {
  return `${file.fileName}#${String(unitAt(file, position))}`;
}

export function spotOf(node: ts.Node): string {
  return spotAt(node.getSourceFile(), node.getStart());
}
