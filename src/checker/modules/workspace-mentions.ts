// eslint-disable-next-line solid-principles/no-concrete-infra-import-in-domain -- `ts.sys` gives neither a size nor a time of change
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { memo, perOwner, perProgram } from '../cache';
import { AS, type Digest, digestOf, hashWords, holds, specifiersIn } from '../syntax/text-digest';
import { ownFiles } from '../types/own-or-library';
import { resolved } from '../types/symbols';
import { mayBeOutputFolder } from '../words';
import { exportsOf } from './module-loads';
import { filesBelow, outermostRootOf } from './workspace-files';
import { pathFrom, rootsOf } from './workspace-roots';

/** What another file would have to spell in order to reach a declaration. */
export interface Trail {
  home: ts.SourceFile;
  /** The names under which it is exported, `default` among them. */
  names: Iterable<string>;
  /** The name of a private member, which only brackets or a suppressed error can reach. */
  member?: string;
}

interface Entry {
  name: string;
  stamp: string;
  digest?: Digest;
}

/** It outlives each program, so that an edit reads no file again. */
const shelfOf = perOwner<ts.System, string, { entries: Entry[]; at: number; cost: number; by?: WeakRef<object> }>(
  () => ({ entries: [], at: 0, cost: 0 }),
);

/** A listing is trusted for this many times as long as it took, so that looking for changes takes 5% of the time. */
const TRUST = 20;
/** Each new program gets a new listing where that takes fewer milliseconds than this. */
const QUICK = 50;

function stampOf(name: string): string | undefined {
  try {
    const stats = fs.statSync(name);
    return stats.isFile() ? `${String(stats.size)} ${String(stats.ctimeMs)}` : undefined;
  } catch {
    // A broken link holds no code.
    return undefined;
  }
}

function entriesBelow(program: ts.Program, root: string): Entry[] {
  const shelf = shelfOf(ts.sys, root);
  const start = performance.now();
  const isDue = shelf.by?.deref() !== program && shelf.cost < QUICK;
  if (!isDue && start - shelf.at < Math.max(1000, shelf.cost * TRUST)) return shelf.entries;
  const known = new Map(shelf.entries.map((each) => [each.name, each]));
  const entries = filesBelow(ts.sys, root).code.flatMap((name) => {
    const [stamp, old] = [stampOf(name), known.get(name)];
    return stamp === undefined ? [] : old?.stamp === stamp ? old : { name, stamp };
  });
  const at = performance.now();
  return Object.assign(shelf, { entries, at, cost: at - start, by: new WeakRef(program) }).entries;
}

/** Whether the compiler has a file as it is written: TypeScript, and not a component's script or JavaScript's JSDoc. */
export function isTypeScript(fileName: string): boolean {
  return /\.[cm]?tsx?$/.test(fileName);
}

/** The last part of a path, without its ending: `index` for `..`. */
function stemOf(specifier: string): string {
  return specifier.slice(specifier.lastIndexOf('/') + 1).replace(/\.[^.]*$|\.\.$/, '') || 'index';
}

const packageNameIn = perProgram(
  (_, folder: string) => /"name"\s*:\s*"([^"]+)/.exec(ts.sys.readFile(`${folder}/package.json`) ?? '')?.[1],
);

/** How a specifier can end that leads into a program. Others need not be resolved. */
const stemsIn = memo((program: ts.Program): Set<string> => {
  const places = ownFiles(program).flatMap(({ fileName }) => fileName.split('/').slice(-3));
  return new Set(['index', ...places, ...Object.keys(program.getCompilerOptions().paths ?? {})].map(stemOf));
});

/** The files whose declarations a module exports. */
const homesBehind = perProgram((program, file: ts.SourceFile): Set<ts.Node | undefined> => {
  const module = program.getTypeChecker().getSymbolAtLocation(file);
  const symbols = module ? exportsOf(program, module) : [];
  return new Set([file, ...symbols.map((each) => resolved(program, each)?.valueDeclaration?.getSourceFile())]);
});

const resolutionsIn = memo((program: ts.Program) =>
  ts.createModuleResolutionCache('/', (name) => name, program.getCompilerOptions()),
);

function targetOf(program: ts.Program, specifier: string, from: string): string | undefined {
  const found = ts.resolveModuleName(specifier, from, program.getCompilerOptions(), ts.sys, resolutionsIn(program));
  return found.resolvedModule?.resolvedFileName;
}

