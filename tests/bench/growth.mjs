import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import path from 'node:path';
import { prefix } from '../corpus/plugin.mjs';
import { inTemporaryFolder, inTurn, ratioRow, ruleTimeIn, runESLint, writeProject } from './measure.mjs';
import { shapes } from './shapes.mjs';

/** What all the rules of `strict` cost on each shape at ten times the size. */
export function growth({ rounds, size }) {
  return shapes.flatMap(({ name, unit, make, weighsOutput }) =>
    inTemporaryFolder((root) => {
      const [large, small] = [size * 10, size].map((each) => prepare(path.join(root, String(each)), make(each)));
      const runs = inTurn(rounds, { large, small });
      const pairs = (figure) => runs.map((run) => [run.large[figure], run.small[figure]]);
      const label = `${name}: ${size * 10} ${unit} against ${size}`;
      return [
        ratioRow(`${label}, time`, pairs('milliseconds'), 'ms', 12),
        ...(weighsOutput ? [ratioRow(`${label}, JSON`, pairs('kilobytes'), 'kB', 12)] : []),
      ];
    }),
  );
}

function prepare(dir, { files, options, rule, holds }) {
  writeProject(dir, files, options);
  return () => {
    const { results } = runESLint(dir, 'strict', ['--stats']);
    const messages = results.flatMap((result) => result.messages);
    assert.ok(
      holds(messages.filter(({ ruleId }) => ruleId === prefix + rule)),
      `${rule} does not find what is planted.`,
    );
    return { milliseconds: ruleTimeIn(results), kilobytes: Buffer.byteLength(JSON.stringify(messages)) / 1000 };
  };
}
