import { isBuiltin } from 'node:module';
import path from 'node:path';
import ts from 'typescript';
import { memo } from '../../checker/cache';
import { fileOf, loadsIn, moduleOf } from '../../checker/modules/module-loads';
import { ownFiles } from '../../checker/types/own-or-library';
import { matchesAny } from '../../rules/support/options';
import { foldersUpFrom } from '../support/paths';
import { isComponent } from './source-files';

/** An import that leads nowhere. Whatever comes from it is `any`, on which no rule reports. */
export interface Unresolved {
  specifier: string;
  /** The likely cause, as the end of a sentence. */
  cause: string;
}

const CAUSES = {
  node: 'Node\'s types are not in the program; install @types/node, and list "node" under "types" in the tsconfig',
  case: 'the file exists in another letter case',
  file: 'the file is missing, or is generated and not there yet',
  alias: 'the alias leads to no file; check "paths" in the tsconfig',
  untyped: 'the package is there, but has no types or is not built',
  absent: 'the package is not installed',
};

/** Styles, images and the like are for a bundler, and hold no types. Components are counted on their own. */
const ASSET =
  /[?!]|^(?!node:|bun:)[a-z-]+:|\.(?:s?[ac]ss|less|styl|svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|mp[34]|wav|html|mdx?|txt|json|ya?ml|graphql|gql|wasm)$/i;

/** The paths by which the project's files can be imported, in lower case. */
const lowerCaseStems = memo(
  (program: ts.Program) =>
    new Set(ownFiles(program).map(({ fileName }) => fileName.toLowerCase().replace(/(?:\/index)?\.[cm]?tsx?$/, ''))),
);

function isInstalled(folder: string, specifier: string): boolean {
  const [name = specifier] = /^(?:@[^/]+\/)?[^/]+/.exec(specifier) ?? [];
  return foldersUpFrom(folder).some((each) => ts.sys.directoryExists(path.join(each, 'node_modules', name)));
}

function likelyCause(program: ts.Program, folder: string, specifier: string): string {
  if (ts.isExternalModuleNameRelative(specifier)) {
    const stem = path
      .resolve(folder, specifier)
      .replaceAll(path.sep, '/')
      .replace(/\.[cm]?jsx?$/, '');
    const isMiscased = lowerCaseStems(program).has(stem.toLowerCase()) && !ts.sys.fileExists(`${stem}.ts`);
    return isMiscased ? CAUSES.case : CAUSES.file;
  }
  if (isBuiltin(specifier)) return CAUSES.node;
  if (isInstalled(folder, specifier)) return CAUSES.untyped;
  const aliases = Object.keys(program.getCompilerOptions().paths ?? {}).filter((each) => each !== '*');
  return /^(?:@\/|[~#$])/.test(specifier) || matchesAny(specifier, aliases) ? CAUSES.alias : CAUSES.absent;
}

export function unresolvedIn(program: ts.Program, file: ts.SourceFile): Unresolved[] {
  return loadsIn(file).flatMap(({ node, specifier }) => {
    const { text } = specifier;
    const isForEffect = ts.isImportDeclaration(node) && !node.importClause;
    const isRequire = ts.isCallExpression(node) && ts.isIdentifier(node.expression);
    if (isForEffect || isRequire || ASSET.test(text) || isComponent(text) || moduleOf(program, specifier)) return [];
    return fileOf(program, specifier)
      ? []
      : { specifier: text, cause: likelyCause(program, path.dirname(file.fileName), text) };
  });
}
