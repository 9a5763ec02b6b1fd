import path from 'node:path';
import ts from 'typescript';
import { memo, perOwner, perProgram } from '../checker/cache';
import { homeOf } from '../checker/modules/provenance';
import { withReferencedSources } from '../checker/modules/unbuilt-references';
import { pathFrom, projectRootOf, rootsOf, sourceOfBuilt } from '../checker/modules/workspace-roots';
import { isWiring } from '../checker/syntax/only-wiring';
import { isLibrary, realPath } from '../checker/types/own-or-library';
import { isShell, mayBeTellingName, type Placement } from './conventions';
import { type Location, placePath } from './paths';
import type { Settings } from './settings';

/** A program seen through one set of layer settings. */
export interface Project {
  /** Ask this program about the symbols that are judged here: it may see more than the parser's does. */
  program: ts.Program;
  settings: Settings;
}

export const projectOf = perProgram((program, settings: Settings): Project => ({
  program: withReferencedSources(program),
  settings,
}));

/** Remembers a fact that depends on the layer settings as well as on the program. */
export function perProject<Key, Value>(
  compute: (project: Project, key: Key) => Value,
): (project: Project, key: Key) => Value {
  return perOwner(compute);
}

const withRootDir = perProject(({ settings }, root: string): string => path.resolve(root, settings.rootDir ?? ''));

/** The folder below which the names on a file's path count. */
export function rootFor(project: Project, fileName: string): string {
  return withRootDir(project, projectRootOf(project.program, fileName));
}

export function locationOf(project: Project, sourceFile: ts.SourceFile): Location {
  const { program } = project;
  let file = realPath(program, sourceFile);
  let root = rootFor(project, file);
  // A checkout that is reached through a link has two paths, and `rootDir` may be written with the other one.
  if (pathFrom(root, file).startsWith('../')) {
    file = ts.sys.realpath?.(file) ?? file;
    root = ts.sys.realpath?.(root) ?? root;
  }
  const packageRoot = rootsOf(program, path.dirname(file)).package;
  const source = packageRoot && sourceFile.isDeclarationFile ? sourceOfBuilt(file, packageRoot) : undefined;
  return { file, root, packageRoot, source };
}

const isShellFolder = perProgram((_, folder: string): boolean => isShell(ts.sys.getDirectories(folder)));

/** Whether a file's nearest `application` folder is the outermost layer, and no home of use cases. */
function liesInShell(program: ts.Program, { file, root }: Location): boolean {
  const [inner] = /^(?:.*\/)?application(?=\/)/i.exec(pathFrom(root, file)) ?? [];
  return inner !== undefined && isShellFolder(program, `${root}/${inner}`);
}

/** Where a file that the defaults put in the application layer belongs, going by more than its path. */
function reconsider({ program, settings }: Project, file: ts.SourceFile, location: Location): Placement | undefined {
  const { composition = [], presentation = [] } = settings.layers ?? {};
  if (composition.length === 0 && /\/index\.[cm]?tsx?$/i.test(file.fileName) && isWiring(file)) {
    return { layer: 'composition', reason: 'an index file that only constructs and exports objects' };
  }
  if (presentation.length > 0 || !liesInShell(program, location)) return undefined;
  return { layer: 'presentation', reason: 'an "application" folder that holds only the wiring and the API' };
}

function place(project: Project, file: ts.SourceFile): Placement | undefined {
  if (isLibrary(project.program, file)) return undefined;
  const location = locationOf(project, file);
  const placement = placePath(project.settings, location);
  const isDefaultApplication = placement?.layer === 'application' && !placement.reason.startsWith('glob');
  return (isDefaultApplication ? reconsider(project, file, location) : undefined) ?? placement;
}

const placedFolders = memo<Project, Map<string, Placement | undefined>>(() => new Map());

/** Unless a glob, a link or its name says otherwise, a source file is placed like the others in its folder. */
export const placementOf = perProject((project, file: ts.SourceFile): Placement | undefined => {
  const { program, settings } = project;
  const cut = file.fileName.lastIndexOf('/');
  const goesByFolder =
    !settings.layers && !settings.tests && !program.getCompilerOptions().preserveSymlinks && !file.isDeclarationFile;
  if (!goesByFolder || mayBeTellingName(file.fileName.slice(cut + 1))) return place(project, file);
  const [known, folder] = [placedFolders(project), file.fileName.slice(0, cut)];
  if (!known.has(folder)) known.set(folder, place(project, file));
  return known.get(folder);
});

export function layerOf(project: Project, node: ts.Node): Placement['layer'] | undefined {
  return placementOf(project, node.getSourceFile())?.layer;
}

/** The layer of the file that declares a symbol. */
export function homeLayerOf(project: Project, symbol: ts.Symbol): Placement['layer'] | undefined {
  const home = homeOf({ symbol });
  return home && layerOf(project, home);
}

export function isInner(layer: Placement['layer'] | undefined): boolean {
  return layer === 'domain' || layer === 'application';
}
