import path from 'node:path';
import { ESLint } from 'eslint';
import { beforeAll, expect, it } from 'vitest';
import { compile, type Files, writeProject } from '../support/project';
import { linterFor } from './support/built-plugin';
import { ALL_RULES, EXAMPLE, sourcesIn } from './support/files';
import { rulesIn, placesIn } from './support/findings';

type Respell = (text: string) => string;
const same: Respell = (text) => text;

const FILES: Files = {
  ...EXAMPLE,
  // Its fix adds an import and removes one.
  'src/application/greet.ts': `import type { Riders } from '../domain/riders';
export function greet(riders: Riders) {
  return riders.nameOf('1');
}
`,
  // Its suggestion writes new interfaces.
  'src/domain/locks.ts': `export interface Locks {
  open(): void;
  shut(): void;
  jam(): void;
  free(): void;
  oil(): void;
  test(): void;
  swap(): void;
}
declare const locks: Locks;
export const start = () => [locks.open(), locks.shut(), locks.jam()];
export const end = () => [locks.open(), locks.shut(), locks.jam()];
export const mend = () => [locks.free(), locks.oil(), locks.test(), locks.swap()];
export const check = () => [locks.free(), locks.oil(), locks.test(), locks.swap()];
`,
  'src/domain/names.ts': 'export interface Names {\n  nameOf(id: string): string;\n}\n',
  'src/domain/riders.ts': `import type { Names } from './names';
export interface Riders extends Names {
  join(): void;
  leave(): void;
  ban(): void;
}
`,
};

/** What each report underlines, what each suggestion makes of its file, and the files after the autofix. */
async function outcomeOf(respell: Respell, folder = '') {
  const respelt = Object.entries(FILES).map(([name, text]): [string, string] => [
    path.join(folder, name),
    name.endsWith('.ts') ? respell(text) : text,
  ]);
  const root = path.join(writeProject(Object.fromEntries(respelt)), folder);
  const sources = sourcesIn(root);
  const results = await linterFor(root).lintFiles('src');
  const [underlined, suggested]: [string[], string[]] = [[], []];
  for (const { filePath, messages } of results.sort((a, b) => a.filePath.localeCompare(b.filePath))) {
    const whole = sources[path.relative(root, filePath)] ?? '';
    // ESLint's positions leave the byte order mark out.
    const text = whole.replace(/^\uFEFF/, '');
    for (const { line, column, endColumn = 0, suggestions = [] } of messages) {
      underlined.push(text.split('\n')[line - 1]?.slice(column - 1, endColumn - 1) ?? '');
      const edited = suggestions.map(({ fix }) => text.slice(0, fix.range[0]) + fix.text + text.slice(fix.range[1]));
      suggested.push(...edited.map((each) => (whole === text ? each : `\uFEFF${each}`)));
    }
  }
  await ESLint.outputFixes(await linterFor(root, [], { fix: true }).lintFiles('src'));
  return { root, places: placesIn(root, results), underlined, suggested, fixed: Object.values(sourcesIn(root)) };
}

let plain: Awaited<ReturnType<typeof outcomeOf>>;
beforeAll(async () => {
  plain = await outcomeOf(same);
  expect([...new Set(rulesIn(plain.places))]).toEqual(ALL_RULES);
  expect(plain.suggested.length).toBeGreaterThanOrEqual(2);
  expect(plain.fixed.join('')).toContain('greet(riders: Names)');
  expect(compile(plain.root).errors).toEqual([]);
});

it.each<[string, Respell, string?]>([
  ['a byte order mark', (text) => `\uFEFF${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['tabs', (text) => text.replace(/^(?: {2})+/gm, (indent) => '\t'.repeat(indent.length / 2))],
  [
    'non-ASCII names',
    (text) =>
      text
        .replace(/Rental(?=[A-Z])/g, 'Réntal')
        .replace(/\b(Names|Bicycle|nameOf|charge|payments(?!')|tariff(?!'))\b/g, '$1名𠮷'),
  ],
  ['spaces, brackets and accents in the path', same, 'my projects/café (2) [new]'],
])('gives the same findings and edits with %s', async (_, respell, folder) => {
  const { places, underlined, suggested, fixed } = await outcomeOf(respell, folder);
  expect(places).toEqual(plain.places);
  expect(underlined).toEqual(plain.underlined.map((name) => respell(name).replace('\uFEFF', '')));
  expect(suggested).toEqual(plain.suggested.map(respell));
  expect(fixed).toEqual(plain.fixed.map(respell));
});
