import path from 'node:path';
import ts from 'typescript';
import { globalUsesIn } from '../../checker/bodies/io-globals';
import { abstractionsOf } from '../../checker/modules/concreteness';
import { fileOf, loadsIn } from '../../checker/modules/module-loads';
import { homeOf, provenanceAt } from '../../checker/modules/provenance';
import { isFunctionWithBody } from '../../checker/syntax/nodes';
import { outlineOf } from '../../checker/syntax/outline';
import { extendsClauseOf, symbolOfClass } from '../../checker/types/heritage';
import { membersOf } from '../../checker/types/members';
import { isLibrary } from '../../checker/types/own-or-library';
import { symbolOfTypeNode } from '../../checker/types/symbols';
import { isServer, lookUp, vendorOf } from '../../layers/catalogue';
import type { Project } from '../../layers/project';
import type { Source } from '../project/survey';
import { placed, type PlacedFile } from './outcome';

/** What a file's code says about its layer, as plain data. A port is named by the file that declares it. */
interface LayerClues {
  /** Whether it has a function or a class, and is not only types, constants or re-exports. */
  hasCode: boolean;
  /** The catalogued packages that it imports, and the network or storage globals that it uses. */
  drivers: string[];
  /** The web and user interface frameworks that it imports. */
  frameworks: string[];
  usesNest: boolean;
  /** Whether it extends a driver's class, as the usual `PrismaService` does. */
  extendsDriver: boolean;
  implementedPorts: string[];
  /** The ports that its functions and constructors take. */
  takenPorts: string[];
}

export type CluedFile = PlacedFile & { clues?: LayerClues };

const USER_INTERFACE = /^(?:react|react-dom|react-native|preact|solid-js|vue|svelte|lit)(?=\/|$)/;

/** The files of the project's interfaces and abstract classes with methods, among these symbols and their bases. */
function portsAmong(program: ts.Program, symbols: (ts.Symbol | undefined)[]): string[] {
  const checker = program.getTypeChecker();
  const homes = [...new Set(symbols)]
    .flatMap((symbol) => (symbol ? abstractionsOf(program, symbol) : []))
    .filter((port) => membersOf(program, checker.getDeclaredTypeOfSymbol(port)).some(({ isMethod }) => isMethod))
    .flatMap((symbol) => homeOf({ symbol }) ?? []);
  return [...new Set(homes.map(({ fileName }) => path.resolve(fileName)))];
}

function implementedIn(program: ts.Program, file: ts.SourceFile): (ts.Symbol | undefined)[] {
  const { classes, objects } = outlineOf(file);
  const acts = (member: ts.Node): boolean =>
    isFunctionWithBody(ts.isPropertyAssignment(member) ? member.initializer : member);
  const literals = objects
    .filter(({ properties, parent }) => properties.some(acts) && !ts.isCallExpression(parent))
    .map((object) => program.getTypeChecker().getContextualType(object));
  return [
    ...classes.map((each) => symbolOfClass(program, each)),
    ...literals.map((type) => type?.aliasSymbol ?? type?.getSymbol()),
  ];
}

function takenIn(program: ts.Program, file: ts.SourceFile): (ts.Symbol | undefined)[] {
  return outlineOf(file)
    .functions.filter((each) => !ts.isMethodDeclaration(each))
    .flatMap(({ parameters }) => parameters.flatMap(({ type }) => (type && ts.isTypeReferenceNode(type) ? type : [])))
    .map((type) => symbolOfTypeNode(program, type))
    .filter((symbol) => symbol && abstractionsOf(program, symbol)[0] === symbol);
}

function extendsDriver(project: Project, declaration: ts.ClassLikeDeclaration): boolean {
  const base = extendsClauseOf(declaration)?.expression;
  const provenance = base && provenanceAt(project.program, base);
  return provenance !== undefined && vendorOf(project, provenance) !== undefined;
}

function cluesOf({ file, project }: Source): LayerClues {
  const { program, settings } = project;
  const { classes, functions } = outlineOf(file);
  const packages = loadsIn(file).flatMap(({ specifier }) => {
    if (ts.isExternalModuleNameRelative(specifier.text)) return [];
    const target = fileOf(program, specifier);
    return target && !isLibrary(program, target) ? [] : specifier.text;
  });
  const vendors = packages.flatMap((name) => lookUp(settings, name) ?? []);
  const globals = globalUsesIn(program, file).filter(({ kind }) => kind === 'network' || kind === 'storage');
  const frameworks = [
    ...vendors.filter(isServer).map(({ name }) => name),
    ...packages.flatMap((name) => USER_INTERFACE.exec(name) ?? []),
  ];
  const ownPath = path.resolve(file.fileName);
  return {
    hasCode: classes.length + functions.length > 0,
    drivers: [...vendors.filter((each) => !isServer(each)), ...globals].map(({ name }) => name),
    frameworks: frameworks.length === 0 && /\.tsx$/.test(file.fileName) ? ['JSX'] : frameworks,
    usesNest: packages.includes('@nestjs/common'),
    extendsDriver: classes.some((each) => extendsDriver(project, each)),
    implementedPorts: portsAmong(program, implementedIn(program, file)).filter((home) => home !== ownPath),
    takenPorts: portsAmong(program, takenIn(program, file)),
  };
}

/** A file's place, with the clues for a guess where one may be needed. */
export function clued(source: Source): CluedFile {
  const file = placed(source);
  const isMoot = file.seesDomain || file.isGenerated || file.placement?.layer === 'tests';
  return isMoot ? file : { ...file, clues: cluesOf(source) };
}
