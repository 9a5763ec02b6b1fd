import { pathFrom } from '../../checker/modules/workspace-roots';
import type { Layer } from '../../layers/settings';
import { zoneOf } from './layer-map';
import type { PlacedFile } from './outcome';

/** Names that mean too many things to be defaults, but make a fair first guess. */
const HINTS: [Layer, RegExp][] = [
  ['domain', /^(?:domains?|core|entities|models?|business|logic)$/i],
  ['application', /^(?:services?|features|interactors)$/i],
  ['infrastructure', /^(?:data|repositor(?:y|ies)|storage|gateways|clients|integrations)$/i],
  ['presentation', /^(?:api|http|routes|handlers|web|ui|views|pages|components|cli)$/i],
];

/** Past this many folders of one name, as with a `core` in each module, one glob stands for them all. */
const MAX_LISTED = 3;

function globsFor(pattern: RegExp, paths: readonly string[][]): string[] {
  const byName = new Map<string, Set<string>>();
  for (const folders of paths) {
    const depth = folders.findIndex((folder) => HINTS.some(([, hint]) => hint.test(folder)));
    const name = folders[depth];
    if (name === undefined || !pattern.test(name)) continue;
    byName.set(name, (byName.get(name) ?? new Set<string>()).add(`${folders.slice(0, depth + 1).join('/')}/**`));
  }
  return [...byName].flatMap(([name, globs]) => (globs.size > MAX_LISTED ? `**/${name}/**` : [...globs]));
}

/** The lines of a `settings` entry for a project with no domain, guessed from the folders that are in no layer. */
export function guessSettings(files: readonly PlacedFile[]): string[] {
  const paths = files
    .filter((file) => zoneOf(file) === 'no layer' && !file.isGenerated)
    .map(({ root, path }) => pathFrom(root, path).split('/').slice(0, -1));
  const entries = HINTS.flatMap(([layer, pattern]) => {
    // Globs replace a layer's defaults, so a layer that was found is left as it is.
    if (files.some((file) => zoneOf(file) === layer)) return [];
    const globs = globsFor(pattern, paths).map((glob) => `'${glob.replaceAll("'", "\\'")}'`);
    if (globs.length > 0) return `${layer}: [${globs.join(', ')}],`;
    return layer === 'domain' ? "domain: ['src/core/**'], // put the folder of your business rules here" : [];
  });
  return [
    'settings: {',
    "  'solid-principles': {",
    '    layers: {',
    ...entries.map((entry) => `      ${entry}`),
    '    },',
    '  },',
    '},',
  ];
}
