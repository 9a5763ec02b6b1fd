import ts from 'typescript';
import { namesakeCallsIn } from '../../checker/bodies/forwarded-calls';
import { readingOf } from '../../checker/bodies/input-reads';
import { perProgram } from '../../checker/cache';
import { membersNamed } from '../../checker/contracts/implementations';
import type { Member } from '../../checker/types/callables';

/** What the members of one name do with the argument at one position. */
interface Demand {
  readers: number;
  /** The keys that any of them reads, unless one uses the argument whole. */
  keys: Set<string> | undefined;
}

const demandsOn = perProgram((program, name: string): Demand[] => {
  const members = membersNamed(program, name);
  const length = members.reduce((most, { fn }) => Math.max(most, fn.parameters.length), 0);
  return Array.from({ length: members.length > 2 ? length : 0 }, (_, position) => {
    const readings = members.map(({ fn }) => readingOf(program, fn, position)).filter(({ isRead }) => isRead);
    const isWhole = readings.some(({ wholes }) => wholes.length > 0);
    return {
      readers: readings.length,
      keys: isWhole ? undefined : new Set(readings.flatMap(({ keys }) => [...keys.keys()])),
    };
  });
});

/**
 * Whether syntax leaves room for a member to ignore an input. The contract of an object literal is costly to ask for,
 * so it has to hand its call on, or read less than others of its name.
 */
export function mayIgnoreInput(program: ts.Program, member: Member): boolean {
  if (ts.isClassLike(member.owner) || member.name.startsWith('[') || namesakeCallsIn(member).length > 0) return true;
  return demandsOn(program, member.name).some(({ readers, keys }, position) => {
    const own = readingOf(program, member.fn, position);
    if (own.wholes.length > 0 || readers < (own.isRead ? 3 : 2)) return false;
    return !own.isRead || !keys || keys.size > own.keys.size;
  });
}
