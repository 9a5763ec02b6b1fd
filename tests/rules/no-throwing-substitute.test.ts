import { runFixtures } from '../support/fixtures';

const files = {
  'src/ports.ts': `export interface Printer { print(text: string): void; staple(): Promise<void>; scan?(): string }
    export type Either<L, R> = { left: L } | { right: R };
    export type Maybe<T> = T | null;
    export interface Book { title: string }
    export interface Shelf { find(id: string): Book | undefined }
    export class PrintError extends Error {}
    export class Jam extends PrintError {}
    export class Tray { protected sheets = 0; load(sheets: number): void { this.sheets += sheets; } }
    export function refuse(): never { throw new RangeError('refused'); }`,
};
const ports = `import { type Book, type Either, Jam, type Maybe, PrintError, type Printer, refuse, type Shelf, Tray } from './ports';`;

function named(pattern: string, ...names: string[]): RegExp[] {
  return names.map((name) => new RegExp(`^\`(?:\\w+\\.)?${name}\` ${pattern}`));
}

runFixtures('no-throwing-substitute', { files }, [
  {
    name: 'no path returns',
    code: `${ports}
      export class Receipts implements Printer {
        print() {}
        async «staple»() { throw new Error('No stapler'); }
        «scan»(): never { throw new Error('No scanner'); }
      }
      export class Sealed extends Set<string> { override «add»(): this { return refuse(); } }`,
    reports: [
      '`Receipts.staple` always rejects, but callers of `Printer` expect it to succeed. Move `staple` to an interface that `Receipts` need not implement.',
      '`Receipts.scan` always throws, but callers of `Printer` expect it to return. Leave `scan` out, since it is optional.',
      '`Sealed.add` always throws, but callers of `Set` expect it to return. Give `Sealed` a narrower type than `Set`.',
    ],
  },
  {
    name: 'object literals, wherever a contract is expected',
    code: `${ports}
      type Job = Pick<Printer, 'print'>;
      declare function use(job: Job, other: { run(): void }): void;
      use({ «print»() { refuse(); } }, { «run»() { refuse(); } });
      export const list: Job[] = [{ «print»: refuse }];
      export const nested: { job?: Job | null } = { job: { «print»() { refuse(); } } };
      export async function later(): Promise<Job> { return { «print»() { refuse(); } }; }
      export const frozen: Job = Object.freeze({ «print»() { refuse(); } });
      export const exact = { «print»() { refuse(); } } as const satisfies Job;
      export const inferred = Object.freeze({ print() { refuse(); } });`,
    reports: named('always throws', 'print', 'run', 'print', 'print', 'print', 'print', 'print'),
  },
  {
    name: 'class expressions and mixins',
    code: `${ports}
      export const Locked = class extends Tray { override «load»() { refuse(); } };
      function stapling<Base extends new (...args: any[]) => Tray>(base: Base) {
        return class extends base { staple() { return 1; } override «load»() { refuse(); } };
      }
      export class Plain extends stapling(Tray) { override «staple»(): number { return refuse(); } }`,
    reports: named('always throws', 'load', 'load', 'staple'),
  },
  {
    name: 'a setter counts only where callers can assign',
    code: `${ports}
      interface Page { margin: number; readonly width: number; get height(): number }
      export class Label implements Page {
        get margin() { return 0; }
        set «margin»(_value: number) { refuse(); }
        get width() { return 0; }
        set width(_value: number) { refuse(); }
        get height() { return 0; }
        set height(_value: number) { refuse(); }
      }`,
    reports: named('always throws', 'margin'),
  },
  {
    name: 'a contract that returns its errors, however it says so',
    code: `${ports}
      type Outcome = Either<string, Book>;
      interface UseCase<Response> { run(id: string): Promise<Response> | Response }
      interface Lender { lend(id: string): Either<string, Book>; renew(id: string): Promise<Outcome | undefined> }
      export class Desk implements Lender, UseCase<Outcome> {
        «lend»(id: string) { if (!id) throw new Error('No id'); return { left: id }; }
        «renew» = (id: string) => (id ? Promise.resolve({ left: id }) : Promise.reject(new Error('No id')));
        async «run»(id: string) { try { return { left: id.trim() }; } catch (error) { throw error; } }
      }`,
    reports: [
      '`Desk.lend` throws, but `Lender` returns its errors in `Either`, so callers will not catch it. Return the failure instead.',
      ...named('rejects, but .* in `Either`', 'renew', 'run'),
    ],
  },
  {
    name: 'resultTypes replaces the list',
    options: { resultTypes: ['Try*'] },
    code: `${ports}
      interface TryIt<T> { value?: T }
      interface Lender { lend(id: string): Either<string, Book>; renew(id: string): TryIt<Book> }
      export const desk: Lender = {
        lend(id) { if (!id) refuse(); return { left: id }; },
        «renew»(id) { if (!id) refuse(); return {}; },
      };`,
    reports: [/in `TryIt`/],
  },
  {
    name: 'an alias for a nullable type is no result, even without strictNullChecks',
    compilerOptions: { strict: false },
    code: `${ports}
      interface Index { look(id: string): Maybe<Book> }
      export const index: Index = { look(id) { if (!id) refuse(); return null; } };`,
  },
  {
    name: 'a throw for a missing value',
    code: `${ports}
      declare const books: Map<string, Book>, list: Book[], logger: { warn(text: string): void };
      interface Index { look(id: string): Promise<Maybe<Book>> }
      export const index: Index = {
        async «look»(id) { const row = books.get(id); if (!row) throw new Error(id); return { title: row.title }; },
      };
      export const shelves: Shelf[] = [
        { «find»: (id) => books.get(id) ?? refuse() },
        { «find»(id) { if (!books.has(id)) refuse(); return books.get(id)!; } },
        { «find»(id) { const book = books.get(id); if (book) return book; logger.warn(id); throw new Error(id); } },
        { «find»(id) { const book = books.get(id); if (book !== undefined) return book; refuse(); } },
        { «find»(id) { for (const book of list) if (book.title === id) return book; throw new Error(id); } },
        { «find»(id) { const at = list.findIndex((book) => book.title === id); if (at < 0) refuse(); return list[at]; } },
      ];`,
    reports: [
      '`index.look` rejects when the value is missing, but callers of `Index` expect `null` then. Return `null` instead, and give a look-up that rejects a name of its own.',
      ...named('throws when .* expect `undefined`', 'find', 'find', 'find', 'find', 'find', 'find'),
    ],
  },
  {
    name: 'a throw for some other lack, or beside an honest undefined',
    code: `${ports}
      declare const books: Map<string, Book>, loose: any, state: { source?: () => Book };
      export const shelves: Shelf[] = [
        { find(id) { if (!id) refuse(); return { title: id }; } },
        { find() { const source = state.source; if (!source) refuse(); return source(); } },
        { find(id) { const first = books.get('first'); if (!first) refuse(); return { title: first.title + id }; } },
        { find(id) { if (id === '') return undefined; return books.get(id) ?? refuse(); } },
        { find(id) { const row = loose.get(id); if (!row) refuse(); return row; } },
      ];`,
  },
  {
    name: 'typed @throws tags, also on what the contract inherits',
    code: `${ports}
      interface Spooler {
        /**
         * @throws {PrintError} if the device fails
         * @throws {@link TypeError} if the job is malformed
         */
        send(pages: number): void;
      }
      abstract class Base implements Spooler { abstract send(pages: number): void }
      export class Fax extends Base { «send»(pages: number) { if (pages > 9) refuse(); } }
      export const spoolers: Spooler[] = [
        { send() { throw new Jam(); } },
        { send(pages) { if (pages < 0) throw new TypeError(); } },
        { «send»() { const error = new Error('busy'); throw error; } },
        { send() { throw new Jam() as Error; } },
        { «send»(pages) { if (pages < 0) throw new SyntaxError(); throw new Jam(); } },
        { «send»() { throw 'busy'; } },
      ];`,
    reports: [
      '`Fax.send` throws `RangeError`, but `Base` documents only `PrintError` and `TypeError`. Throw one of those, or add it to the `@throws` of the contract.',
      /throws `Error`, but `Spooler`/,
      /throws `SyntaxError`/,
      /throws `string`/,
    ],
  },
  {
    name: 'a new precondition',
    code: `${ports}
      export class Small extends Tray { override «load»(sheets: number) { if (sheets > 50) refuse(); } }
      export class Even extends Tray { override «load»(sheets: number) { const odd = sheets % 2; if (odd) refuse(); } }
      export class Shy extends Tray { override «load»(sheets: number) { if (sheets > 5) { if (this.sheets) refuse(); } } }`,
    reports: [
      '`Small.load` throws on a test of its argument (`sheets > 50`), but the version in `Tray` has no `throw`. Accept the argument here too, or document the limit there with `@throws`.',
      /\(`odd`\)/,
      /\(`sheets > 5`\)/,
    ],
  },
  {
    name: 'what is no new precondition',
    code: `${ports}
      declare function feed(sheets: number): boolean;
      export class Full extends Tray { override load() { if (this.sheets > 50) refuse(); } }
      export class Fed extends Tray { override load(sheets: number) { const ok = feed(sheets); if (!ok) refuse(); } }
      export class Wary extends Tray { override load(sheets: number) { if (sheets == null) refuse(); } }
      export class Typed extends Tray { override load(sheets: number) { if (typeof sheets !== 'number') refuse(); } }
      class Desk { greet(visit: { guest?: Book }) { return visit; } }
      export class Vip extends Desk { override greet(visit: { guest?: Book }) { const { guest } = visit; if (!guest) refuse(); return { guest }; } }
      class Picky { take(n: number) { if (n < 0) throw new Error(); } hook(_n: number) {} }
      class Relay extends Picky { override take(n: number) { super.take(n); } }
      export class Pickier extends Relay {
        override take(n: number) { if (n < 1) refuse(); }
        override hook(n: number) { if (n < 1) refuse(); }
      }`,
  },
  {
    name: 'contracts that let it throw',
    code: `${ports}
      interface Guard { /** @throws if closed */ enter(): void; halt(): Promise<never>; throwInvalid(): void }
      export class Closed implements Guard { enter() { refuse(); } async halt() { return refuse(); } throwInvalid() { refuse(); } }
      class Abstract { run(): void { throw new Error('Override this'); } }
      export class Still extends Abstract { override run() { refuse(); } }`,
  },
  {
    name: 'rethrows',
    code: `interface Sink { fail(cause: unknown): void }
      export const sinks: Sink[] = [
        { fail: (cause) => Promise.reject(cause) },
        { fail(cause) { throw cause instanceof Error ? cause : new Error(String(cause)); } },
        { fail(cause) { if (cause instanceof Error) throw cause; throw new Error(String(cause)); } },
      ];`,
  },
  {
    name: 'callbacks in an argument',
    code: `${ports}
      declare function watch(handlers: { onJam(): void; done?(): void }): void;
      declare function fold<R>(cases: { left(): R; right(): R }): R;
      watch({ onJam() { refuse(); }, done() { refuse(); } });
      fold({ left: () => refuse(), right: () => 1 });`,
  },
  {
    name: 'members without a contract',
    code: `${ports}
      export class Own extends Tray { static load() { refuse(); } jam() { refuse(); } }
      export const table: Record<'a' | 'b', () => void> = { a() {}, b() { refuse(); } };`,
  },
  {
    name: 'types that do not resolve',
    broken: true,
    code: `import { Base, type Port, type Result, Vendor } from 'missing';
      class Odd extends Vendor {}
      interface Local {
        parse(text: string): Result<number>;
        /** @throws {RangeError} */
        send(text: string): void;
      }
      export class A extends Base implements Port { run() { throw new Error('No'); } }
      export const local: Local = {
        parse(text) { if (!text) throw new Error('No'); return 1; },
        send(text) { if (!text) throw new Odd(); },
      };`,
  },
  {
    name: 'an ordinary failure is silent',
    code: `${ports} export const p: Partial<Printer> = { print(text) { if (text.length > 80) throw new Jam(); } };`,
  },
  {
    name: 'checkConditional reports it, but no caught throw, callback or exhaustiveness check',
    options: { checkConditional: true },
    code: `${ports}
      interface Feeder { feed(side: 'front' | 'back'): unknown }
      export const feeders: Feeder[] = [
        { «feed»(side) { if (side === 'back') throw new Jam(); } },
        { feed(side) { try { if (side === 'back') throw new Jam(); } catch { return 0; } } },
        { feed: () => [1].map(() => refuse()) },
        { feed(side) { switch (side) { case 'front': return 1; case 'back': return 2; } throw new Jam(); } },
        { feed(side) { if (side === 'front') return 1; if (side === 'back') return 2; const left: never = side; throw new Jam(); } },
      ];`,
    reports: [
      '`feed` can throw, but `Feeder` does not say so. Document it there with `@throws`, or return the failure.',
    ],
  },
  {
    name: 'a method of an annotated value fails only if it is declared to',
    code: `interface Alarm { ring(): never; test(): void }
      class Door { open() {} shut() {} }
      export class Vault extends Door {
        constructor(private alarm: Alarm) { super(); }
        override «open»() { this.alarm.ring(); }
        override shut() { this.alarm.test(); }
      }`,
    reports: [/^`Vault.open` always throws/],
  },
  {
    name: 'test files are silent',
    path: 'src/tray.spec.ts',
    code: `${ports} export class Broken extends Tray { override load() { refuse(); } }`,
  },
  {
    name: 'checkTests',
    path: 'src/tray.spec.ts',
    options: { checkTests: true },
    code: `${ports} export class Broken extends Tray { override «load»() { refuse(); } }`,
    reports: named('always throws', 'load'),
  },
  {
    name: 'placeholders are reported by default',
    code: `${ports} export class Draft extends Tray { override «load»() { throw new Error('TODO'); } }`,
    reports: named('always throws', 'load'),
  },
  {
    name: 'ignoreStubs leaves placeholders, and calls to them, to the other rule',
    options: { ignoreStubs: true },
    code: `${ports}
      function read(): string { throw new Error('TODO'); }
      export class Draft implements Printer {
        print() { throw new Error('TODO'); }
        scan() { return read(); }
        async «staple»() { throw new Error('No stapler'); }
      }`,
    reports: named('always rejects', 'staple'),
  },
  {
    name: 'a protected hook answers with a rejection, and a null object with errors',
    code: `abstract class Codec { protected abstract pack(): Promise<string>; protected abstract size(): number; run() { return [this.pack(), this.size()]; } }
      export class Unknown extends Codec {
        pack() { return Promise.reject(new Error('unknown codec')); }
        protected «size»(): number { throw new Error('unknown codec'); }
      }
      interface Disk { has(): boolean; read(): string; stat(): number; list(): string[] }
      export class Void implements Disk {
        has() { return false; }
        read(): string { throw new Error('no disk'); }
        stat(): number { throw new Error('no disk'); }
        list(): string[] { throw new Error('no disk'); }
      }
      export class NullDisk implements Pick<Disk, 'has' | 'read'> { has() { return false; } «read»(): string { throw new Error('no disk'); } }`,
    reports: [/^`Unknown.size` always throws/, /^`NullDisk.read` always throws/],
  },
  {
    name: 'a test that leads away from the throw is shown negated',
    code: `class Dial { turn(level: number) { return String(level); } }
      export class Switch extends Dial {
        override «turn»(level: number) { if (level === 0) return 'off'; if (level === 1) return 'on'; throw new RangeError(); }
      }`,
    reports: [/throws on a test of its argument \(`!\(… \|\| level === 1\)`\)/],
  },
  {
    name: 'the state of another system is no precondition, whatever the parameter is called',
    code: `interface Link { version: number; ping(): Promise<void> } interface Note { version: number }
      class Step { send(peer: Link) { return peer.version; } read(response: Note) { return response.version; } }
      export class Modern extends Step {
        override send(peer: Link) { if (peer.version < 2) throw new Error(); return 1; }
        override «read»(response: Note) { if (response.version < 2) throw new Error(); return 1; }
      }`,
    reports: [/^`Modern.read` throws on a test of its argument/],
  },
  {
    name: 'a redirect is an answer',
    code: `class RedirectHttpError extends Error {} class Found extends RedirectHttpError {} class TooManyRedirects extends Error {}
      declare function redirect(to: string): never; interface Page { a(id: string): void; b(): void; c(): void }
      export class Login implements Page {
        a(id: string) { if (!id) throw new Error('no id'); throw new Found(id); }
        b() { redirect('/'); }
        «c»() { throw new TooManyRedirects(); }
      }`,
    reports: [/^`Login.c` always throws/],
  },
  {
    name: 'an optional handler in a configuration object',
    code: `interface Config { onError?(text: string): void; onDone(): void; load?(): void }
      export const config: Config = {
        onError(text) { throw new Error(text); }, «onDone»() { throw new Error('no'); }, «load»() { throw new Error('no'); },
      };`,
    reports: [/^`config.onDone`/, /^`config.load`/],
  },
  {
    name: 'a base that forwards the call promises only what its target does',
    code: `interface Store { add(key: string): void }
      class Relay implements Store { constructor(private next: Store) {} add(key: string) { return this.next.add(key); } }
      class Bag { private keys = new Set<string>(); add(key: string) { this.keys.add(key); } }
      export class Guard extends Relay { override add(key: string) { if (key === '/') throw new Error(); super.add(key); } }
      export class Small extends Bag { override «add»(key: string) { if (key === '/') throw new Error(); super.add(key); } }`,
    reports: [/^`Small.add` throws on a test/],
  },
  {
    name: 'a name makes no null object',
    code: `interface Tool { up(): void; down(): void; pull(): void }
      export class NoTool implements Tool { «up»() { throw new Error('none'); } «down»() { throw new Error('none'); } «pull»() { throw new Error('none'); } }`,
    reports: Array<RegExp>(3).fill(/Do not let `NoTool` implement `Tool`\.$/),
  },
  {
    name: 'a handler that turns one error into another, and a locked property',
    code: `interface Handler { handle(error: Error): void }
      export class Http implements Handler { handle(error: Error) { if (error.cause) throw new TypeError('bad'); throw new RangeError(error.message); } }
      export class Deaf implements Handler { «handle»(error: Error) { throw new Error('cannot handle errors'); } }
      export class Vague { handle(cause: unknown) { return cause; } }
      export class Wrapping extends Vague { override handle(cause: unknown) { throw new Error('failed', { cause }); } }
      export const frozen: ProxyHandler<object> = { set() { throw new Error('read only'); } };
      export const locked: PropertyDescriptor = { set() { throw new Error('read only'); } };`,
    reports: [/^`Deaf.handle` always throws/],
  },
  {
    name: 'a member that is named after the exception it throws',
    code: `interface Replies { notFoundException(): void; recordException(): void }
      export class Http implements Replies { notFoundException() { throw new Error('404'); } «recordException»() { throw new Error('no log'); } }`,
    reports: [/^`Http.recordException` always throws/],
  },
  {
    name: 'many members that always fail are one report, and other breaches stay apart',
    settings: { oneReportPerCause: true },
    code: `${ports}
      interface Desk extends Shelf { lend(): void; renew(): Promise<void>; recall(): void; waive(): void; count(): number }
      declare const books: Map<string, Book>;
      export class Kiosk implements Desk {
        «find»(id: string) { return books.get(id) ?? refuse(); }
        count() { return books.size; }
        «lend»() { refuse(); }
        async renew() { refuse(); }
        recall = () => refuse();
        waive() { refuse(); }
      }`,
    reports: [
      /^`Kiosk.find` throws when the value is missing/,
      '`Kiosk.lend` always throws, and `renew`, `recall` and `waive` always fail too, but callers of `Desk` expect them to work. Give `Kiosk`, in place of `Desk`, an interface with only what it supports: `count` and `find`.',
    ],
  },
  {
    name: 'one report for each cause leaves a placeholder to the other rule, whatever the options',
    settings: { oneReportPerCause: true },
    options: { checkConditional: true },
    code: `${ports} export class Draft extends Tray { override load() { throw new Error('TODO'); } }`,
  },
  {
    name: 'a catch that turns some errors into failures may throw the rest on',
    code: `${ports}
      interface Lender { lend(id: string): Either<string, Book> }
      declare function load(id: string): Book;
      export const lenders: Lender[] = [
        { lend(id) { try { return { right: load(id) }; } catch (e) { if (!(e instanceof Jam)) throw e; return { left: id }; } } },
        { lend(id) { try { return { right: load(id) }; } catch (e) { switch (e) { case 1: return { left: id }; default: throw new Error(id, { cause: e }); } } } },
        { «lend»(id) { if (!id) refuse(); try { return { right: load(id) }; } catch (e) { if (e) return { left: id }; throw e; } } },
      ];`,
    reports: [/returns its errors in `Either`/],
  },
  {
    name: 'the arms of a match are no substitutes, and a generic port is',
    code: `${ports}
      interface Cases<A, B> { found(book: Book): Promise<A>; lost(): Promise<B> }
      interface Store<T> { read(): T; swap(value: T): T }
      interface Watcher { onJam(): void }
      declare function match<A, B>(cases: Cases<A, B>): void;
      declare function pick(arms: { yes(): void; no(): void }): void;
      declare function mount<T>(store: Store<T>, watcher: Watcher): void;
      export class Bell implements Watcher { onJam() {} }
      match({ found: async (book) => book, lost: () => refuse() });
      pick({ yes() {}, no() { refuse(); } });
      mount({ read: () => 1, «swap»: () => refuse() }, { «onJam»() { refuse(); } });`,
    reports: named('always throws', 'swap', 'onJam'),
  },
  {
    name: 'checkAbsentInput reports a demand for an input that a sibling does without',
    options: { checkAbsentInput: true },
    code: `${ports}
      interface Job { tray?: string; paper: { size?: string } }
      interface Queue { add(job: Job, copies?: number): unknown }
      export class Lax implements Queue {
        add({ tray = 'top', paper }: Job, copies?: number) { return [tray, paper.size?.trim(), copies ?? 1]; }
      }
      export class Strict implements Queue { add(job: Job) { if (!«job.tray») throw new Jam(); return job; } }
      export const sized: Queue = { async add(job) { const { size } = job.paper; if (!job || «size» == null) refuse(); return size; } };
      export const counted: Queue = { add: (_job, copies) => [«copies» ?? refuse()] };`,
    reports: [
      '`Strict.add` throws when `job.tray` is absent, but `Lax` copes without it, so callers of `Queue` may leave it out. Do without it here too, or require it in the contract.',
      /^`sized.add` rejects when `size` is absent/,
      /^`counted.add` throws when `copies` is absent/,
    ],
  },
  {
    name: 'checkAbsentInput needs an optional input, an outright demand and a sibling that is seen to cope',
    options: { checkAbsentInput: true },
    code: `${ports}
      interface Job { id: string; tray?: string; pin?: string; note?: string; duplex: boolean }
      interface Queue { add(job: Job): unknown }
      declare const fallback: string | undefined;
      export const queues: Queue[] = [
        { add: (job) => [job.id || 'none', job.tray ?? 'top', job.pin!.trim()] },
        { add(job) { if (!job.id) refuse(); return job; } },
        { add(job) { if (!job.pin) refuse(); return job; } },
        { add(job) { if (!job.note) refuse(); return job; } },
        { add(job) { if (job.duplex) { if (!job.tray) refuse(); } return job; } },
        { add(job) { const tray = job.tray ?? fallback; if (!tray) refuse(); return tray; } },
      ];`,
  },
  {
    name: 'checkAbsentInput does not take a facade for a sibling that copes',
    options: { checkAbsentInput: true },
    code: `${ports}
      interface Queue { add(job: { tray?: string }): unknown }
      declare function queueFor(tray: string): Queue;
      export const facade: Queue = { add: (job) => queueFor(job.tray ?? 'top').add(job) };
      export const strict: Queue = { add(job) { if (!job.tray) refuse(); return job.tray; } };`,
  },
  {
    name: 'checkAbsentInput is silent where the demand is the norm',
    options: { checkAbsentInput: true },
    code: `${ports}
      interface Login { enter(pin?: string): unknown }
      export const logins: Login[] = [
        { enter: (pin = '0') => [pin] },
        ${'{ enter(pin) { if (!pin) refuse(); return [pin]; } },'.repeat(3)}
      ];`,
  },
]);
