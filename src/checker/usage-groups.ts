import { connectedGroups } from './groups';
import type { MemberUser } from './member-users';

/** Members that the same callers use together. */
export interface UsageGroup {
  members: string[];
  users: MemberUser[];
}

export interface UsageSplit {
  groups: UsageGroup[];
  /** Members that callers of several groups use. */
  shared: string[];
}

function splitWithout(members: string[], users: MemberUser[], shared: string[]): UsageSplit {
  const ownOf = (user: MemberUser): string[] => [...user.members].filter((name) => !shared.includes(name));
  const groups = connectedGroups(
    users.filter((user) => ownOf(user).length > 0),
    ownOf,
  ).map((group) => ({
    members: members.filter((name) => group.some((user) => ownOf(user).includes(name))),
    users: group,
  }));
  groups.sort((a, b) => members.indexOf(a.members[0] ?? '') - members.indexOf(b.members[0] ?? ''));
  return { groups, shared: members.filter((name) => shared.includes(name)) };
}

/**
 * The separate groups of members that callers use, if there are two or more. A member that many callers need, such
 * as `findById`, would join everything into one, so the most widely used are set aside until the groups are small.
 */
export function splitByUsage(members: string[], allUsers: MemberUser[], max: number): UsageSplit | undefined {
  // No role could serve a caller that needs more than a role may hold.
  const users = allUsers.filter((user) => user.members.size <= max);
  const popularity = (name: string): number => users.filter((user) => user.members.has(name)).length;
  const popular = members.filter((name) => popularity(name) > 1).sort((a, b) => popularity(b) - popularity(a));
  let fallback: UsageSplit | undefined;
  for (let count = 0; count <= Math.min(popular.length, Math.ceil(max / 2)); count++) {
    const split = splitWithout(members, users, popular.slice(0, count));
    if (split.groups.length < 2) continue;
    if (split.groups.every((group) => group.members.length <= max)) return split;
    fallback ??= split;
  }
  return fallback;
}
