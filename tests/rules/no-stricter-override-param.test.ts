import { runFixtures } from '../support/fixtures';

const files = {
  'src/post.ts': `export interface Item { grams: number }
    export interface Letter extends Item { stamp: string }
    export interface Courier { send(item: Item): void }
    export interface Handler<T> { handle(value: T): void }`,
};
const post = `import type { Courier, Handler, Item, Letter } from './post';`;
const letterForItem = /takes only `Letter` for .* may pass `Item`, which has no `stamp`/;
const merging = { oneReportPerCause: true };

function boxes(...types: string[]): string {
  return types
    .map((type, index) => `export class B${String(index)} implements Box { put(item: ${type}) {} }`)
    .join('\n');
}

function specifierOf(file: string): string {
  return file.replace(/^src/, '.').replace(/(?:\.d)?\.ts$/, '');
}

runFixtures('no-stricter-override-param', { files }, [
  {
    name: 'a subtype, with the member that the witness lacks',
    code: `${post} export class Pigeon implements Courier { send(«item»: Letter) {} }`,
    reports: [
      '`Pigeon.send` takes only `Letter` for `item`, but callers of `Courier` may pass `Item`, which has no `stamp`. Accept `Item` and narrow it inside, or ask for `Letter` in the contract too.',
    ],
  },
  {
    name: 'part of a union, a stricter property, and unknown',
    code: `interface Scale { weigh(unit: 'g' | 'kg', load: { tare?: number }, note: unknown): void }
      export const scale: Scale = { weigh(«unit»: 'g', «load»: { tare: number }, «note»: string) {} };`,
    reports: [/may pass `"kg"`\./, /, whose `tare` may be `undefined`\./, /may pass `unknown`\./],
  },
  {
    name: 'an optional parameter made required',
    code: `export class Van { load(crates = 1, label?: string) {} }
      export class Bike extends Van { override load(«crates»: number, «label»: string) {} }`,
    reports: [
      '`Bike.load` requires `crates`, but callers of `Van` may leave it `undefined`. Make it optional or give it a default value, or require it in the contract too.',
      /requires `label`/,
    ],
  },
  {
    name: 'an annotation that is spelt like the contract’s and means another type',
    code: `import type { Courier, Letter as Item } from './post';
      export class Pigeon implements Courier { send(«item»: Item) {} }`,
    reports: [letterForItem],
  },
  {
    name: 'test files are silent',
    path: 'src/post.spec.ts',
    code: `${post} export class Pigeon implements Courier { send(item: Letter) {} }`,
  },
  {
    name: 'without strictNullChecks every parameter takes undefined',
    compilerOptions: { strict: false },
    code: `interface Van { load(label?: string): void }
      export class Bike implements Van { load(label: string) {} }`,
  },
  {
    name: 'generics, mixins and two contracts for one parameter',
    code: `${post}
      export class Desk implements Handler<Item> { handle(«value»: Letter) {} }
      export class Sorter implements Courier { send<T extends Letter>(«item»: T) {} }
      export class Both extends Desk implements Handler<Item> { override handle(«value»: Letter & { id: 1 }) {} }
      export const airmail = <Base extends new (...args: any[]) => Courier>(base: Base) =>
        class extends base { send(«item»: Letter) {} };`,
    reports: [letterForItem, letterForItem, /callers of `Desk`/, letterForItem],
  },
  {
    name: 'arrow properties, borrowed functions, patterns and this parameters',
    code: `${post}
      function frank(letter: Letter) {}
      export class Tube implements Courier { send = («item»: Letter) => {}; }
      export const couriers: Courier[] = [{ «send»: frank }, { send(this: Courier, «{ stamp }»: Letter) {} }];`,
    reports: [letterForItem, letterForItem, letterForItem],
  },
  {
    name: 'an abstract method has the report, and its implementations do not',
    code: `${post}
      abstract class Postman implements Courier { abstract send(«item»: Letter): void; }
      export class Walker extends Postman { send(item: Letter) {} }`,
    reports: [/^`Postman.send` takes only `Letter`/],
  },
  {
    name: 'objects that are passed as arguments',
    code: `${post}
      declare function hire(name: string, courier?: Partial<Courier>): void;
      declare function hireAll(...couriers: Courier[]): void;
      declare function enlist<T extends Courier>(courier: T): void;
      declare function sort<T>(item: T, rules: { send: (item: T) => void }): void;
      hire('Ann', { send(«item»: Letter) {} });
      hireAll({ send(«item»: Letter) {} }, { send(«item»: Letter) {} });
      enlist({ send(«item»: Letter) {} });
      sort({ grams: 1, stamp: '' }, { send(item: Letter) {} });`,
    reports: [letterForItem, letterForItem, letterForItem, letterForItem],
  },
  {
    name: 'a function-typed property, where the compiler does not check those',
    compilerOptions: { strictFunctionTypes: false },
    code: `${post}
      declare function sort(rules: { send: (item: Item) => void }): void;
      sort({ send(«item»: Letter) {} });`,
    reports: [letterForItem],
  },
  {
    name: 'rest parameters and overloads',
    code: `${post}
      interface Sack {
        fill(...items: Item[]): void;
        pair(first: Letter, second: Item): void;
        tie(...args: [label: string, item: Item]): void;
        drop(letter: Letter): void;
        drop(item: Item, gently: boolean): void;
      }
      export class Pouch implements Sack {
        fill(first: Item, «second»: Letter) {}
        pair(...«letters»: Letter[]) {}
        tie(label: string, «item»: Letter) {}
        drop(«item»: Letter) {}
      }`,
    reports: [letterForItem, letterForItem, letterForItem, letterForItem],
  },
  {
    name: 'setters of what callers can assign',
    code: `${post}
      interface Slot<T> { content: T; readonly last: Item; spare?: Letter }
      export class Box implements Slot<Item> {
        set content(«value»: Letter) {}
        set last(value: Letter) {}
        set spare(value: Letter) {}
      }`,
    reports: [letterForItem],
  },
  {
    name: 'a library contract cannot be made generic',
    code: `export class Codes extends Set<string> { override has(«code»: 'a') { return true; } }`,
    reports: [/callers of `Set` may pass `string`\. Accept `string` and narrow it inside\.$/],
  },
  {
    name: 'defaults, any, instantiated generics, and fewer or wider parameters',
    code: `${post}
      interface Depot {
        open(door?: string): void;
        shut(door?: string): void;
        take(item: any): void;
        keep(item: Item): void;
        call(done: Function): void;
        sort<T extends Item>(items: T[]): void;
        count(letter: Letter, twice: boolean): void;
      }
      export class Shed implements Depot, Handler<Letter> {
        open(door: string = 'front') {}
        shut(door: string | undefined) {}
        take(item: Letter) {}
        keep(item: any) {}
        call(done: () => void) {}
        sort<U extends Item>(items: U[]) {}
        count(item: Item) {}
        handle(value: Letter) {}
      }
      export class Relay<T> implements Handler<T> { handle(value: T) {} }`,
  },
  {
    name: 'this types',
    code: `${post}
      export class Parcel { sample: Item = { grams: 1 }; equals(other: this) {} fits(item: typeof this.sample) {} }
      export class Envelope extends Parcel {
        override sample: Letter = { grams: 1, stamp: '' };
        override equals(other: this) {}
        override fits(item: typeof this.sample) {}
      }`,
  },
  {
    name: 'constructors and static members',
    code: `${post}
      export class Van { constructor(item: Item) {} static of(item: Item) {} }
      export class Bike extends Van { constructor(item: Letter) { super(item); } static override of(item: Letter) {} }`,
  },
  {
    name: 'types that do not resolve, or that the compiler already rejects',
    broken: true,
    code: `${post}
      import { Base, type Row } from 'missing';
      class Crate extends Base {}
      interface Store { a(row: Row): void; b(row: Omit<Row, 'id'>): void; c(crate: Crate): void; d(id: string): void }
      export class Attic implements Store { a(row: Letter) {} b(row: Letter) {} c(crate: Letter) {} d(id: number) {} }`,
  },
  {
    name: 'a parameter that a working body never reads',
    code: `interface Hook { fire(key: string | number): void }
      export class Counter implements Hook { count = 0; fire(_key: string) { this.count++; } }`,
  },
  {
    name: 'a family of implementations that a registry picks by the argument',
    code: `interface View { draw(kind: string): string }
      ${Array.from({ length: 8 }, (_, index) => `export class V${String(index)} implements View { draw(kind: 'k${String(index)}') { return kind; } }`).join('\n')}`,
  },
  {
    name: 'a protected hook that gets back what the constructor insisted on',
    code: `interface Clock { now: number } interface FakeClock extends Clock { frame: number }
      class Task { constructor(readonly clock: Clock) {} protected book(clock: Clock) { return clock.now; } move(clock: Clock) { return clock.now; } }
      export class Paired extends Task {
        constructor(clock: FakeClock) { super(clock); }
        protected override book(clock: FakeClock) { return clock.frame; }
        override move(«clock»: FakeClock) { return clock.frame; }
      }
      export class Unpaired extends Task { protected override book(«clock»: FakeClock) { return clock.frame; } }`,
    reports: [/^`Paired.move`/, /^`Unpaired.book`/],
  },
  {
    name: 'an emitter that gives its events types',
    code: `class Bus { on(event: string, listener: () => void) { return [event, listener]; } log(event: string) { return event; } }
      export class Queue extends Bus {
        override on(event: 'drained', listener: () => void) { return super.on(event, listener); }
        override log(«event»: 'drained') { return super.log(event); }
      }`,
    reports: [/^`Queue.log`/],
  },
  {
    name: 'implementations that differ call for a generic contract',
    code: `${post}
      export class Pigeon implements Courier { send(«item»: Letter) {} }
      export class Van implements Courier { send(item: Item) {} }`,
    reports: [/or make the contract generic\.$/],
  },
  {
    name: 'checkInterfaces reports an interface that narrows what it extends',
    options: { checkInterfaces: true },
    code: `${post}
      interface Scale { weigh(unit?: string): void; on(event: string, listener: () => void): void }
      export interface Postman extends Courier { send(«item»: Letter): void }
      export interface Desk extends Handler<Item>, Scale {
        handle: («value»: Letter) => void;
        weigh(«unit»: string): void;
        on(event: 'tared', listener: () => void): void;
      }
      export interface Either extends Courier { send(item: Letter): void; send(item: Item): void }
      export interface Sorter extends Handler<Letter> { handle(value: Letter): void }
      export class Walker implements Postman { send(item: Letter) {} }`,
    reports: [
      '`Postman.send` takes only `Letter` for `item`, but callers of `Courier` may pass `Item`, which has no `stamp`. Accept `Item`, or make the contract generic.',
      letterForItem,
      /^`Desk.weigh` requires `unit`, .* Make it optional, or require it in the contract too\.$/,
    ],
  },
  {
    name: 'interfaces pass by default',
    code: `${post} export interface Postman extends Courier { send(item: Letter): void }`,
  },
  {
    name: 'one narrowing in many members is one report',
    settings: merging,
    code: `${post}
      interface Sack { add(item: Item): void; drop(item: Item): void; has(item: Item): void; find(item: Item): void; tie(label?: string): void }
      export class Pouch implements Sack {
        add(«item»: Letter) {} drop(item: Letter) {} has(item: Letter) {} find(item: Letter) {} tie(«label»: string) {}
      }`,
    reports: [
      /^`Pouch.add` takes only `Letter` for `item`, and so do `drop`, `has` and `find`, but/,
      /^`Pouch.tie` requires/,
    ],
  },
  {
    name: 'a parameter that most implementers narrow alike has the report, from whichever file they come',
    settings: merging,
    files: {
      'src/others.ts': `import type { Letter } from './post'; import type { Box } from './subject'; ${boxes('Letter', 'Letter')}`,
    },
    code: `${post}
      export type Box = { put(«item»: Item): void };
      export const slot: Box = { put(item: Letter) {} };
      export class Crate implements Box { put(«item»: Item & { tare: 1 }) {} }`,
    reports: [
      '`Box.put` lets callers pass `Item` for `item`, but 3 of its 4 implementations take only `Letter`: `B0`, `B1` and `slot`. Ask for `Letter` here.',
      /^`Crate.put`/,
    ],
  },
  {
    name: 'a generic contract whose parameter all require, and records that narrow one property',
    settings: merging,
    code: `interface Task<T> { run(«input»?: T): void; plan(«slot»: { day?: number }): void }
      ${['string', 'number', 'Date'].map((type, index) => `export class T${String(index)} implements Task<${type}> { run(input: ${type}) {} plan(slot: { day: number; at${String(index)}?: 1 }) {} }`).join('\n')}`,
    reports: [
      '`Task.run` lets callers leave `input` `undefined`, but all its 3 implementations require it: `T0`, `T1` and `T2`. Require it here.',
      /take only a narrower `day`/,
    ],
  },
  ...Object.entries({
    'the setting is off': { settings: {} },
    'they are not most': { others: boxes('Item', 'Item', 'Item') },
    'the contract is in a declaration file': { home: 'src/box.d.ts' },
    'the contract is generated': { header: '// @generated' },
    'the contract belongs to another tsconfig': { home: 'src/lib/box.ts', extra: { 'src/lib/tsconfig.json': '{}' } },
    'a comment disables the whole file of the contract': { header: '/* eslint-disable */' },
  } as Record<string, { settings?: object; others?: string; home?: string; header?: string; extra?: object }>).map(
    ([reason, { settings = merging, others = '', home = 'src/box.ts', header = '', extra }]) => ({
      name: `each implementer keeps its report where ${reason}`,
      settings,
      files: {
        ...extra,
        [home]: `${header}\nexport interface Box { put(item: { grams: number }): void }`,
        'src/others.ts': `${post} import type { Box } from '${specifierOf(home)}'; ${others}`,
      },
      code: `${post} import type { Box } from '${specifierOf(home)}';
        ${boxes('Letter', 'Letter', 'Letter').replaceAll('item', '«item»')}`,
      reports: [/^`B0.put`/, /^`B1.put`/, /^`B2.put`/],
    }),
  ),
  {
    name: 'neither a disabled implementer nor a test counts towards a report on the contract',
    settings: merging,
    files: {
      'src/old.ts': `/* eslint-disable */ ${post} import type { Box } from './subject'; ${boxes('Letter')}`,
      'src/box.test.ts': `${post} import type { Box } from './subject'; ${boxes('Letter')}`,
    },
    code: `${post} export interface Box { put(item: Item): void }
      ${boxes('Letter', 'Letter').replaceAll('item', '«item»')}`,
    reports: [/^`B0.put`/, /^`B1.put`/],
  },
]);
