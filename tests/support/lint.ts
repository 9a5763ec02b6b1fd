import fs from 'node:fs';
import path from 'node:path';
import { clearCaches } from '@typescript-eslint/parser';
import { ESLint, type Linter } from 'eslint';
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

export function read(root: string, file: string): string {
  return fs.readFileSync(path.join(root, file), 'utf8');
}
