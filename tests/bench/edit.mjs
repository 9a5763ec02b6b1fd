import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import path from 'node:path';
import { inTurn, median, ratioRow, runEditor, runESLint } from './measure.mjs';

const timedEdits = 9;

/** Linting one file again after an edit, and whether the programs that edits leave behind are collected. */
export function edit({ editedProject: { name, dir }, rounds, edits }) {
  const samples = chooseFiles(dir);
  const rows = samples.map(({ filePath, messages }) => {
    const time = (strict) => {
      const { runs } = runEditor({ dir, files: [filePath], strict, edits: timedEdits });
      const expected = strict ? messages.length : 0;
      for (const { findings } of runs) assert.equal(findings, expected, `An edit changed the findings in ${filePath}.`);
      return median(runs.map(({ milliseconds }) => milliseconds));
    };
    const runs = inTurn(rounds, { ours: () => time(true), baseline: () => time(false) });
    const pairs = runs.map(({ ours, baseline }) => [ours, baseline]);
    const label = `${name}: edit of ${path.basename(filePath)} (${messages.length} findings), strict against no rules`;
    return ratioRow(label, pairs, 'ms', 1.25);
  });

  const files = samples.map(({ filePath }) => filePath);
  const { oldPrograms } = runEditor({ dir, files, strict: true, edits });
  const label = `${name}: old programs alive after ${edits} edits`;
  return [...rows, { label, ours: oldPrograms, baseline: '', result: oldPrograms, target: 0, met: oldPrograms === 0 }];
}

/** The file with the most findings, and before it the file without findings that is nearest to it in size. */
function chooseFiles(dir) {
  const results = runESLint(dir, 'strict').results.sort((a, b) => b.messages.length - a.messages.length);
  const [worst] = results;
  assert.ok(worst.messages.length > 0, `No file in ${dir} has findings.`);
  const gap = ({ filePath }) => Math.abs(statSync(filePath).size - statSync(worst.filePath).size);
  const [clean] = results.filter(({ messages }) => messages.length === 0).sort((a, b) => gap(a) - gap(b));
  return [clean, worst];
}
