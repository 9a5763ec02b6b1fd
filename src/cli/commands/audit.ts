import path from 'node:path';
import { plural } from '../../rules/support/wording';
import { loadFormatter } from '../output/formatter';
import { describeFindings, describeGaps } from '../output/summary';
import { survey, type Survey } from '../project/survey';
import type { Tsconfig } from '../project/tsconfigs';
import { factsOf, NO_FACTS, type ReportedFile } from '../report/facts';
import { renderPage } from '../report/page';
import { checkWritable, writeReport } from '../report/write';
import { createFixer } from '../run/fix';
import { lint } from '../run/lint';
import { checked } from '../run/outcome';
import type { Request } from '../support/arguments';
import { byText } from '../support/paths';
import { clearProgress, print } from '../support/terminal';

interface Run {
  files: ReportedFile[];
  fixed: Set<string>;
}

/** Lints each program. After a fix, every program that holds a changed file is built and linted again. */
async function lintAll({ tsconfigs, open }: Pick<Survey, 'tsconfigs' | 'open'>, request: Request): Promise<Run> {
  const fix = createFixer();
  const fixed = new Set<string>();
  const files = new Map<string, ReportedFile>();
  const contents = new Map<Tsconfig, Set<string>>();
  const pending = new Set(tsconfigs);
  for (const tsconfig of pending) {
    pending.delete(tsconfig);
    const { program, sources } = open(tsconfig);
    contents.set(tsconfig, new Set(program.getSourceFiles().map(({ fileName }) => path.resolve(fileName))));
    const linted = await lint(sources);
    const changed = request.fix ? fix(linted) : [];
    for (const file of changed) fixed.add(file);
    for (const [each, held] of contents) if (changed.some((file) => held.has(file))) pending.add(each);
    if (changed.length > 0) continue;
    for (const each of linted) {
      files.set(each.source.path, { ...checked(each), ...(request.html ? factsOf(each) : NO_FACTS) });
    }
  }
  return { files: [...files.values()].sort((a, b) => byText(a.path, b.path)), fixed };
}

export async function audit(request: Request): Promise<number> {
  const { html, format, preset } = request;
  // These can fail, and should do so before a long run or a fix.
  if (html) checkWritable(html);
  const formatter = await loadFormatter(format);

  const covered = await survey(request);
  const { files, fixed } = await lintAll(covered, request);
  if (html) writeReport(html, renderPage({ files, root: covered.root(), skipped: covered.skipped() }));

  const output = await formatter.format(files.map(({ result }) => result));
  const isForPeople = format === 'stylish';
  clearProgress();
  if (output && isForPeople) print(process.stdout, output);
  else if (output) process.stdout.write(`${output}\n`);
  const summary = [
    ...describeGaps(covered),
    ...describeFindings(files, preset === 'strict' || preset === 'pedantic'),
    ...(request.fix || html ? [''] : []),
    ...(request.fix ? [`Fixed ${plural(fixed.size, 'file')}.`] : []),
    ...(html ? [`Wrote the report to ${html}`] : []),
  ];
  print(isForPeople ? process.stdout : process.stderr, summary.join('\n'));
  return files.some(({ result }) => result.errorCount > 0) ? 1 : 0;
}
