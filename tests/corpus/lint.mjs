import { ESLint } from 'eslint';
import { prefix, strictConfig } from './plugin.mjs';

/** An ESLint for `project` that ignores the project's own config and directive comments. */
export async function createESLint(project, { rules, fix = false } = {}) {
  const parserOptions = {
    project: project.tsconfig,
    tsconfigRootDir: project.dir,
    // Otherwise `CI=true` makes the parser give a changed file a program of its own, without its imports.
    disallowAutomaticSingleRunInference: true,
  };
  // The list has every place, so that a lost finding cannot hide in a merged report.
  const settings = { 'solid-principles': { oneReportPerCause: false } };
  return new ESLint({
    cwd: project.dir,
    overrideConfigFile: true,
    overrideConfig: [await strictConfig(rules), { languageOptions: { parserOptions }, settings }],
    allowInlineConfig: false,
    warnIgnored: false,
    fix,
  });
}

/** Lints file by file, so that one crash hides nothing else. Fixed texts are returned, never written. */
export async function lint(project, options) {
  const eslint = await createESLint(project, options);
  const findings = [];
  const failures = [];
  const fixed = new Map();
  for (const absolute of project.files) {
    const file = project.relative(absolute);
    try {
      const [result] = await eslint.lintFiles([absolute]);
      if (result?.output !== undefined) fixed.set(absolute, result.output);
      for (const message of result?.messages ?? []) {
        if (message.ruleId) findings.push({ ...message, rule: message.ruleId.slice(prefix.length), file, absolute });
        else failures.push(`not parsed: ${file}: ${message.message}`);
      }
    } catch (error) {
      failures.push(`crash: ${file}: ${error.stack}`);
    }
  }
  return { findings, failures, fixed };
}

export function placeOf({ file, line, column }) {
  return `${file}:${line}:${column}`;
}
