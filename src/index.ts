import './require-typescript';
import * as parser from '@typescript-eslint/parser';
import { NAMESPACE } from './layers/settings';
import { createPresets, type Presets } from './presets';
import { rules } from './rules';

/** The public type. It names nothing from ESLint, so that it fits the config helpers of every supported version. */
interface Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, { create: (context: unknown) => Record<string, never> }>;
  configs: Presets;
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would copy the manifest into the build
const { name, version } = require('../package.json') as { name: string; version: string };

const plugin = { meta: { name, version, namespace: NAMESPACE }, rules } as unknown as Plugin;
plugin.configs = createPresets(plugin, parser);

export = plugin;

// An ES module can import a part by name only if Node sees that name assigned to `exports`.
declare const exports: Partial<Plugin>;
exports.meta = exports.rules = exports.configs = undefined;