/** Whether a specifier in some file may lead to a module of the program: by its package, its build, a barrel or an alias. */
function leadsTo(program: ts.Program, home: ts.SourceFile, specifier: string, from: string): boolean {
  const folder = path.dirname(home.fileName);
  const root = rootsOf(program, folder).package ?? folder;
  const name = packageNameIn(program, root);
  if (name && `${specifier}/`.startsWith(`${name}/`)) return true;
  if (!stemsIn(program).has(stemOf(specifier)) && !mayBeOutputFolder(stemOf(specifier))) return false;
  const target = targetOf(program, specifier, from);
  const file = target && program.getSourceFile(target);
  if (file) return homesBehind(program, file).has(home);
  const place = target ?? (specifier.startsWith('.') ? path.posix.join(from, '..', specifier) : undefined);
  if (place) return mayBeOutputFolder(pathFrom(root, place).split('/')[0]);
  // An alias that only the other file's tsconfig knows.
  return /^[@#~$]|\//.test(specifier) && home.fileName.split('/').slice(-3).map(stemOf).includes(stemOf(specifier));
}

/**
 * Whether a file that spells a name plainly means something else by it: it loads nothing that leads to the module, and
 * declares the name, imports it from a module that is there, or has it only as a key. That module is searched in turn.
 */
function isNamesake(program: ts.Program, home: ts.SourceFile, name: string, fileName: string): boolean {
  const text = ts.sys.readFile(fileName) ?? '';
  if (!/\.[cm]?[jt]sx?$/.test(fileName) || !/^\w+$/.test(name)) return false;
  if (specifiersIn(text).some((each) => leadsTo(program, home, each, fileName))) return false;
  const imports = [...text.matchAll(/\b(?:import|export)\s([^;'"=()]*?)\bfrom\s*['"]([^'"\n]+)/g)];
  const sources = imports.filter(([, names = '']) => names.split(/\W+/).includes(name));
  if (sources.length > 0) return sources.every(([, , each = '']) => targetOf(program, each, fileName));
  // A package that merely lies inside another, as an example does, can be reached from there only by an import.
  const root = rootsOf(program, path.dirname(home.fileName));
  const isNested = !root.workspace && root.package && rootsOf(program, path.dirname(root.package)).package;
  if (isNested && !fileName.startsWith(`${root.package ?? ''}/`)) return true;
  const isDeclared = new RegExp(`\\b(?:class|function|interface|type|enum)\\s+${name}\\b`).test(text);
  const hasOpenLoad = /\*\s*as\s|\b(?:import|require)\s*\(/.test(text);
  return isDeclared || (!hasOpenLoad && !new RegExp(`(?<![\\w.'"])${name}(?![\\w:])`).test(text));
}

/** The program's own files that are no TypeScript. They may lie where the search does not go. */
const otherEntriesOf = memo((program: ts.Program): Entry[] =>
  ownFiles(program).flatMap((file) => (isTypeScript(file.fileName) ? [] : entryOf(file))),
);
const entryOf = memo(({ fileName }: ts.SourceFile): Entry => ({ name: fileName, stamp: '' }));

/** The files that their digests do not rule out for a trail. A trail that is asked for again skips the others. */
const shortlistsOf = memo<Entry[], Map<string, Entry[]>>(() => new Map());

/**
 * The first file of the workspace that may follow a trail, apart from those that the caller has read, which by default
 * are the program's TypeScript files.
 */
export function fileFollowing(
  program: ts.Program,
  { home, names, member }: Trail,
  isRead = (name: string): boolean => isTypeScript(name) && program.getSourceFile(name) !== undefined,
): string | undefined {
  // A framework may import a default export by itself, under the name of its file.
  const spelled = [...names]
    .flatMap((name) => (name === 'default' ? [stemOf(home.fileName)].filter((stem) => stem !== 'index') : name))
    .map((name) => ({ name, words: hashWords(name, AS.word) }));
  const [isDefault, bracketed] = [[...names].includes('default'), hashWords(member ?? '', AS.privateMember)];
  const { outDir, declarationDir } = program.getCompilerOptions();
  const outputs = [outDir, declarationDir].flatMap((each) =>
    each && !home.fileName.startsWith(each) ? `${each}/` : [],
  );
  const isOutside = ({ name }: Entry): boolean =>
    name !== home.fileName && !isRead(name) && !outputs.some((each) => name.startsWith(each));
  const has = (digest: Digest, words: number[]): boolean => words.every((each) => holds(digest, each));
  const loadsOf = ({ wholes, defaults }: Digest): string[] => (isDefault ? [...wholes, ...defaults] : wholes);
  const mayFollow = ({ digest }: Entry): boolean => {
    if (!digest || member !== undefined) return !digest || has(digest, bracketed);
    return loadsOf(digest).length > 0 || spelled.some(({ words }) => has(digest, words));
  };
  const follows = (entry: Entry): boolean => {
    if (!mayFollow(entry) || !isOutside(entry)) return false;
    const digest = (entry.digest ??= digestOf(ts.sys.readFile(entry.name) ?? ''));
    if (member !== undefined) return has(digest, bracketed);
    if (loadsOf(digest).some((specifier) => leadsTo(program, home, specifier, entry.name))) return true;
    return spelled.some(({ name, words }) => has(digest, words) && !isNamesake(program, home, name, entry.name));
  };
  const entries = entriesBelow(program, outermostRootOf(program, path.dirname(home.fileName)));
  const [shortlists, key] = [
    shortlistsOf(entries),
    JSON.stringify([isDefault, member, spelled.map(({ name }) => name)]),
  ];
  const shortlist = shortlists.get(key)?.filter(mayFollow) ?? entries;
  const found = shortlist.find(follows) ?? otherEntriesOf(program).find(follows);
  shortlists.set(key, shortlist);
  return found?.name;
}
