import path from 'node:path';
import { layerHintedBy } from '../../checker/words';
import type { Layer } from '../../layers/settings';
import { commonFolder, foldersUpFrom } from '../support/paths';
import type { CluedFile } from './layer-clues';
import { groupBy } from './outcome';

/** The layer that some files seem to be in. */
export interface FolderGuess {
  layer: Layer;
  /** Why, in a few words. */
  reason: string;
  folder: string;
  /** Whether it takes in the folders below, or only the files that lie directly in it. */
  isWhole: boolean;
}

export const BY_NAME = 'by its name alone';

type Verdict = Pick<FolderGuess, 'layer' | 'reason'>;

function hintOf(folder: string): Layer | undefined {
  return layerHintedBy(path.basename(folder));
}

function isWithin(file: string, folder: string): boolean {
  return file.startsWith(folder + path.sep);
}

function listed(names: string[]): string {
  return [...new Set(names)].sort().slice(0, 3).join(', ');
}

/** An adapter ends a chain of calls. A use case may implement an interface too, but takes ports to do its work. */
function portsAdaptedBy({ path: file, clues }: CluedFile): string[] {
  if (!clues) return [];
  if (clues.drivers.length > 0) return clues.implementedPorts;
  if (clues.takenPorts.length > 0) return [];
  const folder = path.dirname(file);
  // Variants that lie beside or below their interface are strategies.
  return clues.implementedPorts.filter((port) => !isWithin(file, path.dirname(port)) && !isWithin(port, folder));
}

/** What half or more of the code in a folder does at the edge of the program. */
function outerVerdict(folder: string, files: CluedFile[]): Verdict | undefined {
  const code = files.filter(({ clues }) => clues && (clues.hasCode || clues.drivers.length > 0));
  const isMost = (part: unknown[]): boolean => part.length > 0 && part.length * 2 >= code.length;
  const serving = code.flatMap(({ clues }) => clues?.frameworks[0] ?? []);
  if (isMost(serving)) return { layer: 'presentation', reason: `uses ${listed(serving)}` };
  const adapters = code.filter((file) => portsAdaptedBy(file).length > 0);
  const outer = code.filter((file) => adapters.includes(file) || file.clues?.drivers.length);
  // Where only some services call a driver themselves, they are what the rules are there to find.
  const isLeaky = adapters.length === 0 && outer.length < code.length && hintOf(folder) === 'application';
  if (!isMost(outer) || isLeaky) return undefined;
  const drivers = listed(outer.flatMap(({ clues }) => clues?.drivers ?? []));
  const reasons = [adapters.length > 0 && 'implements ports', drivers && `calls ${drivers}`];
  return { layer: 'infrastructure', reason: reasons.filter(Boolean).join(' and ') };
}

/** A verdict for each folder whose own files give one: by what they do, and failing that by a name on their path. */
function verdictsOf(folders: Map<string, CluedFile[]>, top: string, all: readonly CluedFile[]): Map<string, Verdict> {
  const verdicts = new Map<string, Verdict>();
  const decide = (judge: (folder: string, files: CluedFile[]) => Verdict | undefined): void => {
    for (const [folder, files] of folders) {
      const verdict = verdicts.get(folder) ?? judge(folder, files);
      if (verdict) verdicts.set(folder, verdict);
    }
  };
  decide(outerVerdict);
  const adapted = new Set(
    all.flatMap((file) => portsAdaptedBy(file).filter((port) => path.dirname(port) !== path.dirname(file.path))),
  );
  decide((_, files) =>
    files.some((file) => adapted.has(file.path))
      ? { layer: 'domain', reason: 'declares the interfaces that adapters implement' }
      : undefined,
  );
  const named = (folder: string): Layer | undefined =>
    foldersUpFrom(folder)
      .filter((each) => isWithin(each, top))
      .map(hintOf)
      .findLast(Boolean);
  decide((folder, files) => {
    const users = files.filter(({ clues }) => clues?.takenPorts.some((port) => adapted.has(port)));
    const isMost = users.length * 2 >= files.length;
    if (isMost && named(folder) !== 'domain') return { layer: 'application', reason: 'works through those interfaces' };
    const layer = named(folder);
    return layer && { layer, reason: BY_NAME };
  });
  return verdicts;
}

/** The layers that the files outside every layer seem to form, each in as few folders as stay true. */
export function guessFolders(files: readonly CluedFile[]): FolderGuess[] {
  const sources = files.filter(({ placement, isGenerated }) => placement?.layer !== 'tests' && !isGenerated);
  const root = commonFolder(sources.map((file) => file.root));
  // A package's folder, or its `src`, holds a bit of everything, unless the package is one of several.
  const isTop = (folder: string): boolean => !isWithin(folder, root) || folder === path.join(root, 'src');
  const folders = groupBy(
    sources.filter((file) => !file.placement && !isTop(path.dirname(file.path))),
    (file) => path.dirname(file.path),
  );
  const verdicts = verdictsOf(folders, root, sources);

  const below = new Map<string, { layers: Set<string>; files: number; decided: number }>();
  for (const file of sources) {
    const layer = file.placement?.layer ?? verdicts.get(path.dirname(file.path))?.layer;
    for (const folder of foldersUpFrom(path.dirname(file.path)).filter((each) => !isTop(each))) {
      const tally = below.get(folder) ?? { layers: new Set(), files: 0, decided: 0 };
      below.set(folder, tally);
      tally.files++;
      tally.decided += Number(layer !== undefined);
      if (layer) tally.layers.add(layer);
    }
  }
  return [...verdicts].map(([own, verdict]) => {
    const fits = (folder: string): boolean => {
      const { layers, files: count = 0, decided = 0 } = below.get(folder) ?? {};
      // Business rules show nothing by themselves, so they are taken to lie around the interfaces.
      return layers?.size === 1 && (folder === own || verdict.layer === 'domain' || decided * 2 > count);
    };
    const fitting = foldersUpFrom(own).filter(fits);
    const folder = fitting.findLast((each) => hintOf(each) === verdict.layer) ?? fitting.at(-1);
    return { ...verdict, folder: folder ?? own, isWhole: folder !== undefined };
  });
}
