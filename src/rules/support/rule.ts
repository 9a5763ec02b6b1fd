import type { JSONSchema } from '@typescript-eslint/utils';
import type ts from 'typescript';
import type { Edit } from '../../fixes/edits';
import type { Project } from '../../layers/project';

/** The file under lint, as the checker knows it. */
export interface Subject {
  program: ts.Program;
  project: Project;
  file: ts.SourceFile;
  /** Whether a comment switches this rule off at a node, which may lie in any file of the program. */
  isDisabledAt: (node: ts.Node) => boolean;
  /** The same for another of the plugin's rules, by its bare name. */
  isRuleDisabledAt: (rule: string, node: ts.Node) => boolean;
}

interface Message<Id extends string = string> {
  messageId: Id;
  data: Record<string, string | number | undefined>;
}

export interface Finding<Id extends string = string> extends Message<Id> {
  /** What to underline, in the file under lint. */
  at: ts.Node;
  /** The declaration that has to change, in any file. Findings that share it have one cure. */
  cause: ts.Node;
  /** The other places that this one report stands for, in any file: those that were merged into it. */
  places?: readonly ts.Node[];
  fix?: Edit;
  suggestions?: (Message<Id> & { edit: Edit })[];
}

/** The presets, mildest first. Each has the rules and the options of those before it. */
export const LEVELS = ['recommended', 'strict', 'pedantic'] as const;
export type Level = (typeof LEVELS)[number];

export type Principle = 'S' | 'O' | 'L' | 'I' | 'D';

/** A rule is policy and wording. It knows nothing of ESLint, and reads no ESTree. */
export interface Rule<Options = object, Id extends string = string> {
  name: string;
  description: string;
  /** A `problem` is a fault in any design, and a `suggestion` is a policy. */
  type: 'problem' | 'suggestion';
  principle: Principle;
  /** The mildest preset that turns the rule on. */
  level: Level;
  fixable?: true;
  hasSuggestions?: true;
  options?: {
    schema: Record<keyof Options, JSONSchema.JSONSchema4>;
    defaults: Options;
    /** What each preset adds to the options of the milder ones. */
    presets?: Partial<Record<Level, Partial<Options>>>;
  };
  messages: Record<Id, string>;
  check: (subject: Subject, options: Options) => Iterable<Finding<Id>>;
}

/** Checks a rule against its own options and message ids, and then lets it stand in a list with the others. */
export function defineRule<Options, Id extends string>(rule: Rule<Options, Id>): Rule {
  return rule as unknown as Rule;
}
