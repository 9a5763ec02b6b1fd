import ts from 'typescript';
import { addedErrors, createCompiler, describeError, errorsOf } from './compiler.mjs';
import { lint, placeOf } from './lint.mjs';

// The suggestions of `prefer-narrow-param-type` are the edits that it could not prove safe, so they may add errors.
const rulesWithSafeSuggestions = ['max-interface-members', 'prefer-abstract-dependency'];

/** Applies suggestions many at a time, and halves a batch that adds errors until the culprits stand alone. */
export async function checkSuggestions(project, { rules = rulesWithSafeSuggestions }) {
  const { findings, failures } = await lint(project, { rules: Object.fromEntries(rules.map((id) => [id, 'error'])) });
  const edits = findings.flatMap((finding) => (finding.suggestions ?? []).map(({ fix }) => ({ finding, ...fix })));
  const compile = createCompiler(project);
  const baseline = edits.length > 0 ? errorsOf(compile()) : [];

  const blame = (batch, files) => {
    const errors = addedErrors(baseline, errorsOf(compile(apply(batch)), files));
    if (errors.length === 0) return [];
    if (batch.length === 1) return [{ finding: batch[0].finding, errors }];
    const broken = [...new Set(errors.map(({ file }) => file))];
    const middle = Math.ceil(batch.length / 2);
    return [...blame(batch.slice(0, middle), broken), ...blame(batch.slice(middle), broken)];
  };
  const culprits = batchesOf(edits).flatMap((batch) => blame(batch));

  for (const { finding, errors } of culprits) {
    const lines = errors.map((error) => `  ${describeError(project, error)}`);
    failures.push([`suggestion adds errors: ${finding.rule} ${placeOf(finding)}`, ...lines].join('\n'));
  }
  return { counts: { reports: findings.length, suggestions: edits.length, 'add errors': culprits.length }, failures };
}

function batchesOf(edits) {
  const batches = [];
  for (const edit of edits) {
    const free = batches.find((batch) => !batch.some((other) => conflict(edit, other)));
    if (free) free.push(edit);
    else batches.push([edit]);
  }
  return batches;
}

function conflict(a, b) {
  if (a.finding === b.finding) return true;
  return a.finding.file === b.finding.file && a.range[0] <= b.range[1] && b.range[0] <= a.range[1];
}

function apply(batch) {
  const texts = new Map();
  for (const { finding, range, text } of batch.toSorted((a, b) => b.range[0] - a.range[0])) {
    // Like ESLint's ranges, `ts.sys.readFile` leaves out a byte order mark.
    const old = texts.get(finding.absolute) ?? ts.sys.readFile(finding.absolute);
    texts.set(finding.absolute, old.slice(0, range[0]) + text + old.slice(range[1]));
  }
  return texts;
}
