// Lints the example with the strict preset, and shows what `--fix` would change. It writes nothing.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { ESLint } from 'eslint';

const plugin = createRequire(import.meta.url)('../../dist/index.js');
const cwd = import.meta.dirname;
const overrideConfig = [
  plugin.configs['flat/strict'],
  { languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: cwd } } },
];
const eslint = (fix) => new ESLint({ cwd, overrideConfigFile: true, overrideConfig, fix });

const formatter = await eslint(false).loadFormatter('stylish');
const findings = await formatter.format(await eslint(false).lintFiles('src/**/*.ts'));
console.log(findings.replaceAll(cwd + path.sep, ''));

console.log('What --fix would change:');
for (const { filePath, output } of await eslint(true).lintFiles('src/**/*.ts')) {
  if (output === undefined) continue;
  const [before, after] = [fs.readFileSync(filePath, 'utf8'), output].map((text) => text.split(/\r?\n/));
  console.log(`\n${path.relative(cwd, filePath)}`);
  for (const line of before.filter((each) => !after.includes(each))) console.log(`- ${line}`);
  for (const line of after.filter((each) => !before.includes(each))) console.log(`+ ${line}`);
}
