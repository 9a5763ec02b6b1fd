import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { RuleCreator } from '@typescript-eslint/utils/eslint-utils';

export interface RuleDocs {
  principle: 'S' | 'O' | 'L' | 'I' | 'D';
  /** The mildest preset that turns the rule on. */
  recommended: 'recommended' | 'strict';
  requiresTypeChecking: true;
}

/** A rule's documentation link opens the page that was installed with it. */
export const createRule = RuleCreator<RuleDocs>(
  (name) => pathToFileURL(path.join(__dirname, '../../../docs/rules', `${name}.md`)).href,
);
