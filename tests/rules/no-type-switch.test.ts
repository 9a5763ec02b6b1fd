import { runFixtures } from '../support/fixtures';

const files = {
  'src/parcels.ts': `export abstract class Parcel { abstract grams: number }
export class Letter extends Parcel { grams = 20; stamp = 1; }
export class Box extends Parcel { grams = 900; tape = 2; }
export class Pallet extends Parcel { grams = 9e4; straps = 4; }
export enum Zone { Local, Home, Abroad }
export type Step = { op: 'scan'; at: string } | { op: 'load'; van: number } | { op: 'drop'; door: string };`,
};

const parcels = `import { Box, Letter, Pallet, type Parcel } from './parcels';\n`;
const hierarchy =
  'This tests `parcel` for `Letter`, `Box` and `Pallet`, so each new subtype of `Parcel` must be added here, and the compiler will not say so. Move the branches into a method of `Parcel`.';
const onZone = (name: string, subject = 'zone') =>
  `export function ${name}(zone: Zone) { switch (${subject}) { case Zone.Local: return 1; case Zone.Home: return 2; case Zone.Abroad: return 3; } }\n`;
const zones = `import { Zone } from './parcels';\n`;
const exporters = `declare function toCsv(rows: string[]): string;
declare function toXml(rows: string[]): string;
declare function toPdf(rows: string[], margin?: number): string;\n`;

