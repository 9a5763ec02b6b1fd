import { inTurn, ratioRow, runESLint } from './measure.mjs';

/** What `strict` costs over a typed run with no rules. */
export function overhead({ projects, rounds }) {
  return projects.flatMap(({ name, dir }) => {
    const pairs = compare(dir, 'strict', 'no rules', rounds);
    return [
      ratioRow(`${name}: time, strict against no rules`, pairs('seconds'), 's', 1.2),
      ratioRow(`${name}: peak memory, strict against no rules`, pairs('megabytes'), 'MB', 1.15),
    ];
  });
}

/** What `strict` costs a project that already runs typescript-eslint's typed preset. */
export function added({ projects, rounds }) {
  return projects.map(({ name, dir }) => {
    const pairs = compare(dir, 'type-checked and strict', 'type-checked', rounds);
    return ratioRow(`${name}: time, recommended-type-checked with and without strict`, pairs('seconds'), 's', 1.05);
  });
}

function compare(dir, ours, baseline, rounds) {
  const runs = inTurn(rounds, { ours: () => runESLint(dir, ours), baseline: () => runESLint(dir, baseline) });
  return (figure) => runs.map((run) => [run.ours[figure], run.baseline[figure]]);
}
