import path from 'node:path';
import { pathFrom } from '../../checker/modules/workspace-roots';
import { type Layer, LAYERS } from '../../layers/settings';
import { byText, commonFolder } from '../support/paths';
import { BY_NAME, guessFolders } from './guess-folders';
import type { CluedFile } from './layer-clues';
import { groupBy } from './outcome';

/** A glob that matches at least one file of the project. */
interface Guess {
  layer: Layer;
  glob: string;
  reason: string;
}

/** NestJS keeps each feature in one folder, and tells its parts apart by suffix. */
const NEST_SUFFIXES: [Layer, string][] = [
  ['domain', '.port.ts'],
  ['domain', '.model.ts'],
  ['application', '.service.ts'],
  ['infrastructure', '.repository.ts'],
];
const NEST_ORMS = ['typeorm', 'mongoose', 'sequelize'];

/** Past this many folders of one name, as with a `core` in each module, one glob stands for them all. */
const MAX_LISTED = 3;

export function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}

/** A path as a glob that matches only itself. Folders such as `(shop)` and `[id]` are common. */
export function literalGlob(file: string): string {
  return file.replace(/[[(){}*?]/g, '[$&]');
}

function guessNest(files: readonly CluedFile[]): Guess[] {
  const free = files.filter(({ placement, isGenerated }) => !placement && !isGenerated);
  const services = free.filter((file) => file.path.endsWith('.service.ts'));
  if (!services.some(({ clues }) => clues?.usesNest)) return [];
  const bySuffix = NEST_SUFFIXES.flatMap(([layer, suffix]) => {
    const group = free.filter((file) => file.path.endsWith(suffix));
    // Under Mongoose and Sequelize a `.model.ts` is a table.
    const isTable = layer === 'domain' && group.some(({ clues }) => clues?.drivers.length);
    return group.length > 0 && !isTable ? { layer, glob: `**/*${suffix}`, reason: 'follows the NestJS naming' } : [];
  });
  const adapters = services
    .filter(({ clues }) => clues && (clues.extendsDriver || (clues.implementedPorts[0] && clues.drivers[0])))
    .map(({ root, path: file }): Guess => ({
      layer: 'infrastructure',
      glob: literalGlob(pathFrom(root, file)),
      reason: 'is an adapter',
    }));
  return [...bySuffix, ...adapters];
}

function guessByFolder(files: readonly CluedFile[]): Guess[] {
  const root = commonFolder(files.map((file) => file.root));
  const guesses = guessFolders(files);
  const layersByName = groupBy(guesses, ({ folder }) => path.basename(folder));
  return guesses.map(({ layer, reason, folder, isWhole }) => {
    const name = path.basename(folder);
    const namesakes = layersByName.get(name) ?? [];
    const isPattern =
      name !== 'src' &&
      new Set(namesakes.map((each) => each.folder)).size > MAX_LISTED &&
      namesakes.every((each) => each.layer === layer && each.isWhole);
    const place = isPattern ? `**/${literalGlob(name)}` : literalGlob(pathFrom(root, folder));
    return { layer, reason, glob: `${place}/${isWhole ? '**' : '*.{ts,tsx}'}` };
  });
}

/** Globs replace a layer's defaults, so what is in the layer already must be written out beside them. */
function keeping(layer: Layer, files: readonly CluedFile[]): Guess[] {
  const globs = files.flatMap(({ placement, root, path: file }) => {
    if (placement?.layer !== layer) return [];
    const [, kind, name = ''] = /(folder|glob) "(.*)"$/.exec(placement.reason) ?? [];
    if (kind) return kind === 'glob' ? name : `**/${literalGlob(name)}/**`;
    const [suffix] = /(?:\.c|C)ontroller\.ts$/.exec(file) ?? [];
    return suffix ? `**/*${suffix}` : literalGlob(pathFrom(root, file));
  });
  return globs.map((glob) => ({ layer, glob, reason: 'as before' }));
}

/** What can be said of a project's layers from its code. */
export interface LayerGuess {
  layers: [Layer, Guess[]][];
  /** Whether they give the rules a domain or an application layer to guard. */
  hasInnerLayer: boolean;
  /** Nest's documentation injects the ORM into services. Whether that is a fault is the team's choice to make. */
  choice?: { question: string; allowedPackages: string[] };
}

function ormChoice(files: readonly CluedFile[]): LayerGuess['choice'] {
  const used = new Set(files.flatMap((file) => (file.path.endsWith('.service.ts') ? (file.clues?.drivers ?? []) : [])));
  const orm = NEST_ORMS.find((name) => used.has(`@nestjs/${name}`));
  if (!orm) return undefined;
  const decorator = orm === 'typeorm' ? '@InjectRepository' : '@InjectModel';
  return {
    question: `A service that uses ${decorator} is reported. If that is your design, allow the ORM:`,
    allowedPackages: [`@nestjs/${orm}`, orm, ...(orm === 'sequelize' ? ['sequelize-typescript'] : [])],
  };
}

export function guessLayers(files: readonly CluedFile[]): LayerGuess {
  const nest = guessNest(files);
  const guesses = groupBy(nest.length > 0 ? nest : guessByFolder(files), ({ layer }) => layer);
  const layers = LAYERS.flatMap((layer): LayerGuess['layers'] => {
    const own = guesses.get(layer)?.sort((a, b) => byText(a.glob, b.glob));
    const byGlob = own && groupBy([...own, ...keeping(layer, files)], ({ glob }) => glob);
    const best = [...(byGlob?.values() ?? [])].map(
      (group) => group.find(({ reason }) => reason !== BY_NAME) ?? group[0],
    );
    return best.length > 0 ? [[layer, best]] : [];
  });
  const hasInnerLayer = guesses.has('domain') || guesses.has('application');
  return { layers, hasInnerLayer, choice: nest.length > 0 ? ormChoice(files) : undefined };
}

/** A guess as the `settings` entry of a JavaScript config, with its reasons in comments. */
export function settingsLines({ layers, hasInnerLayer, choice }: LayerGuess): string[] {
  const entries = layers.flatMap(([layer, guesses]) =>
    guesses.length === 1
      ? guesses.map(({ glob, reason }) => `${layer}: [${quoted(glob)}], // ${reason}`)
      : [`${layer}: [`, ...guesses.map(({ glob, reason }) => `  ${quoted(glob)}, // ${reason}`), '],'],
  );
  if (!hasInnerLayer) entries.unshift('domain: [], // No folder stood out. List those that hold your business rules.');
  const offer = choice ? [choice.question, `allowedPackages: [${choice.allowedPackages.map(quoted).join(', ')}],`] : [];
  return [
    'settings: {',
    "  'solid-principles': {",
    '    layers: {',
    ...entries.map((line) => `      ${line}`),
    '    },',
    ...offer.map((line) => `    // ${line}`),
    '  },',
    '},',
  ];
}

/** The lines of a `settings` entry for a project with no domain. Without clues, it goes by folder names alone. */
export function guessSettings(files: readonly CluedFile[]): string[] {
  return settingsLines(guessLayers(files));
}
