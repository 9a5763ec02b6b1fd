import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ParserServices, TSESLint } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { memo } from '../../checker/cache';
import { configFileOf } from '../../checker/compiler-internals';
import type { Edit } from '../../fixes/edits';
import { readSettings } from '../../layers/settings';
import type { Finding, Level, Principle, Rule } from './rule';
import { findingsOf } from './run-rule';

type Context = Readonly<TSESLint.RuleContext<string, readonly (object | undefined)[]>>;

export type ESLintRule = TSESLint.RuleModule<
  string,
  readonly (object | undefined)[],
  { principle: Principle; recommended: Level; requiresTypeChecking: true }
>;

function missingTypes(filename: string): Error {
  return new Error(`This rule needs type information, and the parser gave none for ${filename}.
Add these lines to your ESLint config, with @typescript-eslint/parser as the parser:

  languageOptions: { parserOptions: { projectService: true } }   // eslint.config.js
  "parserOptions": { "projectService": true }                    // .eslintrc

For files that are linted without types, apply the preset solid-principles/disable-type-checked.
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

function report(context: Context, { at, messageId, data, fix, suggestions = [] }: Finding): void {
  const { sourceCode } = context;
  context.report({
    loc: { start: sourceCode.getLocFromIndex(at.getStart()), end: sourceCode.getLocFromIndex(at.end) },
    messageId,
    data,
    fix: fix && fixWith(fix),
    suggest: suggestions.map(({ edit, ...message }) => ({ ...message, fix: fixWith(edit) })),
  });
}

function listenersFor(rule: Rule, context: Context): TSESLint.RuleListener {
  const settings = readSettings(context.settings);
  const { sourceCode } = context;
  const { program, esTreeNodeToTSNodeMap }: Partial<ParserServices> = sourceCode.parserServices ?? {};
  if (!program || !esTreeNodeToTSNodeMap) {
    // A code block that a processor cut out of a document is in no tsconfig, so there are no lines to add.
    if (context.filename !== context.physicalFilename) return {};
    throw missingTypes(context.filename);
  }
  if (isFallback(program)) {
    warnOfFallback(process);
    return {};
  }
  return {
    Program(root): void {
      const file = esTreeNodeToTSNodeMap.get(root) as ts.SourceFile | undefined;
      // In a Vue or Svelte file the compiler sees only a part of the text, so its positions mean nothing here.
      if (file?.text.length !== sourceCode.text.length) return;
      const run = { program, file, settings, ruleId: context.id, options: context.options[0] };
      for (const finding of findingsOf(rule, run)) report(context, finding);
    },
  };
}

/** The one adapter from a rule's findings to ESLint's reports. */
export function toESLintRule(rule: Rule): ESLintRule {
  const { name, description, type, principle, level, fixable, hasSuggestions, options, messages } = rule;
  // The link opens the page that was installed with the rule.
  const url = pathToFileURL(path.join(__dirname, '../../../docs/rules', `${name}.md`)).href;
  return {
    meta: {
      type,
      docs: { description, principle, recommended: level, requiresTypeChecking: true, url },
      ...(fixable && { fixable: 'code' }),
      ...(hasSuggestions && { hasSuggestions }),
      schema: options ? [{ type: 'object', properties: options.schema, additionalProperties: false }] : [],
      ...(options && { defaultOptions: [options.defaults] }),
      messages,
    },
    create: (context) => listenersFor(rule, context),
  };
}
