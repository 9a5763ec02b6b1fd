import { inWords, plural } from '../../rules/support/wording';
import { groupBy } from '../run/outcome';
import type { Context } from './context';
import { markup, type Markup } from './html';
import type { Band, Caller, FatInterface, Implementer } from './interface-facts';

/** The grids that are unfolded when the page opens. */
const MAX_UNFOLDED = 2;
/** The columns for callers, and again for implementers. */
const MAX_COLUMNS = 40;
const MAX_HEADING = 32;
/** The style sheet has this many colours for roles. */
const COLOURS = 6;

const MARKS = {
  calls: 'calls it',
  implements: 'implements it',
  inherits: 'inherits it',
  stub: 'only a stub',
  throws: 'throws where callers cannot expect it',
};
const BANDS = { shared: 'shared', other: 'other', unseen: 'no call seen', uncalled: 'never called', all: 'called' };

interface Cell {
  mark: keyof typeof MARKS;
  link?: string;
}

/** Callers or implementers that would have equal columns share one. */
interface Column {
  names: string[];
  cells: Map<string, Cell>;
  band?: number | undefined;
}

function callerColumn({ name, uses, band }: Caller): Column {
  return { names: [name], band, cells: new Map([...uses].map((member) => [member, { mark: 'calls' }])) };
}

function implementerColumn(context: Context, { name, supplies }: Implementer): Column {
  const cells = [...supplies].map(([member, { place, isInherited, isPlaceholder }]): [string, Cell] => {
    const [stub, thrower] = ['no-unimplemented-stub', 'no-throwing-substitute'].map((wanted) =>
      context.findingsAt(place).find(({ rule }) => rule === wanted),
    );
    const fault = stub ?? thrower;
    const link = fault && context.idOf(fault.message);
    if (stub || isPlaceholder) return [member, { mark: 'stub', link }];
    return [member, thrower ? { mark: 'throws', link } : { mark: isInherited ? 'inherits' : 'implements' }];
  });
  return { names: [name], cells: new Map(cells) };
}

function merge(columns: readonly Column[], members: readonly string[]): Column[] {
  const groups = groupBy(columns, ({ cells }) => JSON.stringify(members.map((member) => cells.get(member))));
  return [...groups.values()].map((group) => ({ ...group[0], names: group.flatMap(({ names }) => names) }));
}

function countOf({ cells }: Column, ...marks: Cell['mark'][]): number {
  return [...cells.values()].filter(({ mark }) => marks.includes(mark)).length;
}

function colourOf(band: number | undefined): string {
  return band === undefined ? '' : `role-${String(band % COLOURS)}`;
}

/** Keeps both ends of `Class.method`, since either may tell two columns apart. */
function shorten(name: string): string {
  const half = MAX_HEADING / 2;
  return name.length > MAX_HEADING ? `${name.slice(0, half - 1)}…${name.slice(-half)}` : name;
}

function renderHeading({ names, band }: Column, index: number): Markup {
  return markup`
    <th scope="col" class="${colourOf(band)}${index === 0 && ' first'}" title="${inWords(names, 30)}">
      <span>${shorten(names[0] ?? '')}</span>${names.length > 1 && markup`<small>+${names.length - 1}</small>`}
    </th>`;
}

function renderMark({ mark, link }: Cell): Markup {
  const icon = markup`<i class="${mark}" role="img" aria-label="${MARKS[mark]}"></i>`;
  return link ? markup`<a href="#${link}">${icon}</a>` : icon;
}

function renderBand({ kind, members }: Band, index: number, sides: readonly Column[][]): Markup {
  const label = kind === 'role' ? `role ${String(index + 1)}` : BANDS[kind];
  const rows = members.map((member, row) => {
    const cells = sides.map((columns) =>
      columns.map(({ cells: marks, band }, at) => {
        const cell = marks.get(member);
        const classes = [at === 0 && 'first', band === index && 'block'].filter(Boolean).join(' ');
        return markup`<td${classes && markup` class="${classes}"`}>${cell && renderMark(cell)}</td>`;
      }),
    );
    const heading = row === 0 && markup`<th class="band" rowspan="${members.length}">${label}</th>`;
    return markup`<tr>${heading}<th scope="row">${member}</th>${cells}</tr>`;
  });
  return markup`<tbody class="${kind === 'role' ? colourOf(index) : kind}">${rows}</tbody>`;
}

