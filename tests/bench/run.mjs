import os from 'node:os';
import { parseArgs } from 'node:util';
import { ESLint } from 'eslint';
import ts from 'typescript';
import { positiveInteger } from '../corpus/arguments.mjs';
import { install } from '../corpus/install.mjs';
import { markdownTable } from '../corpus/table.mjs';
import { edit } from './edit.mjs';
import { imports } from './imports.mjs';
import { added, overhead } from './overhead.mjs';

const sections = { overhead, added, imports, edit };

const usage = `Usage: npm run bench -- [sections] [options]

Measures the speed targets, and exits with 1 if one is missed. Run it on an idle machine.
Sections: ${Object.keys(sections).join(', ')}

  --rounds N       runs of each variant (5)
  --package NAME   a corpus package to use instead of mongodb, langium and effect (repeatable; edit takes the last)
  --files N        size of the generated project, a multiple of 50 (4000)
  --edits N        edits before old programs are counted (200)`;

const options = {
  rounds: { type: 'string', default: '5' },
  package: { type: 'string', multiple: true, default: ['mongodb', 'langium', 'effect'] },
  files: { type: 'string', default: '4000' },
  edits: { type: 'string', default: '200' },
  help: { type: 'boolean' },
};

function main() {
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (values.help) return console.log(usage);
  const names = positionals.length > 0 ? positionals : Object.keys(sections);
  const unknown = names.find((name) => !Object.hasOwn(sections, name));
  if (unknown) throw new Error(`No section "${unknown}". There are: ${Object.keys(sections).join(', ')}.`);
  const [rounds, files, edits] = ['rounds', 'files', 'edits'].map((option) => positiveInteger(values, option));
  if (files % 50 !== 0) throw new Error('--files takes a multiple of 50.');

  const projects = install(values.package);
  const rows = [];
  try {
    for (const name of names) {
      console.error(`Measuring ${name}...`);
      rows.push(...sections[name]({ projects, editedProject: projects.at(-1), rounds, files, edits }));
    }
  } finally {
    // A section that fails does not cost the figures of those before it.
    if (rows.length > 0) report(rows, rounds);
  }
  if (rows.some(({ met }) => !met)) process.exitCode = 1;
}

function report(rows, rounds) {
  const header = ['Measure', 'Ours', 'Baseline', 'Result', 'Target', 'Met'];
  const cells = rows.map((row) => [row.label, row.ours, row.baseline, row.result, row.target, row.met ? 'yes' : 'no']);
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
