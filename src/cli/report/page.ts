import { createHash } from 'node:crypto';
import path from 'node:path';
import { type Gap, listGaps } from '../output/gaps';
import { headlineOf, tally, type Tally } from '../run/tally';
import { renderCauses } from './causes';
import { type Context, contextOf, type Report } from './context';
import { renderFindings } from './findings';
import { renderGrids } from './grids';
import { markup, type Markup, verbatim } from './html';
import { renderLayers } from './layers';
import { SCRIPT } from './script';
import { STYLE } from './style';

function digest(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/** A second guard beside escaping: the browser loads nothing, and runs only the page's own style and script. */
const POLICY = `default-src 'none'; style-src ${digest(STYLE)}; script-src ${digest(SCRIPT)}`;

function renderScore({ letter, name, unchecked, total }: Tally): Markup {
  return markup`
    <a class="score card" href="#principle-${letter}">
      <span class="letter ${letter}">${letter}</span>
      ${unchecked ? markup`<em>not checked: ${unchecked}</em>` : markup`<strong>${total}</strong>`}
      <span class="name">${name}</span>
    </a>`;
}

function renderGap({ text, items, isFailure }: Gap): Markup {
  if (items.length === 0) return markup`<div class="notice${isFailure && ' failure'}"><p>${text}</p></div>`;
  return markup`
    <details class="card">
      <summary>${text.replace(/:$/, '')}</summary>
      <ul>${items.map((item) => markup`<li class="path">${item}</li>`)}</ul>
    </details>`;
}

function renderGaps({ gaps, files, nameOf }: Context): Markup | false {
  // The way to a file outside the project would give away the folders above it.
  const label = (file: string): string => (nameOf(file).startsWith('../') ? `…/${path.basename(file)}` : nameOf(file));
  const all = listGaps(gaps, files, label);
  return all.length > 0 && markup`<section id="skipped"><h2>Not checked</h2>${all.map(renderGap)}</section>`;
}

export function renderPage(report: Report): string {
  const context = contextOf(report);
  const { files, findings, root, since } = context;
  const tallies = tally(files, findings);
  const total = tallies.reduce((sum, each) => sum + each.total, 0);
  const [causes, gaps] = [renderCauses(context), renderGaps(context)];
  const grids = renderGrids(context);
  return markup`
    <!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="${POLICY}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>${path.basename(root)}: SOLID report</title>
        <style>${verbatim(STYLE)}</style>
      </head>
      <body>
        <header>
          <h1>${path.basename(root)}</h1>
          <p>SOLID report: ${headlineOf(total, files.length, since)}</p>
          <nav>
            <a href="#layers">Layers</a>
            ${grids && markup`<a href="#interfaces">Fat interfaces</a>`}
            <a href="#findings">Findings</a>
            ${gaps && markup`<a href="#skipped">Not checked</a>`}
          </nav>
        </header>
        <main>
          <div class="scores">${tallies.map(renderScore)}</div>
          ${causes}${gaps}
          <div class="pictures">${renderLayers(context)}${grids}</div>
          ${renderFindings(context, tallies)}
        </main>
        <script>${verbatim(SCRIPT)}</script>
      </body>
    </html>`.markup;
}
