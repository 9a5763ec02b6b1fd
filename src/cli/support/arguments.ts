import { parseArgs } from 'node:util';
import type { PresetName } from '../../presets';
import { Misuse } from './misuse';

export const HELP = `Audit a TypeScript project against the SOLID principles. It needs only a tsconfig.json.

Usage
  solid-principles [paths] [flags]   List the findings, then what to mend first and a summary by principle
  solid-principles layers [paths]    Show which folders fell into which layer, and why
  solid-principles init [folder]     Write an ESLint config for the project, or print the lines to add to its own

Paths are files or folders; the default is the working directory.

Flags
  --preset NAME       Use problems, recommended (the default), strict or pedantic
  --strict            The same as --preset strict
  --fix               Narrow the parameter types for which the compiler finds no new error
  --since REF         Report only the findings that the merge base with a git ref does not have
  --max-warnings N    Fail on more than N warnings
  -f, --format NAME   Use one of ESLint's formatters (default: stylish)
  --html FILE         Also write a self-contained page with the findings and diagrams
  --workers N         Check at most N programs at once (default: by cores and free memory)
  --no-config         Do not read the project's ESLint config
  --no-error-on-unmatched-pattern
                      Pass over paths that are missing or hold nothing to check, as in a list of changed files
  -h, --help          Show this text
  -v, --version       Show the version

Exit code: 0 clean, 1 findings, 2 misuse or a part that could not be checked.`;

const FLAGS = {
  preset: { type: 'string' },
  strict: { type: 'boolean' },
  fix: { type: 'boolean' },
  format: { type: 'string', short: 'f' },
  html: { type: 'string' },
  since: { type: 'string' },
  'max-warnings': { type: 'string' },
  workers: { type: 'string' },
  'no-error-on-unmatched-pattern': { type: 'boolean' },
  'no-config': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/** The flags that each command other than the audit takes. */
const COMMANDS = { layers: ['no-config'], init: ['preset', 'strict'] };

export interface Request {
  command: 'audit' | 'layers' | 'init' | 'help' | 'version';
  paths: string[];
  preset: PresetName;
  fix: boolean;
  format: string;
  html: string | undefined;
  since: string | undefined;
  maxWarnings: number;
  workers: number | undefined;
  readsConfig: boolean;
  allowsUnmatched: boolean;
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

function wholeNumber(flag: string, given: string | undefined, least: number): number | undefined {
  if (given === undefined) return undefined;
  if (/^\d+$/.test(given) && Number(given) >= least) return Number(given);
  throw new Misuse(`--${flag} takes a whole number of ${String(least)} or more, and not "${given}".`);
}

export function readArguments(args: string[]): Request {
  checkFlags(args);
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const named = (['layers', 'init'] as const).find((each) => each === positionals[0]);
  const misplaced =
    named && Object.keys(values).find((flag) => ![...COMMANDS[named], 'help', 'version'].includes(flag));
  if (misplaced) throw new Misuse(`--${misplaced} does not apply to the ${named} command.`);
  if (values.fix && values.since)
    throw new Misuse('--fix would change old findings too, so it does not go with --since.');
  const paths = positionals.slice(named ? 1 : 0);
  return {
    command: (['help', 'version'] as const).find((flag) => values[flag]) ?? named ?? 'audit',
    paths: paths.length > 0 ? paths : ['.'],
    preset: presetOf(values),
    fix: values.fix ?? false,
    format: values.format ?? 'stylish',
    html: values.html,
    since: values.since,
    maxWarnings: wholeNumber('max-warnings', values['max-warnings'], 0) ?? Infinity,
    workers: wholeNumber('workers', values.workers, 1),
    readsConfig: !values['no-config'],
    allowsUnmatched: values['no-error-on-unmatched-pattern'] ?? false,
  };
}
