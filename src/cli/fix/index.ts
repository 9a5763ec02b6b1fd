import type ts from 'typescript';
import { append } from '../../checker/cache';
import { applyRetypings } from '../../fixes/retype';
import { plural } from '../../rules/support/wording';
import { type Job, type Source, sourcesIn, type Survey } from '../project/survey';
import { byText } from '../support/paths';
import { type Change, changesIn, retypingsIn } from './changes';
import { culpritsAmong, type Trial } from './culprits';
import { type Check, createCheck } from './faults';
import { whyUnwritable, writeDrafts } from './files';
import { createWorkspace, type Workspace } from './workspace';

/** All that is decided so far. Nothing is written before the last round. */
interface State {
  workspace: Workspace;
  check: Check;
  originals: Map<string, string>;
  drafts: Map<string, string>;
  /** The last word on each subject. One that was left has an obstacle. */
  verdicts: Map<string, Change>;
  /** The ids of the changes that the compiler has judged. None is tried twice, so the rounds end. */
  tried: Set<string>;
  /** The casts that a narrowing may have freed, by file. */
  casts: Map<string, Set<string>>;
}

/** The changes to try in one file, and its text with each choice of them that has been asked for. */
interface Proposal {
  job: Job;
  path: string;
  changes: Change[];
  texts: Map<string, string>;
}

function keyOf(changes: readonly Change[]): string {
  return changes
    .map(({ id }) => id)
    .sort()
    .join('\n');
}

function textWith(program: ts.Program, source: Source, changes: readonly Change[]): string {
  const [retypings, { file }] = [retypingsIn(program, source), source];
  const { start, end, text } = applyRetypings(
    program,
    file,
    changes.flatMap(({ id }) => retypings.get(id) ?? []),
  );
  return file.text.slice(0, start) + text + file.text.slice(end);
}

async function propose(state: State, jobs: readonly Job[]): Promise<Map<string, Proposal>> {
  const { workspace, drafts, originals, verdicts, tried, casts } = state;
  const proposals = new Map<string, Proposal>();
  for (const job of jobs) {
    const program = workspace.build(job.tsconfig, drafts);
    for (const [source, found] of await changesIn(workspace, program, sourcesIn(program, job), casts)) {
      const file = workspace.realPathOf(source.path);
      if (proposals.has(file)) continue;
      if (!originals.has(file)) originals.set(file, source.file.text);
      const unwritable = whyUnwritable(file, originals.get(file) ?? '');
      const fresh = found
        .filter(({ id }) => !tried.has(id))
        .map((each) => ({ ...each, obstacle: each.obstacle ?? unwritable }));
      for (const each of fresh) if (each.obstacle) verdicts.set(`left ${each.subject}`, each);
      const changes = fresh.filter(({ obstacle }) => !obstacle);
      if (changes.length === 0) continue;
      const texts = new Map([[keyOf(changes), textWith(program, source, changes)]]);
      proposals.set(file, { job, path: source.path, changes, texts });
    }
  }
  return proposals;
}

/** Gives the drafts with any choice of a round's changes. Which imports a file needs depends on that choice. */
function createDrafter(
  { workspace, drafts }: State,
  proposals: Map<string, Proposal>,
): (changes: readonly Change[]) => Map<string, string> {
  let last: { job: Job; program: ts.Program; sources: Source[] } | undefined;
  const redraft = ({ job, path }: Proposal, changes: Change[]): string | undefined => {
    const program = last?.job === job ? last.program : workspace.build(job.tsconfig, drafts);
    if (last?.program !== program) last = { job, program, sources: sourcesIn(program, job) };
    const source = last.sources.find((each) => each.path === path);
    return source && textWith(program, source, changes);
  };
  return (changes) => {
    const [byFile, next] = [new Map<string, Change[]>(), new Map(drafts)];
    for (const each of changes) append(byFile, each.file, each);
    for (const [file, own] of byFile) {
      const proposal = proposals.get(file);
      const text = proposal && (proposal.texts.get(keyOf(own)) ?? redraft(proposal, own));
      if (text === undefined) continue;
      proposal?.texts.set(keyOf(own), text);
      next.set(file, text);
    }
    return next;
  };
}

/** Takes on the changes that the compiler accepts, and gives them. */
function decide(state: State, proposals: Map<string, Proposal>): Change[] {
  const { workspace, check, verdicts, tried, casts } = state;
  const draftsWith = createDrafter(state, proposals);
  const trial: Trial = (some, near) => {
    const drafts = draftsWith(some);
    const only = near && new Set(near.map(({ fileName }) => fileName));
    const viewers = [...new Set(some.flatMap(({ file }) => workspace.viewersOf(file)))];
    return viewers
      .filter((each) => near?.some(({ tsconfig }) => tsconfig === each) ?? true)
      .flatMap((each) => check(each, drafts, only));
  };
  const changes = [...proposals.values()].flatMap((each) => each.changes);
  const culprits = culpritsAmong(changes, trial);
  const made = changes.filter((each) => !culprits.has(each));
  for (const [file, text] of draftsWith(made)) state.drafts.set(file, text);
  for (const { id } of changes) tried.add(id);
  for (const [change, { text }] of culprits) verdicts.set(`left ${change.subject}`, { ...change, obstacle: text });
  for (const change of made) {
    verdicts.delete(`left ${change.subject}`);
    verdicts.set(change.subject, change);
    for (const { fileName, id } of change.casts ?? []) casts.set(fileName, (casts.get(fileName) ?? new Set()).add(id));
  }
  return made;
}

function describe({ verdicts, drafts }: State): string[] {
  const all = [...verdicts.values()].sort((a, b) => byText(a.file, b.file) || a.line - b.line);
  const [made, left] = [
    all.filter(({ obstacle }) => !obstacle),
    all.filter(({ obstacle, casts }) => obstacle && casts),
  ];
  const list = (title: string, changes: Change[]): string[] =>
    changes.length > 0
      ? [title, ...changes.map(({ text, obstacle }) => `  ${text}${obstacle ? `: ${obstacle}` : ''}`)]
      : [];
  const [narrowed, removed] = [made.filter(({ casts }) => casts), made.filter(({ casts }) => !casts)];
  return [
    ...list(`Narrowed ${plural(narrowed.length, 'parameter')}:`, narrowed),
    ...list(`Removed ${plural(removed.length, 'cast')}:`, removed),
    ...list(`Did not narrow ${plural(left.length, 'parameter')}:`, left),
    `Fixed ${plural(drafts.size, 'file')}.`,
  ];
}

/** Makes every narrowing in a survey's files that the compiler accepts, and gives the lines that say what was done. */
export async function fixAll({ jobs, tsconfigs }: Pick<Survey, 'jobs' | 'tsconfigs'>): Promise<string[]> {
  const workspace = createWorkspace(tsconfigs);
  const state: State = {
    workspace,
    check: createCheck(workspace),
    originals: new Map(),
    drafts: new Map(),
    verdicts: new Map(),
    tried: new Set(),
    casts: new Map(),
  };
  // A narrowing can expose its callers, in any program that sees it.
  for (let pending = jobs; pending.length > 0;) {
    const made = decide(state, await propose(state, pending));
    const stale = new Set(made.flatMap(({ file }) => workspace.viewersOf(file)));
    pending = jobs.filter(({ tsconfig }) => stale.has(tsconfig));
  }
  if (state.drafts.size > 0) writeDrafts(state.drafts, state.originals);
  return describe(state);
}
