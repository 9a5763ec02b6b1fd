import fs from 'node:fs';
import path from 'node:path';
import { clearCaches } from '@typescript-eslint/parser';
import { ESLint, Linter } from 'eslint';
import type ts from 'typescript';
import plugin from '../../dist/index.js';

/** Lints a project's `src` folder with the built plugin: under the strict preset, or with only the given rules. */
export async function lintProject(root: string, { only, fix = false }: { only?: string[]; fix?: boolean } = {}) {
  // The parser would otherwise remember a file's text from an earlier run.
  clearCaches();
  const strict = plugin.configs['flat/strict'];
  const rules = only && Object.fromEntries(only.map((name) => [`solid-principles/${name}`, 'error']));
  const parserOptions = { projectService: true, tsconfigRootDir: root };
  const overrideConfig = [{ ...strict, rules: rules ?? strict.rules }, { languageOptions: { parserOptions } }];
  const eslint = new ESLint({
    cwd: root,
    overrideConfigFile: true,
    overrideConfig: overrideConfig as Linter.Config[],
    fix,
  });
  const results = await eslint.lintFiles('src/**/*.ts');
  await ESLint.outputFixes(results);
  return results.flatMap(({ filePath, messages }) =>
    messages.map((message) => ({ ...message, file: path.relative(root, filePath) })),
  );
}

/** Lints the `src` folder of a program that is at hand, which is many times cheaper than starting a project service. */
export function lintProgram(root: string, program: ts.Program, preset: 'strict' | 'pedantic', only?: string) {
  const { rules, ...config } = plugin.configs[`flat/${preset}`];
  const chosen = Object.entries(rules).filter(([id]) => !only || id === `solid-principles/${only}`);
  const configs = [
    { ...config, rules: Object.fromEntries(chosen) },
    { languageOptions: { parserOptions: { programs: [program] } } },
  ];
  const linter = new Linter({ cwd: root });
  return program
    .getSourceFiles()
    .filter(({ fileName }) => fileName.startsWith(`${root}/src/`))
    .flatMap(({ fileName, text }) => linter.verify(text, configs as Linter.Config[], fileName));
}

export function read(root: string, file: string): string {
  return fs.readFileSync(path.join(root, file), 'utf8');
}
