import path from 'node:path';
import type { Linter } from 'eslint';
import type ts from 'typescript';
import { outermostRootOf } from '../../checker/modules/workspace-files';
import { qualifiedName } from '../../checker/types/callables';
import { isAny } from '../../checker/types/type-tests';
import type { Retyping } from '../../fixes/retype';
import { conflictsAmong, doubtAboutUses, doubtAboutWorkspace, isExported } from '../../fixes/safety/doubts';
import { doubtAboutType, losesComment } from '../../fixes/safety/new-type';
import { reachOf } from '../../fixes/safety/reach';
import type { Doubt } from '../../fixes/safety/widening';
import rule from '../../rules/prefer-narrow-param-type';
import { type Candidate, candidatesIn, type Options } from '../../rules/prefer-narrow-param-type/candidates';
import { describeDoubt } from '../../rules/prefer-narrow-param-type/reasons';
import { code } from '../../rules/support/wording';
import type { Source } from '../project/survey';
import { lint } from '../run/lint';
import { shown } from '../support/paths';
import { castsIn, idOfCast, withoutCast } from './casts';
import { trailsWithLeaks } from './leaks';
import { spotOf } from './spots';
import type { Workspace } from './workspace';

/** A narrowing, or the removal of a cast. It holds nothing of the compiler's, so programs can go. */
export interface Change {
  /** The same in every round, for as long as the same change is proposed. */
  id: string;
  /** What changes, which no fix renames. */
  subject: string;
  file: string;
  line: number;
  /** The place and the change, in words. */
  text: string;
  /** Why it is left without a trial. */
  obstacle?: string;
  /** The statements that use a narrowing which the rule would only suggest. */
  doubtfulAt: ReadonlySet<string>;
  /** The casts that callers may no longer need once it is made, by file. A removal has none of these. */
  casts?: { fileName: string; id: string }[];
}

function optionsFor({ config }: Source): Options {
  const entry = config.rules[rule.name];
  return { ...rule.options?.defaults, ...(Array.isArray(entry) ? (entry[1] as object) : {}) } as Options;
}

function subjectOf({ parameter, callable }: Candidate): string {
  const { parameters } = callable.fn;
  return `${spotOf(parameter)} ${String(callable.name)} ${String(parameters.indexOf(parameter))} ${parameter.name.getText()}`;
}

function narrowingsIn(program: ts.Program, source: Source): Map<string, Candidate> {
  const found = new Map<string, Candidate>();
  // More keys tighten a parameter, which is the author's decision.
  for (const each of candidatesIn(program, source.file, optionsFor(source)).filter(
    ({ missing }) => missing.length === 0,
  )) {
    let id = `${subjectOf(each)} ${each.retyping.text}`;
    while (found.has(id)) id += ' again';
    found.set(id, each);
  }
  return found;
}

/** The edits behind a file's changes, by id. */
export function retypingsIn(program: ts.Program, source: Source): Map<string, Retyping> {
  return new Map([
    ...[...narrowingsIn(program, source)].map(([id, { retyping }]) => [id, retyping] as const),
    ...castsIn(source.file).map((cast) => [idOfCast(cast), withoutCast(cast)] as const),
  ]);
}

function placeOf({ path: file }: Source, node: ts.Node): Pick<Change, 'line'> & { column: number; place: string } {
  const { line, character } = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
  return { line: line + 1, column: character + 1, place: `${shown(file)}:${String(line + 1)}` };
}

