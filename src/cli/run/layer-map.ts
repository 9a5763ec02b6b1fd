import path from 'node:path';
import { pathFrom } from '../../checker/modules/workspace-roots';
import { LAYERS } from '../../layers/settings';
import { byText, commonFolder, foldersUpFrom } from '../support/paths';
import { groupBy, type PlacedFile } from './outcome';

const ZONES = [...LAYERS, 'tests', 'no layer'] as const;
export type Zone = (typeof ZONES)[number];

/** Files that lie together, and are in one layer for one reason. */
export interface Area {
  /** A file; a folder, as `src/domain/`; or some of the files in one (`src/*`) or anywhere below it (`src/**`). */
  place: string;
  files: number;
  reason: string;
}

/** The folder under which a file is counted. */
interface Home {
  folder: string;
  suffix: '/' | '/*' | '/**';
  isNamed?: boolean;
}

/** Up to this many files that do not fill a folder are named one by one. */
const MAX_LISTED = 3;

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

/** Placed by its own name or contents, such as a controller or a test beside the code that it belongs to. */
function isScattered({ placement }: PlacedFile): boolean {
  return placement !== undefined && !/(?:folder|glob) "/.test(placement.reason);
}

/** Gives the highest folder around a file in which all is placed alike, tests aside. */
function createWidener(files: readonly PlacedFile[]): (file: PlacedFile) => string | undefined {
  const kinds = new Map<string, Set<string>>();
  for (const file of files.filter((each) => zoneOf(each) !== 'tests')) {
    for (const folder of foldersOf(file)) kinds.set(folder, (kinds.get(folder) ?? new Set<string>()).add(keyOf(file)));
  }
  return (file) => foldersOf(file).findLast((folder) => kinds.get(folder)?.size === 1);
}

/** Sums up where each layer lies, in as few places as stay true. Places are named from the folder `from`. */
export function mapLayers(files: readonly PlacedFile[], from: string): Map<Zone, Area[]> {
  const widen = createWidener(files);
  const homeOf = (file: PlacedFile): Home => {
    const named = namedFolder(file);
    if (named) return { folder: named, suffix: '/', isNamed: true };
    if (isScattered(file) || zoneOf(file) === 'tests') return { folder: file.root, suffix: '/**' };
    const widest = widen(file);
    return widest ? { folder: widest, suffix: '/' } : { folder: path.dirname(file.path), suffix: '/*' };
  };
  const areasOf = (group: [PlacedFile, ...PlacedFile[]]): Area[] => {
    const { folder, suffix, isNamed } = homeOf(group[0]);
    const reason = group[0].placement?.reason ?? '';
    if (!isNamed && group.length <= (suffix === '/' ? 1 : MAX_LISTED)) {
      return group.map((file) => ({ place: pathFrom(from, file.path), files: 1, reason }));
    }
    const place = isNamed ? folder : commonFolder(group.map((file) => path.dirname(file.path)));
    return [{ place: (pathFrom(from, place) || '.') + suffix, files: group.length, reason }];
  };
  const byZone = groupBy(files, zoneOf);
  return new Map(
    ZONES.map((zone) => {
      const groups = groupBy(byZone.get(zone) ?? [], (file) => `${keyOf(file)} ${homeOf(file).folder}`);
      return [zone, [...groups.values()].flatMap(areasOf).sort((a, b) => byText(a.place, b.place))];
    }),
  );
}

export function filesIn(areas: readonly Area[]): number {
  return areas.reduce((sum, { files }) => sum + files, 0);
}
