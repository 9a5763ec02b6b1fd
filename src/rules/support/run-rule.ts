import type ts from 'typescript';
import { memo } from '../../checker/cache';
import { isGenerated } from '../../checker/modules/generated-files';
import { projectOf } from '../../layers/project';
import type { Settings } from '../../layers/settings';
import { isDisabled } from './disabled';
import type { Finding, Rule, Subject } from './rule';

/** A file, and what the config says about one rule there. */
export interface Run {
  program: ts.Program;
  file: ts.SourceFile;
  settings: Settings;
  /** The rule's name in disable comments, with the namespace that the project gave the plugin. */
  ruleId: string;
  options: object | undefined;
}

/** The checker follows base types and aliases by recursion, and runs out of stack on chains thousands deep. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
}

/** A checker that ran out of stack keeps the types that it half resolved, so it may miss a caller that a fix breaks. */
const healthOf = memo<ts.Program, { hasOverflowed: boolean }>(() => ({ hasOverflowed: false }));

/** A rule's findings in one file. Declaration files and generated files get none. */
export function findingsOf(rule: Rule, { program, file, settings, ruleId, options }: Run): Finding[] {
  if (file.isDeclarationFile || isGenerated(program, file)) return [];
  const health = healthOf(program);
  const project = projectOf(program, settings);
  const subject: Subject = {
    program,
    project,
    file,
    isDisabledAt: (node) => isDisabled(node, ruleId),
    isRuleDisabledAt: (other, node) => isDisabled(node, ruleId.replace(/[^/]*$/, other)),
  };
  const findings: Finding[] = [];
  try {
    for (const finding of rule.check(subject, { ...rule.options?.defaults, ...options })) {
      findings.push(health.hasOverflowed ? { ...finding, fix: undefined, suggestions: [] } : finding);
    }
  } catch (error) {
    // Doubt means silence.
    if (!isStackOverflow(error)) throw error;
    health.hasOverflowed = true;
  }
  return findings;
}
