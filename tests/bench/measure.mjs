import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const here = (file) => path.join(import.meta.dirname, file);
const eslintCommand = here('../../node_modules/eslint/bin/eslint.js');
const ownCommand = here('../../dist/cli/main.js');

/** Runs the `eslint` command on a project's `src` with one of the set-ups in `setups.mjs`. */
export function runESLint(dir, setup, flags = []) {
  const args = ['--config', here('setups.mjs'), '--no-inline-config', ...flags, 'src'];
  return runLinter(eslintCommand, args, { cwd: dir, env: { ...process.env, SETUP: setup } });
}

/** Runs the plugin's own command with the `strict` preset. */
export function runCommand(dir, args) {
  return runLinter(ownCommand, ['--strict', '--no-config', ...args], { cwd: dir });
}

function runLinter(command, args, options) {
  const probe = ['--import', pathToFileURL(here('peak-memory.mjs')).href];
  const started = performance.now();
  const [, text, , peak] = runNode([...probe, command, '--format', 'json', ...args], options);
  const seconds = (performance.now() - started) / 1000;

  const results = JSON.parse(text);
  const unparsed = results.find(({ fatalErrorCount }) => fatalErrorCount > 0);
  if (unparsed) throw new Error(`${unparsed.filePath}: ${unparsed.messages[0].message}`);
  return { seconds, megabytes: Number(peak) / 1024, text, results };
}

/** The milliseconds that the rules took, in the results of `eslint --stats`. */
export function ruleTimeIn(results) {
  return results
    .flatMap(({ stats }) => stats.times.passes.flatMap(({ rules = {} }) => Object.values(rules)))
    .reduce((sum, { total }) => sum + total, 0);
}

/** Gives a function a folder that is removed afterwards. */
export function inTemporaryFolder(use) {
  const root = realpathSync(mkdtempSync(path.join(tmpdir(), 'bench-')));
  try {
    return use(root);
  } finally {
    rmSync(root, { recursive: true });
  }
}

/** Writes a strict project, from the text of each file by its path. */
export function writeProject(dir, files, options = {}) {
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'preserve',
    lib: ['es2022'],
    types: [],
    ...options,
  };
  const all = {
    'package.json': JSON.stringify({ name: 'generated', private: true }),
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
    ...files,
  };
  for (const [file, text] of Object.entries(all)) {
    mkdirSync(path.dirname(path.join(dir, file)), { recursive: true });
    writeFileSync(path.join(dir, file), text);
  }
}

/** Runs `editor.mjs` and returns what it measured. */
export function runEditor(job) {
  return JSON.parse(runNode(['--expose-gc', here('editor.mjs'), JSON.stringify(job)])[1]);
}

function runNode(args, options) {
  const { status, signal, error, output } = spawnSync(process.execPath, ['--max-old-space-size=8192', ...args], {
    ...options,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw error;
  // ESLint exits with 1 when it has findings.
  if (signal || status > 1 || output[1] === '') throw new Error(`A run failed (${signal ?? status}):\n${output[2]}`);
  return output;
}

/** Runs each variant once a round. The order reverses every round, so that a drift in speed favours none. */
export function inTurn(rounds, variants) {
  const entries = Object.entries(variants);
  return Array.from({ length: rounds }, (_, round) => {
    const order = round % 2 === 0 ? entries : entries.toReversed();
    return Object.fromEntries(order.map(([name, run]) => [name, run()]));
  });
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** A row of the report, from one `[ours, baseline]` pair a round. Without a target, it only informs. */
export function ratioRow(label, pairs, unit, target) {
  const ratios = pairs.map(([ours, baseline]) => ours / baseline);
  const amount = (side) => `${median(pairs.map((pair) => pair[side])).toFixed(unit === 's' ? 2 : 0)} ${unit}`;
  const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
  const ratio = median(ratios);
  return {
    label,
    ours: amount(0),
    baseline: amount(1),
    result: `${ratio.toFixed(2)} (${range})`,
    target: target === undefined ? '' : `≤ ${target.toFixed(2)}`,
    met: target === undefined ? undefined : ratio <= target,
  };
}
