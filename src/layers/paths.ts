import path from 'node:path';
import picomatch from 'picomatch';
import { memo } from '../checker/cache';
import { pathFrom } from '../checker/modules/workspace-roots';
import { defaultPlacement, type Placement, testPlacement } from './conventions';
import { LAYERS, type Settings } from './settings';

/** The ways to write one file's path that a glob may have in mind. */
interface Spellings {
  relative: string[];
  absolute: string;
}

interface Glob {
  text: string;
  matches: (spellings: Spellings) => boolean;
  /** How much of a path the glob spells out. Of two that match, the more specific wins. */
  weight: number;
}

/** Forward slashes, and one case for a drive letter. */
function portable(written: string): string {
  return written.replaceAll('\\', '/').replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

/** Brackets that may be part of a name, as in a router's `(group)`, `[id]` and `[[...slug]]`. */
const BRACKETED = /(\[\[[^/:\]]*\]\]|\[[^/[\]]*\]|\([^/|()]*\))/;

const MAX_READINGS = 64;

/** The ways to read a glob: each pair of brackets is either syntax or a part of a name. */
function readingsOf(glob: string): string[] {
  const readings = glob.split(BRACKETED).reduce(
    (starts, part, index) => {
      const literal = index % 2 === 1 ? part.replace(/[()[\]]/g, '\\$&') : part;
      const ways = literal === part || starts.length >= MAX_READINGS ? [literal] : [literal, part];
      return starts.flatMap((start) => ways.map((way) => start + way));
    },
    [''],
  );
  return [...new Set([glob, ...readings])];
}

function compile(written: string): Glob {
  // Beside forward slashes, a backslash before a bracket is an escape, which is not needed.
  const unescaped = written.includes('/') ? written.replace(/\\(?=[()[\]])/g, '') : written;
  const text = portable(unescaped).replace(/^\.(?:\/|$)|\/$/g, '') || '**';
  // A folder's name stands for all that is in it.
  const test = picomatch(
    readingsOf(text).flatMap((each) => [each, `${each}/**`]),
    { dot: true },
  );
  // Only an absolute glob sees the folders above the root: `**/core/**` must not match the checkout's own path.
  const isAbsolute = /^(?:[a-z]:)?\//.test(text);
  return {
    text: written,
    matches: ({ relative, absolute }) => (isAbsolute ? test(absolute) : relative.some((each) => test(each))),
    weight: text.replace(/[*/]/g, '').length,
  };
}

const globsOf = memo((list: string[]) => ({
  included: list.filter((each) => !each.startsWith('!')).map(compile),
  excluded: list.filter((each) => each.startsWith('!')).map((each) => compile(each.slice(1))),
}));

/** What a list of globs says of a file: its best match, or else whether the layer's defaults still apply. */
function consult(list: string[] | undefined, spellings: Spellings): { glob?: Glob; usesDefaults: boolean } {
  if (!list) return { usesDefaults: true };
  const { included, excluded } = globsOf(list);
  if (excluded.some((each) => each.matches(spellings))) return { usesDefaults: false };
  const [glob] = included.filter((each) => each.matches(spellings)).sort((a, b) => b.weight - a.weight);
  return { glob, usesDefaults: included.length === 0 };
}

export interface Location {
  file: string;
  /** The folder below which names count. */
  root: string;
  /** The folder of the file's own package. */
  packageRoot?: string;
  /** Where the source of a built file lies. A built file is in the layer of its source. */
  source?: string;
}

function spellingsOf(
  { file, root, packageRoot = root, source = file }: Location,
  platform: path.PlatformPath,
): Spellings {
  const relative = [file, source].flatMap((each) => [root, packageRoot].map((from) => pathFrom(from, each, platform)));
  return { relative, absolute: portable(source) };
}

/** The globs of the layer settings that match none of these files, as a misspelt one does. */
export function idleGlobs(
  { layers = {} }: Settings,
  locations: readonly Location[],
): { layer: string; glob: string }[] {
  const files = locations.map((each) => spellingsOf(each, path));
  return Object.entries(layers).flatMap(([layer, list]) =>
    globsOf(list).included.flatMap(({ text, matches }) => (files.some(matches) ? [] : { layer, glob: text })),
  );
}

/** The layer of a file by its path alone. */
export function placePath(
  settings: Settings,
  location: Location,
  platform: path.PlatformPath = path,
): Placement | undefined {
  const { file, root, source = file } = location;
  const fromRoot = pathFrom(root, source, platform);
  // On another drive, no folder is shared with the root.
  const named = platform.isAbsolute(fromRoot) ? platform.basename(source) : fromRoot.replace(/^(?:\.\.\/)+/, '');
  if (!settings.tests && !settings.layers) return testPlacement(named) ?? defaultPlacement(named, () => true);

  const spellings = spellingsOf(location, platform);
  const tests = consult(settings.tests, spellings);
  if (tests.glob) return { layer: 'tests', reason: `glob "${tests.glob.text}"` };
  const byName = tests.usesDefaults ? testPlacement(named) : undefined;
  if (byName) return byName;

  const verdicts = LAYERS.map((layer) => ({ layer, ...consult(settings.layers?.[layer], spellings) }));
  const [best] = verdicts
    .flatMap(({ layer, glob }) => (glob ? { layer, glob } : []))
    .sort((a, b) => b.glob.weight - a.glob.weight);
  if (best) return { layer: best.layer, reason: `glob "${best.glob.text}"` };
  return defaultPlacement(named, (layer) => verdicts.some((each) => each.layer === layer && each.usesDefaults));
}
