import type ts from 'typescript';
import { memo } from '../cache';
import { isLibrary } from '../types/own-or-library';
import { fileOf, loadsIn } from './module-loads';

/** Files that all import each other, at any depth. A file in no cycle is alone in its group. */
type Group = readonly ts.SourceFile[];

const groupsIn = memo<ts.Program, Map<ts.SourceFile, Group>>(() => new Map());

function importedFiles(program: ts.Program, file: ts.SourceFile): ts.SourceFile[] {
  return loadsIn(file)
    .flatMap(({ specifier }) => fileOf(program, specifier) ?? [])
    .filter((each) => !isLibrary(program, each));
}

/** Groups all the files that `start` reaches, by Tarjan's algorithm with a stack of its own in place of recursion. */
function groupFrom(program: ts.Program, start: ts.SourceFile, groups: Map<ts.SourceFile, Group>): void {
  const open: ts.SourceFile[] = [];
  const positions = new Map<ts.SourceFile, number>();
  const path: { position: number; lowest: number; pending: ts.SourceFile[] }[] = [];
  const enter = (file: ts.SourceFile): void => {
    const position = open.push(file) - 1;
    positions.set(file, position);
    path.push({ position, lowest: position, pending: importedFiles(program, file) });
  };
  enter(start);
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const next = top.pending.pop();
    if (next) {
      if (groups.has(next)) continue;
      const position = positions.get(next);
      if (position === undefined) enter(next);
      else top.lowest = Math.min(top.lowest, position);
      continue;
    }
    path.pop();
    const parent = path.at(-1);
    if (parent) parent.lowest = Math.min(parent.lowest, top.lowest);
    const group = top.lowest === top.position ? open.splice(top.position) : [];
    for (const file of group) groups.set(file, group);
  }
}

/** Whether two files lie on one cycle of imports, types included. */
export function shareImportCycle(program: ts.Program, a: ts.SourceFile, b: ts.SourceFile): boolean {
  const groups = groupsIn(program);
  if (!groups.has(b)) groupFrom(program, b, groups);
  const group = groups.get(b) ?? [];
  return group.length > 1 && group === groups.get(a);
}
