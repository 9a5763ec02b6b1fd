import { fixAll } from '../fix';
import { loadFormatter } from '../output/formatter';
import { describeFindings, describeGaps } from '../output/summary';
import { survey } from '../project/survey';
import { factsOf, NO_FACTS, type ReportedFile } from '../report/facts';
import { renderPage } from '../report/page';
import { checkWritable, writeReport } from '../report/write';
import { lint } from '../run/lint';
import { checked } from '../run/outcome';
import type { Request } from '../support/arguments';
import { byText } from '../support/paths';
import { clearProgress, print } from '../support/terminal';

export async function audit(request: Request): Promise<number> {
  const { html, format, preset } = request;
  // These can fail, and should do so before a long run or a fix.
  if (html) checkWritable(html);
  const formatter = await loadFormatter(format);

  const covered = await survey(request);
  const fixed = request.fix ? await fixAll(covered) : [];
  const files: ReportedFile[] = [];
  for (const tsconfig of covered.tsconfigs) {
    for (const each of await lint(covered.open(tsconfig).sources))
      files.push({ ...checked(each), ...(html ? factsOf(each) : NO_FACTS) });
  }
  files.sort((a, b) => byText(a.path, b.path));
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
    ...fixed,
    ...(html ? [`Wrote the report to ${html}`] : []),
  ];
  print(isForPeople ? process.stdout : process.stderr, summary.join('\n'));
  return files.some(({ result }) => result.errorCount > 0) ? 1 : 0;
}
