import { NAMESPACE } from './layers/settings';
import { RULES } from './rules';
import { LEVELS } from './rules/support/rule';

type Severity = 'error' | 'off';
type RuleEntries = Record<string, Severity | [Severity, Record<string, unknown>]>;

interface LegacyPreset {
  plugins: string[];
  settings?: Record<string, unknown>;
  rules?: RuleEntries;
  overrides?: { files: string[]; excludedFiles: string[]; parser: string; rules: RuleEntries }[];
}

interface FlatPreset {
  name: string;
  settings?: Record<string, unknown>;
  rules: RuleEntries;
}

export type PresetName = 'problems' | 'recommended' | 'strict' | 'pedantic';
type ConfigName = PresetName | 'disable-type-checked';
export type Presets = Record<ConfigName, LegacyPreset> & Record<`flat/${ConfigName}`, FlatPreset>;

const FILES = ['*.ts', '*.tsx', '*.mts', '*.cts'];
/** Processors lint code blocks as files below the document's path, and those have no types. */
const CODE_BLOCKS = ['md', 'mdx', 'markdown', 'html', 'vue', 'svelte', 'astro'].map((type) => `**/*.${type}/**`);

const SETTINGS = { [NAMESPACE]: { oneReportPerCause: true } };

/** `problems` is the part of `strict` that finds faults and enforces no policy. */
export function entriesFor(preset: PresetName): RuleEntries {
  const levels = LEVELS.slice(0, LEVELS.indexOf(preset === 'problems' ? 'strict' : preset) + 1);
  const entries: RuleEntries = {};
  for (const { name, type, level, options } of RULES) {
    if (!levels.includes(level) || (preset === 'problems' && type !== 'problem')) continue;
    const given = Object.assign({}, ...levels.map((each) => options?.presets?.[each])) as Record<string, unknown>;
    entries[`${NAMESPACE}/${name}`] = Object.keys(given).length > 0 ? ['error', given] : 'error';
  }
  return entries;
}

export function createPresets(plugin: object, parser: object): Presets {
  const legacy = (preset: PresetName): LegacyPreset => ({
    plugins: [NAMESPACE],
    settings: SETTINGS,
    overrides: [
      { files: FILES, excludedFiles: CODE_BLOCKS, parser: '@typescript-eslint/parser', rules: entriesFor(preset) },
    ],
  });
  const flat = (preset: PresetName): FlatPreset & Record<string, unknown> => ({
    name: `${NAMESPACE}/${preset}`,
    files: FILES.map((pattern) => `**/${pattern}`),
    ignores: CODE_BLOCKS,
    plugins: { [NAMESPACE]: plugin },
    languageOptions: { parser },
    settings: SETTINGS,
    rules: entriesFor(preset),
  });
  const off: RuleEntries = Object.fromEntries(RULES.map(({ name }) => [`${NAMESPACE}/${name}`, 'off']));
  return {
    problems: legacy('problems'),
    recommended: legacy('recommended'),
    strict: legacy('strict'),
    pedantic: legacy('pedantic'),
    'disable-type-checked': { plugins: [NAMESPACE], rules: off },
    'flat/problems': flat('problems'),
    'flat/recommended': flat('recommended'),
    'flat/strict': flat('strict'),
    'flat/pedantic': flat('pedantic'),
    'flat/disable-type-checked': { name: `${NAMESPACE}/disable-type-checked`, rules: off },
  };
}
