import { lint } from './lint.mjs';

/** Lints with `strict`, and counts the findings by rule. */
export async function checkFindings(project) {
  const { findings, failures } = await lint(project);
  const counts = {};
  for (const { rule } of findings) counts[rule] = (counts[rule] ?? 0) + 1;
  return { counts, failures, findings };
}
