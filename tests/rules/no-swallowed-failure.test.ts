import { runFixtures } from '../support/fixtures';

const files = {
  'src/rows.ts': `export declare function sql(text: string): Promise<string[]>;
    export declare const console: { error(...parts: unknown[]): void };
    export class Missing extends Error {}
    export interface Rows { read(key: string): Promise<unknown> }
    export class Plain implements Rows { read(key: string) { return sql(key); } }`,
  'node_modules/fs-extra/index.d.ts': `export function outputFileSync(path: string, text: string): void;
    export function readFileSync(path: string): string;`,
};
const rows = `import { console, Missing, type Rows, sql } from './rows';`;
const caught = (name: string, handler: string, mark = 'catch') =>
  `export class ${name} implements Rows { async read(key: string) { try { return await sql(key); } ${mark} (error: any) { ${handler} } } }`;
const reported = (name: string, handler: string) => caught(name, handler, '«catch»');

runFixtures('no-swallowed-failure', { files }, [
  {
    name: 'neutral values for any error',
    code: `${rows}
      ${reported('A', 'console.error(error); return [];')}
      ${reported('B', 'return Promise.resolve(null);')}
      ${reported('C', 'const text = String(error); console.error(text); return { rows: [], key, more: false };')}
      ${reported('D', 'return new Map();')}
      ${reported('E', '')}`,
    reports: [
      '`A.read` gives `[]` for any error, where `Plain` lets it fail. A caller of `Rows` cannot tell that from success. Catch only the error that you expect, and rethrow the rest.',
      /gives `Promise\.resolve\(null\)`/,
      /gives `\{ rows: \[\], key, more: false \}`/,
      /gives `new Map\(\)`/,
      /carries on after any error/,
    ],
  },
  {
    name: 'unknown errors fall through',
    code: `${rows}
      ${reported('A', 'if (error instanceof Missing) throw error; return 0;')}
      ${reported('B', `switch (error.code) { case 'AUTH': throw error; default: break; }`)}
      ${reported('C', `if (error.status === 404) return null; console.error(error);`)}`,
    reports: [
      /gives `0` for an error that it does not recognise/,
      /after an error that it does not/,
      /carries on after/,
    ],
  },
  {
    name: 'handlers that rethrow what they do not know, or tell of the failure',
    code: `${rows}
      declare const strict: boolean;
      declare const bus: { emit(name: string, error: unknown): void };
      function fail(error: unknown) { if (!(error instanceof Missing)) throw error; }
      ${caught('A', 'if (error instanceof Missing) return null; throw error;')}
      ${caught('B', `if (error?.code !== 'ENOENT') throw error; return null;`)}
      ${caught('C', `if (error instanceof Error) throw new Missing(); return null;`)}
      ${caught('D', 'if (strict) throw error; return null;')}
      ${caught('E', `bus.emit('error', error); return null;`)}
      ${caught('F', 'return { rows: [], error };')}
      ${caught('K', `return { rows: [], meta: { problem: 'down' } };`)}
      ${caught('G', 'fail(error); return null;')}
      ${caught('H', 'return sql(key);')}
      ${caught('I', 'return Promise.reject(error);')}
      export const j: Rows = { async read(key) { try { return { ok: true, rows: await sql(key) }; } catch { return { ok: false, rows: [] }; } } };`,
  },
  {
    name: 'promise chains, in objects and arrow fields',
    code: `${rows}
      const nothing = () => undefined;
      export const a: Rows = { read: (key) => sql(key).«catch»(() => []) };
      export const b = (): Rows => ({ async read(key) { const found = await sql(key).«catch»(nothing); return found; } });
      export class C implements Rows { read = (key: string) => sql(key).«then»((found) => found.length, () => 0); }
      export const d: Rows = { read: (key) => sql(key).«catch»(console.error) };
      export const e: Rows = { read: (key) => sql(key).catch((error) => (error instanceof Missing ? [] : Promise.reject(error))) };`,
    reports: [/`a\.read` gives `\[\]`/, /gives `undefined`/, /gives `0`/, /carries on/],
  },
  {
    name: 'a loop that drops failed items, and a helper that only logs',
    code: `${rows}
      export class A implements Rows {
        async read(key: string) {
          const found: string[] = [];
          for (const part of key.split('/')) {
            try { found.push(...(await sql(part))); } «catch» (error) { this.complain(error); continue; }
          }
          return found;
        }
        private complain(error: unknown) { console.error(error); }
      }`,
    reports: [/`A\.read` carries on after any error/],
  },
  {
    name: 'steps on the side, fallbacks, parsing and clean-up',
    code: `${rows}
      declare const link: { close(): Promise<void> };
      declare function parseToml(text: string): unknown;
      export const a: Rows = { async read(key) { const found = await sql(key); try { await sql('audit'); } catch {} return found; } };
      export const b: Rows = { async read(key) { try { return await sql('cache'); } catch {} return sql(key); } };
      export const c: Rows = { async read(key) { try { return await sql(key); } catch {} return ['default']; } };
      export const d: Rows = { async read(key) { try { return parseToml(key); } catch { return null; } } };
      export const e: Rows = { async read(key) { try { return await sql(key); } finally { await sql('end').catch(() => {}); } } };
      export const f: Rows = { async read() { try { await link.close(); } catch {} } };
      export const g: Rows = { async read(key) { void sql(key).catch(() => {}); } };`,
  },
  {
    name: 'siblings that agree, cannot fail or are tests',
    files: {
      'src/tally.test.ts': `import type { Tally } from './subject'; import { sql } from './rows';
        export const fake: Tally = { count: async () => (await sql('')).length };`,
    },
    code: `${rows}
      export interface Tally { count(): Promise<number> }
      const kept = new Set<string>();
      export const memory: Tally = { count: async () => [...kept].filter(Boolean).length };
      export const a: Tally = { count: () => sql('a').then((all) => all.length).catch(() => 0) };
      export const b: Tally = { count: () => sql('b').then((all) => all.length).catch(() => 0) };`,
  },
  {
    name: 'a contract that says that it never fails',
    code: `${rows}
      interface Tally {
        /** Resolves to null if the query fails. */
        first(): Promise<unknown>;
        close(): Promise<unknown>;
      }
      export const a: Tally = { first: () => sql('a'), close: () => sql('a') };
      export const b: Tally = { first: () => sql('b').catch(() => null), close: () => sql('b').catch(() => null) };`,
  },
  {
    name: 'with no sibling that can fail, the whole job has to be I/O',
    code: `import { outputFileSync, readFileSync } from 'fs-extra';
      declare function compute(text: string): string;
      interface Notes { keep(text: string): void; load(): string; shape(text: string): string; probe(): boolean; finish(): void }
      let kept = '';
      export const memory: Partial<Notes> = { keep(text) { kept = text; }, load: () => kept };
      export class Disk implements Notes {
        keep(text: string) { try { outputFileSync('notes', text); } «catch» {} }
        load() { try { return readFileSync('notes'); } «catch» { return ''; } }
        shape(text: string) { try { return compute(text); } catch { return ''; } }
        probe() { try { readFileSync('notes'); return true; } catch { return false; } }
        finish() { try { outputFileSync('lock', ''); } catch {} }
        extra(text: string) { try { outputFileSync('extra', text); } catch {} }
      }`,
    reports: [
      '`Disk.keep` carries on after any error from its I/O, so a caller of `Notes` cannot tell a failure from success. Catch only the error that you expect, and rethrow the rest.',
      /`Disk\.load` gives `''`/,
    ],
  },
  {
    name: "through an abstract base of a package's generic contract",
    files: { 'node_modules/loader/index.d.ts': 'export interface Loader<T> { load(key: string): Promise<T[]> }' },
    code: `${rows}
      import type { Loader } from 'loader';
      abstract class Base<T> implements Loader<T> { abstract load(key: string): Promise<T[]>; }
      export const plain: Loader<string> = { load: (key) => sql(key) };
      export class Quiet extends Base<string> { load(key: string) { return sql(key).«catch»(() => []); } }`,
    reports: [/where `plain` lets it fail\. A caller of `Loader`/],
  },
  {
    name: 'a helper that does the whole job has one report',
    code: `${rows}
      async function quietly(key: string) { try { return await sql(key); } «catch» { return []; } }
      export const a: Rows = { read: (key) => quietly(key) };
      export const b: Rows = { read: (key) => quietly(key) };
      export const tryRead = (key: string) => sql(key).catch(() => []);
      export const d: Rows = { read: (key) => tryRead(key) };
      export class C implements Rows {
        async read(key: string) { return await this.fetch(key); }
        private fetch(key: string) { return sql(key).«catch»(() => null); }
      }`,
    reports: [/`a\.read` gives `\[\]`/, /`C\.read` gives `null`/],
  },
  {
    name: 'a list that stays empty, though more is done with it',
    code: `${rows}
      export const a: Rows = { async read(key) {
        let found: string[] = [];
        let total: string[] = [];
        try { found = await sql(key); } «catch» (error) { console.error(error); }
        try { total = await sql('count'); } catch (error) { console.error(error); }
        return { items: await Promise.all(found.map((each) => sql(each))), total };
      } };
      export const b: Rows = { async read(key) {
        let cached: string[] | undefined;
        try { cached = await sql('cache'); } catch {}
        return cached ?? (await sql(key));
      } };`,
    reports: [/`a\.read` carries on/],
  },
  {
    name: 'a status further down, a logger that throws, and a check of what is kept anyway',
    code: `${rows}
      function logAndThrow(text: string) { throw new Error(text); }
      ${caught('A', `logAndThrow('down');`)}
      export const b: Rows = { async read(key) { try { const meta = { ok: true }; return { rows: await sql(key), meta }; } catch { return { rows: [], meta: { ok: false } }; } } };
      export const c: Rows = { async read(key) {
        const made: Record<string, string[]> = {};
        const one = await sql(key);
        try { await sql(one.join()); } catch {}
        made[key] = one;
        return made;
      } };`,
  },
  {
    name: 'a sibling that absorbs some error itself is no example',
    code: `${rows}
      interface Hint { show(text: string): Promise<void> }
      export const a: Hint = { async show(text) { await sql(text).catch(() => {}); await sql('next'); } };
      export const b: Hint = { async show(text) { await sql(text).catch(() => {}); } };`,
  },
  {
    name: 'a chore whose failure is only a warning, and an interface that says that it never fails',
    code: `${rows}
      declare const logger: { warn(error: unknown): void; error(error: unknown): void };
      interface Job { ping(): Promise<void> }
      export const a: Job = { async ping() { await sql('ping'); } };
      export const b: Job = { async ping() { try { await sql('ping'); } catch (error) { logger.warn(error); } } };
      export const c: Job = { async ping() { try { await sql('ping'); } «catch» (error) { logger.error(error); } } };
      /** Implementations must not throw. */
      interface Jar { put(text: string): Promise<void> }
      export const d: Jar = { async put(text) { await sql(text); } };
      export const e: Jar = { async put(text) { try { await sql(text); } catch {} } };`,
    reports: [/`c\.ping`/],
  },
  {
    name: 'calls that only compute',
    files: { 'node_modules/ranges/index.d.ts': 'export function covers(text: string): boolean;' },
    code: `import { covers } from 'ranges';
      import { readFileSync } from 'fs-extra';
      declare const untyped: any;
      interface Test { holds(text: string): boolean }
      interface Shape { fits(text: string): boolean }
      export const short: Shape = { fits: (text) => text.length < 3 };
      export const plain: Test = { holds(text) { if (!text) throw new Error('Empty'); return text.length > 1; } };
      export const a: Test = { holds(text) { try { return covers(text); } catch { return false; } } };
      export const b: Test = { holds(text) { try { return untyped(text); } catch { return false; } } };
      export const c = (shape: Shape): Test => ({ holds(text) { try { return shape.fits(text); } catch { return false; } } });
      export const d: Test = { holds(text) { try { return readFileSync(text) !== ''; } «catch» { return false; } } };`,
    reports: [/`d\.holds`/],
  },
  {
    name: 'the callback among the settings of a timer',
    code: `${rows}
      interface Timer { every: number; limit: number; tick(): Promise<unknown> }
      export const a: Timer = { every: 1, limit: 2, tick: () => sql('a') };
      export const b: Timer = { every: 1, limit: 2, tick: () => sql('b').catch(() => false) };`,
  },
  {
    name: 'a follow-up to the main work, and an error that is shown to the user',
    code: `${rows}
      declare const dialog: { show(text: string): Promise<void> };
      declare function connect(): Promise<void>;
      export const a: Rows = { async read() { await sql('save'); await sql('unlock').catch(console.error); } };
      export const b: Rows = { async read(key) { const found = await sql(key); if (found.length > 0) await sql(found.join()).catch(console.error); } };
      export const c: Rows = { async read(key) { try { return await sql(key); } catch { return void dialog.show('Down'); } } };
      export const d: Rows = { async read(key) { try { return await sql(key); } «catch» (error) { return void console.error(error); } } };
      export const e: Rows = { async read(key) { await connect(); await sql(key).«catch»(console.error); } };`,
    reports: [/`d\.read`/, /`e\.read`/],
  },
  {
    name: '`false` for a failure, unless it is also an answer',
    code: `${rows}
      interface Keys { drop(key: string): Promise<boolean>; has(key: string): Promise<boolean> }
      export const a: Keys = { async drop(key) { await sql(key); return true; }, has: async (key) => (await sql(key)).length > 0 };
      export const b: Keys = {
        async drop(key) { try { await sql(key); return true; } catch { return false; } },
        async has(key) { try { await sql(key); return true; } «catch» { return false; } },
      };`,
    reports: [/`b\.has`/],
  },
  {
    name: 'a generator has a result to lose',
    code: `${rows}
      declare const logger: { warn(error: unknown): void };
      interface Feed { all(): AsyncIterable<string> }
      export const a: Feed = { async *all() { yield* await sql(''); } };
      export const b: Feed = { async *all() { try { yield* await sql(''); } «catch» (error) { logger.warn(error); } } };`,
    reports: [/`b\.all` carries on/],
  },
  {
    name: 'callers that all drop the failure themselves, and one that would have acted on it',
    code: `${rows}
      interface Notes { hint(key: string): Promise<unknown>; text(key: string): Promise<unknown> }
      export const a: Notes = { hint: (key) => sql(key), text: (key) => sql(key) };
      export const b: Notes = { hint: (key) => sql(key).catch(() => null), text: (key) => sql(key).«catch»(() => null) };
      export async function show(notes: Notes) {
        const hint = await notes.hint('a').catch(() => null);
        try { return [hint, await notes.text('a')]; } catch { return sql('retry'); }
      }`,
    reports: [/`b\.text`/],
  },
  {
    name: 'a sibling under a helper that absorbs errors is no example',
    code: `${rows}
      async function safely<T>(job: () => Promise<T>) { try { return await job(); } catch { return undefined; } }
      interface Memo { get(key: string): Promise<unknown> }
      export const a: Memo = { async get(key) { const full = key.trim(); return safely(() => sql(full)); } };
      export const b: Memo = { get: (key) => sql(key).catch(() => undefined) };`,
  },
  {
    name: 'a detail that is added to a copy, and a branch that gives the result',
    code: `${rows}
      declare const order: { id: string };
      export const a: Rows = { async read(key) { let tags: string[] | undefined; try { tags = await sql(key); } catch {} return [{ ...order, key, tags }]; } };
      export const b: Rows = { async read(key) { const found = await sql(key); if (found.length > 0) { try { return await sql(found.join()); } «catch» {} } return undefined; } };`,
    reports: [/`b\.read`/],
  },
  {
    name: 'a promise that is returned without await gets past the handler',
    code: `${rows}
      export const a: Rows = { async read(key) { try { return sql(key); } catch { return []; } } };`,
  },
]);
