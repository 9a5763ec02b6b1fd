import assert from 'node:assert/strict';
import path from 'node:path';
import { writeLayeredProject } from './layered-project.mjs';
import { inTemporaryFolder, inTurn, ratioRow, ruleTimeIn, runESLint } from './measure.mjs';

/** The import rule's own time against that of import-x, which judges paths. */
export function imports({ rounds, files }) {
  return inTemporaryFolder((dir) => {
    const faults = writeLayeredProject(dir, files);
    const runs = inTurn(rounds, {
      ours: () => ruleTime(dir, faults, 'import rule'),
      baseline: () => ruleTime(dir, faults, 'import-x'),
    });
    const pairs = runs.map(({ ours, baseline }) => [ours, baseline]);
    return [ratioRow(`${files} files: import rule against import-x`, pairs, 'ms', 0.5)];
  });
}

function ruleTime(dir, faults, setup) {
  const { results } = runESLint(dir, setup, ['--stats']);
  const found = results.flatMap(({ filePath, messages }) =>
    messages.map(({ line }) => `${path.relative(dir, filePath).replaceAll(path.sep, '/')}:${line}`),
  );
  assert.deepEqual(found.toSorted(), faults.toSorted(), `${setup} does not find exactly the planted imports.`);
  return ruleTimeIn(results);
}
