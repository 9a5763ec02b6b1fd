import path from 'node:path';
import picomatch from 'picomatch';
import { memo } from '../checker/cache';
import { pathFrom } from '../checker/workspace';
import { defaultPlacement, type Placement, testPlacement } from './conventions';
import { type Layer, LAYERS, type Settings } from './settings';

interface Glob {
  text: string;
  matches: (path: string) => boolean;
  /** How much of a path the glob spells out. Of two that match, the more specific wins. */
  weight: number;
}

function compile(written: string): Glob {
  const text = written.replaceAll('\\', '/').replace(/^\.\/|\/$/g, '');
  // A folder's name stands for all that is in it.
  const matches = picomatch([text, `${text}/**`], { dot: true });
  return { text: written, matches, weight: text.replace(/[*/]/g, '').length };
}

const globsOf = memo((list: string[]) => ({
  included: list.filter((each) => !each.startsWith('!')).map(compile),
  excluded: list.filter((each) => each.startsWith('!')).map((each) => compile(each.slice(1))),
}));

function bestMatch(list: string[] | undefined, spellings: string[]): Glob | undefined {
  if (!list) return undefined;
  const { included, excluded } = globsOf(list);
  const applies = ({ matches }: Glob): boolean => spellings.some((each) => matches(each));
  return excluded.some(applies) ? undefined : included.filter(applies).sort((a, b) => b.weight - a.weight)[0];
}

export interface Location {
  file: string;
  /** The folder below which names count. */
  root: string;
  /** The folder of the file's own package. */
  packageRoot?: string;
  /** Where the source of a built file probably lies, for globs that are written for sources. */
  source?: string;
}

/** The layer of a file by its path alone. */
export function placePath(
  settings: Settings,
  location: Location,
  platform: path.PlatformPath = path,
): Placement | undefined {
  const { file, root, packageRoot = root, source = file } = location;
  const fromRoot = pathFrom(root, file, platform);
  const spellings = [file, source].flatMap((each) => [root, packageRoot].map((from) => pathFrom(from, each, platform)));
  const named = fromRoot.replace(/^(?:\.\.\/)+/, '');

  const test = bestMatch(settings.tests, spellings);
  if (test) return { layer: 'tests', reason: `glob "${test.text}"` };
  const byName = settings.tests?.length ? undefined : testPlacement(named);
  if (byName) return byName;

  const [best] = LAYERS.flatMap((layer) => {
    const glob = bestMatch(settings.layers?.[layer], spellings);
    return glob ? { layer, glob } : [];
  }).sort((a, b) => b.glob.weight - a.glob.weight);
  if (best) return { layer: best.layer, reason: `glob "${best.glob.text}"` };
  return defaultPlacement(named, (layer: Layer) => !settings.layers?.[layer]?.length);
}
