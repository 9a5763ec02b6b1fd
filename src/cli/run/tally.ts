import type { Principle } from '../../rules/support/rule';
import { plural } from '../../rules/support/wording';
import { byText } from '../support/paths';
import { type CheckedFile, type Finding, groupBy, hasDomain } from './outcome';
import { principleOf, PRINCIPLES } from './principles';

/** The findings under one principle. */
export interface Tally {
  letter: Principle;
  name: string;
  /** Why no findings does not mean clean, if none of its rules had anything to check. */
  unchecked: string | undefined;
  /** Where else its faults are counted, or which of its rules had nothing to check. */
  seeAlso: string | undefined;
  total: number;
  /** The rule with the most findings comes first. */
  byRule: [rule: string, findings: Finding[]][];
}

/** The rules that look only at the domain and the application. */
const LAYER_RULES = ['no-concrete-infra-import-in-domain', 'no-outward-import', 'no-io-in-domain'];

/** A member that a contract forces on a class breaks both principles. It has one report, counted under one of them. */
const FORCED: Partial<Record<Principle, [under: Principle, rule: string, messageId: RegExp]>> = {
  L: ['I', 'no-unimplemented-stub', /^(?!stub$)/],
  I: ['L', 'no-throwing-substitute', /^always/],
};

function countedElsewhere(letter: Principle, findings: readonly Finding[]): string | undefined {
  const [under, forcing, id] = FORCED[letter] ?? [];
  const amount = findings.filter(({ rule, message }) => rule === forcing && id?.test(message.messageId ?? '')).length;
  return under && amount > 0 ? `also ${plural(amount, 'forced member')}, counted under ${under}` : undefined;
}

export function tally(files: readonly CheckedFile[], findings: readonly Finding[]): Tally[] {
  const active = [...new Set(files.flatMap(({ rules }) => rules))];
  const hasLayers = hasDomain(files);
  return PRINCIPLES.map(({ letter, name }) => {
    const own = findings.filter(({ rule }) => principleOf(rule) === letter);
    const byRule = [...groupBy(own, ({ rule }) => rule)];
    byRule.sort(([a, first], [b, second]) => second.length - first.length || byText(a, b));
    const on = active.filter((rule) => principleOf(rule) === letter);
    const idle = on.filter((rule) => !hasLayers && LAYER_RULES.includes(rule));
    const isChecked = own.length > 0 || idle.length < on.length;
    const why = on.length > 0 ? 'no layers' : 'its rules are off';
    const seeAlso = idle.length > 0 ? 'its layer rules had no layers to check' : countedElsewhere(letter, findings);
    return { letter, name, unchecked: isChecked ? undefined : why, seeAlso, total: own.length, byRule };
  });
}

/** "3 findings, 12 files checked". */
export function headlineOf(findings: number, files: number, since: string | undefined): string {
  const noun = since ? 'new finding' : 'finding';
  const amount = findings > 0 ? plural(findings, noun) : `No ${noun}s`;
  return `${amount}${since ? ` since ${since}` : ''}, ${plural(files, 'file')} checked`;
}
