import fs from 'node:fs';
import path from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { ESLint } from 'eslint';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { rules } from '../../src/rules';
import { autofix } from '../support/autofix';
import { files, INLINE_QUEUE, QUEUE } from '../support/narrowing';
import { compile, type Files, writeProject } from '../support/project';

const SUBJECT = 'src/subject.ts';
const FUNCTION = 'export function stop(queue: Queue) { queue.pause(); }';
const METHOD = 'export class Pool { stop(queue: Queue) { queue.pause(); } }';
const CONSTRUCTOR = 'export class Pool { constructor(private queue: Queue) {} stop() { this.queue.pause(); } }';
const IMPORTS = `${QUEUE}import * as it from './subject'; declare const real: Queue;`;
const decorators = { experimentalDecorators: true, emitDecoratorMetadata: true };

interface Case {
  name: string;
  subject: string;
  /** The third line of `src/caller.ts`, which has the subject's module as `it` and a queue called `real`. */
  caller?: string;
  files?: Files;
  compilerOptions?: object;
}

function run({ subject, caller = '', compilerOptions, files: others }: Case) {
  const code = QUEUE + subject;
  const all = { ...files, ...others, [SUBJECT]: code, 'src/caller.ts': `${IMPORTS}\n${caller}` };
  const root = writeProject(all, compilerOptions);
  const before = compile(root);
  expect(before.errors).toEqual([]);
  return {
    ...autofix(root, all, SUBJECT),
    code,
    before,
    compileWith: (text: string) => compile(root, { [SUBJECT]: text }),
  };
}

describe('callers that survive', () => {
  it.each<Case>([
    {
      name: 'calls in any form',
      subject: FUNCTION,
      caller: `declare function make(): Promise<Queue>; declare const Fifo: new () => Queue; declare const held: { queue?: Queue };
        it.stop(real); it.stop?.(new Fifo()); it["stop"]((await make())); it.stop(held.queue ?? real); it.stop(real ? held.queue! : ({} as Queue));`,
    },
    {
      name: 'a class that is taken as unknown, and a token that shares a name with its field',
      subject: CONSTRUCTOR,
      caller: "declare function provide(token: string, it: unknown): void; provide('queue', it.Pool);",
    },
    {
      name: 'a dynamic import',
      subject: FUNCTION,
      caller: "(await import('./subject')).stop(real);",
    },
    { name: 'its result type', subject: FUNCTION, caller: 'type Result = ReturnType<typeof it.stop>;' },
    {
      name: 'a container',
      subject: FUNCTION,
      caller: "declare function get<T>(token: string): T; it.stop(get('queue'));",
    },
    {
      name: 'a default export',
      subject: 'export default (queue: Queue) => queue.pause();',
      caller: "import halt from './subject'; halt(real);",
    },
    {
      name: 'instances in variables, parameters and private fields',
      subject:
        'export class Pool { size = 1; stop(queue: Queue) { queue.pause(); } end(queue: never) { this.stop(queue); } }',
      caller: `const pool = new it.Pool(); pool.stop(real); let late: it.Pool | undefined; late = pool; if (late) late.size++;
        function drain(given: it.Pool) { given.stop(real); } drain(pool); const sized: { size: number } = pool;
        class Plant { private own = new it.Pool(); constructor(private given: it.Pool) {} run() { this.own.stop(real); this.given.stop(real); } }
        class Big extends it.Pool { run() { super.stop(real); } } new Plant(new Big());`,
    },
    {
      name: 'a static method',
      subject: 'export class Pool { static stop(queue: Queue) { queue.pause(); } }',
      caller: 'it.Pool.stop(real); const all: it.Pool[] = [new it.Pool()];',
    },
    {
      name: 'a method of an object',
      subject: 'export const pool = { stop(queue: Queue) { queue.pause(); } };',
      caller: 'it.pool.stop(real);',
    },
    {
      name: 'subclasses',
      subject: CONSTRUCTOR,
      caller:
        'class A extends it.Pool {} class B extends A { constructor() { super(real); } } new A(real) instanceof it.Pool;',
    },
    {
      name: 'a decorated class under isolatedModules',
      subject: `declare const service: ClassDecorator; @service ${CONSTRUCTOR}`,
      compilerOptions: { ...decorators, isolatedModules: true },
    },
    {
      name: 'a registry of classes',
      subject: CONSTRUCTOR,
      caller:
        'declare function bind(to: new (...args: any[]) => object): void; bind(it.Pool); const table: { uses: Function[] } = { uses: [it.Pool] };',
    },
    {
      name: 'a look-alike class that never meets it',
      subject: METHOD,
      caller:
        'class Other { stop(queue: Queue) { queue.pop(); } } const pool = new it.Pool(); pool.stop(real); new Other();',
    },
  ])('$name', (each) => {
    const { output, code, messages, before, compileWith } = run(each);
    expect(messages).toEqual([]);
    expect(output).toBe(code.replace(': Queue', ": Pick<Queue, 'pause'>"));
    expect(compileWith(output)).toEqual(before);
  });
});

