import { append } from '../cache';
import { connectedGroups } from '../connected-groups';
import type { MemberUser } from './member-users';

/** Members to which some callers keep. */
interface UsageGroup {
  members: string[];
  /** The shared members that those callers use as well. */
  alsoUses: string[];
  users: MemberUser[];
}

export interface UsageSplit {
  /** The most used first. */
  groups: UsageGroup[];
  /** Members that were set aside because callers of several groups use them. */
  shared: string[];
}

/** What a role may hold. */
export interface Bounds {
  /** The members that can be moved, in written order. */
  members: readonly string[];
  /** Those that weigh against `max`. Others, such as data, only go along with them. */
  counted: ReadonlySet<string>;
  max: number;
}

/** With more members set aside than this, what remains of the groups says little. */
const MAX_SHARED = 2;

/** Two groups of one caller each are often chance. This many, with no caller left over, are the type's own joints. */
const GROUPS_OF_A_DIVISION = 3;

function weightOf(names: Iterable<string>, { counted }: Bounds): number {
  return [...names].filter((name) => counted.has(name)).length;
}

/** Compares members by where they are written. */
function orderOf({ members }: Bounds): (a?: string, b?: string) => number {
  const places = new Map<string | undefined, number>(members.map((name, index) => [name, index]));
  return (a, b) => (places.get(a) ?? -1) - (places.get(b) ?? -1);
}

function callersIn({ groups }: UsageSplit): number {
  return groups.reduce((sum, { users }) => sum + users.length, 0);
}

/** Each set of callers as a group, whose members are what they use between them. */
function groupsOf(sets: MemberUser[][], shared: string[], bounds: Bounds): UsageGroup[] {
  const order = orderOf(bounds);
  return sets.map((users) => {
    const used = [...new Set(users.flatMap(({ members }) => [...members]))];
    used.sort(order);
    return {
      members: used.filter((name) => !shared.includes(name)),
      alsoUses: used.filter((name) => shared.includes(name)),
      users,
    };
  });
}

/** The groups that are left when some members are set aside, as far as they are small enough and more than chance. */
function splitWithout(shared: string[], users: MemberUser[], total: number, bounds: Bounds): UsageSplit {
  // Callers that use nothing but shared members are joined by a link that is no member's name.
  const linksOf = ({ members }: MemberUser): string[] => {
    const own = [...members].filter((name) => !shared.includes(name));
    return own.length > 0 ? own : [''];
  };
  const all = groupsOf(connectedGroups(users, linksOf), shared, bounds);
  const fitting = all.filter(
    ({ members, alsoUses }) => weightOf([...members, ...(alsoUses.length > 0 ? shared : [])], bounds) <= bounds.max,
  );
  const isDivision =
    fitting.length >= GROUPS_OF_A_DIVISION &&
    callersIn({ groups: fitting, shared }) === total &&
    fitting.every(({ members }) => weightOf(members, bounds) > 1);
  const groups = isDivision ? fitting : fitting.filter((group) => group.users.length > 1);
  return { groups, shared: shared.filter((name) => groups.some(({ alsoUses }) => alsoUses.includes(name))) };
}

/** The set of members that most callers use exactly, with every caller that it serves. */
function commonestSet(users: MemberUser[], bounds: Bounds): UsageSplit {
  const alike = new Map<string, MemberUser[]>();
  for (const user of users) append(alike, [...user.members].sort().join('\n'), user);
  const [[model, second] = []] = [...alike.values()].sort((a, b) => b.length - a.length);
  const served = users.filter(({ members }) => second && [...members].every((name) => model?.members.has(name)));
  return { groups: groupsOf(served.length > 0 ? [served] : [], [], bounds), shared: [] };
}

/**
 * The groups of members to which several callers keep, each within the limit. A member that many callers need, such
 * as `findById`, would join everything into one, so the most widely used are set aside where that serves more callers.
 */
export function splitByUsage(allUsers: readonly MemberUser[], bounds: Bounds): UsageSplit | undefined {
  const movable = new Set(bounds.members);
  const callers = allUsers.filter(({ members }) => weightOf(members, bounds) > 0);
  const users = callers.filter(
    ({ members, handsOn }) =>
      !handsOn && weightOf(members, bounds) <= bounds.max && [...members].every((name) => movable.has(name)),
  );
  const usersByMember = new Map<string, MemberUser[]>();
  for (const user of users) for (const name of user.members) append(usersByMember, name, user);
  const popularity = (name: string): number => usersByMember.get(name)?.length ?? 0;
  const popular = bounds.members.filter((name) => popularity(name) > 1).sort((a, b) => popularity(b) - popularity(a));
  const options = Array.from({ length: Math.min(popular.length, MAX_SHARED) + 1 }, (_, count) =>
    splitWithout(popular.slice(0, count), users, callers.length, bounds),
  );
  const [best] = [...options, commonestSet(users, bounds)].sort((a, b) => callersIn(b) - callersIn(a));
  const order = orderOf(bounds);
  best?.groups.sort((a, b) => b.users.length - a.users.length || order(a.members[0], b.members[0]));
  return best?.groups.length ? best : undefined;
}
