import type ts from 'typescript';
import { perProgram } from './cache';
import { fileOf, loadsIn } from './module-loads';
import { isLibrary } from './origin';

const importedFiles = perProgram((program, file: ts.SourceFile): ts.SourceFile[] =>
  loadsIn(file)
    .flatMap(({ specifier }) => fileOf(program, specifier) ?? [])
    .filter((each) => !isLibrary(program, each)),
);

/** The project's files that a file imports, at any depth, types included. */
export const filesReachedFrom = perProgram((program, start: ts.SourceFile): Set<ts.SourceFile> => {
  const reached = new Set(importedFiles(program, start));
  for (const file of reached) for (const each of importedFiles(program, file)) reached.add(each);
  return reached;
});
