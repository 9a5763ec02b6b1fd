import fs from 'node:fs';
import path from 'node:path';
import parser from '@typescript-eslint/parser';
import { ESLint, type Linter } from 'eslint';
import { rules } from '../../src/rules';

const LAYER_RULES = [
  'no-concrete-infra-import-in-domain',
  'no-outward-import',
  'no-io-in-domain',
  'no-hidden-dependency',
  'prefer-abstract-dependency',
];

export interface Run {
  /** The files to lint, from the root and in this order. */
  files: string[];
  cwd?: string;
  settings?: object;
  parserOptions?: object;
}

/** Lints with the five layer rules. Each finding is `file rule: message`. */
export async function lintLayers(root: string, run: Run): Promise<string[]> {
  const { files, cwd = '.', settings = {}, parserOptions = { projectService: true } } = run;
  parser.clearCaches();
  const config = {
    files: ['**/*.{ts,tsx}'],
    plugins: { solid: { rules } },
    languageOptions: {
      parser,
      parserOptions: { tsconfigRootDir: root, disallowAutomaticSingleRunInference: true, ...parserOptions },
    },
    settings: { 'solid-principles': settings },
    rules: Object.fromEntries(LAYER_RULES.map((name) => [`solid/${name}`, 'error'])),
  };
  const overrideConfig = config as unknown as Linter.Config;
  const eslint = new ESLint({ cwd: path.join(root, cwd), overrideConfigFile: true, overrideConfig });
  const findings: string[] = [];
  for (const file of files) {
    const [result] = await eslint.lintFiles(path.join(root, file));
    for (const { ruleId, message } of result?.messages ?? []) {
      findings.push(`${file} ${ruleId?.replace('solid/', '') ?? 'fatal'}: ${message}`);
    }
  }
  return findings;
}

/** The findings without their messages. */
export function places(findings: string[]): string[] {
  return findings.map((each) => each.replace(/: .*/s, ''));
}

export function link(root: string, from: string, to: string): void {
  fs.mkdirSync(path.dirname(path.join(root, from)), { recursive: true });
  fs.symlinkSync(path.join(root, to), path.join(root, from), 'junction');
}
