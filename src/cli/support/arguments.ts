import { parseArgs } from 'node:util';
import type { PresetName } from '../../presets';
import { Misuse } from './misuse';

export const HELP = `Audit a TypeScript project against the SOLID principles. It needs only a tsconfig.json.

Usage
  solid-principles [paths] [flags]   List the findings, then a summary by principle
  solid-principles layers [paths]    Show which folders fell into which layer, and why

Paths are files or folders; the default is the working directory.

Flags
  --preset NAME       Use problems, recommended (the default), strict or pedantic
  --strict            The same as --preset strict
  --fix               Apply the autofixes, again and again until nothing changes
  -f, --format NAME   Use one of ESLint's formatters (default: stylish)
  --html FILE         Also write a self-contained page with the findings and diagrams
  --no-config         Do not read the project's ESLint config
  -h, --help          Show this text
  -v, --version       Show the version

Exit code: 0 clean, 1 findings, 2 misuse.`;

const FLAGS = {
  preset: { type: 'string' },
  strict: { type: 'boolean' },
  fix: { type: 'boolean' },
  format: { type: 'string', short: 'f' },
  html: { type: 'string' },
  'no-config': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const AUDIT_FLAGS = ['preset', 'strict', 'fix', 'format', 'html'] as const;

export interface Request {
  command: 'audit' | 'layers' | 'help' | 'version';
  paths: string[];
  preset: PresetName;
  fix: boolean;
  format: string;
  html: string | undefined;
  readsConfig: boolean;
}

/** Node's own messages for these faults run over several lines and speak of its parser. */
function checkFlags(args: string[]): void {
  for (const token of parseArgs({ args, options: FLAGS, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(FLAGS, name)) throw new Misuse(`Unknown flag ${rawName}. --help lists the flags.`);
    const takesValue = FLAGS[name as keyof typeof FLAGS].type === 'string';
    const isNextFlag = !inlineValue && value?.startsWith('-');
    if (takesValue && (!value || isNextFlag)) throw new Misuse(`${rawName} needs a value.`);
    if (!takesValue && inlineValue) throw new Misuse(`${rawName} takes no value.`);
  }
}

/** Spelt out here, since help and misuse must not load the plugin and its peers. */
const PRESETS: PresetName[] = ['problems', 'recommended', 'strict', 'pedantic'];

function presetOf({
  strict,
  preset = strict ? 'strict' : 'recommended',
}: {
  strict?: boolean;
  preset?: string;
}): PresetName {
  const known = PRESETS.find((each) => each === preset);
  if (!known) throw new Misuse(`Unknown preset "${preset}". The presets are ${PRESETS.join(', ')}.`);
  if (strict && known !== 'strict') throw new Misuse(`--strict and --preset ${known} name different presets.`);
  return known;
}

export function readArguments(args: string[]): Request {
  checkFlags(args);
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const isLayers = positionals[0] === 'layers';
  const misplaced = isLayers ? AUDIT_FLAGS.find((flag) => flag in values) : undefined;
  if (misplaced) throw new Misuse(`--${misplaced} does not apply to the layers command.`);
  const paths = positionals.slice(isLayers ? 1 : 0);
  return {
    command: (['help', 'version'] as const).find((flag) => values[flag]) ?? (isLayers ? 'layers' : 'audit'),
    paths: paths.length > 0 ? paths : ['.'],
    preset: presetOf(values),
    fix: values.fix ?? false,
    format: values.format ?? 'stylish',
    html: values.html,
    readsConfig: !values['no-config'],
  };
}
