import path from 'node:path';
import ts from 'typescript';
import { perProgram } from '../cache';
import { configFolder, realPath } from '../types/own-or-library';
import { mayBeOutputFolder } from '../words';
import { type Membership, membershipIn } from './workspace-members';

/** The nearest folders at or above a place that are the root of a package, and of a workspace that it belongs to. */
export interface Roots {
  package?: string;
  workspace?: string;
  isMember?: Membership;
}

/** Whether a folder with a manifest is a project. Some manifests only set the module type, or were copied by a build. */
function isProject(program: ts.Program, folder: string): boolean {
  return `${configFolder(program) ?? ''}/`.startsWith(`${folder}/`) || ts.sys.fileExists(`${folder}/tsconfig.json`);
}

export const rootsOf: (program: ts.Program, folder: string) => Roots = perProgram((program, folder: string): Roots => {
  const parent = path.dirname(folder);
  const above = parent === folder ? {} : rootsOf(program, parent);
  const manifestFile = `${folder}/package.json`;
  const manifest = ts.sys.fileExists(manifestFile) ? ts.sys.readFile(manifestFile) : undefined;
  // Most folders are plain ones below the tsconfig, and each look at the disk counts.
  const isPlain = manifest === undefined && folder.startsWith(`${configFolder(program) ?? folder}/`);
  if (isPlain) return above;
  const own = manifest === undefined ? above.package : folder;
  const isMember = membershipIn(folder, manifest);
  if (isMember) return { package: own, workspace: folder, isMember };
  const isStranger = own === folder && above.workspace && !above.isMember?.(pathFrom(above.workspace, folder));
  return isStranger && isProject(program, folder) ? { package: own } : { ...above, package: own };
});

/** The folder below which names mean something: the workspace's, else the package's, else the tsconfig's. */
export function projectRootOf(program: ts.Program, fileName: string): string {
  const folder = path.dirname(fileName);
  const roots = rootsOf(program, folder);
  return roots.workspace ?? roots.package ?? configFolder(program) ?? folder;
}

/** A path from a root, with forward slashes. On Windows the case of the drive and of the root does not matter. */
export function pathFrom(root: string, fileName: string, platform: path.PlatformPath = path): string {
  const isBelow = fileName.startsWith(root) && fileName[root.length] === '/' && !/\/\.|\\/.test(fileName);
  if (isBelow) return fileName.slice(root.length + 1);
  return platform.relative(root, fileName).split(platform.sep).join('/');
}

/** A file's path as messages show it: the same from every checkout and working directory. */
export function displayPath(program: ts.Program, file: ts.SourceFile): string {
  const fileName = realPath(program, file);
  return pathFrom(projectRootOf(program, fileName), fileName);
}

/** Where the source of a built declaration file lies: `src/a.ts` for `dist/a.d.ts` or `dist/esm/src/a.d.ts`. */
export function sourceOfBuilt(fileName: string, packageRoot: string): string | undefined {
  const segments = pathFrom(packageRoot, fileName.replace(/\.d(\.[cm]?ts)$/, '$1')).split('/');
  if (!mayBeOutputFolder(segments[0])) return undefined;
  const inners = [1, 2].filter((depth) => depth < segments.length).map((depth) => segments.slice(depth).join('/'));
  const candidates = inners.flatMap((inner) => [`src/${inner}`, inner]).map((each) => path.join(packageRoot, each));
  // A bundle has no source of its own, and its name, often `main`, says nothing.
  const guess = path.join(packageRoot, 'src', (inners[0] ?? '').replace(/^src\//, '').replace(/^main\./, 'index.'));
  return candidates.find((each) => ts.sys.fileExists(each) || ts.sys.fileExists(`${each}x`)) ?? guess;
}
