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

function missingTypes(rule: string, filename: string): Error {
  return new Error(`${rule} needs type information, and the parser gave none for ${filename}.
Add these lines to your ESLint config, with @typescript-eslint/parser as the parser:

  languageOptions: { parserOptions: { projectService: true } }   // eslint.config.js
  "parserOptions": { "projectService": true }                    // .eslintrc

For files that are linted without types, apply the preset solid-principles/disable-type-checked.`);
}

/** Runs a rule once on each file that people write. Declaration files and generated files get no reports. */
export function onFile(
  context: Readonly<TSESLint.RuleContext<string, readonly unknown[]>>,
  check: (subject: Subject) => void,
): TSESLint.RuleListener {
  const settings = readSettings(context.settings);
  const { sourceCode } = context;
  const { program, esTreeNodeToTSNodeMap }: Partial<ParserServices> = sourceCode.parserServices ?? {};
  if (!program || !esTreeNodeToTSNodeMap) throw missingTypes(context.id, context.filename);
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
      try {
        check({ program, project: projectOf(program, settings), file, locOf });
      } catch (error) {
        // The checker infers types by recursion, and runs out of stack on chains thousands deep. Doubt means silence.
        if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
      }
    },
  };
}

export function fixWith({ start, end, text }: Edit): TSESLint.ReportFixFunction {
  return (fixer) => fixer.replaceTextRange([start, end], text);
}
