import { runFixtures } from '../support/fixtures';

const methods = (count: number, prefix = '', from = 0) =>
  Array.from({ length: count }, (_, index) => `${prefix}m${String(from + index)}(): void;`).join(' ');
const tooMany = (name: string, amount: string) => `\`${name}\` demands ${amount}, and the limit is 6.`;
const countOnly = /and the limit is \d\.$/;
const letters = 'abcdefg'.split('');
const each = (line: (name: string, index: number) => string) => letters.map(line).join('\n');
const yard = `export interface «Yard» { ${each((name) => `${name}(): void;`)} }`;
const callsAll = `export function all(yard: Yard) { ${each((name) => `yard.${name}();`)} }`;
const callsOne = `export function one(yard: Yard) { yard.a(); yard.b(); yard.c(); yard.d(); yard.e(); }`;
const working = (...but: string[]) => each((name) => (but.includes(name) ? '' : `${name}() { this.n++; }`));

runFixtures('max-interface-members', {}, [
  { name: 'six methods', code: `export interface Dock { ${methods(6)} }` },
  {
    name: 'an interface, an alias and an abstract class',
    code: `export interface «Dock» { ${methods(7)} }
      export type «Crane» = { ${methods(4)} } & { ${methods(4, '', 4)} };
      export abstract class «Yard» { ${methods(7, 'abstract ')} done() {} }`,
    reports: [tooMany('Dock', '7 methods'), tooMany('Crane', '8 methods'), tooMany('Yard', '7 methods')],
  },
  {
    name: 'data, optional members, overloads and concrete methods do not count',
    code: `export interface Dock { ${methods(6)} m0(x: number): void; name: string; size: { x: number }; close?(): void }
      export abstract class Yard { ${methods(6, 'abstract ')} open() {} close() {} }`,
  },
  {
    name: 'function-typed properties count',
    code: `type Task = (id: string) => void; export interface «Dock» { ${methods(5)} load: Task; readonly unload: () => void }`,
    reports: [tooMany('Dock', '7 methods')],
  },
  {
    name: 'inherited methods count, also through Pick',
    files: { 'src/base.ts': `export interface Berth { ${methods(6)} }` },
    code: `import type { Berth } from './base';
      export interface «Dock» extends Berth { moor(): void }
      export interface «Quay» extends Pick<Berth, 'm0' | 'm1'> { ${methods(5, '', 6)} }`,
    reports: [
      tooMany('Dock', '7 methods (6 from `Berth`)'),
      tooMany('Quay', "7 methods (2 from `Pick<Berth, 'm0' | 'm1'>`)"),
    ],
  },
  {
    name: "a library's members, and a base that does not resolve, add nothing",
    broken: true,
    code: `import type { Lost } from './lost';
      export interface Dock extends Set<string>, Lost { ${methods(6)} }`,
  },
  {
    name: 'a composition is silent, and so is a small child of a fat base',
    code: `export interface «Fat» { ${methods(7)} }
      export interface Child extends Fat { more(): void }
      export interface Left { ${methods(4)} } export interface Right { ${methods(4, '', 4)} }
      export interface Both extends Left, Right { name: string }`,
    reports: [tooMany('Fat', '7 methods')],
  },
  {
    name: 'merged declarations get one report',
    code: `export interface «Dock» { ${methods(4)} }\nexport interface Dock { ${methods(4, '', 4)} }`,
    reports: [tooMany('Dock', '8 methods')],
  },
  {
    name: 'an interface that is merged into a class describes what the class already has',
    code: `export interface Emitter { ${methods(7)} }
      export class Emitter {}
      export abstract class Cursor extends Emitter { abstract next(): void }`,
  },
  {
    name: 'an event map is a table, not a contract',
    code: `declare class TypedEmitter<Events> { on<Name extends keyof Events>(name: Name, listener: Events[Name]): void }
      type DockEvents = { ${methods(7)} };
      export class Dock extends TypedEmitter<DockEvents> {}
      export interface «CraneEvents» { ${methods(7)} }`,
    reports: [tooMany('CraneEvents', '7 methods')],
  },
  {
    name: 'a fluent collection is a vocabulary',
    code: `export interface Flow extends Iterable<number> { ${methods(5)} take(count: number): Flow; skip(count: number): Flow }
      export interface TreeFlow extends Flow { prune(): void }
      export interface «Ledger» extends Iterable<number> { ${methods(7)} }`,
    reports: [tooMany('Ledger', 'at least 7 methods')],
  },
  {
    name: 'inherited hooks do not count',
    code: `interface Printable { toString(): string; toJSON(): unknown; [Symbol.toPrimitive](): string }
      export interface Dock extends Printable { ${methods(6)} }`,
  },
  { name: 'props', code: `export interface GridProps { ${methods(7)} }` },
  { name: 'ambient blocks', code: `export {}; declare global { interface Dock { ${methods(7)} } }` },
  {
    name: 'a generated header',
    code: `/* This file was automatically generated. */\nexport interface Dock { ${methods(7)} }`,
  },
  { name: 'a generated folder', path: 'src/__generated__/api.ts', code: `export interface Dock { ${methods(7)} }` },
  {
    name: 'a doc comment that mentions generating is no header',
    code: `/** Hands out ids that are generated by the server. */\nexport interface «Dock» { ${methods(7)} }`,
    reports: [tooMany('Dock', '7 methods')],
  },
  {
    name: 'options',
    options: { max: 1, countDataMembers: true, ignoreTypes: ['Raw*'] },
    code: `export interface «GridProps» { rows: number; draw(): void } export interface RawRow { a: 1; b: 2 }`,
    reports: [/^`GridProps` demands 2 members, and the limit is 1\./],
  },
  {
    name: 'the split keeps generics, overloads, comments and what is not a demand',
    options: { max: 3 },
    files: {
      'src/use.ts': `import type { CargoStore as Store } from './subject';
        export class Browser { constructor(private store: Store<string, { id: string }>) {} a() { this.store.find('1'); } b() { this.store.list(); } }
        export function edit({ save, remove }: Store<string, { id: string }>) { save({ id: '' }); remove(''); }
        export const peek = (store: Store<string, { id: string }>) => store.list();
        export const purge = (store: Store<string, { id: string }>) => store.remove('');
        export const CargoWriter = 'taken';`,
    },
    code: `/** The cargo. */
export interface «CargoStore»<Id, Row extends { id: Id }> {
  /** One row. */
  find(id: Id): Row;
  find(ids: Id[], limit: number): Row[];
  list(): Row[]; // slow

  save(row: Row): void;
  remove(id: Id): void;
  vacuum(): this;
  readonly name: string;
}
`,
    reports: [
      {
        message:
          '`CargoStore` demands 5 methods, and the limit is 3. Nothing in this TypeScript program calls `vacuum` through `CargoStore`. Take it out, unless code elsewhere does. Some callers use only a few of its members: `find` and `list` (Browser and peek); `save` and `remove` (edit and purge). Extract each part as a role for those callers.',
        suggestion: {
          desc: 'Extract `CargoReader`, `CargoForEdit` and `CargoVacuum`, and let `CargoStore` extend them.',
          output: `/** The cargo. */
export interface CargoStore<Id, Row extends { id: Id }> extends CargoReader<Id, Row>, CargoForEdit<Id, Row>, CargoVacuum {
  readonly name: string;
}

export interface CargoReader<Id, Row extends { id: Id }> {
  /** One row. */
  find(id: Id): Row;
  find(ids: Id[], limit: number): Row[];
  list(): Row[]; // slow
}

export interface CargoForEdit<Id, Row extends { id: Id }> {
  save(row: Row): void;
  remove(id: Id): void;
}

export interface CargoVacuum {
  vacuum(): this;
}
`,
        },
      },
    ],
  },
  {
    name: 'a shared member gets a role that the others extend, and an alias gets aliases',
    options: { max: 2 },
    code: `type «Gate» = { check(): void; open(): void, close(): void };\r
export function enter(gate: Gate) { gate.check(); gate.open(); }\r
export function visit(gate: Gate) { gate.open(); }\r
export function lock(gate: Gate) { gate.close(); }\r
export function leave(gate: Gate) { gate.check(); gate.close(); }\r\n`,
    reports: [
      {
        message: /members: `check` and `open` \(enter and visit\); `check` and `close` \(lock and leave\)\./,
        suggestion: {
          desc: 'Extract `GateCore`, `GateOpen` and `GateClose`, and let `Gate` extend them.',
          output: `type Gate = GateCore & GateOpen & GateClose;\r
\r
type GateCore = { check(): void; };\r
\r
type GateOpen = GateCore & { open(): void, };\r
\r
type GateClose = GateCore & { close(): void; };\r
export function enter(gate: Gate) { gate.check(); gate.open(); }\r
export function visit(gate: Gate) { gate.open(); }\r
export function lock(gate: Gate) { gate.close(); }\r
export function leave(gate: Gate) { gate.check(); gate.close(); }\r\n`,
        },
      },
    ],
  },
  {
    name: 'no suggestion where a role could not be extended',
    options: { max: 2 },
    code: `interface Lock { open(): unknown }
      export interface «Gate» extends Lock { open(): string; close(): void; oil(): void }
      export abstract class «Door» { abstract open(): void; abstract close(): void; abstract oil(): void }
      export function enter(gate: Gate, door: Door) { gate.open(); door.open(); }
      export function leave(gate: Gate, door: Door) { gate.open(); door.open(); }`,
    reports: [/`open` \(enter and leave\)\. Extract that part/, /`open` \(enter and leave\)/],
  },
  {
    name: 'a caller is listed with what it takes from a value whose type has to be inferred',
    code: `export abstract class «Yard» { ${each((name) => `abstract ${name}(): void;`)} }
      declare function first<T>(all: T[]): T;
      export function one(yard: Yard, others: Yard[]) { yard.a(); first(others).b(); }
      export function two(yard: Yard) { yard.a(); }`,
    reports: [/members: `a` and `b` \(one and two\)\./],
  },
  {
    name: 'a class or an object is one caller, and one caller makes no group',
    code: `${yard} ${callsAll}
      export class Crane {
        constructor(private yard: Yard) { this.yard.a(); }
        lift(yard: Yard) { yard.b(); }
        drop(yard: Yard) { yard.b(); }
      }
      export const hoist = { up(yard: Yard) { yard.c(); }, down: (yard: Yard) => yard.c() };`,
    reports: [countOnly],
  },
  {
    name: 'a caller that hands the value on could not take a role',
    code: `${yard} ${callsAll}
      export function one(yard: Yard) { yard.a(); all(yard); }
      export function two(yard: Yard) { yard.a(); return { yard }; }`,
    reports: [countOnly],
  },
  {
    name: 'no group is over the limit',
    options: { max: 2 },
    code: `export abstract class «Yard» { ${each((name) => `abstract ${name}(): void;`)} } ${callsAll}
      export function one(yard: Yard) { yard.a(); yard.b(); yard.c(); }
      export function two(yard: Yard) { yard.a(); yard.b(); yard.c(); }`,
    reports: [countOnly],
  },
  {
    name: 'single callers are named where they divide the whole type among them',
    code: `export abstract class «Yard» { ${each((name) => `abstract ${name}(): void;`)} }
      export function one(yard: Yard) { yard.a(); yard.b(); }
      export function two(yard: Yard) { yard.c(); yard.d(); }
      export function three(yard: Yard) { yard.e(); yard.f(); yard.g(); }`,
    reports: [/`a` and `b` \(one\); `c` and `d` \(two\); `e`, `f` and `g` \(three\)\./],
  },
  {
    name: 'callers are found through renames, default exports and fields of other files',
    files: {
      'src/port.ts': `import type Place from './subject'; export interface Port { place: Place }`,
      'src/index.ts': `export type { default as Ground } from './subject';`,
      'src/one.ts': `import type { Port } from './port'; export const one = (port: Port) => port.place.a();`,
      'src/base.ts': `import type Place from './subject'; export class Base { protected held!: Place }`,
      'src/heir.ts': `import { Base } from './base'; export class Heir extends Base { run() { this.held.a(); } }`,
      'src/two.ts': `import type { Ground as G } from './index'; export const two = (g: G) => g.a();`,
    },
    code: `export default abstract class «Yard» { ${each((name) => `abstract ${name}(): void;`)} }`,
    reports: [/members: `a` \(Heir, one and two\)/],
  },
  {
    name: 'what no role can hold stays in the type',
    options: { max: 2 },
    code: `export interface «Yard» { a(): void; b(): void; c(): void; d(): void }
export const one = (yard: Yard) => yard.a(), two = (yard: Yard) => yard.a();`,
    reports: [
      {
        message: /members: `a` \(one and two\)/,
        suggestion: {
          desc: 'Extract `YardA`, and let `Yard` extend it.',
          output: `export interface Yard extends YardA { b(): void; c(): void; d(): void; }

export interface YardA { a(): void; }
export const one = (yard: Yard) => yard.a(), two = (yard: Yard) => yard.a();`,
        },
      },
    ],
  },
  {
    name: 'members that an implementation cannot support',
    code: `${yard} ${callsAll}
      export class Full implements Yard { n = 0; ${working()} }
      export class Small implements Yard { n = 0; ${working('a', 'b')} a() { throw new Error('No crane'); } b() {} }`,
    reports: [
      `${tooMany('Yard', '7 methods')} Of its implementations, \`Small\` always fails in \`a\`, and does no work in \`b\`. Move those members to a role that \`Small\` need not fill, or make them optional.`,
    ],
  },
  {
    name: 'the same in an object literal, with more members than a role may hold',
    options: { max: 2 },
    code: `${yard} ${callsAll}
      function refuse(): never { throw new Error('Closed'); }
      export const makeSmall = (log: string[]): Yard => ({ ${each((name, index) => (index < 3 ? `${name}: refuse,` : `${name}: () => log.pop(),`))} });`,
    reports: [/`makeSmall` always fails in `a`, `b` and `c`\. Move those members to roles of at most 2 members that/],
  },
  {
    name: 'a null object, a base with defaults, a fake and one empty hook show no misfit',
    files: {
      'src/yard.test.ts': `import type { Yard } from './subject';
        export class Fake implements Yard { n = 0; ${working('a')} a() { throw new Error('Unused'); } }`,
    },
    code: `${yard} ${callsAll}
      export class Closed implements Yard { ${each((name) => `${name}() { throw new Error('Closed'); }`)} }
      export class Base implements Yard { n = 0; ${working('a', 'b')} a() {} b() {} }
      export class Full extends Base { a() { this.n++; } b() { this.n++; } }
      export class Quiet implements Yard { n = 0; ${working('g')} g() {} }`,
    reports: [countOnly],
  },
  {
    name: 'members that reach different kinds of I/O',
    broken: true,
    code: `import { Pool } from 'pg';
      import { createTransport } from 'nodemailer';
      ${yard} ${callsAll}
      function mail() { createTransport().sendMail(); }
      export class Live implements Yard {
        constructor(private pool: Pool) {}
        ${each((name, index) => (index < 5 ? `${name}() { this.pool.query(''); }` : `${name}() { mail(); }`))}
      }`,
    reports: [/I\/O: database \(`a`, `b`, `c` and 2 more\) and mail \(`f` and `g`\)\. Move the mail part to/],
  },
  {
    name: "members that nothing calls, though a class's and the language's namesakes are called",
    code: `export interface «Yard» { ${methods(5)} clear(): void; sweep(): void }
      export class Broom { sweep() {} twice() { this.sweep(); } }
      export function tidy(yard: Yard, seen: Set<string>) { yard.m0(); yard.m1(); yard.m2(); yard.m3(); yard.m4(); seen.clear(); new Broom().sweep(); }`,
    reports: [
      /6\. Nothing in this TypeScript program calls `clear` and `sweep` through `Yard`\. Take them out, unless code elsewhere does\.$/,
    ],
  },
  ...Object.entries({
    'through another contract': `export const run = (part: { f(): void; g(): void }) => [part.f(), part.g()];`,
    'on a value of no type': `export const run = (part: any) => { const { f } = part; return [f, part.g()]; };`,
    'by a name in a string': `export const steps = ['f', 'g'];`,
    'by a computed key': `export const run = (yard: Yard, step: string) => (yard as any)[step]();`,
    'by any of its keys': `export type Step = keyof Yard; export class Live implements Yard { n = 0; ${working()} }`,
    'by reflection': `export const run = (yard: Yard) => Object.values(yard).forEach((step) => step());`,
    'by an assignment to a pattern': `export let f: unknown, g: unknown; export const run = (yard: Yard) => { ({ f, g } = yard); };`,
  }).map(([how, code]) => ({
    name: `a member may be called ${how}`,
    code: `${yard} ${callsOne} ${code}`,
    reports: [countOnly],
  })),
  ...Object.entries({
    'only indexed': `export declare function pick<Key extends keyof Yard>(key: Key): Yard[Key];`,
    'indexed by name': `export declare const first: Yard['a'];`,
    'always partial': `export const notify = (listeners: Partial<Yard>) => listeners.a?.();`,
    'fired by name too': `export const on = (key: keyof Yard, all: Yard) => { all.a(); return key; };`,
    'picked from by a computed key': `export const run = (all: Yard, key: 'a' | 'b') => all[key]();`,
    'looked into by a base of a generic': `declare class Bus<T> { on(key: keyof T): void }
      declare class Hub<T> extends Bus<T> {}
      export const hub = new Hub<Omit<Yard, 'a'> & { h(): void }>();`,
    'the default of a generic': `export declare class Bus<T = Yard> { on(key: keyof T): void }`,
    'looked into by way of an heir': `interface Wider extends Yard { h(): void }
      declare function listen<T>(): (key: keyof T) => void;
      export const on = listen<Wider>();`,
  }).map(([how, code]) => ({ name: `a table that is ${how}`, code: `${yard.replace(/[«»]/g, '')} ${code}` })),
  {
    name: 'a table for an emitter that is not installed',
    broken: true,
    code: `import Bus from 'missing'; interface Signals { ${methods(7)} } export class Dock extends Bus<Signals> {}`,
  },
  {
    name: 'a service is no table because its keys are taken, nor because a generic holds it',
    code: `export interface «Stock» { ${methods(6)} count(): number }
      export const spy = (stock: Stock, key: keyof Stock) => [stock.count(), key];
      ${yard}
      declare class Box<T> { value: T }
      export const box = new Box<Yard>();`,
    reports: [countOnly, countOnly],
  },
  {
    name: 'a visitor that its variants accept, also where it extends a smaller one',
    code: `export interface Walk { ${each((name) => `${name}(size: number): void;`)} }
      ${each((name) => `export class ${name.toUpperCase()} { size = 1; take(walk: Walk) { walk.${name}(this.size); } }`)}
      export interface Short { ${each((name) => (name < 'g' ? `${name}(node: unknown): void;` : ''))} }
      export interface Long extends Short { g(node: unknown): void }
      ${each((name) => `export const ${name} = { lead(tour: ${name < 'g' ? 'Short' : 'Long'}) { tour.${name}(this); } };`)}`,
  },
  {
    name: 'a visitor that a switch drives, but not a service that commands are routed to',
    code: `${each((name) => `interface ${name.toUpperCase()} { kind: '${name}' }`)}
      export interface Walk { ${each((name) => `${name}(node: ${name.toUpperCase()}): void;`)} }
      export function walk(node: A | B | C | D | E | F | G, by: Walk) {
        switch (node.kind) { ${each((name) => `case '${name}': return by.${name}(node);`)} }
      }
      export interface «Desk» { ${each((name) => `${name}(id: string): void;`)} }
      export function route(command: string, id: string, desk: Desk) {
        switch (command) { ${each((name) => `case '${name}': return desk.${name}(id);`)} }
      }`,
    reports: [countOnly],
  },
  {
    name: 'a visitor that drives itself, by tests or by a computed name, and the cases of a fold',
    code: `${each((name) => `class ${name.toUpperCase()} { ${name} = 1 }`)}
      export interface Walk { ${each((name) => `${name}(node: ${name.toUpperCase()}): void;`)} }
      export class Walker implements Walk {
        ${each((name) => `${name}(node: ${name.toUpperCase()}) { node.${name}++; }`)}
        walk(node: unknown) { ${each((name) => `if (node instanceof ${name.toUpperCase()}) this.${name}(node);`)} }
      }
      export abstract class Tour { ${methods(7, 'abstract ')} go(stop: 0 | 1) { this[\`m\${stop}\`](); } }
      export type Cases<Result> = { ${each((name) => `${name}: () => Result;`)} };
      export function fold<Result>(kind: string, cases: Cases<Result>) {
        switch (kind) { ${each((name) => `case '${name}': return cases.${name}();`)} }
      }`,
  },
  {
    name: 'a base or a key that does not resolve may demand more',
    broken: true,
    code: `import type { Kind, Base } from './missing';
      export interface «Icons» extends Record<Kind, () => void> { a(): void; b(): void; c(): void; d(): void; e(): void; f(): void; g(): void }
      export interface «Child» extends Base { a(): void; b(): void; c(): void; d(): void; e(): void; f(): void; g(): void }`,
    reports: [/^`Icons` demands at least 7 methods/, /^`Child` demands at least 7 methods/],
  },
  {
    name: "an emitter's table of listeners",
    code: `interface RoomCallbacks { a(): void; b(): void; c(): void; d(): void; e(): void; f(): void; g(): void }
      export declare function on<Name extends keyof RoomCallbacks>(name: Name, listener: RoomCallbacks[Name]): void;`,
  },
]);
