import { NAMESPACE } from '../../layers/settings';
import { quoted, settingsLines } from '../run/guess-settings';
import { PLUGIN } from './packages';
import type { Plan } from './plan';

const TYPESCRIPT = '**/*.{ts,tsx,mts,cts}';

export function indented(lines: string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

function list(items: string[]): string {
  return `[${items.map(quoted).join(', ')}]`;
}

function entry(comment: string, lines: string[]): string[] {
  return [`// ${comment}`, '{', ...indented(lines), '},'];
}

/** What must not be parsed with a project: the parser refuses a file that is in none. */
function withoutTypes({ untyped, hasCodeBlocks }: Plan): string[] {
  return ['**/*.d.{ts,mts,cts}', ...(hasCodeBlocks ? ['**/*.{md,mdx,astro}/**'] : []), ...untyped];
}

function languageOptions(options: NonNullable<Plan['parserOptions']>): string {
  const pairs = Object.entries(options).map(([key, value]) => `${key}: ${Array.isArray(value) ? list(value) : 'true'}`);
  return `languageOptions: { parserOptions: { ${pairs.join(', ')} } },`;
}

export function importLine(isCommonJs: boolean): string {
  return isCommonJs ? `const solid = require('${PLUGIN}');` : `import solid from '${PLUGIN}';`;
}

/** Entries for a flat config, in a form that a plain array and each of the helpers take. */
export function flatEntries(plan: Plan): string[] {
  const { parserOptions, untyped, components, guess } = plan;
  const preset = `solid.configs['flat/${plan.preset}']`;
  const lines = [`${preset},`];
  if (parserOptions) {
    const files = [`files: ${list([TYPESCRIPT])},`, `ignores: ${list(withoutTypes(plan))},`];
    lines.push(...entry('The rules need types.', [...files, languageOptions(parserOptions)]));
  }
  if (parserOptions && components.length > 0) {
    const files = `files: ${list(components.map((name) => `**/*.${name}`))},`;
    lines.push(
      ...entry('The same rules in the script blocks of components.', [
        `...${preset},`,
        files,
        languageOptions(parserOptions),
      ]),
    );
  }
  if (untyped.length > 0) {
    const off = ["...solid.configs['flat/disable-type-checked'],", `files: ${list(untyped)},`];
    lines.push(...entry('These files have no types, so the rules cannot check them.', off));
  }
  if (guess?.hasInnerLayer) {
    lines.push(
      ...entry('Guessed from the code. `npx solid-principles layers` shows the result.', settingsLines(guess)),
    );
  }
  return lines;
}

export function flatConfig(plan: Plan): string {
  const entries = [`{ ignores: ${list(['**/.*/', ...plan.output])} },`, ...flatEntries(plan)];
  return [importLine(false), '', 'export default [', ...indented(entries), '];', ''].join('\n');
}

/** The keys for an `.eslintrc`, as JSON, which its JavaScript and YAML forms take too. */
export function eslintrcLines(plan: Plan): string[] {
  const { preset, parserOptions, guess } = plan;
  // Here a glob without a slash would match in every folder.
  const untyped = plan.untyped.map((glob) => `./${glob}`);
  const overrides = [
    ...(parserOptions
      ? [{ files: [TYPESCRIPT], excludedFiles: withoutTypes({ ...plan, untyped }), parserOptions }]
      : []),
    ...(untyped.length > 0 ? [{ files: untyped, extends: [`plugin:${NAMESPACE}/disable-type-checked`] }] : []),
  ];
  const layers = guess?.layers.map(([layer, guesses]) => [layer, guesses.map(({ glob }) => glob)] as const) ?? [];
  const keys = {
    extends: [`plugin:${NAMESPACE}/${preset}`],
    ...(overrides.length > 0 && { overrides }),
    ...(guess?.hasInnerLayer && { settings: { [NAMESPACE]: { layers: Object.fromEntries(layers) } } }),
  };
  const onOneLine = (strings: string): string => strings.replace(/\n */g, ' ').replace(/^\[ (.*) \]$/, '[$1]');
  return JSON.stringify(keys, undefined, 2)
    .replace(/\[\n(?: *".*",?\n)+ *\]/g, onOneLine)
    .split('\n');
}
