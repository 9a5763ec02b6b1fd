import path from 'node:path';
import ts from 'typescript';
import { perProgram } from '../cache';

interface Manifest {
  dependencies?: object;
  peerDependencies?: object;
  peerDependenciesMeta?: Record<string, { optional?: boolean } | undefined>;
}

/** The packages that the one in a folder cannot work without. */
export const dependenciesOf = perProgram((_, folder: string): string[] => {
  try {
    const manifest = JSON.parse(ts.sys.readFile(`${folder}/package.json`) ?? '{}') as Manifest;
    const peers = Object.keys(manifest.peerDependencies ?? {});
    const required = peers.filter((name) => !manifest.peerDependenciesMeta?.[name]?.optional);
    return [...Object.keys(manifest.dependencies ?? {}), ...required];
  } catch {
    // A broken manifest is not ours to report.
    return [];
  }
});

/** The folder in which a package is installed, as seen from another folder. */
export function installedFolderOf(name: string, from: string): string | undefined {
  for (let folder = from; ; folder = path.dirname(folder)) {
    const candidate = `${folder}/node_modules/${name}`;
    if (ts.sys.fileExists(`${candidate}/package.json`)) return ts.sys.realpath?.(candidate) ?? candidate;
    if (path.dirname(folder) === folder) return undefined;
  }
}
