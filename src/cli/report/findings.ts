import type { Linter } from 'eslint';
import { memo } from '../../checker/cache';
import { type CheckedFile, type Finding, groupBy } from '../run/outcome';
import { principleOf, ruleOf } from '../run/principles';
import type { Tally } from '../run/tally';
import type { Context } from './context';
import { markup, type Markup } from './html';
import { sentence } from './sentence';

/** With more findings than this, the page opens as a list of rules. Within a rule, likewise as a list of files. */
const MAX_UNFOLDED = 40;
/** A line of minified or generated text could be megabytes long. */
const MAX_LINE = 200;

const linesOf = memo(({ result }: CheckedFile) => (result.source ?? '').split(/\r\n|[\r\n\u2028\u2029]/));

function clip(text: string): string {
  return text.length > MAX_LINE ? `${text.slice(0, MAX_LINE)}…` : text;
}

function underlined(text: string, { line, column, endLine, endColumn }: Linter.LintMessage): Markup {
  const start = Math.max(column - 1, 0);
  const end = endLine === line && endColumn ? endColumn - 1 : text.length;
  const before = start > MAX_LINE ? `…${text.slice(start - MAX_LINE / 2, start)}` : text.slice(0, start);
  return markup`${before}<mark>${clip(text.slice(start, end))}</mark>${clip(text.slice(end))}`;
}

function excerpt({ file, message }: Finding): Markup {
  const rows = [message.line - 1, message.line, message.line + 1].map((number) => {
    const text = linesOf(file)[number - 1];
    if (number === message.line)
      return markup`<span class="hit" data-line="${number}">${underlined(text ?? '', message)}</span>`;
    return Boolean(text?.trim()) && markup`<span data-line="${number}">${clip(text ?? '')}</span>`;
  });
  return markup`<pre>${rows}</pre>`;
}

function renderFinding(context: Context, finding: Finding): Markup {
  const { message } = finding;
  const tags = [
    message.severity === 1 && 'warning',
    message.fix && 'autofix',
    message.suggestions?.[0] && 'suggestion',
  ];
  return markup`
    <article class="finding" id="${context.idOf(message)}">
      <p>${sentence(message.message, context.root)}${tags.map(
        (tag) => tag && markup` <span class="tag">${tag}</span>`,
      )}</p>
      ${excerpt(finding)}
    </article>`;
}

function renderRule(context: Context, rule: string, findings: Finding[]): Markup {
  const files = [...groupBy(findings, ({ file }) => file.path)].map(
    ([file, own]) => markup`
      <details class="file"${findings.length <= MAX_UNFOLDED && markup` open`}>
        <summary><span class="path">${context.nameOf(file)}</span><span class="count">${own.length}</span></summary>
        ${own.map((finding) => renderFinding(context, finding))}
      </details>`,
  );
  return markup`
    <details class="rule card"${context.findings.length <= MAX_UNFOLDED && markup` open`}>
      <summary>
        <code>${rule || 'not parsed'}</code>
        <span class="about">${ruleOf(rule)?.meta.docs?.description}</span>
        <span class="count">${findings.length}</span>
      </summary>
      ${files}
    </details>`;
}

function renderPrinciple(context: Context, { letter, name, unchecked, seeAlso, total, byRule }: Tally): Markup {
  const verdict = unchecked
    ? `not checked: ${unchecked}`
    : [total === 0 && 'no findings', seeAlso].filter(Boolean).join('; ');
  return markup`
    <section class="principle" id="principle-${letter}">
      <h3><span class="letter ${letter}">${letter}</span>${name}<span class="quiet">${verdict}</span></h3>
      ${byRule.map(([rule, findings]) => renderRule(context, rule, findings))}
    </section>`;
}

export function renderFindings(context: Context, tallies: readonly Tally[]): Markup {
  const others = groupBy(
    context.findings.filter(({ rule }) => !principleOf(rule)),
    ({ rule }) => rule,
  );
  const rest = [...others].map(([rule, findings]) => renderRule(context, rule, findings));
  return markup`
    <section id="findings">
      <h2>Findings</h2>
      <div class="filter" hidden>
        <input type="search" aria-label="Filter the findings" placeholder="Filter by file, rule or name">
        <output aria-live="polite"></output>
      </div>
      ${tallies.map((each) => renderPrinciple(context, each))}
      ${rest.length > 0 && markup`<section class="principle"><h3>Other problems</h3>${rest}</section>`}
    </section>`;
}
