import assert from 'node:assert/strict';
import { inTurn, ratioRow, runCommand, runESLint } from './measure.mjs';

/** What the command and each preset cost, against a typed ESLint run with no rules. */
export function overhead({ projects, rounds }) {
  return projects.flatMap(({ name, dir }) => {
    const runs = inTurn(rounds, {
      command: () => runCommand(dir, ['src']),
      recommended: () => runESLint(dir, 'recommended'),
      baseline: () => runESLint(dir, 'no rules'),
      strict: () => runESLint(dir, 'strict'),
    });
    for (const { command, strict } of runs) {
      assert.deepEqual(findingsIn(command), findingsIn(strict), `The command and ESLint differ on ${name}.`);
    }
    const pairs = (variant, figure) => runs.map((run) => [run[variant][figure], run.baseline[figure]]);
    return [
      ratioRow(`${name}: the command, --strict`, pairs('command', 'seconds'), 's', 0.85),
      ratioRow(`${name}: recommended`, pairs('recommended', 'seconds'), 's', 1.2),
      ratioRow(`${name}: strict, time`, pairs('strict', 'seconds'), 's', 1.3),
      ratioRow(`${name}: strict, peak memory`, pairs('strict', 'megabytes'), 'MB', 1.15),
    ];
  });
}

function findingsIn({ results }) {
  return results
    .flatMap(({ filePath, messages }) =>
      messages.map(({ line, column, ruleId }) => `${filePath}:${line}:${column} ${ruleId}`),
    )
    .sort();
}
