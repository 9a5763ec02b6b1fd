import { inspect } from 'node:util';
import { memo } from '../checker/cache';

export const LAYERS = ['domain', 'application', 'infrastructure', 'presentation', 'composition'] as const;
export type Layer = (typeof LAYERS)[number];

/** What a config may hold under `settings['solid-principles']`. */
export interface Settings {
  layers?: Partial<Record<Layer, string[]>>;
  tests?: string[];
  infrastructurePackages?: string[];
  allowedPackages?: string[];
  rootDir?: string;
  /** Whether findings that share a cause become one report. Every preset turns it on. */
  oneReportPerCause?: boolean;
}

export const NAMESPACE = 'solid-principles';
const LISTS = ['tests', 'infrastructurePackages', 'allowedPackages'] as const;
const KEYS = ['layers', ...LISTS, 'rootDir', 'oneReportPerCause'];

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const replaced = (row[j] ?? 0) + (a[i] === b[j] ? 0 : 1);
      next.push(Math.min(replaced, (row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}

function nearest(key: string, valid: readonly string[]): string {
  const typed = key.toLowerCase();
  const cost = (name: string): number =>
    name.toLowerCase().startsWith(typed) ? 0 : editDistance(typed, name.toLowerCase());
  return valid.reduce((best, name) => (cost(name) < cost(best) ? name : best));
}

function fail(place: string, problem: string): never {
  throw new Error(`Invalid ESLint setting \`settings['${NAMESPACE}']${place}\`: ${problem}`);
}

function mistyped(place: string, expected: string, value: unknown): never {
  fail(place, `expected ${expected}, but got ${inspect(value, { breakLength: Infinity })}.`);
}

/** The key that an unknown one most likely stands for, which may belong one level up or down. */
function meantBy(key: string, place: string, valid: readonly string[]): string {
  if (place)
    return KEYS.includes(key) && key !== 'layers' ? `\`${key}\`, beside \`layers\`` : `\`${nearest(key, valid)}\``;
  return LAYERS.some((layer) => layer === key) ? `\`layers.${key}\`` : `\`${nearest(key, valid)}\``;
}

function checkObject(value: unknown, place: string, valid: readonly string[]): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) mistyped(place, 'an object', value);
  const key = Object.keys(value).find((each) => !valid.includes(each));
  if (key === undefined) return value as Record<string, unknown>;
  const meant = meantBy(key, place, valid);
  fail(`${place}.${key}`, `unknown key. Did you mean ${meant}? The valid keys are ${valid.join(', ')}.`);
}

function checkList(value: unknown, place: string): void {
  if (value === undefined || (Array.isArray(value) && value.every((each) => typeof each === 'string' && each))) return;
  mistyped(place, 'an array of non-empty strings', value);
}

function check(given: unknown): void {
  const top = checkObject(given, '', KEYS);
  for (const key of LISTS) checkList(top[key], `.${key}`);
  if (top.rootDir !== undefined && typeof top.rootDir !== 'string') mistyped('.rootDir', 'a string', top.rootDir);
  const { oneReportPerCause = false } = top;
  if (typeof oneReportPerCause !== 'boolean') mistyped('.oneReportPerCause', 'true or false', oneReportPerCause);
  const layers = top.layers === undefined ? {} : checkObject(top.layers, '.layers', LAYERS);
  for (const layer of LAYERS) checkList(layers[layer], `.layers.${layer}`);
}

/** One entry for each distinct config, and nothing of any program. */
const distinct = new Map<string, Settings>();

const NONE = {};

const settingsIn = memo((given: object): Settings => {
  check(given);
  const text = JSON.stringify(given);
  const settings = distinct.get(text) ?? (JSON.parse(text) as Settings);
  distinct.set(text, settings);
  return settings;
});

/** Checks the plugin's part of ESLint's shared settings. Equal settings give one object, so it can key a cache. */
export function readSettings(shared: Readonly<Record<string, unknown>>): Settings {
  const misspelt = Object.keys(shared).find((key) => key !== NAMESPACE && /solid.?princip/i.test(key));
  if (misspelt) throw new Error(`Invalid ESLint setting \`settings['${misspelt}']\`. Did you mean \`${NAMESPACE}\`?`);
  const { [NAMESPACE]: given = NONE } = shared;
  if (typeof given !== 'object' || given === null) mistyped('', 'an object', given);
  return settingsIn(given);
}
