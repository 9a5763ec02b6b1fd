import fs from 'node:fs';
import path from 'node:path';
import type { ESLint } from 'eslint';
import { expect, it } from 'vitest';
import { linterFor, plugin } from '../integration/support/built-plugin';
import { EXAMPLE } from '../integration/support/files';
import { CHECKOUT, interfaceWith, project, run, STUB, tsconfig } from './command';

/** All that a formatter is given about the findings. */
function reportsIn(results: ESLint.LintResult[]) {
  return results
    .map(({ filePath, messages, suppressedMessages, warningCount, fixableErrorCount, source }) => {
      const own = messages.filter(({ ruleId, fatal }) => fatal ?? ruleId?.startsWith('solid-principles/'));
      return {
        filePath,
        own,
        suppressedMessages,
        ...(own.length > 0 && { warningCount, fixableErrorCount, source }),
      };
    })
    .sort((a, b) => (a.filePath < b.filePath ? -1 : 1));
}

async function expectSame(root: string, folder: string, least: number): Promise<void> {
  const configs = [plugin.configs['flat/pedantic'], { linterOptions: { reportUnusedDisableDirectives: false } }];
  const [exit, results] = await Promise.all([
    run(root, folder, '--preset', 'pedantic', '--no-config', '-f', 'json'),
    linterFor(root, configs).lintFiles(`${folder}/**/*.ts`),
  ]);
  const expected = reportsIn(JSON.parse(JSON.stringify(results)) as ESLint.LintResult[]);
  expect(expected.flatMap(({ own }) => own).length).toBeGreaterThanOrEqual(least);
  expect(reportsIn(JSON.parse(exit.stdout) as ESLint.LintResult[])).toEqual(expected);
}

it('gives what ESLint gives for every rule, and for every kind of comment', async () => {
  const rule = 'solid-principles/no-unimplemented-stub';
  const root = project({
    ...EXAMPLE,
    'src/line.ts': `#!/usr/bin/env node\n// eslint-disable-next-line ${rule} -- for now\n${STUB}`,
    'src/block.ts': `/* eslint-disable */\r\n${STUB}/* eslint-enable ${rule} */\n${STUB.replace('later', 'soon')}`,
    'src/inline.ts': `/* eslint solid-principles/max-interface-members: [1, { max: 2 }] */\n${interfaceWith('Three', 3)}`,
    'src/text.ts': `export const text = \`\n// eslint-disable-next-line\n\${1}\`; ${STUB}`,
    'src/unfinished.ts': 'export const = ;',
  });
  await expectSame(root, 'src', 16);
});

it('gives what ESLint gives on real code', async () => {
  // The sources of a package that the lock file pins, taken out of `node_modules` so that they count as the project's own.
  const root = project({});
  fs.cpSync(path.join(CHECKOUT, 'node_modules/zod/src/v3'), path.join(root, 'src'), {
    recursive: true,
    filter: (name) => !/v3.(?:tests|benchmarks)/.test(name),
  });
  await expectSame(root, 'src', 1);
});

it('gives the same output on several threads as on one', async () => {
  const packages = ['a', 'b', 'c', 'd', 'e', 'f'].flatMap((name) => [
    [
      `${name}/tsconfig.json`,
      tsconfig({ files: ['main.ts'] }, { lib: ['es2022', 'dom'], target: name < 'd' ? 'es2020' : 'es2022' }),
    ],
    [`${name}/main.ts`, `import './imported';\n${interfaceWith('Wide', 7)}`],
    [`${name}/imported.ts`, STUB],
  ]);
  const root = project(Object.fromEntries(packages) as Record<string, string>);
  const [one, three] = await Promise.all([run(root, '--workers', '1'), run(root, '--workers', '3')]);
  expect(one.stdout).toContain('12 findings, 12 files checked');
  expect(three).toEqual(one);
});
