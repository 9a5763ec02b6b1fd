import path from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { rules } from '../../src/rules';
import { type Files, programOf } from './project';

/** Does what `eslint --fix` does to one file, in all its passes, while the other files have the given texts. */
export function autofix(root: string, texts: Files, name: string, options: object = {}): Linter.FixReport {
  const parseForESLint = (text: string, given: object) =>
    parser.parseForESLint(text, { ...given, programs: [programOf(root, { ...texts, [name]: text })] });
  const config = {
    files: ['**/*.ts'],
    languageOptions: { parser: { parseForESLint } },
    plugins: { solid: { rules } },
    rules: { 'solid/prefer-narrow-param-type': ['error', options] },
  };
  return new Linter({ cwd: root }).verifyAndFix(texts[name] ?? '', config as never, path.join(root, name));
}
