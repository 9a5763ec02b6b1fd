import type { Change } from './changes';
import type { Fault } from './faults';

/** The faults that some changes cause together. Given earlier faults, it may look only where those were. */
export type Trial = (changes: readonly Change[], near?: readonly Fault[]) => Fault[];

/** Where just one doubtful change is used in the statement of a fault, no trial is needed. */
function evidentCulprits(changes: readonly Change[], faults: readonly Fault[]): Map<Change, Fault> {
  const culprits = new Map<Change, Fault>();
  for (const fault of faults) {
    const [only, second] = changes.filter(({ doubtfulAt }) => doubtfulAt.has(fault.spot));
    if (only && !second && !culprits.has(only)) culprits.set(only, fault);
  }
  return culprits;
}

/** Adds halves of halves to the changes that have passed, so a few bad ones among many cost few trials. */
function bisected(changes: readonly Change[], trial: (changes: readonly Change[]) => Fault[]): Map<Change, Fault> {
  const culprits = new Map<Change, Fault>();
  const passed: Change[] = [];
  const add = (group: readonly Change[]): void => {
    const [[fault], [only, second]] = [group.length > 0 ? trial([...passed, ...group]) : [], group];
    if (!fault || !only) passed.push(...group);
    else if (!second) culprits.set(only, fault);
    else [group.slice(0, group.length >> 1), group.slice(group.length >> 1)].forEach(add);
  };
  add(changes.filter(({ doubtfulAt }) => doubtfulAt.size === 0));
  add(changes.filter(({ doubtfulAt }) => doubtfulAt.size > 0));
  return culprits;
}

/** The changes that have to stay out, each with a fault that it causes. The rest have passed a whole check together. */
export function culpritsAmong(changes: readonly Change[], trial: Trial): Map<Change, Fault> {
  const culprits = new Map<Change, Fault>();
  let rest = changes;
  let faults = trial(rest);
  while (faults.length > 0) {
    const near = faults;
    let found = evidentCulprits(rest, near);
    if (found.size === 0) found = bisected(rest, (some) => trial(some, near));
    // An error such as a circular inference may show only when all files are checked in order.
    if (found.size === 0) found = bisected(rest, (some) => trial(some));
    for (const [change, fault] of found) culprits.set(change, fault);
    rest = rest.filter((each) => !culprits.has(each));
    faults = trial(rest, near);
    if (faults.length === 0) faults = trial(rest);
  }
  return culprits;
}
