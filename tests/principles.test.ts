import path from 'node:path';
import { describe, expect, it } from 'vitest';
import plugin from '../dist/index.js';
import { RULES } from '../src/rules';
import { findingsOf } from '../src/rules/support/run-rule';
import { LEVELS, type Level } from '../src/rules/support/rule';
import { readSettings } from '../src/layers/settings';
import { read } from './support/lint';
import { programOf, writeProject } from './support/project';

const page = read(path.join(import.meta.dirname, '..'), 'docs/principles.md');

const packages = {
  'node_modules/pg/index.d.ts': 'export declare class Pool { query(text: string, values: unknown[]): Promise<void> }',
  'node_modules/nodemailer/index.d.ts':
    'export declare function createTransport(): { sendMail(mail: object): Promise<void> };',
  'src/env.d.ts': `declare const console: { log(text: string): void };
    declare module 'node:fs' { export function writeFileSync(path: string, text: string): void }`,
};

const rows = [...page.matchAll(/^\| ([^|]+?) +\| ([^|]+?) +\| `(\w+)` +\| `([\w-]+)` +\|$/gm)].map(
  ([, principle = '', example = '', preset = '', rule = '']) => ({ principle, example, preset, rule }),
);

const examples = page.split(/^## /m).flatMap((section) =>
  [...section.matchAll(/^### (.*)\n\n```ts\n([^]*?)^```/gm)].map(([, heading = '', code = '']) => ({
    principle: section.slice(0, section.indexOf('\n')),
    heading,
    code,
  })),
);

/** The rules that report an example under each preset. That it compiles is checked with the other pages. */
function verdictsOn(code: string): (preset: Level) => string[] {
  const name = /^\/\/ (\S+\.ts)$/m.exec(code)?.[1] ?? 'src/example.ts';
  const root = writeProject({ ...packages, [name]: code });
  const program = programOf(root);
  const file = program.getSourceFile(path.join(root, name));
  if (!file) throw new Error(`${name} is not in its program.`);
  return (preset) => {
    const { rules, settings = {} } = plugin.configs[`flat/${preset}`];
    return RULES.filter((rule) => {
      const ruleId = `solid-principles/${rule.name}`;
      const entry = rules[ruleId];
      const options = Array.isArray(entry) ? entry[1] : undefined;
      return entry && findingsOf(rule, { program, file, settings: readSettings(settings), ruleId, options }).length > 0;
    }).map((rule) => rule.name);
  };
}

describe('the page on the five principles', () => {
  it('has a row for each violation, and a cure for each principle', () => {
    const under = (word: string) => examples.filter(({ heading }) => heading.startsWith(word));
    expect(under('Violation').map(({ principle, heading }) => [principle, heading])).toEqual(
      rows.map(({ principle, example, preset }) => [principle, `Violation: ${example} (${preset})`]),
    );
    expect(
      under('Cure')
        .map(({ principle }) => principle[0])
        .join(''),
    ).toBe('SOLID');
  });

  it.each(rows)('catches $example from $preset on, with $rule alone', ({ principle, example, preset, rule }) => {
    const under = verdictsOn(examples.find(({ heading }) => heading.includes(example))?.code ?? '');
    const first = LEVELS.findIndex((level) => level === preset);
    expect(LEVELS.map(under)).toEqual(LEVELS.map((_, index) => (index < first ? [] : [rule])));
    expect(RULES.find(({ name }) => name === rule)?.principle).toBe(principle[0]);
  });

  it.each(examples.filter(({ heading }) => heading.startsWith('Cure')))('is silent on $heading', ({ code }) => {
    expect(verdictsOn(code)('pedantic')).toEqual([]);
  });
});
