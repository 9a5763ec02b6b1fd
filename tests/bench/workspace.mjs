import assert from 'node:assert/strict';
import path from 'node:path';
import { inTurn, ratioRow, runCommand } from './measure.mjs';

/** The command on a workspace, with as many workers as it chooses against with one. */
export function workspace({ workspace: dir, rounds }) {
  const runs = inTurn(rounds, { ours: () => runCommand(dir, []), baseline: () => runCommand(dir, ['--workers', '1']) });
  for (const { text } of runs.flatMap(Object.values)) {
    assert.ok(text === runs[0].baseline.text, `The output on ${dir} is not the same in every run.`);
  }
  const pairs = (figure) => runs.map(({ ours, baseline }) => [ours[figure], baseline[figure]]);
  const label = `${path.basename(dir)}: default workers against one`;
  return [
    ratioRow(`${label}, time`, pairs('seconds'), 's'),
    ratioRow(`${label}, peak memory`, pairs('megabytes'), 'MB'),
  ];
}
