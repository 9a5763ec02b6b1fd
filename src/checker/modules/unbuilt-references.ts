import path from 'node:path';
import ts from 'typescript';
import { memo } from '../cache';
import { configFileOf, readingReferencedSources } from '../compiler-internals';

function parse(configFile: string): ts.ParsedCommandLine | undefined {
  // A config that cannot be read is the compiler's to report.
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (): undefined => undefined };
  return ts.getParsedCommandLineOfConfigFile(configFile, undefined, host);
}

/** In a single run, as from ESLint's command line or under `CI=true`, the parser leaves the references out. */
function referencesOf(program: ts.Program): readonly ts.ProjectReference[] {
  const [known, configFile] = [program.getProjectReferences(), configFileOf(program)];
  if (known || !configFile) return known ?? [];
  const { config } = ts.readConfigFile(configFile, (name) => ts.sys.readFile(name)) as {
    config?: { references?: unknown };
  };
  const written = Array.isArray(config?.references) ? (config.references as ({ path?: unknown } | null)[]) : [];
  return written.flatMap((each) =>
    typeof each?.path === 'string'
      ? { path: path.resolve(path.dirname(configFile), each.path).replaceAll('\\', '/') }
      : [],
  );
}

/** The referenced projects, at any depth. */
function projectsBehind(program: ts.Program, references: readonly ts.ProjectReference[]): ts.ParsedCommandLine[] {
  const resolved = new Set(program.getResolvedProjectReferences());
  for (const each of resolved) for (const next of each?.references ?? []) resolved.add(next);
  if (resolved.size > 0) return [...resolved].flatMap((each) => each?.commandLine ?? []);
  const names = new Set(references.map(ts.resolveProjectReferencePath));
  const projects: ts.ParsedCommandLine[] = [];
  for (const name of names) {
    const project = parse(name);
    if (project) projects.push(project);
    for (const next of project?.projectReferences ?? []) names.add(ts.resolveProjectReferencePath(next));
  }
  return projects;
}

function sourcesOf({ fileNames }: ts.ParsedCommandLine): string[] {
  return fileNames.filter((name) => /(?<!\.d)\.[cm]?tsx?$/.test(name));
}

/** Whether some source has no declaration file, as one that is newer than the last build has not. */
function isUnbuilt(project: ts.ParsedCommandLine): boolean {
  const isMissing = (name: string): boolean => /\.d\.[cm]?ts$/.test(name) && !ts.sys.fileExists(name);
  return sourcesOf(project).some((source) =>
    ts.getOutputFileNames(project, source, !ts.sys.useCaseSensitiveFileNames).some(isMissing),
  );
}

/** Whether a program needs the output of a referenced project, and lacks it. */
function lacksOutput(program: ts.Program, references: readonly ts.ProjectReference[]): boolean {
  const projects = projectsBehind(program, references);
  const unread = projects.filter(
    (each) => !sourcesOf(each).some((name) => program.getSourceFile(name)?.fileName === name),
  );
  // A program that has the references and reads the sources of one, as the project service does, reads those of all.
  if (program.getProjectReferences() && unread.length < projects.length) return false;
  return unread.some(isUnbuilt);
}

/**
 * The program itself, unless it references a project that is not built. Nothing imported from there would resolve, so
 * this gives a twin that reads the sources instead. The twin shares the parsed files, and so their nodes.
 */
export const withReferencedSources = memo((program: ts.Program): ts.Program => {
  const projectReferences = referencesOf(program);
  if (projectReferences.length === 0 || !lacksOutput(program, projectReferences)) return program;
  const options = program.getCompilerOptions();
  const plain = ts.createCompilerHost(options, true);
  const host = readingReferencedSources({
    ...plain,
    getSourceFile(name, ...rest) {
      const known = program.getSourceFile(name);
      return known?.fileName === name ? known : plain.getSourceFile(name, ...rest);
    },
  });
  return ts.createProgram({ rootNames: program.getRootFileNames(), options, projectReferences, host });
});
