import type { Linter } from 'eslint';
import { pathFrom } from '../../checker/modules/workspace-roots';
import type { Gaps } from '../project/survey';
import { type Finding, findingsIn, groupBy } from '../run/outcome';
import type { ReportedFile } from './facts';
import { type Place, startsAt } from './places';

export interface Report {
  files: ReportedFile[];
  /** The folder from which the page names files. Nothing above it shows. */
  root: string;
  gaps: Gaps;
  /** The git ref whose findings are left out. */
  since: string | undefined;
}

/** What the parts of the page share. */
export interface Context extends Report {
  findings: Finding[];
  nameOf: (file: string) => string;
  /** The id of a finding's element. */
  idOf: (message: Linter.LintMessage) => string;
  findingsAt: (place: Place) => Finding[];
}

export function contextOf(report: Report): Context {
  const findings = findingsIn(report.files);
  const numbers = new Map(findings.map(({ message }, index) => [message, index + 1]));
  const byFile = groupBy(findings, ({ file }) => file.path);
  return {
    ...report,
    findings,
    nameOf: (file) => pathFrom(report.root, file),
    idOf: (message) => `finding-${String(numbers.get(message))}`,
    findingsAt: (place) => (byFile.get(place.path) ?? []).filter(({ message }) => startsAt(message, place)),
  };
}
