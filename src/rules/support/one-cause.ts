import type ts from 'typescript';
import { append } from '../../checker/cache';
import type { Contract } from '../../checker/contracts/member-contracts';
import type { Member } from '../../checker/types/callables';
import type { Subject } from './rule';

/** With this many members at fault, the implementation as a whole does not fit its contract. */
const MEMBERS_FOR_ONE_REPORT = 4;

/** One place where a member falls short of a contract. */
export interface Fault<Place = Member> {
  at: ts.Node;
  member: Place;
  contract: Contract;
  /** What tells faults of one rule apart, where they are not all alike. */
  kind?: string;
}

/** A base class's own member has no contract above it. */
type Groupable = Omit<Fault<{ owner: ts.Node; name: string }>, 'contract'> & { contract: Contract | undefined };

interface Report<Each> {
  fault: Each;
  /** The faults that this report stands for besides its own. */
  others: Each[];
  /** Every fault of the same implementation, in the order of the file. */
  all: Each[];
}

function groupsOf<Each>(items: readonly Each[], keyOf: (item: Each) => unknown): Each[][] {
  const groups = new Map<unknown, Each[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return [...groups.values()];
}

/**
 * One report for each fault of a file, or one for all that an implementation has alike in many members of a contract.
 * A fault that a comment disables stays apart, so that the comment is still in use.
 */
export function* byImplementation<Each extends Groupable>(
  { project, isDisabledAt }: Subject,
  faults: readonly Each[],
): Generator<Report<Each>> {
  const inOrder = faults.toSorted((a, b) => a.at.pos - b.at.pos);
  for (const all of groupsOf(inOrder, ({ member }) => member.owner)) {
    const byContract = groupsOf(all, ({ contract }) => contract?.type);
    for (const alike of byContract.flatMap((group) => groupsOf(group, ({ kind }) => kind))) {
      const open = project.settings.oneReportPerCause ? alike.filter(({ at }) => !isDisabledAt(at)) : [];
      const isMany = new Set(alike.map(({ member }) => member.name)).size >= MEMBERS_FOR_ONE_REPORT;
      const [first, ...others] = isMany ? open : [];
      const absorbed = new Set(others);
      for (const fault of alike) {
        if (!absorbed.has(fault)) yield { fault, others: fault === first ? others : [], all };
      }
    }
  }
}
