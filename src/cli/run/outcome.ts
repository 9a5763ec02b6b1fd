import type { Linter } from 'eslint';
import { append, memo } from '../../checker/cache';
import { isGenerated } from '../../checker/modules/generated-files';
import { ownFiles } from '../../checker/types/own-or-library';
import type { Placement } from '../../layers/conventions';
import { layerOf, placementOf, type Project, rootFor } from '../../layers/project';
import type { Principle } from '../../rules/support/rule';
import type { Source } from '../project/survey';
import { byText } from '../support/paths';
import type { Linted } from './lint';
import { bareName, principleOf, PRINCIPLES } from './principles';

/** A file and its layer. Like all that is kept of a file, it holds nothing of the compiler's, so programs can go. */
export interface PlacedFile {
  path: string;
  placement: Placement | undefined;
  /** The folder from which the settings' globs count. */
  root: string;
  isGenerated: boolean;
  /** Whether its program has a domain, perhaps outside the paths that were asked for. */
  seesDomain: boolean;
}

export interface CheckedFile extends PlacedFile {
  result: Linted['result'];
  /** The bare names of the rules that were on. */
  rules: string[];
}

export interface Finding {
  file: CheckedFile;
  /** The bare name, or nothing for a file that could not be parsed. */
  rule: string;
  message: Linter.LintMessage;
}

/** The findings under one principle. */
export interface Tally {
  letter: Principle;
  name: string;
  /** Whether any of its rules was on. If none was, no findings does not mean clean. */
  isChecked: boolean;
  total: number;
  /** The rule with the most findings comes first. */
  byRule: [rule: string, findings: Finding[]][];
}

const holdsDomain = memo((project: Project) =>
  ownFiles(project.program).some((file) => layerOf(project, file) === 'domain'),
);

export function placed({ path, file, project }: Source): PlacedFile {
  return {
    path,
    placement: placementOf(project, file),
    root: rootFor(project, path),
    isGenerated: isGenerated(project.program, file),
    seesDomain: holdsDomain(project),
  };
}

export function checked({ source, result }: Linted): CheckedFile {
  const isOn = (entry: Linter.RuleEntry): boolean => ![0, 'off'].includes(Array.isArray(entry) ? entry[0] : entry);
  const rules = Object.entries(source.config.rules).flatMap(([name, entry]) => (isOn(entry) ? name : []));
  return { ...placed(source), result, rules };
}

export function hasDomain(files: readonly PlacedFile[]): boolean {
  return files.some(({ seesDomain }) => seesDomain);
}

export function findingsIn(files: readonly CheckedFile[]): Finding[] {
  return files.flatMap((file) =>
    file.result.messages.map((message) => ({ file, rule: bareName(message.ruleId ?? ''), message })),
  );
}

export function groupBy<Key, Item>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, [Item, ...Item[]]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups as Map<Key, [Item, ...Item[]]>;
}

export function tally(files: readonly CheckedFile[], findings: readonly Finding[]): Tally[] {
  const active = new Set([...new Set(files.flatMap(({ rules }) => rules))].map(principleOf));
  return PRINCIPLES.map(({ letter, name }) => {
    const own = findings.filter(({ rule }) => principleOf(rule) === letter);
    const byRule = [...groupBy(own, ({ rule }) => rule)];
    byRule.sort(([a, first], [b, second]) => second.length - first.length || byText(a, b));
    return { letter, name, isChecked: active.has(letter) || own.length > 0, total: own.length, byRule };
  });
}
