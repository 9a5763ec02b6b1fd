import { plural } from '../../rules/support/wording';
import { markup, type Markup } from './html';
import type { Target } from './import-facts';

export interface Box {
  name: Target;
  caption: string;
  isEmpty: boolean;
}

/** The imports from one box to another that are all allowed, or all break a rule. */
export interface Arrow {
  from: Target;
  to: Target;
  amount: number;
  isBroken: boolean;
}

const BOX = { width: 320, minHeight: 50, gap: 14 };
const LANE = 38;
const PORT = 11;
const CORNER = 8;
const MARGIN = 28;

/** Where an arrow leaves and enters its boxes, and how far out it runs. Each has a lane of its own. */
interface Route {
  arrow: Arrow;
  lane: number;
  start: number;
  end: number;
}

interface Frame {
  box: Box;
  top: number;
  height: number;
}

function endsAt(arrows: readonly Arrow[], name: Target): Arrow[] {
  return arrows.filter(({ from, to }) => from === name || to === name);
}

function stack(boxes: readonly Box[], sides: readonly Arrow[][]): Frame[] {
  let bottom = 0;
  return boxes.map((box) => {
    const ports = Math.max(...sides.map((side) => endsAt(side, box.name).length));
    const frame = { box, top: bottom + BOX.gap, height: Math.max(BOX.minHeight, (ports + 1) * PORT) };
    bottom = frame.top + frame.height;
    return frame;
  });
}

/** Short arrows run inside long ones, and ports are ordered to match, so that few lines cross. */
function route(frames: readonly Frame[], side: readonly Arrow[]): Route[] {
  const rowOf = (name: Target): number => frames.findIndex(({ box }) => box.name === name);
  const span = ({ from, to }: Arrow): number => Math.abs(rowOf(from) - rowOf(to));
  const lanes = side.toSorted((a, b) => span(a) - span(b));
  const port = (arrow: Arrow, name: Target): number => {
    const rank = (each: Arrow): number => {
      const goesUp = rowOf(each.from === name ? each.to : each.from) < rowOf(name);
      return goesUp ? lanes.indexOf(each) : 2 * lanes.length - lanes.indexOf(each);
    };
    const ports = endsAt(side, name).sort((a, b) => rank(a) - rank(b));
    const { top = 0, height = 0 } = frames[rowOf(name)] ?? {};
    return Math.round(top + (height * (ports.indexOf(arrow) + 1)) / (ports.length + 1));
  };
  return lanes.map((arrow, lane) => ({ arrow, lane, start: port(arrow, arrow.from), end: port(arrow, arrow.to) }));
}

/** The height for an arrow's count: near its middle, and clear of the lines that cross its lane on their way out. */
function labelHeight({ lane, start, end }: Route, side: readonly Route[]): number {
  const crossings = side.filter((other) => other.lane > lane).flatMap((other) => [other.start, other.end]);
  const middle = Math.round((start + end) / 2);
  const reach = Math.abs(end - start) / 2 - CORNER;
  for (let offset = 0; offset < reach; offset++) {
    const clear = [middle + offset, middle - offset].find((y) => crossings.every((at) => Math.abs(at - y) > PORT));
    if (clear !== undefined) return clear;
  }
  return middle;
}

export function idOfBreach({ from, to }: Pick<Arrow, 'from' | 'to'>): string {
  return `breach-${from}-${to}`.replace(/\W/g, '-');
}

function drawArrow({ arrow, lane, start, end }: Route, middle: number): Markup {
  const { from, to, amount, isBroken } = arrow;
  const out = isBroken ? 1 : -1;
  const edge = isBroken ? BOX.width : 0;
  const x = edge + out * (lane + 1) * LANE;
  const [inner, bend] = [x - out * CORNER, Math.sign(end - start) * CORNER];
  const label = amount < 10_000 ? String(amount) : `${String(Math.round(amount / 1000))}k`;
  const half = 5 + label.length * 3.5;

  const drawing = markup`
    <g class="arrow ${isBroken ? 'broken' : 'allowed'}" data-from="${from}" data-to="${to}">
      <title>${from} → ${to}: ${plural(amount, 'import')}${isBroken && ' against the rules'}</title>
      <path d="M${edge} ${start}H${inner}Q${x} ${start} ${x} ${start + bend}V${end - bend}Q${x} ${end} ${inner} ${end}H${edge + out * 8}"/>
      <polygon points="${edge},${end} ${edge + out * 9},${end - 4} ${edge + out * 9},${end + 4}"/>
      <rect x="${x - half}" y="${middle - 9}" width="${half * 2}" height="18" rx="9"/>
      <text x="${x}" y="${middle + 4}">${label}</text>
    </g>`;
  return isBroken ? markup`<a href="#${idOfBreach(arrow)}">${drawing}</a>` : drawing;
}

function drawBox({ box: { name, caption, isEmpty }, top, height }: Frame): Markup {
  const middle = top + height / 2;
  return markup`
    <g class="box${isEmpty && ' empty'}" data-layer="${name}">
      <rect y="${top}" width="${BOX.width}" height="${height}" rx="8"/>
      <text class="name" x="${BOX.width / 2}" y="${middle - 3}">${name}</text>
      <text class="caption" x="${BOX.width / 2}" y="${middle + 14}">${caption}</text>
    </g>`;
}

/** The boxes in a column, with the allowed imports on their left and those that break a rule on their right. */
export function drawDiagram(boxes: readonly Box[], arrows: readonly Arrow[]): Markup {
  const [allowed, broken] = [arrows.filter(({ isBroken }) => !isBroken), arrows.filter(({ isBroken }) => isBroken)];
  const frames = stack(boxes, [allowed, broken]);
  const sides = [allowed, broken].map((side) => route(frames, side));
  const left = allowed.length * LANE + MARGIN;
  const width = left + BOX.width + broken.length * LANE + MARGIN;
  const height = Math.max(...frames.map((frame) => frame.top + frame.height)) + BOX.gap;
  return markup`
    <svg class="diagram" viewBox="${-left} 0 ${width} ${height}" width="${width}" aria-label="Imports between the layers">
      ${frames.map(drawBox)}
      ${sides.map((side) => side.map((each) => drawArrow(each, labelHeight(each, side))))}
    </svg>`;
}
