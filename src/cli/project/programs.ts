import ts from 'typescript';
import { readingReferencedSources } from '../../checker/compiler-internals';
import type { Tsconfig } from './tsconfigs';

/**
 * Builds programs from the files as they are on disk at that moment. The parser's own programs will not do: it keeps
 * them for the life of the process, and under `CI=true` it gives a file that it sees again a program without imports.
 */
export function createProgramBuilder(): (tsconfig: Tsconfig) => ts.Program {
  const registry = ts.createDocumentRegistry();
  // No fix touches a declaration file, and parsing them is most of the cost of a small program.
  const declarations = new Map<string, ts.SourceFile>();
  return ({ parsed: { fileNames, options, projectReferences } }) => {
    const host = readingReferencedSources(ts.createCompilerHost(options, true));
    const parse = host.getSourceFile.bind(host);
    const settings = registry.getKeyForCompilationSettings(options);
    host.getSourceFile = (name, ...rest) => {
      const key = `${settings} ${name}`;
      const file = declarations.get(key) ?? parse(name, ...rest);
      if (file?.isDeclarationFile) declarations.set(key, file);
      return file;
    };
    return ts.createProgram({ rootNames: fileNames, options, projectReferences, host });
  };
}