function narrowingsFor(
  workspace: Workspace,
  program: ts.Program,
  source: Source,
  messages: Linter.LintMessage[],
): Change[] {
  const { autofix, fixExported } = optionsFor(source);
  const reports = new Map(messages.map((each) => [[each.line, each.column].join(), each]));
  const reportOf = ({ parameter }: Candidate): Linter.LintMessage | undefined => {
    const { line, column } = placeOf(source, parameter.name);
    return reports.get([line, column].join());
  };
  const reported = [...narrowingsIn(program, source)].filter(([, each]) => reportOf(each));
  // Options in a comment are known to ESLint alone, so there its verdict stands.
  const hasOwnOptions = new RegExp(`/\\*\\s*eslint\\s[^*]*${rule.name}`).test(source.file.text);
  if (autofix && reported.length > 0) workspace.explore(outermostRootOf(program, path.dirname(source.file.fileName)));
  const viewers = new Set(workspace.viewersOf(source.path));
  const isRead = (name: string): boolean => workspace.viewersOf(name).some((each) => viewers.has(each));
  const inWords = (doubt: Doubt | undefined): string | undefined => doubt && `${describeDoubt(program, doubt)}.`;

  const changes = reported.map(([id, candidate]) => {
    const { parameter, callable, retyping, partialCallers } = candidate;
    const { line, place } = placeOf(source, parameter.name);
    const found = reachOf(program, candidate);
    const reach = { ...found, trails: trailsWithLeaks(program, candidate, found) };
    const obstacleOf = (): string | undefined => {
      if (hasOwnOptions && !reportOf(candidate)?.fix) return 'a comment sets options, and under them it is no autofix.';
      if (!autofix) return '`autofix` is off.';
      if (!fixExported && isExported(reach)) return inWords({ kind: 'exported' });
      return inWords(losesComment(candidate) ? { kind: 'comment' } : doubtAboutWorkspace(program, reach, isRead));
    };
    const isDoubtful = doubtAboutType(program, candidate) ?? doubtAboutUses(program, candidate, reach);
    const change: Change = {
      id,
      subject: subjectOf(candidate),
      file: workspace.realPathOf(source.path),
      line,
      text: `${place}  ${code(parameter.name.getText())} of ${code(qualifiedName(callable) ?? 'a function')} to ${code(retyping.text)}`,
      obstacle: obstacleOf(),
      doubtfulAt: new Set(isDoubtful ? [parameter, ...reach.calls, ...reach.unlisted].map(spotOf) : []),
      casts: partialCallers.flatMap(({ cast }) =>
        cast ? { fileName: cast.getSourceFile().fileName, id: idOfCast(cast) } : [],
      ),
    };
    return { candidate, change };
  });
  const conflicts = conflictsAmong(
    program,
    changes.flatMap(({ candidate, change }) => (change.obstacle ? [] : candidate)),
  );
  return changes.map(({ candidate, change }) => ({
    ...change,
    obstacle: change.obstacle ?? inWords(conflicts.get(candidate)),
  }));
}

function removalsFor(
  program: ts.Program,
  workspace: Pick<Workspace, 'realPathOf'>,
  source: Source,
  casts: ReadonlySet<string>,
): Change[] {
  return castsIn(source.file).flatMap((cast) => {
    const id = idOfCast(cast);
    if (!casts.has(id) || !optionsFor(source).autofix) return [];
    // The compiler cannot say what a type that did not resolve was needed for.
    const type = program.getTypeChecker().getTypeFromTypeNode(cast.type);
    if (isAny(type) && cast.type.getText() !== 'any') return [];
    const { line, place } = placeOf(source, cast);
    const [file, text] = [workspace.realPathOf(source.path), `${place}  the cast to ${code(cast.type.getText())}`];
    return { id, subject: id, file, line, text, doubtfulAt: new Set([spotOf(cast)]) };
  });
}

/** What could change in the files of one program. ESLint says what is reported, so configs and comments hold as ever. */
export async function changesIn(
  workspace: Workspace,
  program: ts.Program,
  sources: readonly Source[],
  casts: ReadonlyMap<string, ReadonlySet<string>>,
): Promise<Map<Source, Change[]>> {
  const forOneRule = sources.flatMap((source) => {
    const entry = source.config.rules[rule.name];
    return entry === undefined ? [] : { ...source, config: { ...source.config, rules: { [rule.name]: entry } } };
  });
  const changes = new Map<Source, Change[]>();
  for (const { source, result } of await lint(forOneRule)) {
    const messages = result.messages.filter(({ ruleId }) => ruleId?.endsWith(`/${rule.name}`));
    const freed = casts.get(source.file.fileName);
    const found = [
      ...(messages.length > 0 ? narrowingsFor(workspace, program, source, messages) : []),
      ...(freed ? removalsFor(program, workspace, source, freed) : []),
    ];
    if (found.length > 0) changes.set(source, found);
  }
  return changes;
}
