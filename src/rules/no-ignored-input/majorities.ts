import ts from 'typescript';
import { fateOf } from '../../checker/bodies/input-reads';
import { isWorking } from '../../checker/bodies/working';
import { append } from '../../checker/cache';
import { type Input, parametersOf } from '../../checker/contracts/declared-inputs';
import { contractsOf, declarationsBehind, holderName } from '../../checker/contracts/member-contracts';
import { hasModifier } from '../../checker/syntax/nodes';
import { callableOf, functionIn, isMember, type Member } from '../../checker/types/callables';
import { symbolAt } from '../../checker/types/symbols';
import { perProject, type Project } from '../../layers/project';
import { isMajority, workingImplementationsOf } from '../support/siblings';

/** The implementations of one member of a contract that honour an input. */
export interface Majority {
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

const majoritiesOf = perProject<ts.Declaration, Map<string, Majority | undefined>>(() => new Map());

function count(project: Project, declaration: ts.Declaration, id: string): Majority | undefined {
  const receivers = receiversOf(project, declaration).get(id) ?? [];
  const fates = receivers.map(([{ fn }, input]) => fateOf(project.program, fn, input));
  const those = (fate: string): Member[] => receivers.filter((_, at) => fates[at] === fate).map(([member]) => member);
  const readers = [...those('reads'), ...those('passes')];
  // Where all only pass an object on, nothing shows that this key of it is meant for this member.
  if (!fates.includes('reads') || !isMajority(readers.length, receivers.length)) return undefined;
  return { readers, contract: holderName(declaration) };
}

/** The siblings that read an input, if they are enough to show what callers expect. The widest contract comes first. */
export function majorityReading(project: Project, member: Member, { id }: Input): Majority | undefined {
  for (const declaration of declarationsBehind(project.program, member).reverse()) {
    const known = majoritiesOf(project, declaration);
    if (!known.has(id)) known.set(id, count(project, declaration, id));
    if (known.get(id)) return known.get(id);
  }
  return undefined;
}
