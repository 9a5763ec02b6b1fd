import { ownFiles } from '../../checker/types/own-or-library';
import { idleGlobs } from '../../layers/paths';
import { locationOf, type Project } from '../../layers/project';

/** For each distinct set of layer settings, what is said of the globs that match no file. */
export type IdleGlobs = Map<string, string[]>;

/** Looks at the whole program, since a layer may lie outside the paths that were asked for. */
export function idleGlobsIn(projects: Iterable<Project>): IdleGlobs {
  const idle: IdleGlobs = new Map();
  for (const project of new Set(projects)) {
    const { program, settings } = project;
    if (!settings.layers) continue;
    const locations = ownFiles(program).map((file) => locationOf(project, file));
    const notes = idleGlobs(settings, locations).map(
      ({ layer, glob }) => `The glob "${glob}" in layers.${layer} matches no file of the programs that were read.`,
    );
    idle.set(JSON.stringify(settings), notes);
  }
  return idle;
}

/** A misspelt glob empties its layer, and the rules then pass in silence. It matches nothing in any program. */
export function idleInAll(programs: readonly IdleGlobs[]): string[] {
  return programs
    .flatMap((each) => [...each])
    .flatMap(([key, notes]) => notes.filter((note) => programs.every((each) => each.get(key)?.includes(note) ?? true)));
}
