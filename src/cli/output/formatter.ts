import type { ESLint } from 'eslint';
import { createESLint } from '../project/eslint-versions';
import { ruleOf } from '../run/principles';
import { causeOf, Misuse } from '../support/misuse';

/** A rule's page is a file on this machine, so its link means nothing where a formatter's output is read. */
function metaOf(ruleId: string): object | undefined {
  const meta = ruleOf(ruleId)?.meta;
  return meta && { ...meta, docs: { ...meta.docs, url: undefined } };
}

/** One of ESLint's formatters, by name, package or path. */
export async function loadFormatter(name: string): Promise<ESLint.LoadedFormatter> {
  // The class for `.eslintrc` would take the rules' metadata from a run of its own.
  const eslint = await createESLint('flat', { overrideConfigFile: true });
  // Formatters ask for the rules' metadata, which an instance gives only for the results of its own runs.
  Object.assign(eslint, {
    getRulesMetaForResults(results: ESLint.LintResult[]): object {
      const messages = results.flatMap((result) => [...result.messages, ...result.suppressedMessages]);
      return Object.fromEntries(messages.flatMap(({ ruleId }) => (ruleId ? [[ruleId, metaOf(ruleId)]] : [])));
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
