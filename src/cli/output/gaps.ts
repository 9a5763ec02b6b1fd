import { inWords, plural } from '../../rules/support/wording';
import type { Gaps } from '../project/survey';
import { type CheckedFile, groupBy } from '../run/outcome';

/** Something that a run could not check, and the files or names that it concerns. */
export interface Gap {
  text: string;
  items: string[];
  /** It makes the run fail. */
  isFailure?: boolean;
}

function unresolvedGaps(files: readonly CheckedFile[]): Gap[] {
  const all = files.flatMap(({ unresolved }) => unresolved);
  if (all.length === 0) return [];
  const byCause = [...groupBy(all, ({ cause }) => cause)].sort(([, a], [, b]) => b.length - a.length);
  const items = byCause.map(([cause, imports]) => {
    const commonest = [...groupBy(imports, ({ specifier }) => specifier)].sort(([, a], [, b]) => b.length - a.length);
    return `${String(imports.length)} of ${inWords(
      commonest.map(([specifier]) => specifier),
      4,
    )}: ${cause}`;
  });
  return [
    {
      text: `${plural(all.length, 'import')} did not resolve, so what comes from there was judged by name at most:`,
      items,
    },
  ];
}

/** Silence must not pass for health. */
export function listGaps(gaps: Gaps, files: readonly CheckedFile[], nameOf: (file: string) => string): Gap[] {
  const { failures, notes, skipped, components } = gaps;
  const lists = [
    { text: `Skipped ${plural(skipped.length, 'file')} outside every tsconfig:`, items: skipped.map(nameOf) },
    {
      text: `Skipped ${plural(components.length, 'component')}, which the compiler cannot read. ESLint can check Vue and Svelte scripts:`,
      items: components.map(nameOf),
    },
  ];
  return [
    ...failures.map((text) => ({ text, items: [], isFailure: true })),
    ...notes.map((text) => ({ text, items: [] })),
    ...lists.filter(({ items }) => items.length > 0),
    ...unresolvedGaps(files),
  ];
}