const AT = 'at src/caller.ts:3';
const INLINE = `the inline object ${AT} is checked against the exact type`;
const INFERRED = `the argument ${AT} may take its type from the parameter`;
const SIGNATURE = `the code ${AT} may depend on the exact signature`;
const GENERIC = 'type arguments may be inferred or compared through this parameter';
const IN_SUBJECT = SIGNATURE.replace('caller.ts:3', 'subject.ts:2');
const unread = (file: string) => `${file} may use it, and the compiler does not see that file here`;
const ROLE = 'the role is not known to behave exactly as this type does';
const INFERRED_TYPE = 'the type of a member in use, or a type predicate, is inferred and could change';
const METADATA = 'decorator metadata records this type';

describe('what would break the build or change the output', () => {
  it.each<Case & { reason: string; isHarmless?: true }>([
    {
      name: 'an inline object',
      subject: FUNCTION,
      caller: `it.stop(real ? (${INLINE_QUEUE}) : null!);`,
      reason: INLINE,
    },
    {
      name: 'one through call',
      subject: FUNCTION,
      caller: 'it.stop.call(0, { ...real, push: (job) => job.trim() });',
      reason: SIGNATURE,
    },
    {
      name: 'one through a second name',
      subject: FUNCTION,
      caller: `const { stop } = it; stop(${INLINE_QUEUE});`,
      reason: SIGNATURE,
    },
    {
      name: 'an override of a spread',
      subject: METHOD,
      caller: 'new it.Pool().stop({ ...real, push() {} });',
      reason: INLINE,
    },
    {
      name: 'one through a grandchild',
      subject: CONSTRUCTOR,
      caller: `class A extends it.Pool {} class B extends A { constructor() { super(${INLINE_QUEUE}); } }`,
      reason: INLINE,
    },
    {
      name: 'a default value',
      subject: `export function stop(queue: Queue = ${INLINE_QUEUE}) { queue.pause(); }`,
      reason: INLINE.replace('caller.ts:3', 'subject.ts:2'),
    },
    {
      name: 'a function that is called at once',
      subject: FUNCTION,
      caller: 'it.stop((() => ({ ...real, push(job) { job.trim(); } }))());',
      reason: INFERRED,
    },
    {
      name: 'a type argument that only the dropped members give',
      subject: `import type { Cache } from './ports'; export function all<T>(cache: Cache<T>): T[] { return Array(cache.count()); }`,
      caller: "declare const names: import('./ports').Cache<string>; it.all(names)[0]?.trim();",
      reason: GENERIC,
    },
    {
      name: 'Parameters',
      subject: FUNCTION,
      caller: '(queue: Parameters<typeof it.stop>[0]) => queue.pop();',
      reason: SIGNATURE,
    },
    {
      name: 'an indexed type',
      subject: METHOD,
      caller: "const f: it.Pool['stop'] = (queue) => queue.pop();",
      reason: SIGNATURE,
    },
    {
      name: 'a private field read from outside',
      subject: CONSTRUCTOR,
      caller: "new it.Pool(real)['queue'].pop();",
      reason: SIGNATURE,
    },
    {
      name: 'the module as a whole',
      subject: FUNCTION,
      caller: 'const fake: typeof it = { stop: (queue) => queue.pop() };',
      reason: SIGNATURE,
    },
    {
      name: 'a generic type that looks the method up',
      subject: METHOD,
      caller:
        "type Input<T extends { stop(it: never): void }> = Parameters<T['stop']>[0]; (queue: Input<it.Pool>) => queue.pop();",
      reason: SIGNATURE,
    },
    {
      name: 'any member of the class',
      subject: METHOD,
      caller: 'const f: it.Pool[keyof it.Pool] = (queue) => queue.pop();',
      reason: SIGNATURE,
    },
    {
      name: 'a spy',
      subject: METHOD,
      caller:
        "declare function spy<T, K extends keyof T>(on: T, key: K): (fake: T[K]) => void; spy(new it.Pool(), 'stop')((queue) => queue.pop());",
      reason: SIGNATURE,
    },
    {
      name: 'a structural fake',
      subject: METHOD,
      caller: 'const fake: it.Pool = { stop(queue) { queue.pop(); } };',
      reason: SIGNATURE,
    },
    {
      name: 'a pattern that infers the parameter',
      subject: METHOD,
      caller: '(queue: it.Pool extends { stop(queue: infer Q): void } ? Q : never) => queue.pop();',
      reason: SIGNATURE,
    },
    {
      name: 'a fake of a part of the class',
      subject: 'export class Pool { private size = 1; stop = (queue: Queue) => queue.pause(); }',
      caller: 'const fake = { stop: (queue: Queue) => void queue.pop() }; const pool: Partial<it.Pool> = fake;',
      reason: SIGNATURE,
    },
    {
      name: 'an expected error',
      subject: FUNCTION,
      caller: '// @ts-expect-error: too little\nit.stop({ pause() {} });',
      reason: 'the code at src/caller.ts:4 is under `@ts-expect-error`',
    },
    {
      name: 'only optional members',
      subject: 'export interface Job extends Queue { done?(): void }\nexport const end = (job: Job) => job.done?.();',
      caller: 'it.end(real);',
      reason: 'the new type has only optional members, so callers could fail the check for weak types',
    },
    {
      name: 'a callable type under metadata',
      subject: `interface Runner extends Queue { (): void } declare const service: ClassDecorator;
        @service export class Pool { constructor(runner: Runner) { runner.pause(); } }`,
      compilerOptions: decorators,
      reason: METADATA,
    },
    {
      name: 'an import that only metadata keeps',
      subject: `import * as ports from './ports'; declare const service: ClassDecorator;
        @service export class Pool { constructor(queue: ports.Queue) { queue.pause(); } }`,
      compilerOptions: decorators,
      reason: METADATA,
    },
    {
      name: 'a private field read through a constant key',
      subject: CONSTRUCTOR,
      caller: "const key = 'queue'; new it.Pool(real)[key].pop();",
      reason: SIGNATURE,
    },
    {
      name: 'a method called by an open key',
      subject: METHOD,
      caller: `export const go = (key: keyof it.Pool) => new it.Pool()[key](${INLINE_QUEUE});`,
      reason: SIGNATURE,
    },
    {
      name: 'a mapped type that renames methods',
      subject: METHOD,
      caller: `type Later<T> = { [K in keyof T as \`\${K & string}Later\`]: T[K] }; declare const pool: Later<it.Pool>; pool.stopLater(${INLINE_QUEUE});`,
      reason: SIGNATURE,
    },
    {
      name: 'a mapped type that collects parameters, behind another alias',
      subject: METHOD,
      caller: `type Inputs<T> = { [K in keyof T]: T[K] extends (input: infer I) => void ? I : never }[keyof T]; type Input<T> = Inputs<T>; export const go = (input: Input<it.Pool>) => input.pop();`,
      reason: SIGNATURE,
    },
    {
      name: "a library's generic that infers from an instance",
      subject: METHOD,
      files: {
        'node_modules/bus/index.d.ts': 'export function on<I>(handler: { stop(input: I): void }): (input: I) => void;',
      },
      caller: `import { on } from 'bus'; const pool = new it.Pool(); on(pool)(${INLINE_QUEUE});`,
      reason: SIGNATURE,
    },
    {
      name: 'an expected mismatch between two instances of a generic class',
      subject: `import type { Cache } from './ports'; export class Pool<T> { constructor(private cache: Cache<T>) {} size() { return this.cache.count(); } }`,
      caller: 'declare const names: it.Pool<string>;\n// @ts-expect-error\nconst ages: it.Pool<number> = names;',
      reason: GENERIC,
    },
    {
      name: 'a JSDoc type in checked JavaScript',
      subject: FUNCTION,
      files: {
        'src/old.js':
          "/** @param {Parameters<typeof import('./subject').stop>[0]} queue */\nexport function next(queue) { queue.pop(); }",
      },
      compilerOptions: { allowJs: true, checkJs: true, outDir: 'out', rootDir: 'src' },
      reason: unread('src/old.js'),
    },
    {
      name: 'a look-up whose type parameter has a constraint',
      subject: FUNCTION,
      caller: "declare function get<T extends { pop(): string }>(token: string): T; it.stop(get('queue'));",
      reason: INFERRED,
    },
    {
      name: 'a look-up whose key depends on its result',
      subject: FUNCTION,
      caller: "declare function get<T>(key: keyof NoInfer<T>): T; it.stop(get('pop'));",
      reason: INFERRED,
    },
    {
      name: 'a spread before the argument',
      subject: 'export function stop(id: number, queue: Queue) { queue.pause(); }',
      caller: 'it.stop(...[1, real]);',
      reason: INFERRED,
      isHarmless: true,
    },
    {
      name: 'an argument that fits the type and not its role',
      subject: `interface Source { pop(): string; on(event: { id: 1 }): void }
        export interface Feed extends Source { on(event: { id: 1; url: 1 }): void; a(): void; b(): void }
        export function first(feed: Feed) { feed.pop(); }`,
      caller: 'declare const feed: Omit<it.Feed, "on"> & { on(event: { url: 1 }): void }; it.first(feed);',
      reason: `the argument ${AT} is not known to fit the new type`,
    },
    {
      name: 'an argument that does not fit today either',
      subject: FUNCTION,
      caller: 'declare const part: Omit<Queue, "pause">;\n// @ts-ignore\nit.stop(part);',
      reason: 'the argument at src/caller.ts:5 is not known to fit the new type',
      isHarmless: true,
    },
    {
      name: 'an expected error in the body',
      subject: 'export function stop(queue: Queue) {\n// @ts-expect-error\nqueue.pause(1); }',
      reason: 'the code at src/subject.ts:2 is under `@ts-expect-error`',
      isHarmless: true,
    },
    {
      name: 'a private field read under a suppressed error',
      subject: CONSTRUCTOR,
      caller: '// @ts-ignore\nconst { queue } = new it.Pool(real);\nqueue.pop();',
      reason: SIGNATURE.replace(':3', ':4'),
    },
    {
      name: 'a private method called through brackets',
      subject: METHOD.replace('stop', 'private stop'),
      caller: `new it.Pool()['stop'](${INLINE_QUEUE});`,
      reason: INLINE,
    },
    {
      name: 'the type of an instance',
      subject: METHOD,
      caller: `const pool = new it.Pool(); const f: (typeof pool)[keyof typeof pool] = (queue) => queue.pop();`,
      reason: SIGNATURE,
    },
    {
      name: 'an instance in a public field',
      subject: METHOD,
      caller: `class Plant { pool = new it.Pool(); } new Plant().pool.stop(${INLINE_QUEUE});`,
      reason: SIGNATURE,
    },
    {
      name: 'an instance in a public parameter property',
      subject: 'export class Pool { private size = 1; stop(queue: Queue) { queue.pause(); } }',
      caller: `class Plant { constructor(public pool: it.Pool) {} } declare function spy<T>(on: { pool: T }): (fake: T[keyof T]) => void; (plant: Plant) => spy(plant)((queue) => queue.pop());`,
      reason: SIGNATURE,
    },
    {
      name: "the class as another function's parameter",
      subject: METHOD,
      caller: `function f(pool: it.Pool) {} type P = Parameters<typeof f>[0]; const g: P[keyof P] = (queue) => queue.pop();`,
      reason: SIGNATURE,
    },
    {
      name: 'an instance that goes to a type with that method',
      subject: METHOD,
      caller: 'const other: { stop(queue: { pop(): string }): void } = new it.Pool();',
      reason: SIGNATURE,
    },
    {
      name: 'an instance that goes to a generic function',
      subject: METHOD,
      caller: `declare function same<T>(value: T): T; same(new it.Pool()).stop(${INLINE_QUEUE});`,
      reason: SIGNATURE,
    },
    {
      name: 'a subclass that promises the method',
      subject: METHOD,
      caller: 'interface Stops { stop(queue: { pop(): string }): void } class Big extends it.Pool implements Stops {}',
      reason: SIGNATURE,
    },
    {
      name: 'an instance that hands itself out',
      subject: `export class Pool { stop(queue: Queue) { queue.pause(); } end() { [this][0].stop(${INLINE_QUEUE}); } }`,
      reason: IN_SUBJECT,
    },
    {
      name: 'an inherited method that returns the instance',
      subject:
        'class Base { self() { return this; } } export class Pool extends Base { stop(queue: Queue) { queue.pause(); } }',
      caller: `new it.Pool().self().stop(${INLINE_QUEUE});`,
      reason: SIGNATURE,
    },
    {
      name: 'a decorator that is handed the class',
      subject: `declare function checked(type: new () => { stop(queue: { pop(): string }): void }): void; @checked ${METHOD}`,
      compilerOptions: { experimentalDecorators: true },
      reason: IN_SUBJECT,
    },
    {
      name: 'an instance whose type is inferred from an annotation',
      subject: METHOD,
      caller: `function has(pool?: it.Pool) { return pool !== undefined; } (x: any) => has(x) && x.stop(${INLINE_QUEUE});`,
      reason: SIGNATURE,
    },
    {
      name: 'a fake of an annotated class',
      subject: METHOD.replace('stop(queue: Queue)', 'stop = (queue: Queue) =>'),
      caller:
        'class Fake { constructor(public stop: (queue: Queue) => void) {} } const pool: it.Pool = new Fake(() => {});',
      reason: SIGNATURE,
    },
    {
      name: 'a static method that passes its arguments on',
      subject: `export class Base { static of<A extends unknown[]>(this: new (...args: A) => object, ...args: NoInfer<A>) {} } ${CONSTRUCTOR.replace('Pool', 'Pool extends Base').replace('{}', '{ super(); }')}`,
      caller: `it.Pool.of(${INLINE_QUEUE});`,
      reason: SIGNATURE,
    },
    {
      name: 'a class that goes to a generic factory',
      subject: CONSTRUCTOR,
      caller: 'declare function input<A>(type: new (given: A) => object): A; input(it.Pool).pop();',
      reason: SIGNATURE,
    },
    {
      name: 'a class that is destructured from a list',
      subject: CONSTRUCTOR,
      caller: `const [Other] = [it.Pool]; new Other(${INLINE_QUEUE});`,
      reason: SIGNATURE,
    },
    {
      name: 'a bound class',
      subject: CONSTRUCTOR,
      caller: `new (it.Pool.bind(null))(${INLINE_QUEUE});`,
      reason: SIGNATURE,
    },
    {
      name: 'a class that makes itself',
      subject: CONSTRUCTOR.replace('stop()', `static make() { return new this(${INLINE_QUEUE}); } stop()`),
      reason: INLINE.replace('caller.ts:3', 'subject.ts:2'),
    },
    {
      name: 'an object that is handed on',
      subject: 'export const pool = { stop(queue: Queue) { queue.pause(); } };',
      caller: `Object.values(it.pool)[0](${INLINE_QUEUE});`,
      reason: SIGNATURE,
    },
    {
      name: 'an object that calls its own method',
      subject: `export const pool = { stop(queue: Queue) { queue.pause(); }, end() { this.stop(${INLINE_QUEUE}); } };`,
      reason: INLINE.replace('caller.ts:3', 'subject.ts:2'),
    },
    {
      name: 'a class with a static method that is handed on',
      subject: METHOD.replace('stop', 'static stop'),
      caller: `const { stop } = it.Pool; stop(${INLINE_QUEUE});`,
      reason: SIGNATURE,
    },
    {
      name: 'a class without a name',
      subject: 'export const make = () => class Pool { constructor(queue: Queue) { queue.pause(); } };',
      caller: `new (it.make())(${INLINE_QUEUE});`,
      reason: IN_SUBJECT,
    },
    {
      name: 'a constant assertion',
      subject: FUNCTION,
      caller: `it.stop(${INLINE_QUEUE} as const);`,
      reason: INFERRED,
    },
    {
      name: 'a look-up that is given a factory',
      subject: FUNCTION,
      caller: `declare function get<T>(token: string | (() => T)): T; it.stop(get(() => ({ ...real, push(job) { job.trim(); } })));`,
      reason: INFERRED,
    },
    {
      name: 'a type of its own called ReturnType',
      subject: FUNCTION,
      caller: 'type ReturnType<F> = F; const f: ReturnType<typeof it.stop> = (queue) => void queue.pop();',
      reason: SIGNATURE,
    },
    {
      name: 'a method that calls itself by its own name',
      subject: `export const pool = { stop: function again(queue: Queue): void { queue.pause(); again(${INLINE_QUEUE}); } };`,
      reason: IN_SUBJECT,
    },
    {
      name: 'an instance found by instanceof',
      subject: METHOD,
      caller: `(x: unknown) => x instanceof it.Pool && x.stop(${INLINE_QUEUE});`,
      reason: SIGNATURE,
    },
    {
      name: 'an instance that is the prototype',
      subject: METHOD,
      caller: `it.Pool.prototype.stop(${INLINE_QUEUE});`,
      reason: SIGNATURE,
    },
    {
      name: 'a class that goes to an overloaded function',
      subject: CONSTRUCTOR,
      caller:
        'declare function f(type: new (queue: { pause(): void; x: 1 }) => object): 1; declare function f(type: Function): 2; const two: 2 = f(it.Pool);',
      reason: SIGNATURE,
    },
    {
      name: 'an instance that picks its overload',
      subject: METHOD.replace('stop(queue: Queue)', 'stop = (queue: Queue) =>'),
      caller:
        'declare function g(x: { stop: (queue: { pause(): void }) => void }): 1; declare function g(x: object): 2; const two: 2 = g(new it.Pool());',
      reason: SIGNATURE,
    },
    {
      name: 'an instance that narrows a union',
      subject: METHOD.replace('stop(queue: Queue)', 'size = 1; stop = (queue: Queue) =>'),
      caller: 'const x: { size: number } | { stop: (queue: { pause(): void }) => void } = new it.Pool(); x.size;',
      reason: SIGNATURE,
    },
    {
      name: 'the type this',
      subject: `export class Pool { stop(queue: Queue) { queue.pause(); } private end = (pools: this[]) => pools[0].stop(${INLINE_QUEUE}); }`,
      reason: IN_SUBJECT,
    },
    {
      name: 'an instance in a global variable',
      subject: METHOD,
      caller: 'declare global { var pool: it.Pool }',
      files: { 'src/far.ts': 'export const f: (typeof pool)[keyof typeof pool] = (queue) => queue.pop();' },
      reason: SIGNATURE,
    },
    {
      name: 'a class that an interface merges with',
      subject: `${METHOD} export interface Pool { [key: string]: (queue: Queue) => void }`,
      reason: IN_SUBJECT,
      isHarmless: true,
    },
    {
      name: 'a role that a decorated signature may not start with',
      subject: `import { type Archive, Loader } from './ports'; declare const service: ClassDecorator; export type Kept = Loader | Archive;
        @service export class Pool { constructor(archive: Archive) { archive.load(''); } }`,
      compilerOptions: { ...decorators, isolatedModules: true },
      reason: METADATA,
    },
    {
      name: 'a fake that a default value lets in',
      subject: METHOD.replace('stop(queue: Queue)', 'stop = (queue: Queue) =>'),
      caller:
        'const fake = { stop: (queue: Queue) => void queue.pop() }; function end(pool = new it.Pool()) {} end(fake);',
      reason: SIGNATURE,
    },
    {
      name: 'a fake that an assignment lets in',
      subject: METHOD.replace('stop(queue: Queue)', 'stop = (queue: Queue) =>'),
      caller: 'const fake = { stop: (queue: Queue) => void queue.pop() }; let pool = new it.Pool(); pool = fake;',
      reason: SIGNATURE,
    },
    {
      name: 'an override under a computed name',
      subject: METHOD,
      caller: "const key = 'stop'; class Big extends it.Pool { [key](queue: { pop(): string }) {} }",
      reason: SIGNATURE,
    },
    {
      name: 'an inherited method that gets the instance from another',
      subject:
        'class Base { self(): this { return this; } same() { return this.self(); } } export class Pool extends Base { stop(queue: Queue) { queue.pause(); } }',
      caller: `new it.Pool().same().stop(${INLINE_QUEUE});`,
      reason: SIGNATURE,
    },
    {
      name: 'a constructor that calls new.target',
      subject: CONSTRUCTOR.replace('{}', `{ new new.target(${INLINE_QUEUE}); }`),
      reason: INLINE.replace('caller.ts:3', 'subject.ts:2'),
    },
    {
      name: 'a private method that is destructured by assignment',
      subject: `export class Pool { private stop(queue: Queue) { queue.pause(); } end() { let stop; ({ stop } = this); stop(${INLINE_QUEUE}); } }`,
      reason: IN_SUBJECT,
    },
    {
      name: 'a role whose member is declared again with more to it',
      subject: `interface Role { run(): void } export interface Job extends Role { run: { (): void; calls: number }; a(): void; b(): void; c(): void; d(): void } export const count = (job: Job) => job.run.calls;`,
      reason: ROLE,
    },
    {
      name: 'a role that the type does not fit',
      subject: `interface Top { run(): void; on(event: 1): void } interface Role extends Top { on(event: number): void; e(): void } export interface Job extends Role { on(event: 2): void; a(): void; b(): void; c(): void; d(): void } export const run = (job: Job) => job.run();`,
      caller: 'declare const job: it.Job; it.run(job);',
      reason: ROLE,
    },
    {
      name: 'a role that declarations cannot name',
      subject: `interface Role { run(): void } export interface Job extends Role {  a(): void; b(): void; c(): void; d(): void } export class Pool { constructor(job: Job) { job.run(); } }`,
      caller: 'export const Big = class extends it.Pool {};',
      compilerOptions: { declaration: true },
      reason: ROLE,
    },
    {
      name: 'a role that drops the last read of a variable',
      subject: `interface Role { run(): void } export interface Job<T> extends Role { last: T | Queue; a(): void; b(): void; c(): void; d(): void } let id = 1; id = 2; export const run = (job: Job<typeof id>) => job.run();`,
      caller: 'void [it.run(null!), real];',
      compilerOptions: { noUnusedLocals: true },
      reason: ROLE,
    },
    {
      name: 'a member whose type is inferred from the call',
      subject: `export abstract class Tree { abstract a(): void; abstract b(): void; abstract c(): void; abstract d(): void; get path() { return pathOf(this); } }
        function pathOf(tree: Tree): string { tree.a(); return tree.path; }`,
      reason: INFERRED_TYPE,
    },
    {
      name: 'an inferred type predicate',
      subject: 'export function isOpen(queue?: Queue) { queue?.pause(); return queue !== undefined; }',
      caller: '(queue: any) => it.isOpen(queue) && queue.pop();',
      reason: INFERRED_TYPE,
    },
    {
      name: 'a key list whose line break decides the layout',
      subject: `export function end() { const stop = (queue: Pick<Queue, 'pop' |\n'pause'>) => queue.pause(); stop(null!); }`,
      reason: 'the type spans lines, which can decide how the JavaScript around it is laid out',
    },
    {
      name: 'the default import of a CommonJS module',
      subject: FUNCTION,
      files: { 'src/far.mts': `import all from './subject.js'; (api = all) => api.stop(${INLINE_QUEUE});` },
      compilerOptions: { module: 'nodenext' },
      reason: SIGNATURE.replace('caller.ts:3', 'far.mts:1'),
    },
    {
      name: 'a fake from a generic factory',
      subject: METHOD,
      caller:
        'declare function fake<T>(each: () => T[keyof T]): T; function end(pool: it.Pool) {} end(fake(() => (queue) => void queue.pop()));',
      reason: SIGNATURE,
    },
    {
      name: 'a module that is handed to one of its own functions',
      subject: `${FUNCTION} export function fake<T>(this: T, part: Partial<T>) {}`,
      caller: 'it.fake({ stop: (queue) => void queue.pop() });',
      reason: IN_SUBJECT,
    },
    {
      name: 'a private field under the key of an enum from elsewhere',
      subject: `${CONSTRUCTOR} export declare const shared: Pool;`,
      caller: "import { Key } from './key'; it.shared[Key.Main].pop();",
      files: { 'src/key.ts': "export enum Key { Main = 'queue' }" },
      reason: SIGNATURE,
    },
    {
      name: 'the class as a this parameter',
      subject: METHOD,
      caller: `function end(this: it.Pool) { Object.values({ it: this }).map((each) => (key: keyof typeof each) => each[key](${INLINE_QUEUE})); }`,
      reason: SIGNATURE,
    },
    {
      name: 'a local type that would be left unused',
      subject: `interface Run { run(): void } interface Job extends Run, Queue {}\nexport const run = (job: Job) => job.run();`,
      caller: 'void [it.run(null!), real];',
      compilerOptions: { noUnusedLocals: true },
      reason: '`Job` would be left unused',
    },
  ])('$name', (each) => {
    const { fixed, messages, code, before, compileWith } = run(each);
    expect(fixed).toBe(false);
    expect(messages.map(({ message }) => message.split(' Not fixed automatically: ')[1])).toEqual([`${each.reason}.`]);
    // The caution is not idle: the suggestion does harm.
    if (each.isHarmless) return;
    const { range = [0, 0], text = '' } = messages[0]?.suggestions?.[0]?.fix ?? {};
    expect(compileWith(code.slice(0, range[0]) + text + code.slice(range[1]))).not.toEqual(before);
  });
});

