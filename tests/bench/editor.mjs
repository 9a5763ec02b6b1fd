// Stands in for an editor: one process that lints a file again after each edit, and prints what it measured.
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import parser from '@typescript-eslint/parser';
import { ESLint } from 'eslint';
import { strictConfig } from '../corpus/plugin.mjs';

const { dir, file: filePath, strict, edits } = JSON.parse(process.argv[2]);

const programs = [];
const watchingParser = {
  meta: parser.meta,
  parseForESLint(text, options) {
    const parsed = parser.parseForESLint(text, options);
    if (programs.at(-1)?.deref() !== parsed.services.program) programs.push(new WeakRef(parsed.services.program));
    return parsed;
  },
};

const parserOptions = { projectService: true, tsconfigRootDir: dir, disallowAutomaticSingleRunInference: true };
const eslint = new ESLint({
  cwd: dir,
  overrideConfigFile: true,
  allowInlineConfig: false,
  overrideConfig: [
    ...(strict ? [await strictConfig()] : []),
    { files: ['**/*.ts'], languageOptions: { parser: watchingParser, parserOptions } },
  ],
});

async function lint(edit) {
  const text = `${readFileSync(filePath, 'utf8')}\nconst edited = ${edit};\n`;
  const started = performance.now();
  const [result] = await eslint.lintText(text, { filePath });
  const milliseconds = performance.now() - started;
  if (result.fatalErrorCount > 0) throw new Error(result.messages[0].message);
  // A `WeakRef` keeps its target alive until the event loop turns.
  await setTimeout();
  return { milliseconds, findings: result.messages.length };
}

await lint(0);
const runs = [];
for (let edit = 1; edit <= edits; edit++) runs.push(await lint(edit));
if (programs.length <= edits) throw new Error(`${edits} edits made only ${programs.length} programs.`);

globalThis.gc();
const oldPrograms = programs.slice(0, -1).filter((program) => program.deref()).length;
console.log(JSON.stringify({ runs, oldPrograms }));
