import { realpathSync } from 'node:fs';
import os from 'node:os';
import { parseArgs } from 'node:util';
import { ESLint } from 'eslint';
import ts from 'typescript';
import { positiveInteger } from '../corpus/arguments.mjs';
import { install } from '../corpus/install.mjs';
import { markdownTable } from '../corpus/table.mjs';
import { edit } from './edit.mjs';
import { growth } from './growth.mjs';
import { imports } from './imports.mjs';
import { overhead } from './overhead.mjs';
import { workspace } from './workspace.mjs';

const sections = { overhead, edit, imports, growth, workspace };

const usage = `Usage: npm run bench -- [sections] [options]

Measures the speed targets, and exits with 1 if one is missed. Run it on an idle machine.
Sections: ${Object.keys(sections).join(', ')}

  --rounds N       runs of each variant (3)
  --package NAME   a corpus package to use instead of mongodb, langium and effect (repeatable; edit takes the last)
  --files N        size of the project for imports, a multiple of 50 (4000)
  --edits N        edits that are timed in each round (15)
  --size N         the smaller size for growth, a multiple of 10 (200)
  --workspace DIR  a folder with many tsconfigs; without it, that section is left out`;

const options = {
  rounds: { type: 'string', default: '3' },
  package: { type: 'string', multiple: true, default: ['mongodb', 'langium', 'effect'] },
  files: { type: 'string', default: '4000' },
  edits: { type: 'string', default: '15' },
  size: { type: 'string', default: '200' },
  workspace: { type: 'string' },
  help: { type: 'boolean' },
};

function main() {
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (values.help) return console.log(usage);
  const byDefault = Object.keys(sections).filter((name) => name !== 'workspace' || values.workspace);
  const names = positionals.length > 0 ? positionals : byDefault;
  const unknown = names.find((name) => !Object.hasOwn(sections, name));
  if (unknown) throw new Error(`No section "${unknown}". There are: ${Object.keys(sections).join(', ')}.`);
  const [rounds, files, edits, size] = ['rounds', 'files', 'edits', 'size'].map((option) =>
    positiveInteger(values, option),
  );
  if (files % 50 !== 0) throw new Error('--files takes a multiple of 50.');
  if (size % 10 !== 0) throw new Error('--size takes a multiple of 10.');
  if (names.includes('workspace') && !values.workspace) throw new Error('The workspace section needs --workspace DIR.');
  const folder = values.workspace && realpathSync(values.workspace);

  const projects = names.some((name) => name === 'overhead' || name === 'edit') ? install(values.package) : [];
  const rows = [];
  try {
    for (const name of names) {
      console.error(`Measuring ${name}...`);
      rows.push(...sections[name]({ projects, rounds, files, edits, size, workspace: folder }));
    }
  } finally {
    // A section that fails does not cost the figures of those before it.
    if (rows.length > 0) report(rows, rounds);
  }
  if (rows.some(({ met }) => met === false)) process.exitCode = 1;
}

function report(rows, rounds) {
  const header = ['Measure', 'Ours', 'Baseline', 'Result', 'Target', 'Met'];
  const verdictOf = ({ met }) => (met === undefined ? '' : met ? 'yes' : 'no');
  const cells = rows.map((row) => [row.label, row.ours, row.baseline, row.result, row.target, verdictOf(row)]);
  const memory = `${Math.round(os.totalmem() / 2 ** 30)} GiB`;
  console.log(`${markdownTable([header, ...cells])}

Ratios are medians, with their range. Rounds: ${rounds}.
Hardware: ${os.cpus()[0].model}, ${os.availableParallelism()} cores, ${memory}, ${os.type()} ${os.arch()}.
Software: Node ${process.versions.node}, ESLint ${ESLint.version}, TypeScript ${ts.version}.`);
}

try {
  main();
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
