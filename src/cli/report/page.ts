import { createHash } from 'node:crypto';
import path from 'node:path';
import { plural } from '../../rules/support/wording';
import { tally, type Tally } from '../run/outcome';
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

function renderScore({ letter, name, isChecked, total }: Tally): Markup {
  return markup`
    <a class="score card" href="#principle-${letter}">
      <span class="letter ${letter}">${letter}</span>
      ${isChecked ? markup`<strong>${total}</strong>` : markup`<em>not checked</em>`}
      <span class="name">${name}</span>
    </a>`;
}

function renderSkipped({ skipped, nameOf }: Context): Markup {
  // The way to a file outside the project would give away the folders above it.
  const label = (file: string): string => (nameOf(file).startsWith('../') ? `…/${path.basename(file)}` : nameOf(file));
  return markup`
    <details class="card" id="skipped">
      <summary>Skipped ${plural(skipped.length, 'file')} outside every tsconfig</summary>
      <ul>${skipped.map((file) => markup`<li class="path">${label(file)}</li>`)}</ul>
    </details>`;
}

export function renderPage(report: Report): string {
  const context = contextOf(report);
  const { files, findings, root, skipped } = context;
  const tallies = tally(files, findings);
  const total = tallies.reduce((sum, each) => sum + each.total, 0);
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
          <p>SOLID report: ${plural(total, 'finding')}, ${plural(files.length, 'file')} checked</p>
          <nav>
            <a href="#layers">Layers</a>
            ${grids && markup`<a href="#interfaces">Fat interfaces</a>`}
            <a href="#findings">Findings</a>
            ${skipped.length > 0 && markup`<a href="#skipped">${skipped.length} skipped</a>`}
          </nav>
        </header>
        <main>
          <div class="scores">${tallies.map(renderScore)}</div>
          <div class="pictures">${renderLayers(context)}${grids}</div>
          ${renderFindings(context, tallies)}
          ${skipped.length > 0 && renderSkipped(context)}
        </main>
        <script>${verbatim(SCRIPT)}</script>
      </body>
    </html>`.markup;
}
