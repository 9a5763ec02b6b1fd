import { append } from '../../checker/cache';
import { ownFiles } from '../../checker/types/own-or-library';
import { idleGlobs, type Location } from '../../layers/paths';
import { locationOf, type Project } from '../../layers/project';
import type { Settings } from '../../layers/settings';

export interface GlobWatch {
  /** Takes in a whole program, since a layer may lie outside the paths that were asked for. */
  add: (project: Project) => void;
  /** A line for each glob that matched nothing in any of them. */
  notes: () => string[];
}

/** A misspelt glob empties its layer, and the rules then pass in silence. */
export function watchGlobs(): GlobWatch {
  const locations = new Map<Settings, Location[]>();
  return {
    add(project) {
      const { program, settings } = project;
      for (const file of settings.layers ? ownFiles(program) : [])
        append(locations, settings, locationOf(project, file));
    },
    notes: () =>
      [...locations]
        .flatMap(([settings, files]) => idleGlobs(settings, files))
        .map(
          ({ layer, glob }) => `The glob "${glob}" in layers.${layer} matches no file of the programs that were read.`,
        ),
  };
}
