import type { ParserServices, TSESLint, TSESTree } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { isGenerated } from '../../checker/generated';
import type { Edit } from '../../fixes/edits';
import { type Project, projectOf } from '../../layers/project';
import { readSettings } from '../../layers/settings';

/** The file under lint, as the checker knows it. */
export interface Subject {
  program: ts.Program;
  project: Project;
  file: ts.SourceFile;
  locOf: (node: ts.Node) => TSESTree.SourceLocation;
}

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
  const { noResolve, configFilePath } = program.getCompilerOptions();
  return noResolve === true && configFilePath === undefined;
}

let hasWarned = false;

/** Silence must not pass for a clean file. */
function warnOfFallback(filename: string): void {
  if (hasWarned) return;
  hasWarned = true;
  process.emitWarning(`solid-principles skips files that are parsed a second time without their project, such as ${filename}.
Use parserOptions.projectService, or set parserOptions.disallowAutomaticSingleRunInference to true.`);
}

/** The checker follows base types and aliases by recursion, and runs out of stack on chains thousands deep. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
}

/** A checker that ran out of stack keeps the types that it half resolved, so it may miss a caller that a fix breaks. */
const overflowed = new WeakSet<ts.Program>();
/** Whether the program under check has not overflowed. ESLint asks for each fix within that check. */
let mayFix = true;

/** Runs a rule once on each file that people write. Declaration files and generated files get no reports. */
export function onFile(
  context: Readonly<TSESLint.RuleContext<string, readonly unknown[]>>,
  check: (subject: Subject) => void,
): TSESLint.RuleListener {
  const settings = readSettings(context.settings);
  const { sourceCode } = context;
  const { program, esTreeNodeToTSNodeMap }: Partial<ParserServices> = sourceCode.parserServices ?? {};
  if (!program || !esTreeNodeToTSNodeMap) {
    // A code block that a processor cut out of a document is in no tsconfig, so there are no lines to add.
    if (context.filename !== context.physicalFilename) return {};
    throw missingTypes(context.filename);
  }
  if (isFallback(program)) {
    warnOfFallback(context.filename);
    return {};
  }
  return {
    Program(root): void {
      const file = esTreeNodeToTSNodeMap.get(root) as ts.SourceFile | undefined;
      // In a Vue or Svelte file the compiler sees only a part of the text, so its positions mean nothing here.
      if (file?.text.length !== sourceCode.text.length) return;
      if (file.isDeclarationFile || isGenerated(program, file)) return;
      const locOf = (node: ts.Node): TSESTree.SourceLocation => ({
        start: sourceCode.getLocFromIndex(node.getStart()),
        end: sourceCode.getLocFromIndex(node.end),
      });
      mayFix = !overflowed.has(program);
      try {
        check({ program, project: projectOf(program, settings), file, locOf });
      } catch (error) {
        // Doubt means silence.
        if (!isStackOverflow(error)) throw error;
        overflowed.add(program);
      }
    },
  };
}

export function fixWith({ start, end, text }: Edit): TSESLint.ReportFixFunction {
  return (fixer) => (mayFix ? fixer.replaceTextRange([start, end], text) : null);
}
