import { inWords, plural } from '../../rules/support/wording';
import type { Survey } from '../project/survey';
import { describeReach, listPlaces, rankCauses } from '../run/causes';
import { type CheckedFile, type Finding, findingsIn, hasDomain } from '../run/outcome';
import { principleOf } from '../run/principles';
import { headlineOf, tally, type Tally } from '../run/tally';
import { shown } from '../support/paths';
import { paint } from '../support/terminal';
import { listGaps } from './gaps';

const NO_DOMAIN =
  'No domain layer was found, so the layer rules saw little. `solid-principles layers` shows the settings to add.';

/** How many causes, files of a cause, and items of a gap the terminal shows. The report has more. */
const [MAX_CAUSES, MAX_FILES, MAX_ITEMS] = [5, 3, 10];

function row({ letter, name, unchecked, total, byRule, seeAlso }: Tally, width: number): string {
  const label = `  ${paint('bold', letter)}  ${name.padEnd(21)}`;
  if (unchecked) return `${label}  ${paint('dim', `${'-'.padStart(width)}  not checked: ${unchecked}`)}`;
  const amount = paint(total > 0 ? 'red' : 'green', String(total).padStart(width));
  const counts = byRule.map(([rule, findings]) => `${rule} ${String(findings.length)}`).join(', ');
  const detail = [counts, seeAlso].filter(Boolean).join('; ');
  return `${label}  ${amount}${detail && `  ${paint('dim', detail)}`}`;
}

function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${String(width - 1)}}(?= |$)|\\S+`, 'g')) ?? [];
}

/** The few causes that matter most. A single finding stands right above, and is not said twice. */
function describeCauses(findings: readonly Finding[]): string[] {
  const causes = rankCauses(findings);
  if (findings.length < 2 || causes.length === 0) return [];
  const width = Math.min(Math.max(process.stdout.columns || 120, 40), 120) - 6;
  const entries = causes.slice(0, MAX_CAUSES).flatMap((cause, index) => {
    const [{ rule, message }] = cause.findings;
    const lines = [...wrap(message.message, width), paint('dim', inWords(listPlaces(cause, shown), MAX_FILES + 1))];
    const heading = `  ${paint('bold', `${String(index + 1)}. ${rule}`)} (${describeReach(cause)})`;
    return [heading, ...lines.map((line) => `     ${line}`)];
  });
  const share = causes.length > MAX_CAUSES ? `${String(MAX_CAUSES)} of ` : '';
  return [paint('bold', `Mend first (${share}${plural(causes.length, 'cause')})`), ...entries, ''];
}

export function describeFindings(files: readonly CheckedFile[], since: string | undefined): string[] {
  if (files.length === 0) return [paint('bold', '0 files checked')];
  const findings = findingsIn(files);
  const others = findings.filter(({ rule }) => !principleOf(rule)).length;
  const amount = findings.length - others;
  return [
    ...describeCauses(findings),
    paint('bold', headlineOf(amount, files.length, since)),
    ...tally(files, findings).map((each) => row(each, String(amount).length)),
    ...(others > 0 ? [`${plural(others, 'other problem')}, such as a file that does not parse.`] : []),
    ...(hasDomain(files) ? [] : ['', paint('yellow', NO_DOMAIN)]),
  ];
}

/** The configs, the files and the imports that the run left out. */
export function describeGaps({ gaps }: Pick<Survey, 'gaps'>, files: readonly CheckedFile[] = []): string[] {
  return listGaps(gaps(), files, shown).flatMap(({ text, items, isFailure }) => [
    paint(isFailure ? 'red' : 'yellow', text),
    ...items.slice(0, MAX_ITEMS).map((item) => `  ${item}`),
    ...(items.length > MAX_ITEMS ? [`  and ${String(items.length - MAX_ITEMS)} more`] : []),
    '',
  ]);
}