runFixtures('no-type-switch', { files }, [
  {
    name: 'early returns over an open hierarchy',
    code: `${parcels}export function cost(parcel: Parcel) {
      if («parcel» instanceof Letter) return 1;
      if (parcel instanceof Box) return 5;
      if (parcel instanceof Pallet) return 40;
      return 0;
    }`,
    reports: [hierarchy],
  },
  {
    name: 'switch (true), and nested conditionals',
    code: `${parcels}export function a(parcel: Parcel) {
      switch (true) { case «parcel» instanceof Letter: return 1; case parcel instanceof Box: return 2; case parcel instanceof Pallet: return 3; }
    }
    export const b = (parcel?: Parcel) => «parcel» instanceof Letter ? 1 : parcel instanceof Box ? 2 : parcel instanceof Pallet ? 3 : 0;`,
    reports: [hierarchy, hierarchy],
  },
  {
    name: 'a run of ifs that do not return',
    code: `${parcels}export function cost(parcel: Parcel) {
      let cents = 0;
      if («parcel» instanceof Letter) cents = 1;
      if (parcel instanceof Box) cents = 5;
      if (parcel instanceof Pallet) cents = 40;
      return cents;
    }`,
    reports: [hierarchy],
  },
  {
    name: 'two branches, unknown values, errors and library classes',
    code: `${parcels}class Late extends Error { late = 1; } class Lost extends Late { lost = 1; } class Wet extends Late { wet = 1; } class Torn extends Late { torn = 1; }
    export const a = (parcel: Parcel) => parcel instanceof Letter ? 1 : parcel instanceof Box ? 2 : 0;
    export const b = (value: unknown) => value instanceof Letter ? 1 : value instanceof Box ? 2 : value instanceof Pallet ? 3 : 0;
    export const c = (error: Late) => error instanceof Lost ? 1 : error instanceof Wet ? 2 : error instanceof Torn ? 3 : 0;
    export const d = (value: object) => value instanceof Map ? 1 : value instanceof Set ? 2 : value instanceof Date ? 3 : 0;`,
  },
  {
    name: 'classes that only happen to fit a shape of data',
    code: `${parcels}interface Weighed { grams: number }
    export const a = (item: Weighed) => item instanceof Letter ? 1 : item instanceof Box ? 2 : item instanceof Pallet ? 3 : 0;
    export type Unused = Parcel;`,
  },
  {
    name: 'a string picks between functions',
    code: `${exporters}export function save(format: string, rows: string[]) {
      if («format» === 'csv') return toCsv(rows);
      else if (format === 'xml') return toXml(rows);
      else if ('pdf' === format) return toPdf(rows);
      throw new Error(format);
    }`,
    reports: [
      'The string `format` picks between `toCsv`, `toXml` and `toPdf`, which all take the same arguments, so each new one must be added here. Take the function as a parameter, or look it up in a map.',
    ],
  },
  {
    name: 'the string is normalised first',
    code: `${exporters}export function save(format: string, rows: string[]) {
      switch («format.toLowerCase()») { case 'csv': return toCsv(rows); case 'xml': return toXml(rows); case 'pdf': return toPdf(rows); }
    }`,
    reports: [/picks between `toCsv`, `toXml` and `toPdf`/],
  },
  {
    name: 'an enum as the tag of a union, with a case for absence',
    options: { maxSites: 0 },
    code: `${zones}type Trip = { zone: Zone.Local } | { zone: Zone.Home } | { zone: Zone.Abroad };
    export function days(trip?: Trip) { switch («trip?.zone») { case undefined: return 0; case Zone.Local: return 1; case Zone.Home: return 2; } }
    class Refusal extends Error { zone: Zone = Zone.Home; }
    export function status(error: Refusal) { switch (error.zone) { case Zone.Local: return 1; case Zone.Home: return 2; case Zone.Abroad: return 3; } }`,
    reports: [/^`Zone`, the tag of `Trip`, is dispatched on in at least 1 function/],
  },
  {
    name: 'different arguments, or a closed set of strings',
    code: `${exporters}export function a(format: string, rows: string[]) {
      switch (format) { case 'csv': return toCsv(rows); case 'xml': return toXml(rows); case 'pdf': return toPdf(rows, 2); }
    }
    export function b(format: 'csv' | 'xml' | 'pdf', rows: string[]) {
      switch (format) { case 'csv': return toCsv(rows); case 'xml': return toXml(rows); case 'pdf': return toPdf(rows); }
    }`,
  },
  { name: 'three functions on one enum', code: zones + onZone('a') + onZone('b') + onZone('c') },
  {
    name: 'a fourth, in another file',
    files: { 'src/rates.ts': zones + onZone('a') + onZone('b') + onZone('c') },
    code: zones + onZone('d', '«zone»'),
    reports: [
      '`Zone` is dispatched on in at least 4 functions (also at src/rates.ts:2, src/rates.ts:3 and src/rates.ts:4), so a new variant means revisiting each. Gather the behaviour of each variant in one object or class.',
    ],
  },
  {
    name: 'tests and generated files are no sites',
    files: { 'src/rates.test.ts': zones + onZone('a'), 'src/codec.ts': `// @generated\n${zones}${onZone('b')}` },
    code: zones + onZone('c') + onZone('d') + onZone('e'),
  },
  {
    name: 'a union, however its tag is reached',
    options: { maxSites: 2 },
    code: `import type { Step } from './parcels';
    export function a(step: Step) { switch («step.op») { case 'scan': return 1; case 'load': return 2; case 'drop': return 3; } }
    export function b({ op }: Step) { switch («op») { case 'scan': return 1; case 'load': return 2; case 'drop': return 3; } }
    export function c(step: Step) { const tag = step['op']; return «tag» === 'scan' ? 1 : tag === 'load' ? 2 : tag === 'drop' ? 3 : 0; }`,
    reports: Array.from({ length: 3 }, () => /^`Step` is dispatched on in at least 3 functions/),
  },
  {
    name: 'two unions with the same words are two sets',
    options: { maxSites: 1 },
    code: `type Cup = 's' | 'm' | 'l'; type Shirt = 's' | 'm' | 'l';
    export const a = (size: Cup) => size === 's' ? 1 : size === 'm' ? 2 : size === 'l' ? 3 : 0;
    export const b = (size: Shirt) => size === 's' ? 1 : size === 'm' ? 2 : size === 'l' ? 3 : 0;`,
  },
  {
    name: 'two generic unions with the same tags are two sets, with or without their alias',
    options: { maxSites: 1 },
    code: `type Job<T> = { at: 'new'; a: T } | { at: 'busy' } | { at: 'done' };
    type Task<T> = { at: 'new'; b: T } | { at: 'busy' } | { at: 'done' };
    declare function last<T>(all: T[]): T | undefined;
    export function a<T>(jobs: Job<T>[]) { switch («last(jobs)?.at») { case 'new': return 1; case 'busy': return 2; case 'done': return 3; } }
    export function b(job: Job<number>) { switch («job.at») { case 'new': return 1; case 'busy': return 2; case 'done': return 3; } }
    export function c<T>(tasks: Task<T>[]) { switch (last(tasks)?.at) { case 'new': return 1; case 'busy': return 2; case 'done': return 3; } }`,
    reports: [/^`Job` is dispatched on in at least 2 functions/, /^`Job` is dispatched on in at least 2 functions/],
  },
  {
    name: 'picking out a few of many variants is no site, unless the rest are refused',
    options: { maxSites: 0 },
    code: `enum Day { Mon, Tue, Wed, Thu, Fri, Sat, Sun }
    export function a(day: Day) { switch (day) { case Day.Fri: return 1; case Day.Sat: return 2; case Day.Sun: return 3; default: return 0; } }
    export function b(day: Day) { switch («day») { case Day.Fri: return 1; case Day.Sat: return 2; case Day.Sun: return 3; default: throw new Error(); } }`,
    reports: [/^`Day` is dispatched on in at least 1 function/],
  },
  {
    name: 'maxSites: 0 and minBranches: 2',
    options: { maxSites: 0, minBranches: 2 },
    code: `${zones}export const far = (zone: Zone) => «zone» === Zone.Local ? 0 : zone === Zone.Home ? 1 : 2;`,
    reports: [/^`Zone` is dispatched on in at least 1 function, so/],
  },
  {
    name: "a library's enum, and typeof",
    options: { maxSites: 0 },
    files: { 'node_modules/wire/index.d.ts': 'export declare enum Code { Ok, Retry, Fail }' },
    code: `import { Code } from 'wire';
    export function a(code: Code) { switch (code) { case Code.Ok: return 1; case Code.Retry: return 2; case Code.Fail: return 3; } }
    export function b(value: unknown) { switch (typeof value) { case 'string': return 1; case 'number': return 2; case 'boolean': return 3; } }`,
  },
  ...[
    { name: 'a syntax tree', right: 'Term[]', reports: 0 },
    { name: 'a syntax tree under maxSites: 0', right: 'Term[]', options: { maxSites: 0 }, reports: 4 },
    { name: 'one variant that holds others makes no tree', right: 'number', reports: 4 },
    { name: 'a callback that takes the union holds nothing', right: '(term: Term) => void', reports: 4 },
  ].map(({ name, right, options, reports }) => ({
    name,
    ...(options && { options }),
    code: `type Term = { op: 'one' } | { op: 'neg'; of: Term } | Sum; interface Sum { op: 'sum'; parts: ${right} }
      ${Array.from('abcd')
        .map(
          (fn) =>
            `export function ${fn}(term: Term) { switch (${reports ? '«term.op»' : 'term.op'}) { case 'one': return 1; case 'neg': return 2; case 'sum': return 3; } }`,
        )
        .join('\n')}`,
    reports: Array.from({ length: reports }, () => /^`Term` is dispatched on in at least 4 functions/),
  })),
  {
    name: 'a tree of classes',
    code: `class One { one = 1; } class Neg { constructor(readonly of: Term) {} } class Sum { parts: Term[] = []; }
      type Term = One | Neg | Sum;
      ${Array.from('abcd')
        .map(
          (fn) =>
            `export function ${fn}(term: Term) { if (term instanceof One) return 1; if (term instanceof Neg) return 2; if (term instanceof Sum) return 3; }`,
        )
        .join('\n')}`,
  },
  ...[
    { name: 'the implementations of one member are one site', heritage: 'implements Sink', subject: 'level' },
    { name: 'namesakes without a contract are a site each', heritage: '', subject: '«level»' },
  ].map(({ name, heritage, subject }) => ({
    name,
    code: `type Level = 'low' | 'mid' | 'top'; export interface Sink { write(level: Level): number }
      ${Array.from('ABCD')
        .map(
          (owner) =>
            `export class ${owner} ${heritage} { write(level: Level) { switch (${subject}) { case 'low': return 1; case 'mid': return 2; case 'top': return 3; } } }`,
        )
        .join('\n')}`,
    reports: Array.from({ length: heritage ? 0 : 4 }, () => /^`Level` is dispatched on in at least 4 functions/),
  })),
  {
    name: 'an algebraic data type, by its tag',
    code: `type Span = { _tag: 'Millis' } | { _tag: 'Nanos' } | { _tag: 'Forever' };
      ${Array.from('abcd')
        .map(
          (fn) =>
            `export function ${fn}(span: Span) { const tag = span._tag; switch (${fn === 'a' ? 'tag' : 'span._tag'}) { case 'Millis': return 1; case 'Nanos': return 2; case 'Forever': return 3; } }`,
        )
        .join('\n')}`,
  },
  {
    name: 'the case stands on the left, whatever it is called',
    options: { maxSites: 0 },
    code: `enum tier { low, mid, top }
    export const a = (Level: tier) => tier.low === «Level» ? 1 : Level === tier.mid ? 2 : tier.top === Level ? 3 : 0;`,
    reports: [/^`tier` is dispatched on/],
  },
  {
    name: 'checkPairs: half of a hierarchy, the rest refused, or two functions',
    options: { checkPairs: true },
    code: `${parcels}${exporters}interface Van { drive(): void }
    ${Array.from('ABCDE', (name) => `export class ${name} implements Van { is${name} = true; drive() {} }`).join('\n')}
    export const a = (parcel: Parcel) => «parcel» instanceof Letter ? 1 : parcel instanceof Box ? 2 : 0;
    export const special = (van: Van) => van instanceof A ? 1 : van instanceof B ? 2 : 0;
    export function b(van: Van) { if («van» instanceof A) return 1; if (van instanceof B) return 2; throw new Error(); }
    export const c = (format: string, rows: string[]) => «format» === 'csv' ? toCsv(rows) : format === 'xml' ? toXml(rows) : '';
    export const closed = (item: Box | Pallet) => item instanceof Box ? 1 : item instanceof Pallet ? 2 : 0;`,
    reports: [/subtype of `Parcel`/, /subtype of `Van`/, /picks between `toCsv` and `toXml`/],
  },
  {
    name: 'checkUntyped: any, object and no annotation; not unknown, unresolved, caught or mixed',
    options: { checkUntyped: true, checkPairs: true },
    broken: true,
    code: `${parcels}import type { Lost } from 'missing';
    export const a = (item: any) => «item» instanceof Letter ? 1 : item instanceof Box ? 2 : 0;
    export const b = (all: Array<any>) => all.reduce((sum, item) => «item» instanceof Letter ? sum : item instanceof Box ? 2 : 0, 0);
    export class Bag { constructor(private all: object[]) {} at(i: number) { const item = this.all[i]; return «item» instanceof Letter ? 1 : item instanceof Box ? 2 : 0; } }
    export function c(all) { for (const item of all) { if («item» instanceof Letter) return 1; if (item instanceof Box) return 2; } }
    export const d = (item: unknown) => item instanceof Letter ? 1 : item instanceof Box ? 2 : 0;
    export const e = (item: Lost) => item instanceof Letter ? 1 : item instanceof Box ? 2 : 0;
    export const f = (all: Lost) => all.map((item) => item instanceof Letter ? 1 : item instanceof Box ? 2 : 0);
    export const g = (item: any) => item instanceof Letter ? 1 : item instanceof Box ? 2 : item instanceof Date ? 3 : 0;
    export function h(run: () => void) { try { run(); } catch (item: any) { return item instanceof Letter ? 1 : item instanceof Box ? 2 : 0; } }`,
    reports: [
      'This tests the untyped `item` for `Letter` and `Box`, so each new class must be added here, and the compiler will not say so. Give the classes one interface, and move the branches into a method of it.',
      /untyped/,
      /untyped/,
      /untyped/,
    ],
  },
  {
    name: 'checkSingleSites: not in a factory, nor where a class meets its contract',
    options: { checkSingleSites: true, minBranches: 2 },
    code: `${zones}${onZone('days', '«zone»')}
    interface Rate { cents(): number }
    type Fee = { by: 'flat' } | { by: 'weight'; grams: number };
    export class Direct implements Rate { constructor(private fee: Fee) {} cents() { switch (this.fee.by) { case 'flat': return 1; case 'weight': return 2; } } }
    export class Helped implements Rate { constructor(private fee: Fee) {} cents() { return this.base(); } private base() { switch (this.fee.by) { case 'flat': return 1; case 'weight': return 2; } } }
    declare const near: Rate, far: () => Rate;
    export function rateFor(zone: Zone): Rate { switch (zone) { case Zone.Local: return near; case Zone.Home: return far(); case Zone.Abroad: return new Direct({ by: 'flat' }); } }`,
    reports: [
      '`Zone` is dispatched on here, so a new variant means editing this code. Give each variant an object that does its own part, behind one interface.',
    ],
  },
  {
    name: 'checkFormulas: strings and untyped tags, with work written out or sketched',
    options: { checkFormulas: true, checkSingleSites: true, minBranches: 2 },
    code: `${parcels}
    export function a(speed: string, cents: number) { switch («speed») { case 'slow': return cents * 0.5; case 'fast': return cents * 2; } }
    export function b({ kind, grams }: any) { if («kind» === 'letter') return grams / 20; else if (kind === 'box') return grams / 100; }
    export function c(courier: { name: string }) { if («courier.name» === 'post') return 1; if (courier.name === 'bike') return 2; }
    export function d(speed: string) { if («speed» === 'slow') { /* by ship */ } else if (speed === 'fast') { /* by air */ } }
    export function e(item: any) { if («item.kind» === 'tube') return item.length * 2; else return item.width * item.depth; }
    export function f(item: Letter | Box) { if («item» instanceof Letter) return item.stamp * 90; return item.tape * 5; }
    export type Unused = [Pallet, Parcel];`,
    reports: [
      '`speed` picks what to do for `slow` and `fast`, so each new kind must be added here, and the compiler will not say so. Give each kind an object that does its own part, behind one interface.',
      /`letter` and `box`/,
      /`post` and `bike`/,
      /`slow` and `fast`/,
      /for `tube`,/,
      /^`Box | Letter` is dispatched on here/,
    ],
  },
  {
    name: "checkFormulas: scanners, tables, factories, special cases, errors and a library's strings",
    options: { checkFormulas: true, minBranches: 2 },
    files: { 'node_modules/keys/index.d.ts': 'export interface Press { key: string }' },
    code: `import type { Press } from 'keys'; import { Box, Letter } from './parcels';
    export const scan = (token: string, n: number) => token === '<=' ? n + 1 : token === 'x' ? n - 1 : n;
    export const table = (size: string) => size === 'small' ? 1 : size === 'large' ? 2 : 0;
    export const make = (order: any) => order.kind === 'letter' ? new Letter() : order.kind === 'box' ? new Box() : null;
    export const special = (item: any) => item.kind === 'gift' ? item.cents * 0 : item.cents * 2;
    export const move = (press: Press, n: number) => press.key === 'Up' ? n - 1 : press.key === 'Down' ? n + 1 : n;
    export const probe = (value: any) => typeof value === 'string' ? value + '!' : typeof value === 'number' ? value + 1 : 0;
    export function retry(run: () => void, n: number) { try { run(); } catch (error: any) { return error.code === 'EBUSY' ? n + 1 : error.code === 'EAGAIN' ? n + 2 : 0; } }`,
  },
]);
