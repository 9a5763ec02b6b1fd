import ts from 'typescript';
import { forwardedCallsIn } from '../../checker/bodies/forwarded-calls';
import { demands, fateOf, placesOfUse, readingOf } from '../../checker/bodies/input-reads';
import { isWorking } from '../../checker/bodies/working';
import { append } from '../../checker/cache';
import { type Input, parametersOf } from '../../checker/contracts/declared-inputs';
import { contractsOf, declarationsBehind, holderName } from '../../checker/contracts/member-contracts';
import { hasModifier, isWithin } from '../../checker/syntax/nodes';
import { callableOf, functionIn, functionOf, isMember, type Member } from '../../checker/types/callables';
import { symbolAt } from '../../checker/types/symbols';
import { perProject, type Project } from '../../layers/project';
import { isMajority, workingImplementationsOf } from '../support/siblings';

/** The implementations of one member of a contract that honour an input. */
interface Majority {
  /** Those that read it by name come first. */
  readers: Member[];
  contract: string | undefined;
}

/** A base class that can be instantiated is an implementation of its own contract. */
function bodyInContract(program: ts.Program, declaration: ts.Declaration): [Member, ts.Symbol][] {
  const fn = functionIn(declaration);
  const base = fn && callableOf(fn);
  if (!base || !isMember(base) || hasModifier(base.owner, ts.ModifierFlags.Abstract)) return [];
  const property = isWorking(program, base.fn) ? symbolAt(program, base.nameNode) : undefined;
  return property ? [[base, property]] : [];
}

/** For each input of one member of a contract, the working implementations that are given it. */
const receiversOf = perProject((project, declaration: ts.Declaration): Map<string, [Member, Input][]> => {
  const { program } = project;
  const below = workingImplementationsOf(project, declaration).flatMap((member) =>
    contractsOf(program, member).map(({ property }): [Member, ts.Symbol] => [member, property]),
  );
  const receivers = new Map<string, [Member, Input][]>();
  for (const [member, property] of [...bodyInContract(program, declaration), ...below]) {
    for (const input of parametersOf(program, property).flatMap((each) => [each, ...each.keys()])) {
      if (receivers.get(input.id)?.at(-1)?.[0] !== member) append(receivers, input.id, [member, input]);
    }
  }
  return receivers;
});

/** A wrapper has another job, and an override that only gives an input to its base is no second witness. */
function onlyRelays(program: ts.Program, member: Member, input: Input, bodies: Set<ts.Node | undefined>): boolean {
  const relays = forwardedCallsIn(program, member).filter(
    ({ to, method }) => to === 'peer' || (to === 'super' && bodies.has(functionOf(method))),
  );
  const uses = placesOfUse(readingOf(program, member.fn, input.position), input.key);
  if (uses.length > 0 && relays.some(({ to }) => to === 'peer')) return true;
  return uses.length > 0 && uses.every((use) => relays.some(({ call }) => isWithin(use, call)));
}

type Question<Answer> = (project: Project, declaration: ts.Declaration, id: string) => Answer;

/** Asks once for each input of a contract's member, however many implementations want to know. */
function perInput<Answer>(ask: Question<Answer>): Question<Answer> {
  const answersOf = perProject<ts.Declaration, Map<string, Answer>>(() => new Map());
  return (project, declaration, id) => {
    const answers = answersOf(project, declaration);
    if (!answers.has(id)) answers.set(id, ask(project, declaration, id));
    return answers.get(id) as Answer;
  };
}

const majorityFor = perInput((project, declaration, id): Majority | undefined => {
  const { program } = project;
  const all = receiversOf(project, declaration).get(id) ?? [];
  // Where the contract's own body does without an input, it is on offer to those who need it.
  const [base, given] = [functionIn(declaration), all[0]?.[1]];
  if (base && given && isWorking(program, base) && !fateOf(program, base, given)) return undefined;
  const bodies = new Set<ts.Node | undefined>(all.map(([{ fn }]) => fn));
  const receivers = all.filter(([member, input]) => !onlyRelays(program, member, input, bodies));
  const fates = receivers.map(([{ fn }, input]) => fateOf(program, fn, input));
  const those = (fate: string): Member[] => receivers.filter((_, at) => fates[at] === fate).map(([member]) => member);
  const readers = [...those('reads'), ...those('passes')];
  // Where most only pass an object on, nothing shows that this key of it is meant for this member.
  if (those('reads').length * 2 < readers.length || !isMajority(readers.length, receivers.length)) return undefined;
  // What some cannot do without is no option. It is there for their kind.
  if (receivers.some(([{ fn }, input]) => demands(program, fn, input))) return undefined;
  return { readers, contract: holderName(declaration) };
});

/** Whether a contract has bodies that do the job themselves, and none of them reads an input. */
const isUseless = perInput((project, declaration, id): boolean => {
  const { program } = project;
  const ends = (receiversOf(project, declaration).get(id) ?? []).filter(
    ([each]) => forwardedCallsIn(program, each).length === 0,
  );
  return ends.length > 0 && !ends.some(([{ fn }, input]) => fateOf(program, fn, input));
});

/** Whether an input comes to nothing in whichever implementation a member hands its call to. */
export function isIgnoredByAll(project: Project, member: Member, { id }: Input): boolean {
  const { program } = project;
  const declaration = declarationsBehind(program, member).at(-1);
  if (!declaration || functionIn(declaration) || !forwardedCallsIn(program, member).every(({ to }) => to === 'peer'))
    return false;
  return isUseless(project, declaration, id);
}

/** Whether three or more overrides of a base do without an input, and most of them: it is there for a special one. */
export const isCommonlyIgnored = perInput((project, base, id): boolean => {
  const receivers = receiversOf(project, base).get(id) ?? [];
  const ignorers = receivers.filter(([{ fn }, input]) => !fateOf(project.program, fn, input)).length;
  return ignorers > 2 && isMajority(ignorers, receivers.length);
});

/** Whether a body is a default, which the subclasses that need an input replace. */
function isReplacedByReaders(project: Project, member: Member, id: string): boolean {
  const overrides = receiversOf(project, member.declaration).get(id) ?? [];
  return overrides.filter(([{ fn }, input]) => fateOf(project.program, fn, input)).length > 1;
}

/** The siblings that read an input, if they are enough to show what callers expect. The widest contract comes first. */
export function majorityReading(project: Project, member: Member, { id }: Input): Majority | undefined {
  for (const declaration of declarationsBehind(project.program, member).reverse()) {
    const majority = majorityFor(project, declaration, id);
    if (majority) return isReplacedByReaders(project, member, id) ? undefined : majority;
  }
  return undefined;
}
