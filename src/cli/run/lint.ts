import path from 'node:path';
import type { ESLint, Linter } from 'eslint';
import { append, memo } from '../../checker/cache';
import { NAMESPACE } from '../../layers/settings';
import { RULES } from '../../rules';
import { toESLintRule } from '../../rules/support/eslint-rule';
import { type FileConfig, TYPESCRIPT_FILES } from '../project/config';
import { createESLint } from '../project/eslint-versions';
import type { Source } from '../project/survey';
import { causeOf, Misuse } from '../support/misuse';
import { shown } from '../support/paths';
import { showProgress } from '../support/terminal';
import { type Mark, type Trace, traceOf } from './marks';
import { bareName } from './principles';
import { parserFor } from './program-parser';

/** The traces of the file under lint, by rule and place. */
type Traces = Map<string, Trace[]>;

function keyOf(rule: string, { line, column }: Pick<Mark, 'line' | 'column'>): string {
  return `${rule} ${String(line)}:${String(column)}`;
}

function linterFor({ path: file, project, config }: Source, traces: Traces): Promise<ESLint> {
  const { namespace, rules, settings, allowsComments } = config;
  const traced = RULES.map((rule) => {
    const adapted = toESLintRule(rule, (finding) => {
      const trace = traceOf(finding);
      append(traces, keyOf(rule.name, trace.places[0]), trace);
    });
    return [rule.name, adapted] as const;
  });
  return createESLint('flat', {
    // The files are chosen already. ESLint would pass over those outside its `cwd` or below `node_modules`.
    cwd: path.parse(file).root,
    overrideConfigFile: true,
    allowInlineConfig: allowsComments,
    overrideConfig: [
      { ignores: ['!**/node_modules/'] },
      {
        files: TYPESCRIPT_FILES,
        plugins: { [namespace]: { rules: Object.fromEntries(traced) } },
        languageOptions: { parser: parserFor(project.program, namespace) },
        linterOptions: { reportUnusedDisableDirectives: 'off' },
        settings: { [NAMESPACE]: settings },
        rules: Object.fromEntries(Object.entries(rules).map(([name, entry]) => [`${namespace}/${name}`, entry])),
      },
    ],
  });
}

/** A result with other messages, and with counts to match. */
export function withMessages(result: ESLint.LintResult, messages: Linter.LintMessage[]): ESLint.LintResult {
  const errors = messages.filter(({ severity }) => severity === 2);
  const warnings = messages.filter(({ severity }) => severity === 1);
  const { source, ...rest } = result;
  return {
    ...rest,
    ...(messages.length > 0 && { source }),
    messages,
    errorCount: errors.length,
    warningCount: warnings.length,
    fatalErrorCount: errors.filter(({ fatal }) => fatal).length,
    fixableErrorCount: errors.filter(({ fix }) => fix).length,
    fixableWarningCount: warnings.filter(({ fix }) => fix).length,
  };
}

/** Comments in a file may name other plugins' rules, which are unknown here, or switch on ESLint's own. */
function ownPart(result: ESLint.LintResult, namespace: string): ESLint.LintResult {
  const isOwn = ({ ruleId, message }: Linter.LintMessage): boolean =>
    ruleId ? ruleId.startsWith(`${namespace}/`) : message.startsWith('Parsing error');
  return {
    ...withMessages(result, result.messages.filter(isOwn)),
    suppressedMessages: result.suppressedMessages.filter(isOwn),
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
  traces: Map<Linter.LintMessage, Trace | undefined>;
}

/** Lints the files of one program, each under its own config. */
export async function lint(sources: readonly Source[]): Promise<Linted[]> {
  const linters = new Map<string, ESLint>();
  const linted: Linted[] = [];
  const found: Traces = new Map();
  const textOf = memo((config: FileConfig) => JSON.stringify(config));
  for (const [index, source] of sources.entries()) {
    showProgress(`Checking ${String(index + 1)}/${String(sources.length)} ${shown(source.path)}`);
    let linter = linters.get(textOf(source.config));
    if (!linter) {
      linters.set(textOf(source.config), (linter = await linterFor(source, found)));
      await checkConfig(linter, source.path);
    }
    found.clear();
    for (const whole of await linter.lintText(source.file.text, { filePath: source.path })) {
      const result = ownPart(whole, source.config.namespace);
      const traces = result.messages.map(
        (each) => [each, found.get(keyOf(bareName(each.ruleId ?? ''), each))?.shift()] as const,
      );
      linted.push({ source, result, traces: new Map(traces) });
    }
  }
  return linted;
}
