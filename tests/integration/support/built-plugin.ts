import { createRequire } from 'node:module';
import path from 'node:path';
import { ESLint, type Linter } from 'eslint';
import type Plugin from '../../../src';
import { binOf, CHECKOUT, type Outcome, run } from './commands';

const ENTRY = path.join(CHECKOUT, 'dist/index.js');

export const plugin = createRequire(__filename)(ENTRY) as typeof Plugin;

/** ESLint's Node API with the strict preset. A later config overrides the parser options. */
export function linterFor(root: string, configs: Linter.Config[] = [], options: ESLint.Options = {}): ESLint {
  const parserOptions = { projectService: true, tsconfigRootDir: '/', disallowAutomaticSingleRunInference: true };
  const overrideConfig = [plugin.configs['flat/strict'], { languageOptions: { parserOptions } }, ...configs];
  return new ESLint({ cwd: root, overrideConfigFile: true, overrideConfig, ...options });
}

/** The text of an `eslint.config.cjs` with the strict preset. */
export function configFile(parserOptions: object = { projectService: true }): string {
  return `const solid = require(${JSON.stringify(ENTRY)});
module.exports = [solid.configs['flat/strict'], ${JSON.stringify({ languageOptions: { parserOptions } })}];`;
}

/** Runs the checkout's `eslint` command. */
export function eslint(root: string, args: string[], env?: NodeJS.ProcessEnv): Promise<Outcome> {
  return run(root, [binOf(CHECKOUT, 'eslint'), '--format', 'json', ...args], env);
}
