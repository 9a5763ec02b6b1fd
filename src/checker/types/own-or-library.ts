import path from 'node:path';
import ts from 'typescript';
import { memo, perProgram } from '../cache';
import { configFileOf } from '../compiler-internals';

const INSTALLED = /^(.*\/node_modules\/((?:@[^/]+\/)?[^/]+))(?:\/|$)/;

/** The folder of the program's tsconfig, if it has one. */
export const configFolder = memo((program: ts.Program): string | undefined => {
  const file = configFileOf(program);
  return file && path.posix.dirname(file);
});

/** A file's path with workspace links followed, which the compiler has done already unless told not to. */
export function realPath(program: ts.Program, file: ts.SourceFile): string {
  if (!program.getCompilerOptions().preserveSymlinks) return file.fileName;
  return (ts.sys.realpath?.(file.fileName) ?? file.fileName).replaceAll('\\', '/');
}

/** The installed package that holds a file. A linked workspace package is the project's own, and gives none. */
export function installedPackageOf(program: ts.Program, file: ts.SourceFile): string | undefined {
  if (!file.fileName.includes('/node_modules/')) return undefined;
  const [, folder, name] = INSTALLED.exec(realPath(program, file)) ?? [];
  // The project itself may be checked out below a folder called node_modules.
  return folder === INSTALLED.exec(configFolder(program) ?? '')?.[1] ? undefined : name;
}

const isLibraryFile = perProgram(
  (program, file: ts.SourceFile): boolean =>
    installedPackageOf(program, file) !== undefined || program.isSourceFileDefaultLibrary(file),
);

export function isLibrary(program: ts.Program, node: ts.Node): boolean {
  return isLibraryFile(program, node.getSourceFile());
}

/** Whether the language's own library declares a symbol. */
export function isStandard(program: ts.Program, symbol: ts.Symbol | undefined): boolean {
  return symbol?.declarations?.some((each) => program.isSourceFileDefaultLibrary(each.getSourceFile())) === true;
}

/** Whether the project declares a symbol, and no library does. */
export function isOwn(program: ts.Program, symbol: ts.Symbol | undefined): symbol is ts.Symbol {
  const declarations = symbol?.declarations ?? [];
  return declarations.length > 0 && !declarations.some((declaration) => isLibrary(program, declaration));
}

/** The project's own files, sorted, so that no answer depends on the order in which they were loaded. */
export const ownFiles = memo((program: ts.Program): ts.SourceFile[] =>
  program
    .getSourceFiles()
    .filter((file) => !isLibrary(program, file))
    .sort((a, b) => (a.fileName < b.fileName ? -1 : 1)),
);
