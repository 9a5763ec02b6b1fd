import ts from 'typescript';
import { memo } from '../../checker/cache';
import { ownFiles } from '../../checker/types/own-or-library';
import { excerpt } from '../../rules/support/wording';
import type { Tsconfig } from '../project/tsconfigs';
import { shown } from '../support/paths';
import { showProgress } from '../support/terminal';
import { spotAt } from './spots';
import type { Drafts, Workspace } from './workspace';

/** An error that the files on disk do not have, or JavaScript that they do not emit. */
export interface Fault {
  tsconfig: Tsconfig;
  fileName: string;
  spot: string;
  /** It holds no line and no message, since a fix moves the one and rewords the other. */
  key: string;
  /** What it is, as the end of a sentence. */
  text: string;
}

/** The faults that some drafts have in one program: in all of its files, or in some. */
export type Check = (tsconfig: Tsconfig, drafts: Drafts, only?: ReadonlySet<string>) => Fault[];

function errorsIn(program: ts.Program, file: ts.SourceFile): Omit<Fault, 'tsconfig'>[] {
  const { declaration = false, composite = false } = program.getCompilerOptions();
  const all = [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
    ...(declaration || composite ? program.getDeclarationDiagnostics(file) : []),
  ];
  const seen = new Map<string, number>();
  return all.flatMap(({ category, code, start = 0, length = 0, messageText }) => {
    if (category !== ts.DiagnosticCategory.Error) return [];
    const { fileName } = file;
    const spot = spotAt(file, start);
    const kind = `${spot} ${String(code)} ${/^[\w$]*/.exec(file.text.slice(start, start + length))?.[0] ?? ''}`;
    seen.set(kind, (seen.get(kind) ?? 0) + 1);
    const message = excerpt(typeof messageText === 'string' ? messageText : messageText.messageText, 160);
    const place = `${shown(fileName)}:${String(file.getLineAndCharacterOfPosition(start).line + 1)}`;
    return {
      fileName,
      spot,
      key: `${kind} ${String(seen.get(kind))}`,
      text: `it would cause TS${String(code)} at ${place}: ${message}`,
    };
  });
}

function scriptOf(program: ts.Program, fileName: string): string {
  const file = program.getSourceFile(fileName);
  let script = '';
  if (file) program.emit(file, (name, text) => (script += /\.[cm]?jsx?$/.test(name) ? text : ''));
  return script;
}

export function createCheck({ build, realPathOf }: Pick<Workspace, 'realPathOf' | 'build'>): Check {
  // The files on disk are looked at only where a draft has an error, or is emitted.
  const knownOf = memo<Tsconfig, { errors?: Set<string>; scripts: Map<string, string> }>(() => ({
    scripts: new Map(),
  }));
  return (tsconfig, drafts, only) => {
    showProgress(`Compiling ${shown(tsconfig.file)}`);
    const known = knownOf(tsconfig);
    const program = build(tsconfig, drafts);
    let original: ts.Program | undefined;
    const before = (): ts.Program => (original ??= build(tsconfig, new Map()));
    const isOld = ({ key }: { key: string }): boolean =>
      (known.errors ??= new Set(
        ownFiles(before()).flatMap((file) => errorsIn(before(), file).map((each) => each.key)),
      )).has(key);
    const files = ownFiles(program).filter(({ fileName }) => only?.has(fileName) ?? true);
    const errors = files.flatMap((file) => errorsIn(program, file)).filter((each) => !isOld(each));
    const changes = files.flatMap(({ fileName }) => {
      if (!drafts.has(realPathOf(fileName))) return [];
      const script = known.scripts.get(fileName) ?? scriptOf(before(), fileName);
      known.scripts.set(fileName, script);
      const text = `it would change the JavaScript of ${shown(fileName)}.`;
      return script === scriptOf(program, fileName) ? [] : { fileName, spot: fileName, key: fileName, text };
    });
    return [...errors, ...changes].map((each) => ({ ...each, tsconfig }));
  };
}
