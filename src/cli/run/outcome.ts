import type { Linter } from 'eslint';
import { append, memo } from '../../checker/cache';
import { isGenerated } from '../../checker/modules/generated-files';
import { ownFiles } from '../../checker/types/own-or-library';
import type { Placement } from '../../layers/conventions';
import { isInner, layerOf, placementOf, type Project, rootFor } from '../../layers/project';
import type { Source } from '../project/survey';
import { type Unresolved, unresolvedIn } from '../project/unresolved-imports';
import type { Linted } from './lint';
import type { Trace } from './marks';
import { bareName } from './principles';

/** A file and its layer. Like all that is kept of a file, it holds nothing of the compiler's, so programs can go. */
export interface PlacedFile {
  path: string;
  placement: Placement | undefined;
  /** The folder from which the settings' globs count. */
  root: string;
  isGenerated: boolean;
  /** Whether its program has a domain or an application layer, perhaps outside the paths that were asked for. */
  seesDomain: boolean;
}

export interface CheckedFile extends PlacedFile {
  result: Linted['result'];
  traces: Linted['traces'];
  unresolved: Unresolved[];
  /** The bare names of the rules that were on. */
  rules: string[];
}

export interface Finding {
  file: CheckedFile;
  /** The bare name, or nothing for a file that could not be parsed. */
  rule: string;
  message: Linter.LintMessage;
  trace: Trace | undefined;
}

const holdsInnerLayer = memo((project: Project) =>
  ownFiles(project.program).some((file) => isInner(layerOf(project, file))),
);

export function placed({ path, file, project }: Source): PlacedFile {
  return {
    path,
    placement: placementOf(project, file),
    root: rootFor(project, path),
    isGenerated: isGenerated(project.program, file),
    seesDomain: holdsInnerLayer(project),
  };
}

export function checked({ source, result, traces }: Linted): CheckedFile {
  const isOn = (entry: Linter.RuleEntry): boolean => ![0, 'off'].includes(Array.isArray(entry) ? entry[0] : entry);
  const rules = Object.entries(source.config.rules).flatMap(([name, entry]) => (isOn(entry) ? name : []));
  return { ...placed(source), result, traces, rules, unresolved: unresolvedIn(source.project.program, source.file) };
}

export function hasDomain(files: readonly PlacedFile[]): boolean {
  return files.some(({ seesDomain }) => seesDomain);
}

export function findingsIn(files: readonly CheckedFile[]): Finding[] {
  return files.flatMap((file) =>
    file.result.messages.map((message) => ({
      file,
      rule: bareName(message.ruleId ?? ''),
      message,
      trace: file.traces.get(message),
    })),
  );
}

export function groupBy<Key, Item>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, [Item, ...Item[]]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups as Map<Key, [Item, ...Item[]]>;
}