describe('callers outside the program', () => {
  const tsconfig = JSON.stringify({ compilerOptions: { strict: true, types: [], lib: ['es2022'] }, include: ['src'] });
  it.each<Case & { reason: string }>([
    {
      name: 'a composite project',
      subject: FUNCTION,
      compilerOptions: { composite: true },
      reason: 'other projects may call the exports of a `composite` project',
    },
    {
      name: 'a test that the tsconfig leaves out',
      subject: 'function stop(queue: Queue) { queue.pause(); }\nexport { stop as halt };',
      files: { 'tsconfig.json': tsconfig, 'test/a.ts': 'halted();', 'test/b.ts': 'halt();', 'dist/a.js': 'halt();' },
      reason: unread('test/b.ts'),
    },
    ...['vue', 'svelte', 'astro', 'mdx', 'jsx', 'cjs', 'd.ts'].map((ending) => ({
      name: `a .${ending} file`,
      subject: FUNCTION,
      files: { 'tsconfig.json': tsconfig, [`.docs/page.${ending}`]: '<p>{$stop(queue)}</p>' },
      reason: unread(`.docs/page.${ending}`),
    })),
    ...Object.entries({
      'the module as a whole': "import * as all from '../src/subject'; Object.values(all);",
      'the type of the module': "type All = typeof import('../src/subject.js');",
      'a barrel outside the program': "export * from '../src/subject';",
      'an import under an alias that is not known here': "import { stop } from '@elsewhere/queues';",
      'a namesake beside the real one': "import { stop as halt } from '../src/subject'; function stop() {}",
      'the built module as a whole': "import * as all from '../dist'; wrap(all);",
      'the package as a whole': "const all = require('@shop/jobs'); wrap(all);",
    }).map(([name, text]) => ({
      name,
      subject: FUNCTION,
      files: { 'package.json': '{ "name": "@shop/jobs" }', 'tsconfig.json': tsconfig, 'test/a.ts': text },
      reason: unread('test/a.ts'),
    })),
    {
      name: 'a default export under any name',
      subject: 'export default (queue: Queue) => queue.pause();',
      files: {
        'tsconfig.json': tsconfig,
        'test/a.ts': "import other from './other';",
        'test/b.ts': "import halt from '@shop/jobs';",
        'package.json': '{ "name": "@shop/jobs" }',
      },
      reason: unread('test/b.ts'),
    },
    {
      name: 'a default export that a framework imports by its file name',
      subject: 'export default (queue: Queue) => queue.pause();',
      files: { 'tsconfig.json': tsconfig, 'pages/a.vue': '{{ subject(queue) }}' },
      reason: unread('pages/a.vue'),
    },
    {
      name: 'a variable that holds an instance',
      subject: `${METHOD.replace('export ', '')} export const shared = new Pool();`,
      files: { 'tsconfig.json': tsconfig, 'test/a.ts': 'wrap(shared);' },
      reason: unread('test/a.ts'),
    },
    ...["make()['queue'].pop();", '// @ts-expect-error\nmake().queue.pop();'].map((text) => ({
      name: `a private field: ${text}`,
      subject: CONSTRUCTOR,
      files: { 'tsconfig.json': tsconfig, 'test/a.ts': 'const queue = 1;', 'test/b.ts': text },
      reason: unread('test/b.ts'),
    })),
  ])('$name', (each) => {
    const { fixed, messages } = run(each);
    expect(fixed).toBe(false);
    expect(messages.map(({ message }) => message.split(' Not fixed automatically: ')[1])).toEqual([`${each.reason}.`]);
  });
});