function renderTable(bands: readonly Band[], callers: Column[], implementers: Column[]): Markup {
  const sides = [callers, implementers].map((columns) => columns.slice(0, MAX_COLUMNS));
  const titles = ['Callers', 'Implementers'].map((title, side) => {
    const width = sides[side]?.length ?? 0;
    return width > 0 && markup`<th class="side first" colspan="${width}">${title}</th>`;
  });
  const omitted = [callers, implementers]
    .flatMap((columns) => columns.slice(MAX_COLUMNS))
    .flatMap(({ names }) => names);
  return markup`
    <div class="scroll">
      <table class="grid">
        <thead>
          <tr><td colspan="2" rowspan="2"></td>${titles}</tr>
          <tr>${sides.map((columns) => columns.map(renderHeading))}</tr>
        </thead>
        ${bands.map((band, index) => renderBand(band, index, sides))}
      </table>
    </div>
    ${omitted.length > 0 && markup`<p class="quiet">Not shown, for lack of room: ${inWords(omitted, 20)}.</p>`}`;
}

function renderLegend(columns: readonly Column[]): Markup {
  const used = new Set<string>(columns.flatMap(({ cells }) => [...cells.values()].map(({ mark }) => mark)));
  const entries = Object.entries(MARKS).filter(([mark]) => used.has(mark));
  return markup`
    <p class="legend">
      ${entries.map(([mark, text]) => markup`<span><i class="${mark}"></i>${text}</span>`)}
      ${columns.some(({ names }) => names.length > 1) && markup`<span><b>+n</b>more with the same column</span>`}
    </p>`;
}

function renderGrid(context: Context, fat: FatInterface & { file: string }, isOpen: boolean): Markup {
  const { name, file, finding, bands } = fat;
  const members = bands.flatMap((band) => band.members);
  const firstUse = ({ cells }: Column): number => members.findIndex((member) => cells.has(member));
  const callers = merge(fat.callers.map(callerColumn), members).sort(
    (a, b) => (a.band ?? bands.length) - (b.band ?? bands.length) || firstUse(a) - firstUse(b),
  );
  const columns = fat.implementers.map((each) => implementerColumn(context, each));
  const implementers = merge(columns, members).sort(
    (a, b) => countOf(b, 'stub', 'throws') - countOf(a, 'stub', 'throws'),
  );
  const stubs = columns.reduce((sum, column) => sum + countOf(column, 'stub'), 0);
  const roles = bands.filter(({ kind }) => kind === 'role').length;
  const figures = [
    plural(fat.demanded, 'member'),
    plural(fat.callers.length, 'caller'),
    plural(columns.length, 'implementer'),
  ];
  return markup`
    <details class="interface card"${isOpen && markup` open`}>
      <summary>
        <code>${name}</code>
        <span class="about">${figures.join(' · ')}</span>
        ${roles > 0 && markup`<span class="count">${plural(roles, 'role')}</span>`}
        ${stubs > 0 && markup`<span class="count bad">${plural(stubs, 'stub')}</span>`}
      </summary>
      <p><a class="path" href="#${context.idOf(finding)}">${context.nameOf(file)}:${finding.line}</a></p>
      ${renderTable(bands, callers, implementers)}
      ${renderLegend([...callers, ...implementers])}
    </details>`;
}

export function renderGrids(context: Context): Markup | false {
  const interfaces = context.files
    .flatMap(({ path, interfaces: own }) => own.map((each) => ({ ...each, file: path })))

    // A grid without callers has little to show.
    .sort((a, b) => Math.sign(b.callers.length) - Math.sign(a.callers.length) || b.demanded - a.demanded);

  return (
    interfaces.length > 0 &&
    markup`
      <section id="interfaces">
        <h2>Fat interfaces</h2>
        ${interfaces.map((each, index) => renderGrid(context, each, index < MAX_UNFOLDED))}
      </section>`
  );
}
