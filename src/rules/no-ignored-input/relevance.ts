import ts from 'typescript';
import { fallibleCallsIn } from '../../checker/bodies/fallible-calls';
import { fateOf, readingOf } from '../../checker/bodies/input-reads';
import { likenessOf, worksOnCollection } from '../../checker/bodies/ways-of-working';
import { append, perProgram } from '../../checker/cache';
import { type Input, onlyCancels, parametersOf } from '../../checker/contracts/declared-inputs';
import { type Contract, contractsOf } from '../../checker/contracts/member-contracts';
import { contains, lastName } from '../../checker/syntax/nodes';
import { callablesIn, isMember, type Member, type Owner } from '../../checker/types/callables';
import { isAny } from '../../checker/types/type-tests';
import { isCallback } from '../support/siblings';

/** How many of the siblings that read an input a member is compared with. */
const MAX_COMPARED = 32;

/** In how many members one input can have been forgotten. */
const MAX_SLIPS = 5;

/** Whether a member has its answer at once, without waiting or asking anything of the world. */
export function isImmediate(program: ts.Program, { fn }: Member): boolean {
  const waits = (node: ts.Node): boolean =>
    ts.isAwaitExpression(node) ||
    ts.isYieldExpression(node) ||
    (ts.isNewExpression(node) && lastName(node.expression) === 'Promise');
  return !contains(fn.body, waits) && fallibleCallsIn(program, fn.body).length === 0;
}

/** A member that skips even what it is always given takes what it needs from a bundle of arguments. */
function skipsRequired(program: ts.Program, { fn }: Member, { property }: Contract): boolean {
  return parametersOf(program, property).some(
    ({ isOptional, position }) => !isOptional && !readingOf(program, fn, position).isRead,
  );
}

const membersByOwner = perProgram((program, file: ts.SourceFile): Map<Owner, Member[]> => {
  const members = new Map<Owner, Member[]>();
  for (const each of callablesIn(program, file).filter(isMember)) append(members, each.owner, each);
  return members;
});

/** For each name of an input, how many members of an implementation are offered it and do without. */
const omissionsOf = perProgram((program, owner: Owner): Map<string, Member[]> => {
  const omissions = new Map<string, Member[]>();
  for (const member of membersByOwner(program, owner.getSourceFile()).get(owner) ?? []) {
    const [contract] = contractsOf(program, member);
    const inputs = contract ? parametersOf(program, contract.property).flatMap((each) => [each, ...each.keys()]) : [];
    for (const each of inputs)
      if (!fateOf(program, member.fn, each)) append(omissions, each.key ?? each.parameter, member);
  }
  return omissions;
});

/** What an implementation leaves out all along is foreign to it, as a schema is to a database that has none. */
function isForeign(program: ts.Program, { owner }: Member, { key, parameter }: Input): boolean {
  return (omissionsOf(program, owner).get(key ?? parameter)?.length ?? 0) > MAX_SLIPS;
}

/** A parameter that the contract leaves untyped holds whatever each implementation makes of it. */
function isOpaque(type: ts.Type, { key }: Input): boolean {
  return key === undefined && (isAny(type) || (type.flags & (ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive)) !== 0);
}

/**
 * Whether an input that siblings read can mean something to a member. It has to have something to apply it to: a
 * request, a collection, or the very steps that one of those siblings takes.
 */
export function hasUseFor(
  program: ts.Program,
  member: Member,
  contract: Contract,
  input: Input,
  readers: readonly Member[],
): boolean {
  const type = program.getTypeChecker().getTypeOfSymbol(input.symbol);
  if (isCallback(program, member, contract) || isOpaque(type, input)) return false;
  // A signal concerns whatever waits, and nothing else.
  if (onlyCancels(program, type)) return !isImmediate(program, member);
  if (skipsRequired(program, member, contract) || isForeign(program, member, input)) return false;
  return (
    !isImmediate(program, member) ||
    worksOnCollection(program, member.fn) ||
    readers.slice(0, MAX_COMPARED).some(({ fn }) => likenessOf(member.fn, fn) >= 0.5)
  );
}