it('a function of a script is global', () => {
  const text = `${files['src/ports.ts']}\n${FUNCTION}`.replaceAll('export ', '');
  const { messages } = autofix(writeProject({ [SUBJECT]: text }), { [SUBJECT]: text }, SUBJECT);
  expect(messages.map(({ message }) => message)).toEqual([expect.stringContaining('it is global')]);
});

describe('a workspace', () => {
  const LIBRARY = 'libs/jobs/subject.ts';
  const library = {
    'libs/jobs/package.json': '{}',
    'libs/jobs/tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [] } }',
    [LIBRARY]: `${files['src/ports.ts']}\n${FUNCTION}`,
  };
  const isFixed = (root: string) =>
    autofix(`${root}/libs/jobs`, { 'subject.ts': library[LIBRARY] }, 'subject.ts').fixed;

  it.each(['package.json', 'pnpm-workspace.yaml', 'nx.json', 'lerna.json'])('is known by its %s', (marker) => {
    const root = writeProject({ ...library, 'apps/shop/main.ts': "import { stop } from '@shop/jobs';" });
    fs.renameSync(`${root}/package.json`, `${root}/${marker}`);
    expect(isFixed(root)).toBe(false);
  });

  it('is not made by a package around this one, whose scripts count only if they import it', () => {
    expect(isFixed(writeProject({ ...library, 'tests/a.ts': 'expect(output).toMatch(/stop/);' }))).toBe(true);
  });

  it('leaves out namesakes and what is built or installed, and sees a file change between two programs', () => {
    const built = [
      'dist/a.js',
      'libs/jobs/subject.js',
      'libs/jobs/subject.d.ts',
      'node_modules/a/a.ts',
      '.cache/a.ts',
      'site/a.js',
    ];
    const root = writeProject({
      ...library,
      ...Object.fromEntries(built.map((name) => [name, 'stop();'])),
      'apps/own.ts': 'export function stop() {}',
      'apps/user.ts': "import { stop } from './own'; import * as own from './own'; stop(); Object.keys(own);",
      'package.json': '{ "workspaces": ["libs/*"] }',
      '.gitignore': '.cache\n/site/\n',
      'apps/main.ts': "import * as jobs from '../libs/jobs/subject'; jobs.version; stopped();",
    });
    expect(isFixed(root)).toBe(true);
    fs.writeFileSync(`${root}/apps/main.ts`, "import { stop } from '../libs/jobs/subject';");
    expect(isFixed(root)).toBe(false);
  });
});

