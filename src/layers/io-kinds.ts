import ts from 'typescript';
import { globalUsesIn } from '../checker/bodies/io-globals';
import { memo } from '../checker/cache';
import { loadsIn, moduleOf } from '../checker/modules/module-loads';
import { isLoggingCall } from '../checker/syntax/logging-calls';
import { mentionsIn } from '../checker/syntax/mentions';
import { descendants, type FunctionWithBody } from '../checker/syntax/nodes';
import { functionOf } from '../checker/types/callables';
import { isLibrary } from '../checker/types/own-or-library';
import { symbolOfName } from '../checker/types/symbols';
import { partnersOf, vendorBehind } from './behaviour';
import { lookUp } from './catalogue';
import { perProject, type Project } from './project';

/** How many of the project's own functions deep a call is followed. */
const MAX_CALLS = 2;

const GLOBALS_BY_KIND = Object.entries({
  network: ['fetch', 'WebSocket', 'XMLHttpRequest', 'EventSource'],
  storage: ['localStorage', 'sessionStorage', 'indexedDB'],
});

const globalKindsIn = memo((file: ts.SourceFile): string[] =>
  GLOBALS_BY_KIND.flatMap(([kind, names]) => (names.some((name) => mentionsIn(file, name).length > 0) ? kind : [])),
);

const kindsShownBy = perProject(({ settings }, file: ts.SourceFile): string[] => [
  ...loadsIn(file).flatMap(({ specifier }) => lookUp(settings, specifier.text)?.kind ?? []),
  ...globalKindsIn(file),
]);

/** Whether a file, with those that it imports, shows signs of several kinds of I/O. This only saves work. */
export const mayMixIo = perProject((project, file: ts.SourceFile): boolean => {
  const { program } = project;
  const imported = loadsIn(file).flatMap(
    ({ specifier }) => moduleOf(program, specifier)?.declarations?.filter(ts.isSourceFile) ?? [],
  );
  const files = [file, ...imported.filter((each) => !isLibrary(program, each))];
  return new Set(files.flatMap((each) => kindsShownBy(project, each))).size > 1;
});

const directKindsOf = perProject((project, fn: FunctionWithBody): string[] => [
  ...partnersOf(project, fn).flatMap((partner) => {
    const kind =
      partner.role === 'called' || partner.role === 'shared' ? vendorBehind(project, partner)?.kind : undefined;
    // A web framework calls in, and not out.
    return kind === undefined || kind === 'web framework' ? [] : kind;
  }),
  ...globalUsesIn(project.program, fn).flatMap(({ kind }) => (kind === 'network' || kind === 'storage' ? kind : [])),
]);

const calleesOf = perProject(({ program }, fn: FunctionWithBody): FunctionWithBody[] =>
  descendants(fn, ts.isCallExpression)
    .flatMap((call) => (isLoggingCall(call) ? [] : (functionOf(symbolOfName(program, call.expression)) ?? [])))
    .filter((callee) => !isLibrary(program, callee)),
);

/** The kinds of I/O that a function does itself, or through the functions of the project that it calls. */
export function ioKindsOf(project: Project, fn: FunctionWithBody): string[] {
  let reached = new Set([fn]);
  for (let depth = 0; depth < MAX_CALLS; depth++) {
    reached = new Set([...reached].flatMap((each) => [each, ...calleesOf(project, each)]));
  }
  return [...new Set([...reached].flatMap((each) => directKindsOf(project, each)))];
}
