import ts from 'typescript';
import { readingReferencedSources, skippingJsDoc } from '../../checker/compiler-internals';
import type { Tsconfig } from './tsconfigs';

/** How much text is kept parsed for the next program. A syntax tree takes about twenty times the size of its text. */
const MAX_KEPT_CHARACTERS = 16_000_000;

/** Before 5.3 the compiler wrote what a file's imports resolve to into the file, so `paths` had a say in it. */
const SHARES_ACROSS_PATHS = 'JSDocParsingMode' in ts;

/**
 * Builds programs from the files as they are at that moment. The programs of a workspace have most of their files in
 * common, so the most recently used are kept parsed; that holds on to no program and no type. The parser's own programs
 * will not do: it keeps them for the life of the process.
 */
export function createProgramBuilder(): (tsconfig: Tsconfig) => ts.Program {
  const registry = ts.createDocumentRegistry();
  const kept = new Map<string, ts.SourceFile>();

  function forgetOldest(): void {
    let size = [...kept.values()].reduce((sum, { text }) => sum + text.length, 0);
    for (const [key, { text }] of kept) {
      if (size <= MAX_KEPT_CHARACTERS) return;
      kept.delete(key);
      size -= text.length;
    }
  }

  return ({ parsed: { fileNames, options, projectReferences } }) => {
    const host = skippingJsDoc(readingReferencedSources(ts.createCompilerHost(options, true)));
    const settings = registry.getKeyForCompilationSettings(
      SHARES_ACROSS_PATHS ? { ...options, pathsBasePath: undefined } : options,
    );
    host.getSourceFile = (name, how) => {
      const text = ts.sys.readFile(name);
      if (text === undefined) return undefined;
      const key = `${settings} ${String(typeof how === 'object' && how.impliedNodeFormat)} ${name}`;
      const known = kept.get(key);
      const file = known?.text === text ? known : ts.createSourceFile(name, text, how);
      kept.delete(key);
      kept.set(key, file);
      return file;
    };
    const program = ts.createProgram({ rootNames: fileNames, options, projectReferences, host });
    forgetOldest();
    // Binding gives each node its parent, at less cost than the parser would.
    program.getTypeChecker();
    return program;
  };
}
