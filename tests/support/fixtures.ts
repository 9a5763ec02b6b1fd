import path from 'node:path';
import { clearCaches } from '@typescript-eslint/parser';
import { RuleTester } from '@typescript-eslint/rule-tester';
import { afterAll, describe, expect, it } from 'vitest';
import { rules } from '../../src/rules';
import { compile, type Files, writeProject } from './project';

RuleTester.afterAll = afterAll;
RuleTester.describe = describe;
RuleTester.it = it;

/** A message, whole or as a pattern, alone or with the suggestion that comes with it. */
type Report = string | RegExp | { message: string | RegExp; suggestion: { desc: string; output: string } };

export interface Fixture {
  name: string;
  /** The linted file. `«` and `»` enclose what each report underlines. */
  code: string;
  /** One for each marked range, in order. A fixture without any must be silent. */
  reports?: Report[];
  /** The file after the autofix, or after each of its passes. */
  output?: string | string[];
  /** Where the linted file lies; `src/subject.ts` by default. */
  path?: string;
  files?: Files;
  options?: object;
  settings?: object;
  compilerOptions?: object;
  /** The project has compiler errors on purpose. */
  broken?: boolean;
}

function rangesIn(marked: string) {
  const positionOf = (index: number) => {
    const lines = marked.slice(0, index).replace(/[«»]/g, '').split('\n');
    return [lines.length, (lines.at(-1) ?? '').length + 1];
  };
  return [...marked.matchAll(/«[^»]*»/g)].map(({ index, 0: text }) => {
    const [[line, column], [endLine, endColumn]] = [positionOf(index), positionOf(index + text.length)];
    return { line, column, endLine, endColumn };
  });
}

/**
 * Runs each fixture as a project of its own under the rule tester. It also checks that the project compiles, and that
 * neither a fix nor a suggestion adds a compiler error or changes the emitted JavaScript.
 */
export function runFixtures(ruleName: string, shared: Partial<Fixture>, fixtures: Fixture[]): void {
  const rule = rules[ruleName];
  if (!rule) throw new Error(`There is no rule called ${ruleName}.`);
  const cases = fixtures.map((own) => {
    const fixture = { ...shared, ...own };
    const { name, path: file = 'src/subject.ts', reports = [], output } = fixture;
    const code = fixture.code.replace(/[«»]/g, '');
    const ranges = rangesIn(fixture.code);
    if (ranges.length !== reports.length) throw new Error(`"${name}" needs one marked range for each report.`);
    const files = { ...shared.files, ...own.files, [file]: code };
    const root = writeProject(files, { ...shared.compilerOptions, ...own.compilerOptions });
    const errors = reports.map((report, index) => {
      const { message, suggestion } =
        typeof report === 'object' && 'suggestion' in report ? report : { message: report };
      return { ...ranges[index], message, suggestions: suggestion ? [suggestion] : [] };
    });
    const edited = [...[output ?? []].flat(), ...errors.flatMap((each) => each.suggestions.map((one) => one.output))];
    const checkCompiles = () => {
      const before = compile(root);
      expect(before.errors.length > 0, before.errors.join('\n')).toBe(fixture.broken ?? false);
      for (const text of edited) {
        const after = compile(root, { [file]: text });
        expect(after.errors.filter((error) => !before.errors.includes(error))).toEqual([]);
        expect(after.emitted).toBe(before.emitted);
      }
    };
    const test = {
      name,
      code,
      filename: path.join(root, file),
      options: fixture.options ? [fixture.options] : [],
      settings: { 'solid-principles': fixture.settings ?? {} },
      before: checkCompiles,
    };
    return errors.length > 0 ? { ...test, errors, output: output ?? null } : test;
  });
  // The project service would otherwise keep every fixture's project open for the worker's next file.
  afterAll(clearCaches);
  const tester = new RuleTester({ languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: '/' } } });
  tester.run(ruleName, rule, {
    valid: cases.filter((each) => !('errors' in each)),
    // The tester's types know only message ids, but it compares whole messages too.
    invalid: cases.filter((each) => 'errors' in each) as never[],
  });
}
