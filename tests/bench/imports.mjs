import assert from 'node:assert/strict';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { writeLayeredProject } from './layered-project.mjs';
import { inTurn, median, ratioRow, runESLint } from './measure.mjs';

/** The import rule's own time against that of the tools which judge paths, and how it grows with the project. */
export function imports({ rounds, files }) {
  const root = realpathSync(mkdtempSync(path.join(tmpdir(), 'layered-')));
  try {
    const [large, small] = [files, files / 10].map((size) => {
      const dir = path.join(root, String(size));
      return { dir, faults: writeLayeredProject(dir, size) };
    });
    const runs = inTurn(rounds, {
      ours: () => ruleTime(large, 'import rule'),
      boundaries: () => ruleTime(large, 'boundaries'),
      'import-x': () => ruleTime(large, 'import-x'),
      small: () => ruleTime(small, 'import rule'),
    });
    const against = (baseline) => runs.map((run) => [run.ours, run[baseline]]);
    const typical = (tool) => median(runs.map((run) => run[tool]));
    const rivals = ['boundaries', 'import-x'].sort((a, b) => typical(a) - typical(b));
    return [
      ...rivals.map((tool) => ratioRow(`${files} files: import rule against ${tool}`, against(tool), 'ms', 0.5)),
      ratioRow(`import rule: ${files} files against ${files / 10}`, against('small'), 'ms', 12),
    ];
  } finally {
    rmSync(root, { recursive: true });
  }
}

function ruleTime({ dir, faults }, setup) {
  const { results } = runESLint(dir, setup, ['--stats']);
  const found = results.flatMap(({ filePath, messages }) =>
    messages.map(({ line }) => `${path.relative(dir, filePath).replaceAll(path.sep, '/')}:${line}`),
  );
  assert.deepEqual(found.toSorted(), faults.toSorted(), `${setup} does not find exactly the planted imports.`);
  return results
    .flatMap(({ stats }) => stats.times.passes.flatMap(({ rules = {} }) => Object.values(rules)))
    .reduce((sum, { total }) => sum + total, 0);
}
