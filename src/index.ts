import './require-typescript';
import * as parser from '@typescript-eslint/parser';
import { createPresets, NAMESPACE, type Presets } from './presets';
import { rules } from './rules';

/** The public type. It names nothing from ESLint, so that it fits the config helpers of every supported version. */
interface Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, { create: (context: unknown) => Record<string, never> }>;
  configs: Presets;
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would copy the manifest into the build
const { name, version } = require('../package.json') as { name: string; version: string };

// The plugin is built on `exports`, because an ES module can import by name only what Node sees assigned there.
declare const exports: Plugin;
exports.meta = { name, version, namespace: NAMESPACE };
exports.rules = rules as unknown as Plugin['rules'];
exports.configs = createPresets(exports, parser);

export = exports;
