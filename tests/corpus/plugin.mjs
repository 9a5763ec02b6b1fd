import path from 'node:path';
import { pathToFileURL } from 'node:url';

export const prefix = 'solid-principles/';

/** The build under test. `PLUGIN` names another entry file, to compare two builds. */
export async function loadPlugin() {
  const entry = process.env.PLUGIN ?? path.resolve(import.meta.dirname, '../../dist/index.js');
  return (await import(pathToFileURL(entry).href)).default;
}

/** The `strict` preset, with `rules` (settings by unprefixed name) in place of its own if given. */
export async function strictConfig(rules) {
  const preset = (await loadPlugin()).configs['flat/strict'];
  if (!rules) return preset;
  return { ...preset, rules: Object.fromEntries(Object.entries(rules).map(([id, entry]) => [prefix + id, entry])) };
}
