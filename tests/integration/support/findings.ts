import path from 'node:path';
import type { ESLint } from 'eslint';
import type { Outcome } from './commands';

type Results = Pick<ESLint.LintResult, 'filePath' | 'messages'>[];

/** What `eslint --format json` printed. */
export function resultsOf({ status, stdout, output }: Outcome): Results {
  if (status !== 0 && status !== 1) throw new Error(`ESLint ended with status ${String(status)}:\n${output}`);
  return JSON.parse(stdout) as Results;
}

/** Each finding as `file:line rule`, sorted. A parsing error has its message in the rule's place. */
export function placesIn(root: string, results: Results): string[] {
  return results
    .flatMap(({ filePath, messages }) =>
      messages.map(({ line, ruleId, message }) => {
        const rule = ruleId?.replace('solid-principles/', '') ?? message;
        return `${path.relative(root, filePath)}:${String(line)} ${rule}`;
      }),
    )
    .sort();
}

export function rulesIn(places: string[]): string[] {
  return places.map((place) => place.slice(place.indexOf(' ') + 1)).sort();
}

/** All that ESLint says of each file, with messages, fixes and suggestions. */
export function messagesByFile(root: string, results: Results): Record<string, unknown> {
  return Object.fromEntries(results.map(({ filePath, messages }) => [path.relative(root, filePath), messages]));
}
