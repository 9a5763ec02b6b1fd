import { plural } from '../../rules/support/wording';
import type { Survey } from '../project/survey';
import { type CheckedFile, findingsIn, hasDomain, tally, type Tally } from '../run/outcome';
import { principleOf } from '../run/principles';
import { shown } from '../support/paths';
import { paint } from '../support/terminal';

const NO_DOMAIN =
  'No domain layer was found, so the layer rules saw little. `solid-principles layers` shows the settings to add.';

function row({ letter, name, isChecked, total, byRule }: Tally, width: number, strict: boolean): string {
  const label = `  ${paint('bold', letter)}  ${name.padEnd(21)}`;
  const hint = strict ? 'its rules are off' : 'not checked; try --strict';
  if (!isChecked) return `${label}  ${paint('dim', `${'-'.padStart(width)}  ${hint}`)}`;
  const amount = paint(total > 0 ? 'red' : 'green', String(total).padStart(width));
  const detail = byRule.map(([rule, findings]) => `${rule} ${String(findings.length)}`).join(', ');
  return `${label}  ${amount}${detail && `  ${paint('dim', detail)}`}`;
}

export function describeFindings(files: readonly CheckedFile[], strict: boolean): string[] {
  if (files.length === 0) return [paint('bold', '0 files checked')];
  const findings = findingsIn(files);
  const others = findings.filter(({ rule }) => !principleOf(rule)).length;
  const amount = findings.length - others;
  const heading = `${amount > 0 ? plural(amount, 'finding') : 'No findings'}, ${plural(files.length, 'file')} checked`;
  return [
    paint('bold', heading),
    ...tally(files, findings).map((each) => row(each, String(amount).length, strict)),
    ...(others > 0 ? [`${plural(others, 'other problem')}, such as a file that does not parse.`] : []),
    ...(hasDomain(files) ? [] : ['', paint('yellow', NO_DOMAIN)]),
  ];
}

/** The configs and the files that the run left out. */
export function describeGaps({ notes, skipped }: Pick<Survey, 'notes' | 'skipped'>): string[] {
  const files = skipped().map((file) => `  ${shown(file)}`);
  const heading = paint('yellow', `Skipped ${plural(files.length, 'file')} outside every tsconfig:`);
  return [
    ...notes().flatMap((note) => [paint('yellow', note), '']),
    ...(files.length > 0 ? [heading, ...files, ''] : []),
  ];
}
