import fc from 'fast-check';
import { expect, it } from 'vitest';
import { autofix } from '../support/autofix';
import { compile, type Files, writeProject } from '../support/project';
import { programs } from './programs';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 40);
const seed = Number(process.env.PROPERTY_SEED ?? 1);

const commentsIn = (text = '') => text.match(/\/\/.*|\/\*.*?\*\//g);
const narrowedIn = (text = '') =>
  text.match(/[( ]store: (?:\/\* kept \*\/ )?(?:Pick<|[^ ]*(?:Reader|Writer|Source)|R\b)/g)?.length ?? 0;

/** One run of `--fix`. As under `--concurrency`, neither file sees the other's fixes. */
function fixAll(root: string, files: Files): Files {
  const fix = (name: string) => ({ [name]: autofix(root, files, name, { checkClasses: true }).output });
  return { ...files, ...fix('subjects.ts'), ...fix('callers.ts') };
}

it('a fix adds no compiler error and changes no JavaScript', { timeout: 60_000 + numRuns * 5000 }, ({ annotate }) => {
  let [subjects, narrowed] = [0, 0];
  const keepsThePromise = fc.property(programs, ({ files, compilerOptions, subjects: count }) => {
    const root = writeProject(files, compilerOptions);
    const before = compile(root);
    expect(before.errors, before.errors.join()).toEqual([]);
    const fixed = fixAll(root, files);
    const after = compile(root, fixed);
    const text = fixed['subjects.ts'] ?? '';
    expect(after.errors, `${after.errors.join()}\n${text}`).toEqual([]);
    expect(after.emitted, text).toBe(before.emitted);
    expect(commentsIn(text)).toEqual(commentsIn(files['subjects.ts']));
    expect(new Set(text.match(/\r?\n/g)).size, 'kinds of line ending').toBe(1);
    expect(fixAll(root, fixed), 'a second run').toEqual(fixed);
    subjects += count;
    narrowed += narrowedIn(text);
  });
  fc.assert(keepsThePromise, { numRuns, seed, includeErrorInReport: true });
  // Doing nothing keeps the promise too. Many of the callers and uses are there to block the fix, so this is plenty.
  expect(narrowed / subjects).toBeGreaterThan(0.25);
  return annotate(`${String(narrowed)} parameters narrowed in ${String(subjects)} generated functions and classes`);
});
