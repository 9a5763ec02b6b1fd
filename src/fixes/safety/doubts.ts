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

/** What the default value, each call and each other reference must be like. */
export function doubtAboutUses(
  program: ts.Program,
  widening: Widening,
  { calls, unlisted: [at] }: Reach,
): Doubt | undefined {
  const { initializer } = widening.parameter;
  let doubt = initializer && doubtAboutValue(program, widening, initializer);
  for (const call of calls) doubt ??= doubtAboutCall(program, widening, call);
  return doubt ?? (at && { kind: 'reference', at });
}

function doubtAbout(program: ts.Program, widening: Widening, mayChangeExports: boolean): Doubt | undefined {
  const local = doubtAboutType(program, widening);
  if (local) return local;
  const reach = reachOf(program, widening);
  if (isExported(reach)) {
    if (!mayChangeExports) return { kind: 'exported' };
    if (program.getCompilerOptions().composite) return { kind: 'composite' };
    if (!ts.isExternalModule(widening.parameter.getSourceFile())) return { kind: 'global' };
  }
  // The workspace first, because a parser puts a component into the program only once that has been linted.
  return doubtAboutWorkspace(program, reach) ?? doubtAboutUses(program, widening, reach);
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
