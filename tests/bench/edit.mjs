import assert from 'node:assert/strict';
import { realpathSync } from 'node:fs';
import path from 'node:path';
import { inTurn, median, ratioRow, runCommand, runEditor } from './measure.mjs';

/** Linting the file with the most findings again after an edit to it. */
export function edit({ projects, rounds, edits }) {
  const { name } = projects.at(-1);
  const dir = realpathSync(projects.at(-1).dir);
  const [worst] = runCommand(dir, ['src']).results.sort((a, b) => b.messages.length - a.messages.length);
  assert.ok(worst?.messages.length > 0, `No file in ${dir} has findings.`);
  const { filePath, messages } = worst;
  const time = (strict) => {
    const { runs, oldPrograms } = runEditor({ dir, file: filePath, strict, edits });
    const expected = strict ? messages.length : 0;
    for (const { findings } of runs) assert.equal(findings, expected, `An edit changed the findings in ${filePath}.`);
    assert.equal(oldPrograms, 0, 'A program that an edit left behind is still alive.');
    return median(runs.map(({ milliseconds }) => milliseconds));
  };
  const runs = inTurn(rounds, { ours: () => time(true), baseline: () => time(false) });
  const pairs = runs.map(({ ours, baseline }) => [ours, baseline]);
  return [
    ratioRow(`${name}: an edit of ${path.basename(filePath)}, with ${messages.length} findings`, pairs, 'ms', 1.3),
  ];
}
