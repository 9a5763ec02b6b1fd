import type { Fixture } from './fixtures';

/** The types that the fixtures of `prefer-narrow-param-type` share. */
export const files = {
  'src/ports.ts': `export interface Queue { push(job: string): void; pop(): string; peek(): string; size(): number; pause(): void; resume(): void }
export interface Loader { load(id: string): string; has(id: string): boolean }
export interface Saver { save(id: string): void; erase(id: string): void }
export interface Archive extends Loader, Saver {}
export interface Cache<Value> { get(key: string): Value; set(key: string, value: Value): void; evict(): void; count(): number }
export const version = 1;`,
};

export const QUEUE = "import type { Queue } from './ports';\n";
export const ARCHIVE = "import type { Archive } from './ports';\n";
export const INLINE_QUEUE = "{ push() {}, pop: () => '', peek: () => '', size: () => 0, pause() {}, resume() {} }";

const CHANGE = /⟦([^→⟧]*)→([^⟧]*)⟧/g;

/** A fixture in which `⟦old→new⟧` shows what the autofix changes, in one pass. */
export function fixed(name: string, marked: string, rest: Partial<Fixture> = {}): Fixture {
  return {
    name,
    code: marked.replace(CHANGE, '$1'),
    output: marked.replace(CHANGE, '$2').replace(/[«»]/g, ''),
    reports: marked.match(/«/g)?.map(() => /^`[\w.#]+` (?:uses|needs) only .* Ask for `[^`]+` instead\.$/) ?? [],
    ...rest,
  };
}

/** The same for one report whose change is only suggested. */
export function suggested(
  name: string,
  marked: string,
  message: string | RegExp,
  rest: Partial<Fixture> = {},
): Fixture {
  const { code, output } = fixed(name, marked);
  const desc = `Change the type to \`${[...marked.matchAll(CHANGE)].at(-1)?.[2] ?? ''}\`.`;
  return { name, code, reports: [{ message, suggestion: { desc, output: String(output) } }], ...rest };
}
