import { runFixtures } from '../support/fixtures';

const pay = `export interface Pay { kind: string; take(): void }
  export class Card implements Pay { kind = 'card'; digits = ''; take() { this.digits = ''; } }
  export class Cash implements Pay { kind = 'cash'; coins = 0; take() { this.coins = 0; } }`;
const files = { 'src/pay.ts': pay };
const imports = `import { Card, Cash, type Pay } from './pay';`;
const toCard = /from `Pay` to `Card` without a test/;
const tests = (...classes: string[]) =>
  classes
    .map((name, at) => `export function f${String(at)}(pay: Pay) { return pay instanceof ${name} ? 1 : 0; }`)
    .join('\n');

runFixtures('no-downcast', { files }, [
  {
    name: 'every spelling of a cast',
    code: `${imports}
      type Plastic = Card;
      export const a = (pay: Pay) => (pay as «Card»).digits;
      export const b = (pay: Pay) => (<«Card»>pay).digits;
      export const c = (pay: Pay) => (pay as unknown as «Plastic»).digits;
      export function d(pay?: Pay) { if (!pay) return ''; const card = pay as «Card»; return card.digits; }
      export function e(all: Pay[]) { return all.map((each) => (each as «Card»).digits); }
      export function f({ order }: { order: { pay: Pay } }) { return (order.pay as «Card»).digits; }
      export function g<T extends Pay>(pay: T) { return (pay as unknown as «Card»).digits; }
      export class Till { constructor(private readonly pay: Pay) {} digits() { return (this.pay as «Card»).digits; } }`,
    reports: [
      'This casts `pay` from `Pay` to `Card` without a test, but it may be `Cash`. Declare it as `Card`, or add what you need to `Pay`.',
      ...Array<RegExp>(7).fill(toCard),
    ],
  },
  {
    name: 'a test of something else is no guard',
    code: `${imports}
      export function a(pay: Pay, total: number) { if (total > 0) return (pay as «Card»).digits; return ''; }`,
    reports: [toCard],
  },
  {
    name: 'guarded casts',
    code: `${imports}
      declare function isCard(pay: Pay): boolean;
      declare function assertCard(pay: Pay): asserts pay;
      export const a = (pay: Pay) => (pay.kind === 'card' ? (pay as Card).digits : '');
      export function b(pay: Pay) { if (!isCard(pay)) return ''; return (pay as Card).digits; }
      export function c(pay: Pay) { switch (pay.kind) { case 'card': return (pay as Card).digits; default: return ''; } }
      export function d(pay: Pay) { assertCard(pay); return (pay as Card).digits; }
      export function e(pay: Pay): pay is Card { return (pay as Card).digits.length > 0; }
      export const f = (pay: Pay) => (pay as Card).digits !== undefined;
      export function g(pay: Pay) { const card = pay as Card; if (card.kind !== 'card') return ''; return card.digits; }
      export const h = (all: Pay[]) => all.filter(isCard).map((each) => (each as Card).digits);`,
  },
  {
    name: 'values whose kind the code knows',
    code: `${imports}
      declare const registry: Map<string, Pay>;
      export const a = () => (registry.get('card') as Card).digits;
      export class B { private pay: Pay = new Card(); digits() { return (this.pay as Card).digits; } }
      class Reader { constructor(protected readonly pay: Pay) {} }
      export class CardReader extends Reader { digits() { return (this.pay as Card).digits; } }
      export const d = (pay: any) => (pay as Card).digits;`,
  },
  {
    name: 'the other implementation may be an object, and has to exist outside tests',
    files: {
      'src/clock.test.ts': `import type { Clock } from './subject'; export class Frozen implements Clock { now() { return 0; } }`,
    },
    code: `export interface Clock { now(): number }
      export class Wall implements Clock { zone = ''; now() { return Date.now(); } }
      export const zone = (clock: Clock) => (clock as Wall).zone;
      interface Dice { roll(): number }
      export class Loaded implements Dice { bias = 6; roll() { return this.bias; } }
      export const fair: Dice = { roll: () => Math.random() };
      export const bias = (dice: Dice) => (dice as «Loaded»).bias;`,
    reports: [/but it may be `fair`/],
  },
  {
    name: 'errors and syntax trees',
    code: `abstract class Fault extends Error {}
      class Slow extends Fault { ms = 0; }
      export class Lost extends Fault {}
      export const ms = (fault: Fault) => (fault as Slow).ms;
      interface Term { value(): number }
      class Digit implements Term { n = 0; value() { return this.n; } }
      export class Sum implements Term { constructor(readonly left: Term, readonly right: Term) {} value() { return 0; } }
      export const n = (term: Term) => (term as Digit).n;`,
  },
  {
    name: 'tests in more than three functions, wherever they are',
    files: {
      'src/uses.ts': `import { Card, Cash, type Pay } from './subject';\n${tests('Card', 'Card', 'Cash', 'Card')}`,
    },
    code: pay.replace('Pay', '«Pay»'),
    reports: [
      '`Pay` is tested for single implementations in 4 functions (`Card` in 3 and `Cash` in 1), at src/uses.ts:2, src/uses.ts:3, src/uses.ts:4 and src/uses.ts:5. A new implementation silently misses them all. Give `Pay` a member for what the tests decide.',
    ],
  },
  {
    name: "three functions, besides a class's own kind, a refusal, an unknown value and a type switch",
    code: `${pay}
      ${tests('Card', 'Card', 'Card')}
      export class Gift implements Pay { kind = ''; take() {} same(pay: Pay) { return pay instanceof Gift; } }
      export function insist(pay: Pay) { if (!(pay instanceof Card)) throw new Error('Cards only'); }
      export const isCard = (value: unknown) => value instanceof Card;
      export function fee(pay: Pay) {
        if (pay instanceof Card) return 1;
        if (pay instanceof Cash) return 2;
        if (pay instanceof Gift) return 3;
        return 0;
      }`,
  },
  {
    name: 'a lower limit',
    options: { maxSites: 1 },
    code: `${pay.replace('Pay', '«Pay»')}\n${tests('Card', 'Card')}`,
    reports: [/in 2 functions \(`Card` in 2\)/],
  },
  {
    name: 'a flag may stand for the kind',
    code: `${imports}
      export const a = (pay: Pay, till: { takesCards: boolean }) => (till.takesCards ? (pay as Card).digits : '');
      export const b = (pay: Pay, till: { name?: string }) => (till.name ? (pay as «Card»).digits : '');`,
    reports: [toCard],
  },
  {
    name: 'functions that are picked for the value, or whose callers know',
    code: `${imports}
      declare function on(kind: string, handle: (pay: Pay) => string): void;
      on('card', (pay: Pay) => (pay as Card).digits);
      export const table = { card: (pay: Pay) => (pay as Card).digits };
      export const maker = () => (pay: Pay) => (pay as Card).digits;
      interface Reader { read(pay: Pay): string }
      export class CardReader implements Reader { read(pay: Pay) { return (pay as Card).digits; } }
      export class Till { private digits(pay: Pay) { return (pay as Card).digits; } show(pay: Pay) { return (pay as «Card»).digits; } }
      function hidden(pay: Pay) { return (pay as Card).digits; }
      function listed(pay: Pay) { return (pay as «Card»).digits; }
      export { listed };
      export default (pay: Pay) => (pay as «Card»).digits;`,
    reports: [toCard, toCard, toCard],
  },
  {
    name: 'what a class or a key ties to one kind, and classes that come in pairs',
    code: `${imports}
      class Order { constructor(readonly pay: Pay) {} }
      export const a = (order: Order) => (order.pay as Card).digits;
      export const b = (all: Record<string, Pay>, key: string) => (all[key] as Card).digits;
      export const c = (all: Pay[]) => (all[0] as «Card»).digits;
      interface Slot { empty(): void }
      export class CardSlot implements Slot { constructor(private readonly pay: Pay) {} empty() { (this.pay as Card).digits = ''; } }
      export class CashSlot implements Slot { empty() {} }
      interface Job { run(): void }
      export class Audit implements Job { constructor(private readonly pay: Pay) {} run() { (this.pay as «Card»).digits = ''; } }`,
    reports: [toCard, toCard],
  },
  {
    name: 'tests for the items of a mixed list',
    code: `${pay}\n${tests('Card', 'Card', 'Card', 'Card')}\nexport class Wallet { all: Pay[] = []; }`,
  },
  {
    name: 'tests for a class of many roles',
    code: `${pay}
      export class Phone implements Pay, Iterable<never>, Object { kind = ''; take() {} *[Symbol.iterator]() {} }
      ${tests('Phone', 'Phone', 'Phone', 'Phone')}`,
  },
  {
    name: "tests in the contract's own members",
    code: `export abstract class Cell { ${['a', 'b', 'c', 'd'].map((name) => `${name}(other: Cell) { return other instanceof Full; }`).join(' ')} }
      class Full extends Cell {}
      export class Empty extends Cell {}`,
  },
  {
    name: 'a test of another parameter, and an implementation that takes its peer for another one',
    code: `${imports}
      export function a(one: Pay, two: Pay) { if (one instanceof Card) return one.digits + (two as «Card»).digits; return ''; }
      export class Gift implements Pay {
        kind = 'gift';
        take() {}
        fill(from: Pay) { this.kind = (from as «Card»).digits; }
        merge(other: Pay) { this.kind = (other as Gift).kind; }
      }`,
    reports: [toCard, toCard],
  },
  {
    name: 'a member that every implementation has',
    code: `export interface Pane { show(): void }
      abstract class Framed implements Pane { frame = 1; show() {} }
      class Grid extends Framed { rows = 0; }
      export class List extends Framed {}
      export const a = (pane: Pane) => (pane as Grid).frame;
      export const b = (pane: Pane) => (pane as «Grid»).rows;`,
    reports: [/to `Grid`/],
  },
]);
