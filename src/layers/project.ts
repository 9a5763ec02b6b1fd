import path from 'node:path';
import ts from 'typescript';
import { memo, perOwner, perProgram } from '../checker/cache';
import { caseOnDisk } from '../checker/modules/case-on-disk';
import { homeOf } from '../checker/modules/provenance';
import { withReferencedSources } from '../checker/modules/unbuilt-references';
import { pathFrom, projectRootOf, rootsOf, sourceOfBuilt } from '../checker/modules/workspace-roots';
import { isWiring } from '../checker/syntax/only-wiring';
import { holdsComponent, holdsHook } from '../checker/syntax/user-interface';
import { isLibrary, ownFiles, realPath } from '../checker/types/own-or-library';
import { isApplicationFolder, isDomainFolder, mayBeTellingName, type Placement } from './conventions';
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
  const { program, settings } = project;
  let file = realPath(program, sourceFile);
  // Unlike the default names, globs mind the case.
  if (settings.layers ?? settings.tests) file = caseOnDisk(program, file);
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

function placeByPath(project: Project, file: ts.SourceFile): Placement | undefined {
  return isLibrary(project.program, file) ? undefined : placePath(project.settings, locationOf(project, file));
}

const placedFolders = memo<Project, Map<string, Placement | undefined>>(() => new Map());

/** Unless a glob, a link or its name says otherwise, a source file is placed like the others in its folder. */
function placeWithFolder(project: Project, file: ts.SourceFile): Placement | undefined {
  const { program, settings } = project;
  const cut = file.fileName.lastIndexOf('/');
  const goesByFolder =
    !settings.layers && !settings.tests && !program.getCompilerOptions().preserveSymlinks && !file.isDeclarationFile;
  if (!goesByFolder || mayBeTellingName(file.fileName.slice(cut + 1))) return placeByPath(project, file);
  const [known, folder] = [placedFolders(project), file.fileName.slice(0, cut)];
  if (!known.has(folder)) known.set(folder, placeByPath(project, file));
  return known.get(folder);
}

const filesBelow = perProgram((program, prefix: string): ts.SourceFile[] =>
  ownFiles(program).filter(({ fileName }) => fileName.startsWith(prefix)),
);

/** The program's files in the folder of this name that holds a file. */
export function filesAround(program: ts.Program, { fileName }: ts.SourceFile, folder: string): ts.SourceFile[] {
  return filesBelow(program, fileName.slice(0, fileName.lastIndexOf(`/${folder}/`) + folder.length + 2));
}

const holdComponents = memo((files: ts.SourceFile[]): boolean => files.some(holdsComponent));

/** It lies among the other files of its feature, which may import it. */
export const IN_FEATURE_FOLDER: Placement = { layer: 'presentation', reason: 'a component or a hook' };

/** Front ends call their feature folders `domain` too. Their components, and the hooks among those, are no such layer. */
function isUserInterface(program: ts.Program, file: ts.SourceFile, folder: string): boolean {
  return holdsComponent(file) || (holdsHook(file) && holdComponents(filesAround(program, file, folder)));
}

const hasDomainFolder = perProgram((_, folder: string): boolean => ts.sys.getDirectories(folder).some(isDomainFolder));

/** `application/handlers/domain` only says what its handlers are for, where the domain lies beside `application`. */
function applicationAround(project: Project, file: ts.SourceFile, domain: string): Placement | undefined {
  const { root, file: name } = locationOf(project, file);
  const folders = pathFrom(root, name).split('/');
  const depth = folders.slice(0, folders.lastIndexOf(domain)).findLastIndex(isApplicationFolder);
  const folder = folders[depth];
  if (folder === undefined || project.settings.layers?.application?.length) return undefined;
  const hasOwnDomain = hasDomainFolder(project.program, path.join(root, ...folders.slice(0, depth)));
  return hasOwnDomain ? { layer: 'application', reason: `folder "${folder}"`, folder } : undefined;
}

/** A file's place by its path, and for the default names of the inner layers by what it holds too. */
export const placementOf = perProject((project, file: ts.SourceFile): Placement | undefined => {
  const placement = placeWithFolder(project, file);
  if (!placement?.folder || !isInner(placement.layer)) return placement;
  if (isUserInterface(project.program, file, placement.folder)) return IN_FEATURE_FOLDER;
  if (placement.layer === 'domain' && /application/i.test(file.fileName))
    return applicationAround(project, file, placement.folder) ?? placement;
  const mayWire = placement.layer === 'application' && !project.settings.layers?.composition?.length;
  return mayWire && /\/index\.[cm]?tsx?$/i.test(file.fileName) && isWiring(file)
    ? { layer: 'composition', reason: 'an index file that only constructs and exports objects' }
    : placement;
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
