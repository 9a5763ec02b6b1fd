import path from 'node:path';
import { parseArgs } from 'node:util';
import { positiveInteger } from './arguments.mjs';
import { install, packages } from './install.mjs';
import { disagreements } from './known.mjs';
import { placeOf } from './lint.mjs';
import { loadPlugin } from './plugin.mjs';
import { openProject } from './project.mjs';
import { runCheck } from './run-check.mjs';
import { snapshotDifference, updateSnapshot } from './snapshot.mjs';
import { markdownTable } from './table.mjs';

const usage = `Usage: npm run corpus -- [packages] [options]

Lints real code with the strict preset, checks the known findings, and prints the difference from findings.txt.
Packages: ${Object.keys(packages).join(', ')}

  --messages       print each finding with its message
  --update         rewrite these packages' part of findings.txt
  --fix            check that the autofix adds no compiler error and changes no JavaScript
  --suggestions    check that no suggestion adds a compiler error
  --rule NAME      the rule for --messages or --suggestions (repeatable)
  --truncate       check that no rule crashes on a file that is cut off (--cuts 25, --seed 1)
  --project PATH   use this folder or tsconfig instead of the packages
  --install        only install the packages

No check writes to the code that it reads.`;

const options = {
  messages: { type: 'boolean' },
  update: { type: 'boolean' },
  fix: { type: 'boolean' },
  suggestions: { type: 'boolean' },
  rule: { type: 'string', multiple: true },
  truncate: { type: 'boolean' },
  cuts: { type: 'string', default: '25' },
  seed: { type: 'string', default: '1' },
  project: { type: 'string' },
  install: { type: 'boolean' },
  help: { type: 'boolean' },
};

async function main() {
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (values.help) return console.log(usage);
  const sampling = { cuts: positiveInteger(values, 'cuts'), seed: positiveInteger(values, 'seed') };
  const otherCheck = values.fix || values.suggestions || values.truncate;
  if (values.update && (values.project || otherCheck)) throw new Error('--update needs a plain run on the packages.');
  if (values.project && positionals.length > 0) throw new Error('Name either packages or a --project.');

  const projects = values.project
    ? [{ name: path.basename(openProject(values.project).dir), dir: values.project }]
    : install(positionals.length > 0 ? positionals : Object.keys(packages));
  if (values.install) return;

  const { rules } = await loadPlugin();
  const unknown = values.rule?.find((rule) => !Object.hasOwn(rules, rule));
  if (unknown) throw new Error(`No rule "${unknown}". The plugin has: ${Object.keys(rules).join(', ')}.`);

  if (values.fix) {
    await run('Autofix, default options', projects, ({ dir }) => runCheck('fix', dir, { ruleOptions: {} }));
    const ruleOptions = { checkClasses: true, checkDataTypes: true };
    await run('Autofix, checkClasses and checkDataTypes', projects, ({ dir }) => runCheck('fix', dir, { ruleOptions }));
  }
  if (values.suggestions) {
    await run('Suggestions', projects, ({ dir }) => runCheck('suggestions', dir, { rules: values.rule }));
  }
  if (values.truncate) await run('Cut-off files', projects, ({ dir }) => runCheck('truncate', dir, sampling));
  if (!otherCheck) await run('Findings', projects, (project) => reviewFindings(project, values));
}

async function reviewFindings(project, values) {
  const { counts, failures, findings } = await runCheck('findings', project.dir);
  if (!findings) return { counts, failures };
  if (values.messages) {
    for (const finding of findings.filter(({ rule }) => values.rule?.includes(rule) ?? true)) {
      console.log(`${finding.rule} ${project.name}/${placeOf(finding)} ${finding.message}`);
    }
  }
  if (values.project) return { counts, failures };

  for (const line of snapshotDifference(project.name, findings)) console.log(line);
  // After a crash the findings are incomplete.
  if (values.update && failures.length === 0) updateSnapshot(project.name, findings);
  return { counts, failures: [...failures, ...disagreements(project, findings)] };
}

async function run(title, projects, check) {
  console.log(`\n## ${title}\n`);
  const columns = [];
  for (const project of projects) {
    const { counts, failures } = await check(project);
    for (const failure of failures) console.log(`FAIL ${project.name}: ${failure}`);
    console.log(`${project.name}: ${failures.length > 0 ? 'failed' : 'ok'}`);
    if (failures.length > 0) process.exitCode = 1;
    columns.push(counts);
  }

  const labels = [...new Set(columns.flatMap(Object.keys))];
  const total = Object.fromEntries(
    labels.map((label) => [label, columns.reduce((sum, counts) => sum + (counts[label] ?? 0), 0)]),
  );
  const all = [...columns, total];
  const rows = labels.map((label) => [label, ...all.map((counts) => counts[label] ?? 0)]);
  if ('with autofix' in total) rows.splice(2, 0, ['share with autofix', ...all.map(shareWithAutofix)]);
  console.log(`\n${markdownTable([['', ...projects.map(({ name }) => name), 'total'], ...rows])}`);
}

function shareWithAutofix(counts) {
  return counts.reports ? `${((100 * counts['with autofix']) / counts.reports).toFixed(1)}%` : '';
}

try {
  await main();
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
