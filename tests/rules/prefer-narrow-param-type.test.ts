import { runFixtures } from '../support/fixtures';
import { ARCHIVE, files, fixed, QUEUE, suggested } from '../support/narrowing';

const PAUSE = "⟦Queue→Pick<Queue, 'pause'>⟧";
const FOUR = 'a(): void; b(): void; c(): void; d(): void';
const decorators = { experimentalDecorators: true, emitDecoratorMetadata: true };
const silent = (name: string, code: string, rest = {}) => ({ name, code: QUEUE + code, ...rest });

runFixtures('prefer-narrow-param-type', { files }, [
  fixed(
    'keys go in declaration order',
    `${QUEUE}export function recycle(«queue»: ⟦Queue→Pick<Queue, 'push' | 'pop'>⟧) { const job = queue.pop(); queue.push(job); }`,
    {
      reports: [
        "`recycle` uses only `push` and `pop` of the 6 members of `Queue`. Ask for `Pick<Queue, 'push' | 'pop'>` instead.",
      ],
    },
  ),
  fixed(
    'patterns, brackets, closures and tests for presence',
    `${QUEUE}export function a(«{ pause: stop }»: ${PAUSE}) { stop(); }
    export function b(«queue»: ${PAUSE}) { const { pause } = queue; return () => queue['pause'] ?? pause; }
    export function c(«queue»?: ${PAUSE}) { queue?.pause(); }
    export function d(«queue»: undefined | (${PAUSE}) | null) { if (queue != null && !!queue) queue!.pause(); }
    export function e(«queue»: ⟦Queue→Pick<Queue, 'pause' | 'resume'>⟧, key: 'resume' | 'pause') { queue[key](); }
    export function f(this: Date, «queue»: ${PAUSE}) { queue.pause(); [1].map((queue) => queue.toFixed()); }`,
  ),
  fixed(
    'handing on needs what the callee declares, and recursion nothing',
    `${QUEUE}declare function gauge(queue: { size(): number; colour?: string }): void;
    export function drain(«queue»: ⟦Queue→Pick<Queue, 'pop' | 'size'>⟧) { gauge(queue); if (queue.pop()) drain(queue); }`,
  ),
  fixed(
    'a call of an outer function with a parameter of the same name is no recursion',
    `${QUEUE}export function outer(«queue»: ${PAUSE}) { queue.pause(); return function inner(queue: Queue) { queue.pop(); outer(queue); }; }`,
  ),
  fixed(
    'private fields',
    `${QUEUE}export class A { constructor(private readonly «queue»: ${PAUSE}) {} stop(other: A) { other.queue.pause(); } }
    export class B { #jobs?: ${PAUSE}; constructor(«queue»: ${PAUSE}) { this.#jobs = queue; } stop = () => this.#jobs?.pause(); }
    export class C { private jobs; constructor(«queue»: ${PAUSE}) { this.jobs = queue; } stop() { this.jobs.pause(); } }`,
  ),
  fixed(
    'object types, abstract classes and accessors',
    `type Plain = { ${FOUR} };
    abstract class Base { ${FOUR.replace(/\w\(/g, 'abstract $&')} }
    interface Dial { get level(): number; set level(value: number); ${FOUR} }
    export const one = («it»: ⟦Plain→Pick<Plain, 'a'>⟧) => it.a();
    export const two = («it»: ⟦Base→Pick<Base, 'b'>⟧) => it.b();
    export const three = («it»: ⟦Dial→Pick<Dial, 'level' | 'c'>⟧) => { it.level = 1; it.c(); };`,
  ),
  fixed(
    'the smallest role wins, and ties go by extends order',
    `interface One { a(): void } interface Two extends One { b(): void } interface Also { b(): void; c(): void }
    export interface All extends Also, Two { d(): void }
    export const first = («it»: ⟦All→One⟧) => it.a();
    export const second = («it»: ⟦All→Also⟧) => it.b();`,
  ),
  fixed(
    'a generic role gets its arguments',
    `interface Lister<Item> { list(): Item[] } interface Pager<Row> extends Lister<Row[]> { ${FOUR} }
    export interface Grid<Cell = Date> extends Pager<Cell> {}
    export const rows = («grid»: ⟦Grid<string | null>→Lister<(string | null)[]>⟧) => grid.list();
    export const dates = («grid»: ⟦Grid→Lister<Date[]>⟧) => grid.list();`,
  ),
  fixed(
    'a role whose member the type refines does not cover it',
    `interface Source { next(): unknown } interface Lines extends Source { next(): string; ${FOUR} }
    export const read = («it»: ⟦Lines→Pick<Lines, 'next'>⟧) => it.next().trim();`,
  ),
  fixed(
    'nor does one whose method returns the object itself',
    `abstract class Chain { next() { return this; } } abstract class Steps extends Chain { ${FOUR.replace(/\w\(/g, 'abstract $&')} }
    export const walk = («it»: ⟦Steps→Pick<Steps, 'next'>⟧) => it.next().a();`,
  ),
  fixed(
    'a class narrows only to what it implements, and not in a constructor',
    `import type { Loader } from './ports';
    export class Disk implements Loader { load(id: string) { return id; } has(id: string) { return !id; } spin() {} park() {} }
    type Drive = Disk;
    export const read = («disk»: ⟦Disk→Loader⟧) => disk.load('a');
    export const rest = (disk: Disk, drive: Drive) => { disk.park(); drive.park(); };
    export class Reader { constructor(disk: Disk) { disk.load('a'); } }`,
  ),
  fixed(
    'an interface in a decorated constructor',
    `${QUEUE}declare const service: ClassDecorator;
    @service export class Worker { constructor(private «queue»: ${PAUSE}) {} stop() { this.queue.pause(); } }`,
    { compilerOptions: decorators },
  ),

  fixed(
    'unused keys go, whatever part of the type the callers have',
    `${QUEUE}export function stop(«queue»: Pick<Queue, ⟦'size' | 'pop' | 'push'→'size' | 'push'⟧>) { queue.push(String(queue.size())); }
    declare const part: Omit<Queue, 'peek'>; stop(part);`,
    {
      reports: ["`stop` picks `pop` from `Queue` and does not use it. Ask for `Pick<Queue, 'size' | 'push'>` instead."],
    },
  ),
  suggested(
    'a key that the body has started to use',
    `${QUEUE}export function stop(«queue»: ⟦Pick<Queue, 'pause'>→Pick<Queue, 'pop' | 'pause'>⟧) { queue.pause(); queue.pop(); }`,
    "`stop` uses `pop` of `Queue`, which its `Pick` leaves out. Ask for `Pick<Queue, 'pop' | 'pause'>`, if its callers can supply that.",
    { broken: true },
  ),
  silent(
    'a Pick need not gain what a callee can do without',
    `declare function halt(it: { pause(): void; resume?(): void }): void;
    export function stop(queue: Pick<Queue, 'pause'>) { halt(queue); }`,
  ),

  fixed(
    'minMembers',
    `interface Pair { a(): void; b(): void }\nexport const f = («it»: ⟦Pair→Pick<Pair, 'a'>⟧) => it.a();`,
    {
      options: { minMembers: 2 },
    },
  ),
  fixed(
    'ignoreTypes replaces the default list',
    `${QUEUE}interface Logger { ${FOUR} }\nexport const f = (queue: Queue, «log»: ⟦Logger→Pick<Logger, 'a'>⟧) => [queue.pop(), log.a()];`,
    { options: { ignoreTypes: ['Qu*'] } },
  ),
  fixed(
    'checkClasses and checkDataTypes',
    `class Box { x = 0; y = 0; width = 0; height = 0; }\nexport const left = («box»: ⟦Box→Pick<Box, 'x'>⟧) => box.x;`,
    { options: { checkClasses: true, checkDataTypes: true } },
  ),
  suggested('autofix off', `${QUEUE}export const stop = («queue»: ${PAUSE}) => queue.pause();`, /instead\.$/, {
    options: { autofix: false },
  }),
  suggested(
    'fixExported off',
    `${QUEUE}const stop = («queue»: ${PAUSE}) => queue.pause();\nexport default stop;`,
    /Not fixed automatically: it is exported, and `fixExported` is off\.$/,
    { options: { fixExported: false } },
  ),
  fixed(
    'what no other module can reach is fixed in any case',
    `${QUEUE}const stop = («queue»: ${PAUSE}) => queue.pause();
    class Local { halt(«queue»: ${PAUSE}) { queue.pause(); } }
    export class Shown { private halt(«queue»: ${PAUSE}) { queue.pause(); } }
    declare const real: Queue; stop(real); new Local().halt(real);`,
    { options: { fixExported: false }, compilerOptions: { composite: true } },
  ),

  silent(
    'uses that are not understood',
    `declare function same<T>(value: T): T;
    declare function isOpen(value: { size(): number }): value is Queue;
    export const a = (queue: Queue) => (queue.pop(), queue);
    export const b = (queue: Queue) => [queue.pop(), { queue }];
    export const c = (queue: Queue) => [queue.pop(), same(queue)];
    export const d = (queue: Queue) => [queue.pop(), isOpen(queue)];
    export const e = ({ pop, ...others }: Queue) => [pop(), others];
    export const f = <Key extends 'pop'>(queue: Queue, key: Key) => queue[key];
    export const g = (queue: Queue): keyof typeof queue => (queue.pop(), 'push');
    export const h = (queue: Queue): queue is Queue & { full: true } => queue.size() > 9;
    export function i(queue: Queue) { queue.pop(); return arguments; }
    export const j = (queue: Queue) => 'pop' in queue && queue.pop();
    export const k = (queue: Queue | undefined) => !queue;`,
  ),
  silent(
    'fields that others can read, or that are read in ways not understood',
    `export class A { constructor(public queue: Queue) { queue.pop(); } }
    export class B { protected jobs: Queue; constructor(queue: Queue) { this.jobs = queue; queue.pop(); } }
    export class C { constructor(private queue: Queue) { queue.pop(); } leak() { const { queue } = this; return queue; } }
    export class D { constructor(private queue: Queue) { queue.pop(); } stop(this: D) { const key = 'queue'; this[key].pause(); } }`,
  ),
  silent(
    'signatures that something else has a say in',
    `interface Step { run(queue: Queue): void }
    export class A implements Step { run(queue: Queue) { queue.pop(); } }
    export class B { go(queue: Queue) { queue.pop(); } static make(queue: Queue) { queue.pop(); } }
    export class C extends B { go(queue: Queue) { queue.peek(); } static make(queue: Queue) { queue.peek(); } }
    export class D { take(queue: Queue) { queue.pop(); } }
    export class Fake implements D { take() {} }
    export class E { constructor(queue: Queue); constructor(queue: Queue) { queue.pop(); } }
    export const f: Step['run'] = (queue: Queue) => queue.pop();
    export const g = { run(queue: Queue) { queue.pop(); } } satisfies Step;`,
  ),
  silent(
    'more than half, and the methods of the type itself',
    `export const most = (queue: Queue) => [queue.pop(), queue.peek(), queue.size(), queue.pause()];
    export abstract class Tree { ${FOUR.replace(/\w\(/g, 'abstract $&')}; graft(other: Tree) { other.a(); } }`,
  ),
  silent(
    'types that are left alone',
    `interface AuditLogger { ${FOUR} } interface LoggerPort { ${FOUR} } interface Bag extends Iterable<string> { ${FOUR} }
    interface Role { ${FOUR} } export type Built = Role & Queue; interface Named { name: string; ${FOUR} }
    interface Bound { go(this: Bound): void; isOpen(): this is Queue; ${FOUR} } interface Days extends Date { a(): void }
    export const f = (a: AuditLogger, b: LoggerPort, c: Bag, d: Role, e: Named, days: Days) => [a.a(), b.a(), c.a(), d.a(), e.name, days.a()];
    export const g = (a: Bound, b: Bound, c: Named | Bound, d: Set<string>) => [a.go(), b.isOpen(), c.a(), d.clear()];`,
  ),
  silent(
    'all but the optional members of a library',
    `interface Clock extends Partial<Date> { ${FOUR} }\nexport const f = (it: Clock) => [it.a(), it.b(), it.c(), it.d()];`,
  ),
  silent(
    'decorated methods and injection tokens',
    `declare const route: MethodDecorator; declare const inject: ParameterDecorator;
    abstract class Token { ${FOUR.replace(/\w\(/g, 'abstract $&')} }
    export class Page { constructor(@inject token: Token) { token.a(); } @route show(queue: Queue) { queue.pop(); } }`,
    { compilerOptions: decorators },
  ),
  {
    name: 'a base that does not resolve',
    code: `import type { Lost } from './lost';\ninterface Part extends Lost { ${FOUR} }\nexport const f = (it: Part) => it.a();`,
    broken: true,
  },
  suggested(
    'a method of a mixin',
    `${ARCHIVE.replace('Archive', 'Archive, Loader')}export const Cached = <Base extends new (...args: any[]) => object>(base: Base, _: Archive) =>
      class extends base { warm(«archive»: ⟦Archive→Loader⟧) { archive.load('a'); } };`,
    /may depend on the exact signature\.$/,
  ),
  silent(
    'keys that are members of an enum, and a parameter that var declares again',
    `enum Step { Mix = 'mix', Rest = 'rest' } type Steps = Record<Step, () => void> & { ${FOUR} };
    export const begin = (steps: Steps) => steps.mix();
    export function stop(queue: Queue) { var queue: Queue; queue.pause(); }`,
  ),
  fixed(
    'a role that does not fit the callee, or whose argument is computed, gives way to Pick',
    `interface Source<in out T> { get(): T } export interface Names extends Source<string> { ${FOUR} }
    export interface Field<T> extends Source<T extends Date ? string : T> { ${FOUR} }
    declare function dump(source: Source<unknown>): void;
    export const show = («names»: ⟦Names→Pick<Names, 'get'>⟧) => dump(names);
    export const read = («field»: ⟦Field<Date | 1>→Pick<Field<Date | 1>, 'get'>⟧): string | 1 => field.get();`,
  ),
  fixed(
    'a role that is itself too wide is passed over',
    `${QUEUE}interface Most extends Queue { a(): void } interface All extends Most { ${FOUR} }
    export const f = («it»: ⟦All→Pick<All, 'a'>⟧) => it.a();`,
  ),
  suggested(
    'a comment inside the type',
    `${QUEUE}export const stop = («queue»: ⟦Pick<Queue, 'pause' /* later */ | 'pop'>→Pick<Queue, 'pause'>⟧) => queue.pause();`,
    /a comment inside the type would be lost\.$/,
  ),
  {
    name: 'a builder hands the whole of itself back',
    code: `interface Memo { line(text: string): Memo; rule(): Memo; gap(): Memo; done(): string }
      export function sign(memo: Memo) { return memo.line('Yours').gap().done(); }`,
  },
]);
