import type ts from 'typescript';

/** The parts of the compiler that some supported version has without declaring them. No other file touches one. */

/** The tsconfig that a program was made from, with forward slashes. */
export function configFileOf(program: ts.Program): string | undefined {
  const { configFilePath } = program.getCompilerOptions();
  return typeof configFilePath === 'string' ? configFilePath.replaceAll('\\', '/') : undefined;
}

/** A host that reads a referenced project from its sources, as an editor does, so that it need not be built. */
export function readingReferencedSources(host: ts.CompilerHost): ts.CompilerHost {
  return Object.assign(host, { useSourceOfProjectReferenceRedirect: () => true });
}

/** The `iterator` of a member that is keyed by `Symbol.iterator`; nothing for a member with an ordinary name. */
export function symbolKeyOf({ name }: ts.Symbol): string | undefined {
  return name.startsWith('__@') ? name.split('@')[1] : undefined;
}

/** What `await` would give. */
export function awaited(program: ts.Program, type: ts.Type): ts.Type {
  return program.getTypeChecker().getAwaitedType(type) ?? type;
}
