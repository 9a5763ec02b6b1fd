import ts from 'typescript';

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

export function isAssignable(program: ts.Program, source: ts.Type, target: ts.Type): boolean {
  return program.getTypeChecker().isTypeAssignableTo(source, target);
}

/** One of the types that the language has a keyword for. */
export function keywordType(program: ts.Program, keyword: 'Any' | 'Undefined' | 'Void'): ts.Type {
  return program.getTypeChecker()[`get${keyword}Type`]();
}

/** What a name would stand for at a place, globals included. It may have any meaning unless one is given. */
export function symbolNamed(
  program: ts.Program,
  name: string,
  place: ts.Node | undefined,
  meaning: ts.SymbolFlags = ts.SymbolFlags.All,
): ts.Symbol | undefined {
  return program.getTypeChecker().resolveName(name, place, meaning, false);
}

export function thisParameterOf(signature: ts.Signature): ts.Symbol | undefined {
  return signature.thisParameter;
}

/** Whether an import ends in `with { … }` or `assert { … }`. Before TypeScript 5.3 the clause has another name. */
export function hasAttributes(declaration: ts.ImportDeclaration): boolean {
  const { attributes, assertClause } = declaration as { attributes?: object; assertClause?: object };
  return (attributes ?? assertClause) !== undefined;
}

type EntriesOf = (folder: string) => { files: string[]; directories: string[] };

/** The compiler's own reading of `include` and `exclude`, over folders that need not be on disk. */
export function matchFiles(entriesOf: EntriesOf): ts.System['readDirectory'] {
  const { matchFiles: match } = ts as unknown as { matchFiles: (...args: unknown[]) => string[] };
  const realpath = (name: string): string => ts.sys.realpath?.(name) ?? name;
  return (root, extensions, excludes, includes, depth) =>
    match(
      root,
      extensions,
      excludes,
      includes,
      ts.sys.useCaseSensitiveFileNames,
      ts.sys.getCurrentDirectory(),
      depth,
      entriesOf,
      realpath,
    );
}

/** A host that parses only the JSDoc that bears on types. Before TypeScript 5.3 it parses all, as any host does. */
export function skippingJsDoc(host: ts.CompilerHost): ts.CompilerHost {
  return Object.assign(host, { jsDocParsingMode: (ts as Partial<typeof ts>).JSDocParsingMode?.ParseForTypeErrors });
}

/** The type of the key under which a mapped type or a computed name declares a member, such as an enum's member. */
export function keyTypeOf(member: ts.Symbol): ts.Type | undefined {
  return (member as { links?: { nameType?: ts.Type } }).links?.nameType;
}
