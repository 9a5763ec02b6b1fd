import { LAYERS } from '../../layers/settings';
import { plural } from '../../rules/support/wording';
import { guessSettings } from '../run/guess-settings';
import { type Area, filesIn, mapLayers, type Zone, zoneOf } from '../run/layer-map';
import { groupBy, hasDomain } from '../run/outcome';
import type { Context } from './context';
import { type Arrow, type Box, drawDiagram, idOfBreach } from './diagram';
import { markup, type Markup } from './html';
import type { ImportFact, Target } from './import-facts';

/** From the outside in, so that an arrow that breaks the dependency rule points up. */
const ROWS: Target[] = [
  'I/O packages',
  'tests',
  'no layer',
  'composition',
  'presentation',
  'infrastructure',
  'application',
  'domain',
];
const MAX_CAPTION = 32;

interface Flow extends Arrow {
  imports: (ImportFact & { file: string })[];
}

function isLayer(name: Target): boolean {
  return LAYERS.some((layer) => layer === name);
}

/** Allowed imports are drawn only between two layers: the rest would bury them, and says nothing of the design. */
function flowsOf({ files }: Context): Flow[] {
  const imports = files
    .flatMap((file) => file.imports.map((each) => ({ ...each, from: zoneOf(file), file: file.path })))
    .filter(({ from, to, breach }) => from !== to && (breach !== undefined || (isLayer(from) && isLayer(to))));
  const groups = groupBy(imports, ({ from, to, breach }) => `${from} ${to} ${String(!breach)}`);
  return [...groups.values()].map((group) => {
    const [{ from, to, breach }] = group;
    return { from, to, isBroken: breach !== undefined, amount: group.length, imports: group };
  });
}

function boxOf(name: Target, map: Map<Zone, Area[]>): Box {
  if (name === 'I/O packages') return { name, caption: 'databases, HTTP, files, queues, SDKs', isEmpty: false };
  const areas = map.get(name) ?? [];
  const [only] = areas;
  if (!only) return { name, caption: 'no files checked', isEmpty: true };
  const place = only.place.length > MAX_CAPTION ? `…${only.place.slice(1 - MAX_CAPTION)}` : only.place;
  const where = areas.length > 1 ? plural(areas.length, 'place') : place;
  return {
    name,
    caption: `${where} · ${plural(filesIn(areas), 'file')}`,
    isEmpty: false,
  };
}

function renderBreach(context: Context, flow: Flow): Markup {
  const items = flow.imports.map(
    ({ name, file, breach }) =>
      breach &&
      markup`<li><a href="#${context.idOf(breach)}"><code>${name}</code></a> <span class="path">${context.nameOf(file)}:${breach.line}</span></li>`,
  );
  return markup`
    <details class="breach" id="${idOfBreach(flow)}">
      <summary>${flow.from} → ${flow.to}<span class="count bad">${flow.amount}</span></summary>
      <ul>${items}</ul>
    </details>`;
}

function renderAreas(map: Map<Zone, Area[]>): Markup {
  const rows = [...map].flatMap(([zone, areas]) =>
    areas.map(
      ({ place, files, reason }, index) =>
        markup`<tr><th>${index === 0 && zone}</th><td class="path">${place}</td><td>${files}</td><td>${reason}</td></tr>`,
    ),
  );
  return markup`
    <details>
      <summary>Which folders fell into which layer, and why</summary>
      <div class="scroll"><table class="areas"><tr><th>Layer</th><th>Place</th><th>Files</th><th>Reason</th></tr>${rows}</table></div>
    </details>`;
}

function renderMissingDomain({ files }: Context): Markup {
  return markup`
    <div class="notice">
      <p><strong>No domain layer was found</strong>, so the rules that guard it had nothing to check. These settings for your ESLint config are guessed from what the code does:</p>
      <pre>${guessSettings(files).join('\n')}</pre>
    </div>`;
}

export function renderLayers(context: Context): Markup {
  const map = mapLayers(context.files, context.root);
  const flows = flowsOf(context);
  const isShown = (name: Target): boolean =>
    isLayer(name) ||
    flows.some(({ from, to }) => from === name || to === name) ||
    (name === 'no layer' && map.get(name)?.length !== 0);
  const boxes = ROWS.filter(isShown).map((name) => boxOf(name, map));
  const hasLayers = boxes.some(({ name, isEmpty }) => isLayer(name) && !isEmpty);
  const figure = markup`
    <figure>
      ${drawDiagram(boxes, flows)}
      <figcaption class="legend">
        <span><i class="line allowed"></i>imports that break no rule</span>
        <span><i class="line broken"></i>imports that break one</span>
      </figcaption>
    </figure>`;
  return markup`
    <section id="layers">
      <h2>Layers</h2>
      ${!hasDomain(context.files) && renderMissingDomain(context)}
      <div class="card">
        ${hasLayers && figure}
        ${flows.filter(({ isBroken }) => isBroken).map((flow) => renderBreach(context, flow))}
        ${renderAreas(map)}
      </div>
    </section>`;
}
