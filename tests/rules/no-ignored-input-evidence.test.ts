import { runFixtures } from '../support/fixtures';

const send = 'declare function send(...parts: unknown[]): Promise<void>;';
/** Six objects of a type with these members, so that the others are a minority. */
const six = (type: string, members: string) =>
  `export const honest: ${type}[] = [${Array<string>(6).fill(`{ ${members} }`).join(', ')}];`;
const each = (count: number, write: (name: string) => string) =>
  ['a', 'b', 'c', 'd', 'e', 'f'].slice(0, count).map(write);
const ignoredIn = (count: number, first: string) => `${send}
  interface Base { ${each(count, (name) => `${name}(schema?: string): unknown`).join('; ')} }
  ${six('Base', each(count, (name) => `${name}: (schema) => send(schema)`).join(', '))}
  export const odd: Base = { ${each(count, (name) => `${name === 'a' ? first : name}: () => send()`).join(', ')} };`;

runFixtures('no-ignored-input', {}, [
  {
    name: 'a member needs a request, a collection or the same steps to apply an input to',
    code: `interface Label { text(name: string, width?: number): string }
      ${six('Label', 'text: (name, width) => name.trim().toUpperCase().slice(0, width)')}
      const known = new Map<string, string>();
      export const stored: Label = { «text»: (name) => known.get(name) ?? '' };
      export const listed = (all: string[]): Label => ({ «text»: (name) => all.join(name) });
      export const copied: Label = { «text»: (name) => name.trim().toUpperCase() };
      export const more: Label[] = [{ text: (name, width) => name.slice(width) }, { text: (name, width) => name.slice(width) }];
      export const other: Label = { text: (name) => JSON.stringify({ name }) };`,
    reports: [/`stored\.text`/, /`listed\.text`/, /`copied\.text`/],
  },
  {
    name: 'a member that skips a required parameter, unless the input is a signal',
    code: `${send}
      interface Source { get(key: string, limit?: number, signal?: { aborted: boolean }): unknown }
      ${six('Source', 'get: (key, limit, signal) => send(key, limit, signal)')}
      export const fixed: Source = { «get»: () => send() };`,
    reports: [/never reads `signal`/],
  },
  {
    name: 'an untyped parameter, and one that a sibling cannot do without',
    code: `${send}
      interface Part { run(options?: any): unknown; at(index?: number): unknown; from(place: { host?: string }): unknown }
      ${six('Part', 'run: (options) => send(options), at: (index) => send(index), from: (place) => send(place.host)')}
      export const needy: Part = { run: (options) => send(options), at: (index: number) => send(index), from: (place) => send(place.host!) };
      export const odd: Part = { run: () => send(), at: () => send(), from: () => send() };`,
  },
  { name: 'five members can have forgotten an input', code: ignoredIn(5, '«a»'), reports: [/`b`, `c`, `d` and `e`/] },
  { name: 'six have no use for it', code: ignoredIn(6, 'a') },
  {
    name: 'a key that most siblings only pass on, and one of a record that is optional as a whole',
    code: `${send}
      interface Release { tag: string; sha: string }
      export declare function latest(): Release;
      interface Step { run(options: { deep?: boolean; dry?: boolean }): unknown; note(release?: Release): unknown }
      ${six('Step', 'run: (options) => send(options), note: (release) => send(release?.sha)')}
      export const one: Step = { run: ({ deep, dry }) => send(deep, dry), note: (release) => send(release?.sha) };
      export const odd: Step = { run: ({ dry }) => send(dry), note: (release) => send(release?.tag) };`,
  },
  {
    name: 'options that go to a helper count as read, but for a signal that it drops',
    code: `${send}
      interface Options { heat?: number; stop?: string; signal?: { aborted: boolean } }
      interface Model { ask(options: Options): unknown }
      ${six('Model', 'ask: ({ heat, stop, signal }) => send(heat, stop, signal)')}
      const bodyOf = (options: Options) => ({ heat: options.heat });
      const signalOf = (options: Options) => options.signal;
      export const odd: Model = { «ask»: (options) => send(bodyOf(options)) };
      export const fine: Model = { ask: (options) => send(bodyOf(options), signalOf(options)) };
      export const unseen: Model = { ask: (options) => send(options) };`,
    reports: [/`odd\.ask` never reads `options\.signal`/],
  },
  {
    name: 'a protected member is given only what its base passes',
    code: `${send}
      class Base { protected draw(a?: number, b?: number) { return send(a, b); } show() { return this.draw(1); } }
      export class Sub extends Base { protected override «draw»() { return super.draw(); } }`,
    reports: [/without `a`/],
  },
  {
    name: 'a request of its own is not handed on',
    code: `interface Codec { write(value: string & { kind: string }, indent?: number): string }
      declare const inner: { write(value: string, indent?: number): string };
      export const part: Codec = { write: (value) => inner.write(value.kind) };
      export const fixed: Codec = { write: (value) => value + inner.write('end') };
      export const same: Codec = { «write»: (value) => inner.write(value) };`,
    reports: [/`same\.write`/],
  },
  {
    name: 'an input that the object at hand would ignore',
    code: `${send}
      interface Scheme { bump(from: string, loose?: boolean): unknown }
      const plain: Scheme = { bump: (from) => send(from) };
      const keen: Scheme = { bump: (from, loose) => send(from, loose) };
      export const a: Scheme = { bump: (from) => plain.bump(from) };
      export const b: Scheme = { «bump»: (from) => keen.bump(from) };`,
    reports: [/to `keen\.bump`/],
  },
  {
    name: 'an input that comes to nothing in every implementation',
    code: `${send}
      interface Owner { title(name: string, item?: number): unknown }
      export const root: Owner = { title: (name) => send(name) };
      export const relay = (up: Owner): Owner => ({ title: (name, item) => up.title(name, item) });
      export const leaf = (up: Owner): Owner => ({ title: (name) => up.title(name) });`,
  },
  {
    name: 'wholes, helpers and side roles are no wrappers',
    code: `${send}
      interface Sink { write(text: string): void; flush?(): void }
      const disk: Sink = { write(text) { void send(text); }, flush() { void send(); } };
      export const pair = (a: Sink, b: Sink): Sink => ({ write(text) { a.write(text); b.write(text); } });
      export const all = (list: Sink[]): Sink => ({ write(text) { for (const each of list) each.write(text); } });
      export const fixed: Sink = { write: (text) => disk.write(text) };
      export class Page implements Sink {
        constructor(private readonly up: Sink) {}
        write(text: string) { this.up.write(text); }
        open() { void send(); }
        print() { void send(); }
      }
      export const one = (inner: Sink): Sink => («{» write: (text) => inner.write(text) });`,
    reports: [/^`one` forwards/],
  },
  {
    name: 'a wrapper holds what it was given',
    code: `${send}
      interface Sink { write(text: string): void; flush?(): void }
      export class Disk implements Sink { write(text: string) { void send(text); } flush() { void send(); } }
      export class Maker implements Sink { private readonly inner: Sink = new Disk(); write(text: string) { this.inner.write(text); } }
      export class «Taker» implements Sink {
        #inner: Sink;
        constructor(options: { inner: Sink }) { this.#inner = options.inner; }
        write(text: string) { this.#inner.write(text); }
      }
      export const local: Sink = { write(text) { const inner: Sink = new Disk(); inner.write(text); } };`,
    reports: [/^`Taker` forwards/],
  },
  {
    name: "a `null` is a choice, and neither a bodiless base nor the language's protocols take a hand-over",
    code: `${send}
      class Base { load(url: string, crop?: object | null) { return send(url, crop); } hide?(view?: string): void; }
      export class Sub extends Base { override load(url: string) { return super.load(url, null); } override hide() { super.hide?.(); } }
      export const copy = (inner: Iterator<number, number>): Iterator<number, number> => ({ next: () => inner.next(), return: () => inner.return!() });`,
  },
]);
