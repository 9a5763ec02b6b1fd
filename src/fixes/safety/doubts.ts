import ts from 'typescript';
import { fileFollowing } from '../../checker/modules/workspace-mentions';
import { pathFrom, projectRootOf } from '../../checker/modules/workspace-roots';
import { strandedBy } from '../retype';
import { doubtAboutCall, doubtAboutValue } from './arguments';
import { doubtAboutType } from './new-type';
import { type Reach, reachOf } from './reach';
import type { Doubt, Widening } from './widening';

export function isExported({ trails }: Reach): boolean {
  return trails.some(({ member }) => member === undefined);
}

/** A file of the workspace that may lead to the function, and that the compiler has not read as it is written. */
export function doubtAboutWorkspace(
  program: ts.Program,
  { trails }: Reach,
  isRead?: (name: string) => boolean,
): Doubt | undefined {
  for (const trail of trails) {
    const name = fileFollowing(program, trail, isRead);
    if (name) return { kind: 'unreadFile', name: pathFrom(projectRootOf(program, trail.home.fileName), name) };
  }
  return undefined;
}

function doubtAbout(program: ts.Program, widening: Widening, mayChangeExports: boolean): Doubt | undefined {
  const { parameter } = widening;
  const local =
    doubtAboutType(program, widening) ??
    (parameter.initializer && doubtAboutValue(program, widening, parameter.initializer));
  if (local) return local;
  const reach = reachOf(program, widening);
  if (isExported(reach)) {
    if (!mayChangeExports) return { kind: 'exported' };
    if (program.getCompilerOptions().composite) return { kind: 'composite' };
    if (!ts.isExternalModule(parameter.getSourceFile())) return { kind: 'global' };
  }
  // First, because a parser puts a component into the program only once that has been linted.
  let doubt = doubtAboutWorkspace(program, reach);
  for (const call of reach.calls) doubt ??= doubtAboutCall(program, widening, call);
  const [at] = reach.unlisted;
  return doubt ?? (at && { kind: 'reference', at });
}

/** The widenings of one file that cannot join the others, because of the names that they add or leave unused. */
export function conflictsAmong<Each extends Widening>(
  program: ts.Program,
  widenings: readonly Each[],
): Map<Each, Doubt> {
  const conflicts = new Map<Each, Doubt>();
  const imported = new Map<string, ts.Symbol>();
  for (const each of widenings) {
    const { imports } = each.retyping;
    const clash = imports.find(({ local, symbol }) => (imported.get(local) ?? symbol) !== symbol);
    if (clash) conflicts.set(each, { kind: 'importClash', name: clash.local });
    else for (const { local, symbol } of imports) imported.set(local, symbol);
  }
  const { noUnusedLocals = false, noUnusedParameters = false } = program.getCompilerOptions();
  while (noUnusedLocals || noUnusedParameters) {
    const rest = widenings.filter((each) => !conflicts.has(each));
    const name = strandedBy(
      program,
      rest.map(({ retyping }) => retyping),
    );
    const last = rest.findLast(({ retyping }) => retyping.dropped.some(({ text }) => text === name));
    if (name === undefined || !last) break;
    conflicts.set(last, { kind: 'stranded', name });
  }
  return conflicts;
}

/** Why each widening in a file is no autofix. Those that it leaves out are known to be safe, alone and together. */
export function doubtsAbout<Each extends Widening>(
  program: ts.Program,
  widenings: readonly Each[],
  mayChangeExports: boolean,
): Map<Each, Doubt> {
  const doubts = new Map<Each, Doubt>();
  for (const each of widenings) {
    const doubt = doubtAbout(program, each, mayChangeExports);
    if (doubt) doubts.set(each, doubt);
  }
  return new Map([
    ...doubts,
    ...conflictsAmong(
      program,
      widenings.filter((each) => !doubts.has(each)),
    ),
  ]);
}
