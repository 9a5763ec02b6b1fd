import { runFixtures } from '../support/fixtures';

const files = {
  'src/shelf.ts': `export interface Page { limit?: number; tag?: string }
    export interface Shelf { find(text: string, owner?: string): string[]; list(page?: Page): string[] }
    export declare function query(...parts: unknown[]): string[];
    export class Oak implements Shelf {
      find(text: string, owner?: string) { return query(text, owner); }
      list(page?: Page) { return query(page?.limit, page?.tag); }
    }
    export const pine = (): Shelf => ({
      find: (text, owner = '') => query(text, owner),
      list: ({ limit, tag } = {}) => query(limit, tag),
    });`,
};
const shelf = `import { Oak, type Page, query, type Shelf } from './shelf';`;
const find = 'find(text: string, owner?: string) { return query(text, owner); }';
const list = 'list(page?: Page) { return query(page); }';
const ignoresOwner = /never reads `owner`, which/;
const ignoresTag = /never reads `page\.tag`, which/;

runFixtures('no-ignored-input', { files }, [
  {
    name: 'a parameter that is left off',
    code: `${shelf}
      export class Elm implements Shelf { «find»(text: string) { return query(text); } ${list} }`,
    reports: [
      '`Elm.find` never reads `owner`, which `Oak` and `pine` do. A caller of `Shelf` who passes it is ignored here without notice. Honour it, or throw when it is given.',
    ],
  },
  {
    name: 'an underscore, a discard and a shadow are no reading, in an arrow field',
    code: `${shelf}
      export class Elm implements Shelf {
        «find» = (text: string, _owner?: string) => { void _owner; return query(text).map((_owner) => _owner); };
        ${list}
      }`,
    reports: [ignoresOwner],
  },
  {
    name: 'an object that a generic helper is given, with a function that is written elsewhere',
    code: `${shelf}
      const define = <T extends Shelf>(made: T) => made;
      function find(text: string) { return query(text); }
      export const elm = define({ «find», ${list} });`,
    reports: [/^`elm\.find` never reads `owner`/],
  },
  {
    name: 'through an abstract base and overloads',
    code: `${shelf}
      abstract class Wood implements Shelf { abstract find(text: string, owner?: string): string[]; ${list} }
      export class Elm extends Wood {
        find(text: string): string[];
        find(text: string, owner: string): string[];
        «find»(text: string) { return query(text); }
      }`,
    reports: [ignoresOwner],
  },
  {
    name: 'a key that is unpacked and never used, after defaults are merged in',
    code: `${shelf}
      export class Elm implements Shelf {
        ${find}
        «list»(page?: Page) {
          const merged = { limit: 10, ...page };
          const { limit, tag } = merged;
          return page ? query(limit) : [];
        }
      }`,
    reports: [ignoresTag],
  },
  {
    name: 'an object that is never looked at is one report',
    code: `${shelf}
      export class Elm implements Shelf { ${find} «list»() { return query(); } }`,
    reports: [/never reads `page`, which/],
  },
  {
    name: 'one report for all the members that ignore an input, besides one that a comment disables',
    code: `declare function send(...parts: unknown[]): void;
      interface Drive { a(ttl?: number): void; b(ttl?: number): void; c(ttl?: number): void }
      export const one: Drive = { a: (ttl) => send(ttl), b: (ttl) => send(ttl), c: (ttl) => send(ttl) };
      export const two: Drive = { a: (ttl) => send(ttl), b: (ttl) => send(ttl), c: (ttl) => send(ttl) };
      export const odd: Drive = {
        // eslint-disable-next-line
        a: () => send(),
        «b»: () => send(),
        c: () => send(),
      };`,
    reports: [/The same goes for its `c`\./],
  },
  {
    name: 'every way of reading, passing on or refusing',
    code: `${shelf}
      export class A implements Shelf { find(...all: [string, string?]) { return query(all); } list(page?: Page) { return query({ ...page }); } }
      export class B implements Shelf { find() { return query(arguments); } list({ limit, ...rest }: Page = {}) { return query(limit, rest); } }
      export class C implements Shelf {
        find(text: string, owner?: string) { if (owner) throw new Error('No owners'); return query(text); }
        list(page?: Page) { if (page !== undefined) throw new Error('No pages'); return query(); }
      }
      export class D implements Shelf { find(text: string, owner?: string) { return query({ text, owner }); } list(page: Page = {}) { return query(page['limit'], 'tag' in page); } }`,
  },
  {
    name: 'half of the implementations are no majority',
    code: `${shelf}
      export class Elm implements Shelf { find(text: string) { return query(text); } ${list} }
      export class Ash implements Shelf { find(text: string) { return query(text); } ${list} }`,
  },
  {
    name: 'stubs, null objects and test code neither count nor are reported',
    files: {
      'src/shelf.test.ts': `${shelf} export class Fake implements Shelf { find(text: string) { return query(text); } ${list} }`,
    },
    code: `${shelf}
      export class Bare implements Shelf { find() { return []; } list() { return []; } }
      export class Later implements Shelf { find(): never { throw new Error('todo'); } list(): never { throw new Error('todo'); } }
      export class Elm implements Shelf { «find»(text: string) { return query(text); } ${list} }`,
    reports: [ignoresOwner],
  },
  {
    name: 'a sibling whose helper ignores the input is no evidence',
    code: `declare function send(...parts: unknown[]): void;
      interface Drive { put(ttl?: number): void }
      function store(_ttl?: number) { send(); }
      export const one: Drive = { put: (ttl) => send(ttl) };
      export const two: Drive = { put: (ttl) => store(ttl) };
      export const odd: Drive = { put: () => send() };`,
  },
  {
    name: "a package's generic contract, whose implementations are compared where they are given the same thing",
    files: { 'node_modules/repo/index.d.ts': 'export interface Repo<Q> { all(query?: Q): unknown }' },
    code: `import type { Repo } from 'repo';
      declare function send(...parts: unknown[]): unknown;
      interface Filter { name?: string; age?: number }
      export class A implements Repo<Filter> { all(query?: Filter) { return send(query?.name, query?.age); } }
      export class B implements Repo<Filter> { all(query?: Filter) { return send(query); } }
      export class C implements Repo<Filter> { «all»(query?: Filter) { return send(query?.name); } }
      export class D implements Repo<{ id?: string }> { all() { return send(); } }`,
    reports: [/`C\.all` never reads `query\.age`, which `A` and `B` do/],
  },
  {
    name: 'the optional fields of a record, and the keys of a context',
    code: `declare function send(...parts: unknown[]): void;
      interface Letter { to: string; body: string; copy?: string }
      interface Run { page?: string; links?: string[] }
      export declare function draft(): Letter;
      interface Post { deliver(letter: Letter): void; step(run: Run): void }
      export const one: Post = { deliver: (letter) => send(letter.copy), step: (run) => send(run.page) };
      export const two: Post = { deliver: (letter) => send(letter.copy), step: (run) => send(run.page) };
      export const odd: Post = { deliver: (letter) => send(letter.to), step(run) { run.links = []; } };`,
  },
  {
    name: 'a required object counts as options only for a member that reads its required keys',
    code: `declare function send(...parts: unknown[]): void;
      interface Post { deliver(request: { to: string; body: string; retries?: number }): void }
      export const [a, b, c, d]: Post[] = [
        { deliver: ({ retries }) => send(retries) },
        { deliver: ({ retries }) => send(retries) },
        { deliver: ({ retries }) => send(retries) },
        { deliver: ({ retries }) => send(retries) },
      ];
      export const picky: Post = { deliver: ({ to }) => send(to) };
      export const odd: Post = { «deliver»: ({ to, body }) => send(to, body) };`,
    reports: [/`odd\.deliver` never reads `request\.retries`/],
  },
  {
    name: 'the callbacks of definitions, wrappers as witnesses, and an input that the default ignores',
    code: `declare function send(...parts: unknown[]): void;
      interface Tool { name: string; help: string; run(user?: string): void }
      export const tools: Tool[] = [
        { name: 'a', help: '', run: (user) => send(user) },
        { name: 'b', help: '', run: (user) => send(user) },
        { name: 'c', help: '', run: () => send() },
      ];
      interface Drive { put(ttl?: number): void }
      export const one: Drive = { put: (ttl) => send(ttl) };
      export const wrap = (inner: Drive): Drive => ({ put: (ttl) => inner.put(ttl) });
      export const odd: Drive = { put: () => send() };
      abstract class Dialect { quote(_schema?: string) { send(); } }
      export class A extends Dialect { override quote(schema?: string) { send(schema); } }
      export class B extends Dialect { override quote(schema?: string) { send(schema); } }
      export class C extends Dialect { override quote() { send('c'); } }`,
  },
  {
    name: 'three parameters of one member are one cause',
    settings: { oneReportPerCause: true },
    code: `declare function send(...parts: unknown[]): void;
      interface Drive { put(a?: number, b?: number, c?: number): void }
      export const one: Drive = { put: (...all) => send(all) };
      export const two: Drive = { put: (...all) => send(all) };
      export const odd: Drive = { «put»: () => send() };`,
    reports: [/never reads `a`.* It also leaves out `b` and `c`\./],
  },
  {
    name: 'an input of the base that most overrides do without',
    code: `declare function send(token?: string): void;
      class Session { count(token?: string) { send(token); } }
      export class A extends Session { override count() { send(); } }
      export class B extends Session { override count() { send(); } }
      export class C extends Session { override count() { send(); } }`,
  },
  {
    name: 'a signal matters only to a member that waits',
    code: `interface Signal { aborted: boolean }
      declare function send(...parts: unknown[]): Promise<string>;
      interface Source { get(key: string, signal?: Signal): Promise<string> }
      export const [a, b, c, d]: Source[] = [
        { get: (key, signal) => send(key, signal) },
        { get: (key, signal) => send(key, signal) },
        { get: (key, signal) => send(key, signal) },
        { get: (key, signal) => send(key, signal) },
      ];
      export const memory: Source = { get: async (key) => key.trim() };
      export const remote: Source = { «get»: (key) => send(key) };`,
    reports: [/`remote\.get` never reads `signal`/],
  },
  {
    name: 'a call that is handed on without the input',
    code: `${shelf}
      export class Tall extends Oak { override «find»(text: string) { return super.find(text.trim()); } }
      export const logged = (inner: Shelf): Shelf => ({
        «find»: (text) => inner.find(text, undefined),
        «list»: (page) => inner.list({ limit: page?.limit }),
      });
      export class Both implements Shelf {
        constructor(private readonly all: Shelf[]) {}
        «find»(text: string) { return this.all.flatMap((each) => each.find(text)); }
        ${list}
      }
      export class Mine extends Oak { override find(text: string) { return super.find(text, 'me'); } }
      export const odd: Shelf = { find: (text) => query(text), list: (page) => query(page?.limit) };
      export const odder: Shelf = { find: (text) => query(text), list: (page) => query(page?.limit) };`,
    reports: [
      '`Tall.find` hands the call on to `super.find` without `owner`, which a caller of `Oak` may pass. Pass it on.',
      /to `inner\.find` without `owner`/,
      /to `inner\.list` without `page\.tag`/,
      /to `each\.find` without `owner`/,
    ],
  },
  {
    name: 'outside the contract, only a namesake that takes the same input',
    code: `interface Prompt { ask(title?: string): string }
      declare const dialog: { ask(title?: string): string };
      declare const oracle: { ask(seed?: string): string };
      export const one: Prompt = { «ask»: () => dialog.ask() };
      export const two: Prompt = { ask: () => oracle.ask() };`,
    reports: [/to `dialog\.ask` without `title`/],
  },
  {
    name: 'a base that has no use for the input loses nothing',
    code: `declare function send(): void;
      class Base { run(_force?: boolean) { send(); } }
      export class Sub extends Base { override run() { super.run(); } }`,
  },
  {
    name: "a replacement that makes the base's request without the input",
    code: `declare function send(request: object): void;
      declare function queue(request: object): void;
      abstract class Base {
        abstract write(key: string, ttl?: number): void;
        put(key: string, ttl?: number) { this.write(key, ttl); }
        scan(from: string, to: string, options: { limit?: number } = {}) { send({ from, to, limit: options.limit }); }
      }
      export abstract class Sub extends Base {
        override «put»(key: string) { this.write(key.trim()); }
        override «scan»(from: string, to: string) { queue({ from, to }); }
      }`,
    reports: [
      '`Sub.put` never reads `ttl`. It replaces `Base.put`, which hands that to `this.write`, and makes the same request without it. Pass it on.',
      /never reads `options`\. It replaces `Base\.scan`/,
    ],
  },
  {
    name: 'an iterator that draws on another',
    code: `export const copy = (inner: Iterator<number>): Iterator<number> => ({ next: () => inner.next() });
      export const closing = (inner: Iterator<number>): Iterator<number> => ({
        next: () => inner.next(),
        return: (value) => inner.return?.(value) ?? { done: true, value },
      });`,
  },
  {
    name: 'wrappers that lack an optional method',
    code: `declare function emit(text?: string): void;
      interface Sink { write(text: string): void; flush?(): void; mute?(): void }
      export class Disk implements Sink { write(text: string) { emit(text); } flush() { emit(); } }
      export class «Loud» implements Sink {
        constructor(private readonly inner: Sink) {}
        write(text: string) { this.inner.write(text.toUpperCase()); }
      }
      export function trimmed(inner: Sink): Sink { return «{» write: (text) => inner.write(text.trim()) }; }
      export const spread = (inner: Sink): Sink => ({ ...inner, write: (text) => inner.write(text) });
      export const whole = (inner: Sink): Sink => ({ write: (text) => inner.write(text), flush: () => inner.flush?.() });
      export const overrides = (inner: Sink): Partial<Disk> => ({ write: (text) => inner.write(text) });
      export const aroundLoud = (inner: Loud): Sink => ({ write: (text) => inner.write(text) });`,
    reports: [
      '`Loud` forwards its calls to `this.inner`, but lacks the optional `flush` of `Sink`. A caller that tests for `flush` skips it, even where `Disk` is wrapped. Forward it too.',
      /^`trimmed` forwards its calls to `inner`/,
    ],
  },
]);
