import path from 'node:path';
import ts from 'typescript';
import { memo, perProgram } from '../checker/cache';
import { isLibrary, realPath } from '../checker/origin';
import { contains, isFunctionWithBody } from '../checker/syntax';
import { projectRootOf, rootsOf } from '../checker/workspace';
import type { Placement } from './conventions';
import { placePath } from './paths';
import type { Settings } from './settings';

/** A program seen through one set of layer settings. */
export interface Project {
  program: ts.Program;
  settings: Settings;
}

export const projectOf = perProgram((program, settings: Settings): Project => ({ program, settings }));

/** Remembers a fact that depends on the layer settings as well as on the program. */
export function perProject<Key extends object, Value>(
  compute: (project: Project, key: Key) => Value,
): (project: Project, key: Key) => Value {
  const cacheOf = memo((project: Project) => memo((key: Key) => compute(project, key)));
  return (project, key) => cacheOf(project)(key);
}

/** An `index.ts` that constructs objects and only exports them. */
function isWiring(file: ts.SourceFile): boolean {
  if (!/\/index\.[cm]?tsx?$/.test(file.fileName)) return false;
  const isPlumbing = (statement: ts.Statement): boolean =>
    ts.isImportDeclaration(statement) ||
    ts.isExportDeclaration(statement) ||
    ts.isExportAssignment(statement) ||
    ts.isVariableStatement(statement) ||
    (ts.isExpressionStatement(statement) && ts.isNewExpression(statement.expression));
  const holdsLogic = contains(file, (node) => isFunctionWithBody(node) || ts.isClassLike(node));
  return file.statements.every(isPlumbing) && contains(file, ts.isNewExpression) && !holdsLogic;
}

function sourceOfBuilt(file: string, packageRoot: string | undefined): string | undefined {
  if (!packageRoot || !/\.d\.[cm]?ts$/.test(file)) return undefined;
  const inner = file
    .slice(packageRoot.length)
    .replace(/^\/(?:dist|build|lib|out)(?:\/(?:types|esm|cjs))?(?:\/src)?\//, '/src/');
  return packageRoot + inner.replace(/\.d(\.[cm]?ts)$/, '$1');
}

export function rootFor({ program, settings }: Project, fileName: string): string {
  return path.resolve(projectRootOf(program, fileName), settings.rootDir ?? '');
}

export const placementOf = perProject((project, sourceFile: ts.SourceFile): Placement | undefined => {
  const { program, settings } = project;
  if (isLibrary(program, sourceFile)) return undefined;
  const file = realPath(program, sourceFile);
  const packageRoot = rootsOf(program, path.dirname(file)).package;
  const location = { file, root: rootFor(project, file), packageRoot, source: sourceOfBuilt(file, packageRoot) };
  const placement = placePath(settings, location);
  if (placement?.layer === 'application' && !settings.layers?.composition?.length && isWiring(sourceFile)) {
    return { layer: 'composition', reason: 'an index file that only constructs and exports objects' };
  }
  return placement;
});

export function layerOf(project: Project, node: ts.Node): Placement['layer'] | undefined {
  return placementOf(project, node.getSourceFile())?.layer;
}
