import type { ESLint } from 'eslint';
import { createESLint, READS_ESLINTRC } from '../project/eslint-versions';
import { ruleOf } from '../run/principles';
import { causeOf, Misuse } from '../support/misuse';

/** One of ESLint's formatters, by name, package or path. */
export async function loadFormatter(name: string): Promise<ESLint.LoadedFormatter> {
  // Where there is a choice, the flat class would warn about an `.eslintignore` that is in use.
  const eslint = await (READS_ESLINTRC
    ? createESLint('eslintrc', { useEslintrc: false })
    : createESLint('flat', { overrideConfigFile: true }));
  // Formatters ask for the rules' metadata, which an instance gives only for the results of its own runs.
  Object.assign(eslint, {
    getRulesMetaForResults(results: ESLint.LintResult[]): object {
      const messages = results.flatMap((result) => [...result.messages, ...result.suppressedMessages]);
      return Object.fromEntries(messages.flatMap(({ ruleId }) => (ruleId ? [[ruleId, ruleOf(ruleId)?.meta]] : [])));
    },
  });
  try {
    return await eslint.loadFormatter(name);
  } catch (error) {
    const cause = causeOf(error);
    const isUnknown = cause.includes('Cannot find module');
    const advice = 'Use stylish, json, json-with-metadata, html, an installed formatter or the path of one.';
    throw new Misuse(isUnknown ? `Unknown format "${name}". ${advice}` : `Cannot load the format "${name}": ${cause}`);
  }
}
