import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ParserServices, TSESLint } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { memo } from '../../checker/cache';
import { configFileOf } from '../../checker/compiler-internals';
import type { Edit } from '../../fixes/edits';
import { readSettings } from '../../layers/settings';
import {
  type Embedding,
  isComponent,
  scriptsIn,
  type Span,
  withWrittenLines,
  writtenEdit,
  writtenSpan,
} from './components';
import type { Finding, Level, Principle, Rule } from './rule';
import { findingsOf } from './run-rule';

type Context = Readonly<TSESLint.RuleContext<string, readonly (object | undefined)[]>>;

export type ESLintRule = TSESLint.RuleModule<
  string,
  readonly (object | undefined)[],
  { principle: Principle; recommended: Level; requiresTypeChecking: true }
>;

/** The project service came with version 8. Another parser, such as Vue's, hands its work to the one installed. */
function hasProjectService({ languageOptions }: Context): boolean {
  const { meta } = (languageOptions.parser ?? {}) as { meta?: { name?: string; version?: string } };
  const { version = '8' } = meta?.name?.endsWith('typescript-eslint/parser')
    ? meta
    : // eslint-disable-next-line @typescript-eslint/no-require-imports -- only this error needs it
      (require('@typescript-eslint/parser/package.json') as { version: string });
  return Number.parseInt(version, 10) >= 8;
}

function missingTypes(context: Context): Error {
  const option = hasProjectService(context) ? 'projectService' : 'project';
  return new Error(`This rule needs type information, and the parser gave none for ${context.filename}.
Add one of these lines to your ESLint config, for the files that @typescript-eslint/parser reads:

  languageOptions: { parserOptions: { ${option}: true } }   // eslint.config.js
  "parserOptions": { "${option}": true }                    // .eslintrc

For files that are linted without types, apply the preset solid-principles/disable-type-checked.
\`npx solid-principles init\` prints the lines for this project.
`);
}

/**
 * With `parserOptions.project`, a parser that takes the process for a single run gives a file's second parse, such as
 * the pass after a fix, a program of that file alone. Nothing resolves there, and the checker itself may crash.
 */
function isFallback(program: ts.Program): boolean {
  return program.getCompilerOptions().noResolve === true && configFileOf(program) === undefined;
}

/** Silence must not pass for a clean file. Once is enough for each process. */
const warnOfFallback = memo((host: NodeJS.Process): void => {
  host.emitWarning(`solid-principles skips files that are parsed a second time without their project, as after a fix.
Use parserOptions.projectService, or set parserOptions.disallowAutomaticSingleRunInference to true.`);
});

function fixWith({ start, end, text }: Edit): TSESLint.ReportFixFunction {
  return (fixer) => fixer.replaceTextRange([start, end], text);
}

/** A finding in the text that ESLint has. */
type Report = Omit<Finding, 'at' | 'cause'> & { span: Span };

function spanOf(node: ts.Node): Span {
  return { start: node.getStart(), end: node.end };
}

/** The compiler does not see the calls in a template, so no edit is known to be safe: a fix becomes a suggestion. */
function embedded(embedding: Embedding, program: ts.Program, finding: Finding): Report | undefined {
  const { at, messageId, fix, suggestions = [] } = finding;
  const span = writtenSpan(embedding, spanOf(at));
  const data = { ...finding.data };
  for (const [key, value] of Object.entries(data)) {
    if (typeof value === 'string') data[key] = withWrittenLines(embedding, program, value);
  }
  const offers = [...(fix ? [{ messageId, data, edit: fix }] : []), ...suggestions].flatMap((offer) => {
    const edit = writtenEdit(embedding, offer.edit);
    return edit ? { ...offer, edit } : [];
  });
  return span && { span, messageId, data, suggestions: offers };
}

function report(context: Context, { span, messageId, data, fix, suggestions = [] }: Report): void {
  const { sourceCode } = context;
  context.report({
    loc: { start: sourceCode.getLocFromIndex(span.start), end: sourceCode.getLocFromIndex(span.end) },
    messageId,
    data,
    fix: fix && fixWith(fix),
    suggest: suggestions.map(({ edit, ...message }) => ({ ...message, fix: fixWith(edit) })),
  });
}

function listenersFor(rule: Rule, context: Context, onFinding?: (finding: Finding) => void): TSESLint.RuleListener {
  const settings = readSettings(context.settings);
  const { sourceCode, filename } = context;
  const { text } = sourceCode;
  const scripts = isComponent(filename) ? scriptsIn(text) : [{ start: 0, end: text.length }];
  if (scripts.length === 0) return {};
  const services: Partial<ParserServices> = sourceCode.parserServices ?? {};
  const { program, esTreeNodeToTSNodeMap, tsNodeToESTreeNodeMap } = services;
  if (!program || !esTreeNodeToTSNodeMap) {
    // A code block that a processor cut out of a document is in no tsconfig, and a declaration file gets no findings.
    if (filename !== context.physicalFilename || /\.d\.[cm]?ts$/.test(filename)) return {};
    throw missingTypes(context);
  }
  if (isFallback(program)) {
    warnOfFallback(process);
    return {};
  }
  const startOf = (node: ts.Node): number | undefined =>
    tsNodeToESTreeNodeMap?.has(node) ? tsNodeToESTreeNodeMap.get(node).range[0] : undefined;
  return {
    Program(root): void {
      // Svelte's parser puts a root of its own above the compiler's.
      const file = (esTreeNodeToTSNodeMap.get(root) as ts.SourceFile | undefined) ?? program.getSourceFile(filename);
      if (!file) return;
      const isWhole = !isComponent(filename) && file.text.length === text.length;
      const run = { program, file, settings, ruleId: context.id, options: context.options[0] };
      for (const finding of findingsOf(rule, run)) {
        const placed = isWhole
          ? { ...finding, span: spanOf(finding.at) }
          : embedded({ file, text, scripts, startOf }, program, finding);
        if (!placed) continue;
        onFinding?.(finding);
        report(context, placed);
      }
    },
  };
}

/**
 * An editor can open the page that was installed with a rule. A formatter's output, such as SARIF, is read on other
 * machines, where that link leads nowhere. Formatters take the link from the rule, so only the command line can tell.
 */
function linkTo(name: string): { url?: string } {
  // eslint-disable-next-line solid-principles/no-io-in-domain -- this file is the adapter to the host
  if (process.argv.some((argument) => /^(?:-f|--format)(?:=|$)/.test(argument))) return {};
  return { url: pathToFileURL(path.join(__dirname, '../../../docs/rules', `${name}.md`)).href };
}

/** The one adapter from a rule's findings to ESLint's reports. `onFinding` hears of each just before ESLint does. */
export function toESLintRule(rule: Rule, onFinding?: (finding: Finding) => void): ESLintRule {
  const { name, description, type, principle, level, fixable, hasSuggestions, options, messages } = rule;
  return {
    meta: {
      type,
      docs: { description, principle, recommended: level, requiresTypeChecking: true, ...linkTo(name) },
      ...(fixable && { fixable: 'code' }),
      ...(hasSuggestions && { hasSuggestions }),
      schema: options ? [{ type: 'object', properties: options.schema, additionalProperties: false }] : [],
      ...(options && { defaultOptions: [options.defaults] }),
      messages,
    },
    create: (context) => listenersFor(rule, context, onFinding),
  };
}
