import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { compile, writeProject } from '../support/project';
import { configFile } from './support/built-plugin';
import { type Diagnostic, openEditor, underlined } from './support/language-server';

const SHELF = `export interface Shelf {
  find(id: string): string;
  add(title: string): void;
  remove(id: string): void;
  count(): number;
}
`;
const READERS = `import type { Shelf } from './shelf';
/* 📚 */ export const size = (shelf: Shelf) => shelf.count();
export const title = (books: Shelf) => books.find('1');
`;
const DESK = `export interface Desk {
  lend(): void;
  renew(): void;
  takeBack(): void;
  fine(): void;
  waive(): void;
  open(): void;
  close(): void;
}
export function circulate(desk: Desk) { desk.lend(); desk.renew(); desk.takeBack(); }
export function settle(desk: Desk) { desk.fine(); desk.waive(); }
export function shift(desk: Desk) { desk.open(); desk.close(); }
`;
const SIZE_FIXED = READERS.replace('shelf: Shelf', "shelf: Pick<Shelf, 'count'>");

const root = writeProject({
  'eslint.config.cjs': configFile(),
  'src/shelf.ts': SHELF,
  'src/squiggles.ts': READERS,
  'src/quick-fix.ts': READERS,
  'src/fix-all.ts': READERS,
  'src/half-typed.ts': READERS,
  'src/desk.ts': DESK,
  'src/loan.ts': 'export interface Loan { renew(): void }\n',
  'src/rare-loan.ts': `import type { Loan } from './loan';
export class RareLoan implements Loan { renew(): never { throw new Error('Rare books come back on time'); } }
`,
});

let editor: Awaited<ReturnType<typeof openEditor>>;
beforeAll(async () => {
  editor = await openEditor(root);
});
afterAll(() => editor.close());

function findingOf(rule: string, diagnostics: Diagnostic[]): Diagnostic {
  const found = diagnostics.find(({ code }) => code === `solid-principles/${rule}`);
  if (!found) throw new Error(`${rule} reported nothing.`);
  return found;
}

it('underlines the name, and links to the page of the rule', async () => {
  const diagnostics = await editor.open('src/squiggles.ts').diagnostics();
  expect(diagnostics.map((each) => underlined(READERS, each))).toEqual(['shelf', 'books']);
  const link = findingOf('prefer-narrow-param-type', diagnostics).codeDescription?.href ?? '';
  expect(fs.readFileSync(fileURLToPath(link), 'utf8')).toMatch(/^# .*prefer-narrow-param-type/);
});

it('applies the quick fix to one parameter', async () => {
  const file = editor.open('src/quick-fix.ts');
  await file.quickFix(findingOf('prefer-narrow-param-type', await file.diagnostics()), 'eslint.applySingleFix');
  expect(file.text()).toBe(SIZE_FIXED);
  expect((await file.diagnostics()).map((each) => underlined(file.text(), each))).toEqual(['books']);
});

it('fixes a whole file on save', async () => {
  const file = editor.open('src/fix-all.ts');
  await file.fixAll();
  expect(file.text()).toBe(SIZE_FIXED.replace('books: Shelf', "books: Pick<Shelf, 'find'>"));
  expect(await file.diagnostics()).toEqual([]);
});

it('can be kept from narrowing on save, and still offers the quick fix', async () => {
  const rules = ['!solid-principles/prefer-narrow-param-type', '*'];
  const cautious = await openEditor(root, { codeActionOnSave: { mode: 'all', rules } });
  onTestFinished(() => void cautious.close());
  const file = cautious.open('src/fix-all.ts');
  await file.fixAll();
  expect(file.text()).toBe(READERS);
  await file.quickFix(findingOf('prefer-narrow-param-type', await file.diagnostics()), 'eslint.applySingleFix');
  expect(file.text()).toBe(SIZE_FIXED);
});

it('splits an interface by suggestion, and then moves its callers to their roles', async () => {
  const file = editor.open('src/desk.ts');
  await file.quickFix(findingOf('max-interface-members', await file.diagnostics()), 'eslint.applySuggestion');
  expect(file.text()).toMatch(/interface Desk extends \w+, \w+, \w+ \{/);
  await file.fixAll();
  expect(file.text()).not.toMatch(/desk: (?:Desk|Pick)\b/);
  expect(await file.diagnostics()).toEqual([]);
  expect(compile(root, { 'src/desk.ts': file.text() })).toEqual({ errors: [], emitted: compile(root).emitted });
});

it('changes its verdict after an unsaved edit to another file', async () => {
  const [contract, substitute] = [editor.open('src/loan.ts'), editor.open('src/rare-loan.ts')];
  const verdictAfter = async (text: string) => {
    contract.type(text);
    await contract.diagnostics();
    return (await substitute.diagnostics()).map(({ code }) => code);
  };
  const original = contract.text();
  expect(await verdictAfter(original)).toEqual(['solid-principles/no-throwing-substitute']);
  expect(await verdictAfter(original.replace('void', 'never'))).toEqual([]);
  expect(await verdictAfter(original)).toEqual(['solid-principles/no-throwing-substitute']);
});

it('follows the text while it is typed', async () => {
  const file = editor.open('src/half-typed.ts');
  file.type(`${READERS}export function next(`);
  expect((await file.diagnostics()).map(({ code }) => code)).toEqual([undefined]);
  file.type(`\n\n${READERS}`);
  expect((await file.diagnostics()).map((each) => underlined(file.text(), each))).toEqual(['shelf', 'books']);
});
