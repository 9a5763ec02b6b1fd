import path from 'node:path';
import * as parser from '@typescript-eslint/parser';
import type { ESLint, Linter } from 'eslint';
import { TYPESCRIPT_FILES } from '../project/config';
import { createESLint } from '../project/eslint-versions';
import type { Source } from '../project/survey';
import { causeOf, Misuse } from '../support/misuse';
import { shown } from '../support/paths';
import { showProgress } from '../support/terminal';
import plugin from '../../index';

function linterFor({ path: file, project, config }: Source): Promise<ESLint> {
  const { namespace, rules, settings, allowsComments } = config;
  return createESLint('flat', {
    // The files are chosen already. ESLint would pass over those outside its `cwd` or below `node_modules`.
    cwd: path.parse(file).root,
    overrideConfigFile: true,
    allowInlineConfig: allowsComments,
    overrideConfig: [
      { ignores: ['!**/node_modules/'] },
      {
        files: TYPESCRIPT_FILES,
        plugins: { [namespace]: plugin },
        languageOptions: { parser, parserOptions: { programs: [project.program], tsconfigRootDir: process.cwd() } },
        linterOptions: { reportUnusedDisableDirectives: 'off' },
        settings: { [plugin.meta.namespace]: settings },
        rules: Object.fromEntries(Object.entries(rules).map(([name, entry]) => [`${namespace}/${name}`, entry])),
      },
    ],
  });
}

/** Comments in a file may name other plugins' rules, which are unknown here, or switch on ESLint's own. */
function ownPart(result: ESLint.LintResult, namespace: string): ESLint.LintResult {
  const isOwn = ({ ruleId, message }: Linter.LintMessage): boolean =>
    ruleId ? ruleId.startsWith(`${namespace}/`) : message.startsWith('Parsing error');
  const messages = result.messages.filter(isOwn);
  const errors = messages.filter(({ severity }) => severity === 2);
  const warnings = messages.filter(({ severity }) => severity === 1);
  return {
    ...result,
    messages,
    suppressedMessages: result.suppressedMessages.filter(isOwn),
    errorCount: errors.length,
    warningCount: warnings.length,
    fatalErrorCount: errors.filter(({ fatal }) => fatal).length,
    fixableErrorCount: errors.filter(({ fix }) => fix).length,
    fixableWarningCount: warnings.filter(({ fix }) => fix).length,
  };
}

/** An `.eslintrc` is read without checking rule names and options, so their faults show only here. */
async function checkConfig(linter: ESLint, file: string): Promise<void> {
  try {
    await linter.calculateConfigForFile(file);
  } catch (error) {
    throw new Misuse(`Invalid ESLint config for ${shown(file)}: ${causeOf(error)}`);
  }
}

export interface Linted {
  source: Source;
  result: ESLint.LintResult;
}

/** Lints the files of one program, each under its own config. */
export async function lint(sources: readonly Source[]): Promise<Linted[]> {
  const linters = new Map<string, ESLint>();
  const linted: Linted[] = [];
  for (const [index, source] of sources.entries()) {
    showProgress(`Checking ${String(index + 1)}/${String(sources.length)} ${shown(source.path)}`);
    const key = JSON.stringify(source.config);
    const linter = linters.get(key) ?? (await linterFor(source));
    linters.set(key, linter);
    await checkConfig(linter, source.path);
    const results = await linter.lintText(source.file.text, { filePath: source.path });
    linted.push(...results.map((result) => ({ source, result: ownPart(result, source.config.namespace) })));
  }
  return linted;
}
