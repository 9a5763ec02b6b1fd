import ts from 'typescript';
import { perProgram } from '../checker/cache';
import {
  exportsOf,
  isModule,
  isRealLoad,
  isTypeOnly,
  loadsIn,
  membersUsedOf,
  membersUsedThrough,
  type ModuleLoad,
  moduleOf,
} from '../checker/module-loads';
import { isLibrary } from '../checker/origin';
import { bareSpecifier, type Provenance, provenanceOf } from '../checker/provenance';

/** One name that a file imports, or one load of a module that lists no names. It gets at most one report. */
export interface Import {
  /** The name, or else the specifier. */
  node: ts.Node;
  isTypeOnly: boolean;
  /** All that it may bring in. */
  brings: Provenance[];
  /** The project's module that it runs for its side effects. */
  runs?: ts.SourceFile;
}

function contentsOf(program: ts.Program, module: ts.Symbol, used: string[] | undefined): Provenance[] {
  return exportsOf(program, module, used)
    .map((each) => provenanceOf(program, each))
    .map((each) => (each.symbol && isModule(each.symbol) ? { ...each, symbol: undefined } : each));
}

function namedImport(program: ts.Program, element: ModuleLoad['names'][number]): Import[] {
  const { name } = element;
  const symbol = name && program.getTypeChecker().getSymbolAtLocation(name);
  if (!symbol) return [];
  const provenance = provenanceOf(program, symbol);
  const target = provenance.symbol;
  const opens = target?.valueDeclaration && isModule(target) && !isLibrary(program, target.valueDeclaration);
  const used =
    opens && ts.isIdentifier(name) && !ts.isExportSpecifier(element) ? membersUsedThrough(program, name) : undefined;
  const brings = [
    opens ? { ...provenance, symbol: undefined } : provenance,
    ...(opens ? contentsOf(program, target, used) : []),
  ];
  return [{ node: name, isTypeOnly: isTypeOnly(element), brings }];
}

function wholeImport(program: ts.Program, { specifier }: ModuleLoad, whole: ts.Node): Import {
  const module = moduleOf(program, specifier);
  const file = module?.declarations?.find(ts.isSourceFile);
  const itself = { name: specifier.text, symbol: undefined, specifiers: bareSpecifier(program, specifier) };
  const used = membersUsedOf(program, whole);
  const isOwnModule = module && file && !isLibrary(program, file);
  const passesOn = (isOwnModule && !used ? loadsIn(file) : []).flatMap((load) =>
    ts.isExportDeclaration(load.node) && load.whole
      ? { name: load.specifier.text, symbol: undefined, specifiers: bareSpecifier(program, load.specifier) }
      : [],
  );
  return {
    node: specifier,
    isTypeOnly: isTypeOnly(whole),
    brings: [itself, ...(isOwnModule ? contentsOf(program, module, used) : []), ...passesOn],
    runs: isOwnModule && ts.isImportDeclaration(whole) ? file : undefined,
  };
}

export const importsIn = perProgram((program, file: ts.SourceFile): Import[] =>
  loadsIn(file)
    .filter((load) => isRealLoad(program, load))
    .flatMap((load) => [
      ...load.names.flatMap((element) => namedImport(program, element)),
      ...(load.whole ? [wholeImport(program, load, load.whole)] : []),
    ]),
);

/** The project's own file that declares what a name stands for. */
export function homeOf({ symbol }: Provenance): ts.SourceFile | undefined {
  return (symbol?.valueDeclaration ?? symbol?.declarations?.[0])?.getSourceFile();
}
