import path from 'node:path';
import { plural } from '../../rules/support/wording';
import { fixAll } from '../fix';
import { loadFormatter } from '../output/formatter';
import { describeFindings, describeGaps } from '../output/summary';
import { findSources, isSource } from '../project/source-files';
import { survey } from '../project/survey';
import type { ReportedFile } from '../report/facts';
import { renderPage } from '../report/page';
import { checkWritable, writeReport } from '../report/write';
import { findingsIn } from '../run/outcome';
import { withBaseFiles } from '../since/base-files';
import { type BaseTree, readBaseTree } from '../since/git';
import { withoutOldFindings } from '../since/new-findings';
import type { Request } from '../support/arguments';
import { commonFolder } from '../support/paths';
import { clearProgress, print } from '../support/terminal';
import { checkAll } from '../workers/pool';

/** The findings that the merge base has too are taken out. Its files are checked under today's ESLint config. */
async function onlyNew(files: ReportedFile[], base: BaseTree, request: Request): Promise<ReportedFile[]> {
  if (findingsIn(files).length === 0) return files;
  // Code may have moved here from any file that changed.
  const names = new Set([...files.map((file) => file.path), ...[...base.keys()].filter(isSource)]);
  const existing = [...names].filter((name) => !base.has(name) || base.get(name) !== undefined).sort();
  const old = await withBaseFiles(base, async () => {
    const covered = await survey({ ...request, allowsUnmatched: true }, { files: existing, components: [] });
    return checkAll(covered, { workers: request.workers, hasPictures: false, base });
  });
  return withoutOldFindings(files, old);
}

export async function audit(request: Request): Promise<number> {
  const { html, format, since, workers, maxWarnings } = request;
  // These can fail, and should do so before a long run or a fix.
  if (html) checkWritable(html);
  const formatter = await loadFormatter(format);
  const found = findSources(request);
  const base = since && readBaseTree(commonFolder(found.files.map((file) => path.dirname(file))), since);

  const covered = await survey(request, found);
  const fixed = request.fix ? await fixAll(covered) : [];
  const all = await checkAll(covered, { workers, hasPictures: html !== undefined, base: undefined });
  const files = base ? await onlyNew(all, base, request) : all;
  if (html) writeReport(html, renderPage({ files, root: covered.root(), gaps: covered.gaps(), since }));

  const results = files.map(({ result }) => result);
  const foundWarnings = results.reduce((sum, { warningCount }) => sum + warningCount, 0);
  const isOverLimit = foundWarnings > maxWarnings;
  const output = await formatter.format(
    results,
    isOverLimit ? { maxWarningsExceeded: { maxWarnings, foundWarnings } } : {},
  );
  const isForPeople = format === 'stylish';
  clearProgress();
  if (output && isForPeople) print(process.stdout, output);
  else if (output) process.stdout.write(`${output}\n`);
  const closing = [
    ...fixed,
    ...(html ? [`Wrote the report to ${html}`] : []),
    ...(isOverLimit ? [`${plural(foundWarnings, 'warning')}, and --max-warnings allows ${String(maxWarnings)}.`] : []),
  ];
  const gaps = describeGaps(covered, files);
  const summary = [...describeFindings(files, since), '', ...gaps, ...closing];
  print(isForPeople ? process.stdout : process.stderr, summary.join('\n').trimEnd());
  if (covered.gaps().failures.length > 0) return 2;
  return isOverLimit || results.some(({ errorCount }) => errorCount > 0) ? 1 : 0;
}
