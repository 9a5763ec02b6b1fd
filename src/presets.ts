import { NAMESPACE } from './layers/settings';
import { RULES } from './rules';
import { LEVELS } from './rules/support/rule';

type Severity = 'error' | 'off';
type RuleEntries = Record<string, Severity | [Severity, Record<string, unknown>]>;

interface LegacyPreset {
  plugins: string[];
  rules?: RuleEntries;
  overrides?: { files: string[]; excludedFiles: string[]; parser: string; rules: RuleEntries }[];
}

interface FlatPreset {
  name: string;
  rules: RuleEntries;
}

type PresetName = 'recommended' | 'strict' | 'disable-type-checked';
export type Presets = Record<PresetName, LegacyPreset> & Record<`flat/${PresetName}`, FlatPreset>;

const FILES = ['*.ts', '*.tsx', '*.mts', '*.cts'];
/** Processors lint code blocks as files below the document's path, and those have no types. */
const CODE_BLOCKS = ['md', 'mdx', 'markdown', 'html', 'vue', 'svelte', 'astro'].map((type) => `**/*.${type}/**`);

function entriesFor(preset: PresetName): RuleEntries {
  const entries: RuleEntries = {};
  const levels = LEVELS.slice(0, LEVELS.findIndex((level) => level === preset) + 1);
  for (const { name, level, options } of RULES) {
    const given = Object.assign({}, ...levels.map((each) => options?.presets?.[each])) as Record<string, unknown>;
    const id = `${NAMESPACE}/${name}`;
    if (preset === 'disable-type-checked') entries[id] = 'off';
    else if (levels.includes(level)) entries[id] = Object.keys(given).length > 0 ? ['error', given] : 'error';
  }
  return entries;
}

export function createPresets(plugin: object, parser: object): Presets {
  const legacy = (preset: PresetName): LegacyPreset => ({
    plugins: [NAMESPACE],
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
    rules: entriesFor(preset),
  });
  const off = entriesFor('disable-type-checked');
  return {
    recommended: legacy('recommended'),
    strict: legacy('strict'),
    'disable-type-checked': { plugins: [NAMESPACE], rules: off },
    'flat/recommended': flat('recommended'),
    'flat/strict': flat('strict'),
    'flat/disable-type-checked': { name: `${NAMESPACE}/disable-type-checked`, rules: off },
  };
}
