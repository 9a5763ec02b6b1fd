import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { pathFrom } from '../../checker/modules/workspace-roots';
import type { PresetName } from '../../presets';
import { type ConfigFile, mentionsPlugin } from '../project/config-files';
import { survey } from '../project/survey';
import type { Tsconfig } from '../project/tsconfigs';
import { guessLayers, type LayerGuess, literalGlob } from '../run/guess-settings';
import { clued } from '../run/layer-clues';
import { hasDomain } from '../run/outcome';
import type { Request } from '../support/arguments';
import { foldersUpFrom } from '../support/paths';
import { typingOf } from './own-config';
import { type Packages, parserVersionOf, rankOf } from './packages';

/** What a config has to say for the rules to run on a project. Its globs count from the config's folder. */
export interface Plan {
  preset: PresetName;
  /** The parser's options for TypeScript files, unless the config has its own. */
  parserOptions?: Record<string, boolean | string[]>;
  /** Files that cannot have types, for which the rules are off. */
  untyped: string[];
  /** Folders of build output, for a new config to ignore. */
  output: string[];
  /** The extensions of the components that the config can parse. */
  components: string[];
  /** Whether the config lints the code blocks of documents, which have no types. */
  hasCodeBlocks: boolean;
  /** Nothing where the project has a domain, or settings of its own. */
  guess?: LayerGuess;
  sources: string[];
  /** The tsconfigs that could not be read. The plan knows nothing of their files. */
  failures: string[];
}

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts'];
const OUTPUT = ['dist', 'build', 'out', 'coverage'];

/** The command passes over hidden folders such as `.storybook`, but a flat config lints them. */
function hiddenSourcesIn(root: string): string[] {
  return ts.sys
    .getDirectories(root)
    .filter((name) => name.startsWith('.') && name !== '.git')
    .flatMap((name) => ts.sys.readDirectory(path.join(root, name), EXTENSIONS, undefined, undefined, 4))
    .filter((file) => !/\.d\.[cm]?ts$/.test(file))
    .map((file) => path.resolve(file));
}

/** Each file stands for the highest folder around it that has no file with types. */
function globsFor(untyped: string[], typed: string[], root: string): string[] {
  const taken = new Set([...typed.map((file) => path.dirname(file)), root].flatMap(foldersUpFrom));
  const globs = untyped.map((file) => {
    const folder = foldersUpFrom(path.dirname(file)).findLast((each) => !taken.has(each));
    return literalGlob(pathFrom(root, folder ?? file)) + (folder ? '/**/*.{ts,tsx,mts,cts}' : '');
  });
  return [...new Set(globs)].sort();
}

/** Before version 8 the parser follows no `references`, so it needs a list unless each tsconfig has the usual name. */
function projectOption(packages: Packages, tsconfigs: Tsconfig[], root: string): Plan['parserOptions'] {
  if (rankOf(parserVersionOf(packages)) >= 800) return { projectService: true };
  const isPlain = tsconfigs.every(({ file }) => path.basename(file) === 'tsconfig.json');
  return { project: isPlain || tsconfigs.map(({ file }) => `./${pathFrom(root, file)}`).sort() };
}

function outputFolders(tsconfigs: Tsconfig[], sources: string[], root: string): string[] {
  const folders = tsconfigs.flatMap(({ file, parsed: { options } }) => [
    ...(options.outDir ? [path.resolve(options.outDir)] : []),
    ...OUTPUT.flatMap((name) => [path.join(path.dirname(file), name), path.join(root, name)]),
  ]);
  const isOutput = (folder: string): boolean =>
    folder.startsWith(root + path.sep) &&
    fs.existsSync(folder) &&
    !sources.some((file) => file.startsWith(folder + path.sep));
  return [...new Set(folders)].filter(isOutput).map((folder) => `${literalGlob(pathFrom(root, folder))}/`);
}

export async function planFor(
  root: string,
  config: ConfigFile | undefined,
  packages: Packages,
  request: Request,
): Promise<Plan> {
  const covered = await survey({ ...request, paths: [root], readsConfig: false });
  const files = covered.tsconfigs.flatMap((tsconfig) => covered.open(tsconfig).sources.map(clued));
  const sources = files.map((file) => file.path);
  const { skipped, failures } = covered.gaps();
  const held = new Set(sources);
  const all = [...sources, ...skipped, ...(config ? hiddenSourcesIn(root) : [])];
  const typing = config ? await typingOf(config, all, held) : new Map(all.map((file) => [file, false]));
  // Svelte's own set-up gives types to its `.svelte.ts` modules and to no other.
  const hasOwnTypes = [...typing].some(([file, isTyped]) => isTyped && !file.endsWith('.svelte.ts'));
  const willBeTyped = (file: string): boolean => (hasOwnTypes ? typing.get(file) === true : held.has(file));
  const linted = [...typing.keys()];
  const untyped = linted.filter((file) => !willBeTyped(file));

  const text = config ? fs.readFileSync(config.file, 'utf8') : '';
  const components = ['vue', 'svelte'].filter(
    (name) => text.includes(name) && packages.versionOf(`eslint-plugin-${name}`),
  );
  const extraFileExtensions = components.map((name) => `.${name}`);
  const parserOptions = {
    ...projectOption(packages, covered.tsconfigs, root),
    // The parser loads the project afresh whenever this list differs from one file to the next.
    ...(components.length > 0 && { extraFileExtensions }),
  };
  const needsGuess = !hasDomain(files) && !(config && mentionsPlugin(config) && text.includes('layers'));
  return {
    preset: request.preset,
    parserOptions: hasOwnTypes ? undefined : parserOptions,
    untyped: globsFor(untyped, linted.filter(willBeTyped), root),
    output: outputFolders(covered.tsconfigs, sources, root),
    components,
    hasCodeBlocks: /markdown|mdx|astro/.test(text),
    guess: needsGuess ? guessLayers(files) : undefined,
    sources,
    failures,
  };
}
