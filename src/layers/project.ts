import path from 'node:path';
import ts from 'typescript';
import { memo, perProgram } from '../checker/cache';
import { isLibrary, realPath } from '../checker/origin';
import { withReferencedSources } from '../checker/unbuilt';
import { isWiring } from '../checker/wiring';
import { pathFrom, projectRootOf, rootsOf, sourceOfBuilt } from '../checker/workspace';
import type { Placement } from './conventions';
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
export function perProject<Key extends object, Value>(
  compute: (project: Project, key: Key) => Value,
): (project: Project, key: Key) => Value {
  const cacheOf = memo((project: Project) => memo((key: Key) => compute(project, key)));
  return (project, key) => cacheOf(project)(key);
}

/** The folder below which the names on a file's path count. */
export function rootFor({ program, settings }: Project, fileName: string): string {
  return path.resolve(projectRootOf(program, fileName), settings.rootDir ?? '');
}

function locationOf(project: Project, sourceFile: ts.SourceFile): Location {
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

/** Wiring is one of the composition layer's defaults, so globs for that layer or for the file overrule it. */
function mayBeWiring({ settings }: Project, { fileName }: ts.SourceFile, { layer, reason }: Placement): boolean {
  const isByDefault = !reason.startsWith('glob') && !settings.layers?.composition?.length;
  return layer === 'application' && isByDefault && /\/index\.[cm]?tsx?$/i.test(fileName);
}

export const placementOf = perProject((project, file: ts.SourceFile): Placement | undefined => {
  if (isLibrary(project.program, file)) return undefined;
  const placement = placePath(project.settings, locationOf(project, file));
  if (placement && mayBeWiring(project, file, placement) && isWiring(file)) {
    return { layer: 'composition', reason: 'an index file that only constructs and exports objects' };
  }
  return placement;
});

export function layerOf(project: Project, node: ts.Node): Placement['layer'] | undefined {
  return placementOf(project, node.getSourceFile())?.layer;
}

/** The layer of the file that declares a symbol. */
export function homeLayerOf(project: Project, symbol: ts.Symbol): Placement['layer'] | undefined {
  const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
  return declaration && layerOf(project, declaration);
}

export function isInner(layer: Placement['layer'] | undefined): boolean {
  return layer === 'domain' || layer === 'application';
}
