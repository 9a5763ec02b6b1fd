import fs from 'node:fs';
import type { Linter } from 'eslint';
import type { Linted } from '../run/lint';
import { causeOf, Misuse } from '../support/misuse';
import { shown } from '../support/paths';

/** One pass, as ESLint makes it: a fix that overlaps or touches an earlier one waits for the next. */
function applyFixes(text: string, messages: readonly Linter.LintMessage[]): string {
  const fixes = messages.flatMap(({ fix }) => fix ?? []).sort((a, b) => a.range[0] - b.range[0]);
  let output = '';
  let done = -1;
  for (const { range, text: replacement } of fixes) {
    if (range[0] <= done) continue;
    output += text.slice(Math.max(done, 0), range[0]) + replacement;
    done = range[1];
  }
  return output + text.slice(Math.max(done, 0));
}

/** Keeps a byte order mark. A file that is not UTF-8, or has changed since it was read, is left alone. */
function rewrite(file: string, before: string, after: string): boolean {
  try {
    const bytes = fs.readFileSync(file);
    const mark = ['', '\uFEFF'].find((each) => bytes.equals(Buffer.from(each + before)));
    if (mark !== undefined) fs.writeFileSync(file, mark + after);
    return mark !== undefined;
  } catch (error) {
    throw new Misuse(`Cannot fix ${shown(file)}: ${causeOf(error)}`);
  }
}

/**
 * Gives a function that writes one round of fixes and returns the files that it changed. ESLint's own `fix` would lint
 * a changed text against the program of the old one.
 */
export function createFixer(): (linted: readonly Linted[]) => string[] {
  // No file goes back to a text that it has had, so fixes that undo each other could not go on for ever.
  const history = new Map<string, Set<string>>();
  return (linted) =>
    linted.flatMap(({ source: { path, file }, result }) => {
      const fixed = applyFixes(file.text, result.messages);
      if (fixed === file.text) return [];
      const earlier = history.get(path) ?? new Set();
      history.set(path, earlier.add(file.text));
      return !earlier.has(fixed) && rewrite(path, file.text, fixed) ? [path] : [];
    });
}
