import path from 'node:path';
import type { ESLint, Linter } from 'eslint';
import { NAMESPACE, readSettings, type Settings } from '../../layers/settings';
import type { PresetName } from '../../presets';
import type { Request } from '../support/arguments';
import { causeOf, Misuse } from '../support/misuse';
import { shown } from '../support/paths';
import { type ConfigFile, findConfigFile, mentionsPlugin } from './config-files';
import { createESLint, READS_ESLINTRC } from './eslint-versions';
import plugin from '../../index';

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

function rulesUnder(namespace: string, rules: Calculated['rules'] = {}): FileConfig['rules'] {
  const prefix = `${namespace}/`;
  const own = Object.entries(rules).filter(([id]) => id.startsWith(prefix));
  return Object.fromEntries(own.map(([id, entry]) => [id.slice(prefix.length), entry]));
}

/** The preset gives the rules that the project does not mention. Its copy of the plugin is never run. */
function extract(config: Calculated, name: PresetName): FileConfig {
  const plugins = Array.isArray(config.plugins) ? [] : Object.entries(config.plugins ?? {});
  const namespace = plugins.find(([, each]) => each.meta?.name === plugin.meta.name)?.[0] ?? plugin.meta.namespace;
  const preset = plugin.configs[`flat/${name}`];
  return {
    namespace,
    rules: {
      ...rulesUnder(plugin.meta.namespace, preset.rules),
      ...rulesUnder(plugin.meta.namespace, config.rules),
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

/** Each file's config, without the files that the project ignores, and a note on each config that went unread. */
export async function readConfigs(
  files: readonly string[],
  { preset, fix, readsConfig }: Request,
): Promise<{ configs: Map<string, FileConfig>; notes: string[] }> {
  const notes = new Map<string, string>();
  const readers = new Map<string, ESLint>();

  async function calculate(file: string, source: ConfigFile): Promise<Calculated | undefined> {
    if (notes.has(source.file)) return {};
    if (source.kind === 'eslintrc' && !READS_ESLINTRC) {
      if (mentionsPlugin(source)) notes.set(source.file, 'this version of ESLint reads only flat configs');
      return {};
    }
    try {
      const key = `${source.file} ${source.base}`;
      const reader = readers.get(key) ?? (await open(source));
      readers.set(key, reader);
      if (await reader.isPathIgnored(file)) return undefined;
      const calculated: unknown = await reader.calculateConfigForFile(file);
      return calculated as Calculated;
    } catch (error) {
      // A fresh clone can be audited before its packages are installed. But no fix may go to a file that it ignores.
      if (fix || !MISSING_PACKAGE.test(causeOf(error)) || mentionsPlugin(source)) throw error;
      notes.set(source.file, 'it needs a package that is not installed');
      return {};
    }
  }

  async function configOf(file: string, source: ConfigFile): Promise<FileConfig | undefined> {
    try {
      const calculated = await calculate(file, source);
      return calculated && extract(calculated, preset);
    } catch (error) {
      throw new Misuse(`Cannot use ${shown(source.file)} (--no-config runs without it): ${causeOf(error)}`);
    }
  }

  const folders = readsConfig ? [...new Set(files.map((file) => path.dirname(file)))] : [];
  const sources = new Map(folders.map((folder) => [folder, findConfigFile(folder)]));
  const configs = new Map<string, FileConfig>();
  for (const file of files) {
    const source = sources.get(path.dirname(file));
    const config = source ? await configOf(file, source) : extract({}, preset);
    if (config) configs.set(file, config);
  }
  return { configs, notes: [...notes].map(([file, why]) => `${shown(file)} was not read: ${why}.`) };
}
