import path from 'node:path';
import type { ESLint, Linter } from 'eslint';
import { memo } from '../../checker/cache';
import { NAMESPACE, readSettings, type Settings } from '../../layers/settings';
import { entriesFor, type PresetName } from '../../presets';
import type { Request } from '../support/arguments';
import { causeOf } from '../support/misuse';
import { shown } from '../support/paths';
import { type ConfigFile, findConfigFile, mentionsPlugin } from './config-files';
import { createESLint, READS_ESLINTRC } from './eslint-versions';

export const TYPESCRIPT_FILES = ['**/*.ts', '**/*.tsx', '**/*.mts', '**/*.cts'];

/** All that the project's ESLint config says about this plugin, for one file. */
export interface FileConfig {
  /** The name under which the project registers the plugin, and which its disable comments use. */
  namespace: string;
  /** By the rule's bare name. */
  rules: Record<string, Linter.RuleEntry>;
  settings: Settings;
  allowsComments: boolean;
}

/** What ESLint calculates for a file, from either kind of config. */
interface Calculated {
  plugins?: string[] | Record<string, ESLint.Plugin>;
  rules?: Record<string, Linter.RuleEntry>;
  settings?: Record<string, unknown>;
  linterOptions?: { noInlineConfig?: boolean };
  noInlineConfig?: boolean;
}

const MISSING_PACKAGE = /Cannot find (?:module|package) '[^.]|Failed to load (?:plugin|config|parser) /;
const MISSING_JITI = /'jiti' library/;

function rulesUnder(namespace: string, rules: Calculated['rules'] = {}): FileConfig['rules'] {
  const prefix = `${namespace}/`;
  const own = Object.entries(rules).filter(([id]) => id.startsWith(prefix));
  return Object.fromEntries(own.map(([id, entry]) => [id.slice(prefix.length), entry]));
}

/** The preset gives the rules that the project does not mention. Its copy of the plugin is never run. */
function extract(config: Calculated, name: PresetName): FileConfig {
  const plugins = Array.isArray(config.plugins) ? [] : Object.entries(config.plugins ?? {});
  const namespace = plugins.find(([, each]) => each.meta?.name === `eslint-plugin-${NAMESPACE}`)?.[0] ?? NAMESPACE;
  return {
    namespace,
    rules: {
      ...rulesUnder(NAMESPACE, entriesFor(name)),
      ...rulesUnder(NAMESPACE, config.rules),
      ...rulesUnder(namespace, config.rules),
    },
    settings: readSettings({ [NAMESPACE]: { oneReportPerCause: true, ...readSettings(config.settings ?? {}) } }),
    allowsComments: !(config.linterOptions?.noInlineConfig ?? config.noInlineConfig),
  };
}

function open({ kind, file, base }: ConfigFile): Promise<ESLint> {
  // Without `files`, ESLint would call TypeScript ignored in a config that does not mention it.
  const flat = { overrideConfigFile: file, overrideConfig: { files: TYPESCRIPT_FILES } };
  return createESLint(kind, { cwd: base, ...(kind === 'flat' ? flat : {}) });
}

/** Each file's config, without the files that the project ignores, and a word on each config that went unread. */
export async function readConfigs(
  files: readonly string[],
  { preset, fix, readsConfig }: Request,
): Promise<{ configs: Map<string, FileConfig> } & Record<'notes' | 'failures', string[]>> {
  const notes: string[] = [];
  const failures: string[] = [];
  const readers = new Map<string, ESLint>();
  const extracted = memo((config: Calculated) => extract(config, preset));
  const defaults = extract({}, preset);
  /** What the files under an unusable config get: the defaults, or no check at all. */
  const fallbacks = new Map<string, FileConfig | undefined>();

  function fallBack(source: ConfigFile, cause: string): FileConfig | undefined {
    const name = shown(source.file);
    const needsJiti = MISSING_JITI.test(cause);
    // A fresh clone can be audited before its packages are installed. But no fix may go to a file that it ignores.
    const goesOn = !fix && (needsJiti || MISSING_PACKAGE.test(cause));
    if (!goesOn) failures.push(`Cannot use ${name} (--no-config runs without it): ${cause}`);
    else if (needsJiti)
      failures.push(`${name} was not read, so the defaults apply: ESLint needs jiti to load TypeScript. Install it.`);
    else if (mentionsPlugin(source)) failures.push(`${name} was not read, so the defaults apply: ${cause}`);
    else notes.push(`${name} was not read: it needs a package that is not installed.`);
    return goesOn ? defaults : undefined;
  }

  async function configOf(file: string, source: ConfigFile): Promise<FileConfig | undefined> {
    if (fallbacks.has(source.file)) return fallbacks.get(source.file);
    if (source.kind === 'eslintrc' && !READS_ESLINTRC) {
      if (mentionsPlugin(source))
        notes.push(`${shown(source.file)} was not read: this version of ESLint reads only flat configs.`);
      return fallbacks.set(source.file, defaults).get(source.file);
    }
    try {
      const key = `${source.file} ${source.base}`;
      const reader = readers.get(key) ?? (await open(source));
      readers.set(key, reader);
      if (await reader.isPathIgnored(file)) return undefined;
      const calculated: unknown = await reader.calculateConfigForFile(file);
      return extracted(calculated as Calculated);
    } catch (error) {
      return fallbacks.set(source.file, fallBack(source, causeOf(error))).get(source.file);
    }
  }

  const folders = readsConfig ? [...new Set(files.map((file) => path.dirname(file)))] : [];
  const sources = new Map(folders.map((folder) => [folder, findConfigFile(folder)]));
  const configs = new Map<string, FileConfig>();
  for (const file of files) {
    const source = sources.get(path.dirname(file));
    const config = source ? await configOf(file, source) : defaults;
    if (config) configs.set(file, config);
  }
  return { configs, notes, failures };
}
