import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { append, perOwner } from '../../checker/cache';
import { filesBelow } from '../../checker/modules/workspace-files';
import { isTypeScript } from '../../checker/modules/workspace-mentions';
import { ownFiles } from '../../checker/types/own-or-library';
import { createProgramBuilder } from '../project/programs';
import type { Tsconfig } from '../project/tsconfigs';
import { shown } from '../support/paths';
import { showProgress } from '../support/terminal';

/** The texts that stand in for files on disk, by real path. */
export type Drafts = ReadonlyMap<string, string>;

/** Every program that a fix could break, whichever paths were named. */
export interface Workspace {
  /** A file's path with its links followed, so that it has one draft however it is reached. */
  realPathOf: (fileName: string) => string;
  build: (tsconfig: Tsconfig, drafts: Drafts) => ts.Program;
  /** Takes in the tsconfigs below a root. That builds each of their programs once, without checking it. */
  explore: (root: string) => void;
  /** The programs that hold a file, and would show an error in it. */
  viewersOf: (fileName: string) => readonly Tsconfig[];
}

/** Has the compiler give its JavaScript, and nothing that records positions. None of this bears on an error in a file. */
function forComparing(tsconfig: Tsconfig): Tsconfig {
  const { parsed } = tsconfig;
  const jsx = parsed.options.jsx === ts.JsxEmit.ReactJSXDev ? ts.JsxEmit.ReactJSX : parsed.options.jsx;
  const off = ['noEmit', 'noEmitOnError', 'emitDeclarationOnly', 'sourceMap', 'inlineSourceMap', 'noCheck'];
  const options = { ...parsed.options, jsx, ...Object.fromEntries(off.map((name) => [name, false])) };
  return { ...tsconfig, parsed: { ...parsed, options } };
}

/** Nothing for a tsconfig that is broken, or only there to be extended. Its files then count as unread. */
function usable(file: string): Tsconfig | undefined {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (): void => undefined };
  const parsed = ts.getParsedCommandLineOfConfigFile(file, undefined, host);
  const { files, include, exclude } = (parsed?.raw ?? {}) as Record<string, unknown>;
  const isBase = !/[jt]sconfig\.json$/.test(file) && !(files ?? include ?? exclude);
  if (!parsed || isBase || ts.getConfigFileParsingDiagnostics(parsed).length > 0) return undefined;
  return { file, parsed, roots: new Set(parsed.fileNames) };
}

const realPathIn = perOwner((_: object, fileName: string): string =>
  fs.existsSync(fileName) ? fs.realpathSync(fileName) : path.resolve(fileName),
);

export function createWorkspace(named: readonly Tsconfig[]): Workspace {
  const buildProgram = createProgramBuilder();
  const viewers = new Map<string, Tsconfig[]>();
  const explored = new Set<string>();
  const realPathOf = (fileName: string): string => realPathIn(viewers, fileName);

  function build(tsconfig: Tsconfig, drafts: Drafts): ts.Program {
    const { sys } = ts;
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it is put back where it came from
    const { readFile } = sys;
    sys.readFile = (name) => (isTypeScript(name) ? drafts.get(realPathOf(name)) : undefined) ?? readFile(name);
    try {
      return buildProgram(forComparing(tsconfig));
    } finally {
      sys.readFile = readFile;
    }
  }

  function add(file: string): void {
    if (explored.has(file)) return;
    explored.add(file);
    const tsconfig = named.find((each) => each.file === file) ?? usable(file);
    if (!tsconfig) return;
    showProgress(`Reading ${shown(file)}`);
    for (const { fileName } of ownFiles(build(tsconfig, new Map()))) {
      if (isTypeScript(fileName) || tsconfig.parsed.options.checkJs) append(viewers, realPathOf(fileName), tsconfig);
    }
    for (const each of tsconfig.parsed.projectReferences ?? []) add(path.resolve(ts.resolveProjectReferencePath(each)));
  }

  return {
    realPathOf,
    build,
    explore(root) {
      if (explored.has(root)) return;
      explored.add(root);
      for (const file of [...named.map((each) => each.file), ...filesBelow(ts.sys, root).tsconfigs])
        add(path.resolve(file));
    },
    viewersOf: (fileName) => viewers.get(realPathOf(fileName)) ?? [],
  };
}
