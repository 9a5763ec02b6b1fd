import path from 'node:path';
import { pathFrom } from '../checker/workspace';
import { LAYERS } from '../layers/settings';
import { groupBy, type PlacedFile } from './outcome';
import { byText, commonFolder, foldersUpFrom } from './paths';

export const ZONES = [...LAYERS, 'tests', 'no layer'] as const;
export type Zone = (typeof ZONES)[number];

/** Files that lie together, and are in one layer for one reason. */
export interface Area {
  /** `src/domain/` for a folder, `src/*` for some of the files directly in one, or a single file. */
  place: string;
  files: number;
  reason: string;
}

export function zoneOf({ placement }: Pick<PlacedFile, 'placement'>): Zone {
  return placement?.layer ?? 'no layer';
}

function keyOf(file: PlacedFile): string {
  return `${zoneOf(file)} ${file.placement?.reason ?? ''}`;
}

function foldersOf({ path: file, root }: PlacedFile): string[] {
  const all = foldersUpFrom(path.dirname(file));
  return all.slice(0, Math.max(all.indexOf(root), 0) + 1);
}

/** The folder that the reason names, as in `folder "domain"`. */
function namedFolder(file: PlacedFile): string | undefined {
  return foldersOf(file).findLast((folder) => file.placement?.reason.includes(`folder "${path.basename(folder)}"`));
}

/** Sums up where each layer lies, in as few places as stay true. Places are named from the folder `from`. */
export function mapLayers(files: readonly PlacedFile[], from: string): Map<Zone, Area[]> {
  // Tests lie among the files of any layer, and do not make a folder mixed.
  const kinds = new Map<string, Set<string>>();
  for (const file of files.filter((each) => zoneOf(each) !== 'tests')) {
    for (const folder of foldersOf(file)) kinds.set(folder, (kinds.get(folder) ?? new Set<string>()).add(keyOf(file)));
  }
  const widestFolder = (file: PlacedFile): string | undefined =>
    foldersOf(file).findLast((folder) => zoneOf(file) === 'tests' || kinds.get(folder)?.size === 1);

  const areaOf = (group: PlacedFile[]): Area[] => {
    const [first] = group;
    if (!first) return [];
    const named = namedFolder(first);
    const folder = pathFrom(from, named ?? commonFolder(group.map((file) => path.dirname(file.path)))) || '.';
    const several = `${folder}/${named || widestFolder(first) ? '' : '*'}`;
    const place = group.length === 1 && !named ? pathFrom(from, first.path) : several;
    return [{ place, files: group.length, reason: first.placement?.reason ?? '' }];
  };

  const homeOf = (file: PlacedFile): string => namedFolder(file) ?? widestFolder(file) ?? path.dirname(file.path);
  const byZone = groupBy(files, zoneOf);
  return new Map(
    ZONES.map((zone) => {
      const groups = groupBy(byZone.get(zone) ?? [], (file) => `${keyOf(file)} ${homeOf(file)}`);
      return [zone, [...groups.values()].flatMap(areaOf).sort((a, b) => byText(a.place, b.place))];
    }),
  );
}

export function filesIn(areas: readonly Area[]): number {
  return areas.reduce((sum, { files }) => sum + files, 0);
}
