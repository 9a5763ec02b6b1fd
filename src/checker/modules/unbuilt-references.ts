import ts from 'typescript';
import { memo } from '../cache';
import { readingReferencedSources } from '../compiler-internals';

function isUnbuilt(reference: ts.ResolvedProjectReference | undefined): boolean {
  const config = reference?.commandLine;
  const source = config?.fileNames.find((name) => /(?<!\.d)\.[cm]?tsx?$/.test(name));
  if (!config || !source) return false;
  const outputs = ts.getOutputFileNames(config, source, !ts.sys.useCaseSensitiveFileNames);
  return outputs.some((name) => /\.d\.[cm]?ts$/.test(name) && !ts.sys.fileExists(name));
}

/** The project service reads the sources of referenced projects already. A plain program reads only their output. */
function readsSources(program: ts.Program): boolean {
  const references = program.getResolvedProjectReferences() ?? [];
  return references.some((each) =>
    each?.commandLine.fileNames.some(
      (name) => !name.endsWith('.d.ts') && program.getSourceFile(name)?.fileName === name,
    ),
  );
}

/**
 * The program itself, unless it references a project that is not built. Nothing imported from there would resolve, so
 * this gives a twin that reads the sources instead. The twin shares the parsed files, and so their nodes.
 */
export const withReferencedSources = memo((program: ts.Program): ts.Program => {
  if (!program.getResolvedProjectReferences()?.some(isUnbuilt) || readsSources(program)) return program;
  const options = program.getCompilerOptions();
  const plain = ts.createCompilerHost(options, true);
  const host = readingReferencedSources({
    ...plain,
    getSourceFile(name, ...rest) {
      const known = program.getSourceFile(name);
      return known?.fileName === name ? known : plain.getSourceFile(name, ...rest);
    },
  });
  const projectReferences = program.getProjectReferences();
  return ts.createProgram({ rootNames: program.getRootFileNames(), options, projectReferences, host });
});
