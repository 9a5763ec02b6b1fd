import { stripVTControlCharacters } from 'node:util';

const STYLES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39] } as const;

export function paint(style: keyof typeof STYLES, text: string): string {
  const [on, off] = STYLES[style];
  return `\u001b[${String(on)}m${text}\u001b[${String(off)}m`;
}

function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== 'dumb';
}

function wantsColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR === undefined ? isTerminal(stream) : !['0', 'false'].includes(FORCE_COLOR);
}

/** One line on a terminal's stderr that each call overwrites. It uses no escape codes. */
export function showProgress(text: string): void {
  if (!isTerminal(process.stderr)) return;
  // A line that wraps cannot be overwritten.
  const width = (process.stderr.columns || 80) - 1;
  process.stderr.write(`\r${text.slice(0, width).padEnd(width)}\r`);
}

export function clearProgress(): void {
  showProgress('');
}

/** Colours are taken out here, because the formatters of older ESLint versions do not know `NO_COLOR`. */
export function print(stream: NodeJS.WriteStream, text: string): void {
  clearProgress();
  stream.write(`${wantsColour(stream) ? text : stripVTControlCharacters(text)}\n`);
}
