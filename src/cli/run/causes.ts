import { plural } from '../../rules/support/wording';
import type { Mark } from './marks';
import { type Finding, groupBy } from './outcome';
import { ruleOf } from './principles';

/** The findings of one rule that one change cures. */
export interface Cause {
  findings: [Finding, ...Finding[]];
  /** Every place that they stand for, the reported ones first. */
  places: Mark[];
  isProblem: boolean;
}

/** The causes behind some findings: problems before policy, and then by how much they touch. */
export function rankCauses(findings: readonly Finding[]): Cause[] {
  const groups = groupBy(
    findings.filter(({ trace }) => trace),
    ({ rule, trace }) => JSON.stringify([rule, trace?.cause]),
  );
  const causes = [...groups.values()].map((group): Cause => {
    const marks = [
      ...group.flatMap(({ trace }) => trace?.places[0] ?? []),
      ...group.flatMap(({ trace }) => trace?.places ?? []),
    ];
    const places = new Map(marks.map((mark) => [`${mark.path}:${String(mark.line)}:${String(mark.column)}`, mark]));
    return { findings: group, places: [...places.values()], isProblem: ruleOf(group[0].rule)?.meta.type === 'problem' };
  });
  const filesOf = ({ places }: Cause): number => new Set(places.map(({ path }) => path)).size;
  return causes.sort(
    (a, b) => Number(b.isProblem) - Number(a.isProblem) || b.places.length - a.places.length || filesOf(b) - filesOf(a),
  );
}

/** "problem, 5 places in 2 files". */
export function describeReach({ places, isProblem }: Cause): string {
  const files = new Set(places.map(({ path }) => path)).size;
  const reach = plural(places.length, 'place') + (files > 1 ? ` in ${plural(files, 'file')}` : '');
  return `${isProblem ? 'problem' : 'policy'}, ${reach}`;
}

/** The places in few words, with each file named once: "src/a.ts:3, 9", "src/b.ts:1". */
export function listPlaces({ places }: Cause, nameOf: (file: string) => string): string[] {
  return [...groupBy(places, ({ path }) => path)].map(([file, marks]) => {
    const lines = [...new Set(marks.map(({ line }) => line))].sort((a, b) => a - b);
    return `${nameOf(file)}:${lines.slice(0, 6).join(', ')}${lines.length > 6 ? ', …' : ''}`;
  });
}
