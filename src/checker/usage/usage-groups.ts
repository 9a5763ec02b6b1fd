import { connectedGroups } from '../connected-groups';
import type { MemberUser } from './member-users';

/** Members that the same callers use together. */
interface UsageGroup {
  members: string[];
  users: MemberUser[];
}

export interface UsageSplit {
  groups: UsageGroup[];
  /** Members that callers of several groups use. */
  shared: string[];
  /** Callers that need more than a role may hold, and so belong to no group. */
  wide: MemberUser[];
}

function groupsWithout(members: string[], users: MemberUser[], shared: string[]): UsageGroup[] {
  const ownOf = (user: MemberUser): string[] =>
    members.filter((name) => user.members.has(name) && !shared.includes(name));
  const particular = users.filter((user) => ownOf(user).length > 0);
  return connectedGroups(particular, ownOf)
    .map((group) => ({ members: members.filter((name) => group.flatMap(ownOf).includes(name)), users: group }))
    .sort((a, b) => members.indexOf(a.members[0] ?? '') - members.indexOf(b.members[0] ?? ''));
}

/**
 * The separate groups of members that callers use, if there are two or more. A member that many callers need, such
 * as `findById`, would join everything into one, so the most widely used are set aside until the groups are small.
 * `counted` tells the members that weigh against `max` from those, such as data, that only go along with them.
 */
export function splitByUsage(
  members: string[],
  allUsers: MemberUser[],
  max: number,
  counted: ReadonlySet<string> = new Set(members),
): UsageSplit | undefined {
  const weightOf = (names: Iterable<string>): number => [...names].filter((name) => counted.has(name)).length;
  const wide = allUsers.filter((user) => weightOf(user.members) > max);
  const users = allUsers.filter((user) => weightOf(user.members) > 0 && !wide.includes(user));
  const popularity = (name: string): number => users.filter((user) => user.members.has(name)).length;
  const popular = members.filter((name) => popularity(name) > 1).sort((a, b) => popularity(b) - popularity(a));
  let fallback: UsageSplit | undefined;
  for (let count = 0; count <= Math.min(popular.length, Math.ceil(max / 2)); count++) {
    const shared = members.filter((name) => popular.slice(0, count).includes(name));
    const groups = groupsWithout(members, users, shared).filter((group) => weightOf(group.members) > 0);
    if (groups.length < 2) continue;
    if (groups.every((group) => weightOf(group.members) <= max)) return { groups, shared, wide };
    fallback ??= { groups, shared, wide };
  }
  return fallback;
}