it('two roles of one name are not both imported', () => {
  const port = (wide: string, member: string) =>
    `export interface Role { ${member}(): void }\nexport interface ${wide} extends Role { w(): void; x(): void; y(): void }`;
  const { output, before, compileWith } = run({
    name: 'clash',
    subject: `import type { A } from './a';\nimport type { B } from './b';\nexport const f = (a: A, b: B) => [a.a(), b.b()];`,
    files: { 'src/a.ts': port('A', 'a'), 'src/b.ts': port('B', 'b') },
  });
  expect(output).toContain("(a: Role, b: Pick<B, 'b'>)");
  expect(compileWith(output)).toEqual(before);
});

describe("through ESLint's Node API with parserOptions.project", () => {
  afterEach(() => {
    vi.unstubAllEnvs();
    parser.clearCaches();
  });

  it('in CI the second pass sees one file, and fixes nothing on that evidence', async () => {
    vi.stubEnv('CI', 'true');
    const code = `\uFEFF${files['src/ports.ts']}\n${FUNCTION}\nexport function next(queue: Queue) { return queue.pop(); }\n`;
    const root = writeProject({
      [SUBJECT]: code,
      'src/caller.ts': `import { stop } from './subject'; stop(${INLINE_QUEUE});`,
    });
    const overrideConfig = {
      files: ['**/*.ts'],
      languageOptions: { parser, parserOptions: { project: './tsconfig.json', tsconfigRootDir: root } },
      plugins: { solid: { rules } },
      rules: { 'solid/prefer-narrow-param-type': 'error' },
    } as never;
    const eslint = new ESLint({ cwd: root, fix: true, overrideConfigFile: true, overrideConfig });
    await ESLint.outputFixes(await eslint.lintFiles(['src']));
    const output = fs.readFileSync(path.join(root, SUBJECT), 'utf8');
    expect(output).toBe(code.replace('next(queue: Queue', "next(queue: Pick<Queue, 'pop'>"));
    expect(compile(root).errors).toEqual([]);
  });
});
