import fs from 'node:fs';
import fc from 'fast-check';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { readSettings } from '../../src/layers/settings';
import rule from '../../src/rules/prefer-narrow-param-type';
import { findingsOf } from '../../src/rules/support/run-rule';
import { programOf, writeProject } from '../support/project';
import { programs } from './programs';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 40);
const seed = Number(process.env.PROPERTY_SEED ?? 1);
const settings = readSettings({});

const commentsIn = (text: string) => text.match(/\/\/.*|\/\*.*?\*\//g);
const narrowedIn = (text: string) =>
  text.match(/[( ]store: (?:\/\* kept \*\/ )?(?:Pick<|[^ ]*(?:Reader|Writer|Source)|R\b)/g)?.length ?? 0;

/** One pass of ESLint over the subjects: a fix that overlaps or touches an earlier one is skipped. */
function fixed(program: ts.Program, fileName: string): string {
  const file = program.getSourceFile(fileName);
  if (!file) throw new Error('The program lacks its subjects.');
  program.getTypeChecker();
  const findings = findingsOf(rule, { program, file, settings, ruleId: rule.name, options: { checkClasses: true } });
  const fixes = findings.flatMap(({ fix }) => fix ?? []).sort((a, b) => a.start - b.start || a.end - b.end);
  let [output, done] = ['', -1];
  for (const { start, end, text } of fixes) {
    if (start <= done) continue;
    output += file.text.slice(Math.max(done, 0), start) + text;
    done = end;
  }
  return output + file.text.slice(Math.max(done, 0));
}

/** What `tsc` says of a program, and the JavaScript of its subjects. */
function verdictOn(program: ts.Program, fileName: string) {
  const errors = ts
    .getPreEmitDiagnostics(program)
    .map(({ file, messageText }) => `${file?.fileName ?? ''}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
  let emitted = '';
  program.emit(program.getSourceFile(fileName), (name, text) => (emitted += name.endsWith('.js') ? text : ''));
  return { errors, emitted };
}

it('a fix adds no compiler error and changes no JavaScript', { timeout: 60_000 + numRuns * 5000 }, ({ annotate }) => {
  let [subjects, narrowed] = [0, 0];
  const keepsThePromise = fc.property(programs, ({ files, compilerOptions, hasApp, subjects: count }) => {
    const root = writeProject(files, compilerOptions);
    const [fileName, original] = [`${root}/lib/subjects.ts`, files['lib/subjects.ts'] ?? ''];
    const first = programOf(`${root}/lib`);
    let [program, text] = [first, original];
    for (let next = fixed(program, fileName), passes = 1; next !== text; next = fixed(program, fileName)) {
      expect(passes++, 'passes').toBeLessThan(10);
      [program, text] = [programOf(`${root}/lib`, { 'subjects.ts': next }), next];
    }
    subjects += count;
    narrowed += narrowedIn(text);
    if (text !== original) {
      const before = verdictOn(hasApp ? programOf(root) : first, fileName);
      expect(before.errors, before.errors.join()).toEqual([]);
      const after = verdictOn(hasApp ? programOf(root, { 'lib/subjects.ts': text }) : program, fileName);
      expect(after, `${after.errors.join()}\n${text}`).toEqual(before);
      expect(commentsIn(text)).toEqual(commentsIn(original));
      expect(new Set(text.match(/\r?\n/g)).size, 'kinds of line ending').toBe(1);
    }
    fs.rmSync(root, { recursive: true });
  });
  fc.assert(keepsThePromise, { numRuns, seed, includeErrorInReport: true, endOnFailure: numRuns > 100 });
  // Doing nothing keeps the promise too. Many of the callers and uses are there to block the fix, so this is plenty.
  expect(narrowed / subjects).toBeGreaterThan(0.15);
  return annotate(`${String(narrowed)} parameters narrowed in ${String(subjects)} generated functions and classes`);
});
