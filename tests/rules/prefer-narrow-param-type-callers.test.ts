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
      caller: 'it.stop(real); it.stop?.call(null, real); it["stop"]({ ...real });',
    },
    {
      name: 'a class that is taken as unknown, and a token that shares a name with its field',
      subject: CONSTRUCTOR,
      caller: "declare function provide(token: string, it: unknown): void; provide('queue', it.Pool);",
    },
    {
      name: 'generics that keep the members of a class',
      subject: METHOD,
      files: { 'node_modules/box/index.d.ts': 'export function keep<T>(value: T): T;' },
      caller: `import { keep } from 'box'; type Frozen<T> = { readonly [K in keyof T]: T[K] };
        const pool: Frozen<it.Pool> = keep(new it.Pool()); pool.stop(real); let other: Omit<it.Pool, 'start'>;`,
    },
    {
      name: 'a second name',
      subject: FUNCTION,
      caller: 'const halt = it.stop; const { stop } = it; halt(real); stop(real);',
    },
    {
      name: 'a dynamic import',
      subject: FUNCTION,
      caller: "const { stop: halt } = await import('./subject'); halt(real);",
    },
    {
      name: 'callbacks',
      subject: FUNCTION,
      caller: '[real].filter(it.stop).map(it.stop); Promise.resolve(real).then(it.stop);',
    },
    {
      name: 'a typed table',
      subject: FUNCTION,
      caller: 'const on: Record<string, ((queue: Queue) => void)[]> = { idle: [it.stop] };',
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
      caller: 'declare function bind(to: new (...args: any[]) => object): void; bind(it.Pool);',
    },
    {
      name: "the method's name as text or as a picked key",
      subject: METHOD,
      caller:
        "declare const pool: Pick<it.Pool, 'stop'>; pool.stop(real); if (real.pop() === 'stop') real.push('stop');",
    },
    {
      name: 'a look-alike class that never meets it',
      subject: METHOD,
      caller:
        'class Other { stop(queue: Queue) { queue.pop(); } } const pool = new it.Pool(); pool.stop(real); new Other();',
    },
    {
      name: 'an interface that the class happens to fit',
      subject: 'export class Pool { size = 1; stop(queue: Queue) { queue.pause(); } }',
      caller: 'const any: { stop(queue: Queue): void } = new it.Pool();',
    },
  ])('$name', (each) => {
    const { output, code, messages, before, compileWith } = run(each);
    expect(messages).toEqual([]);
    expect(output).toBe(code.replace(': Queue', ": Pick<Queue, 'pause'>"));
    expect(compileWith(output)).toEqual(before);
  });
});

const AT = 'at src/caller.ts:3';
const INLINE = `the inline object ${AT} would have excess properties`;
const INFERRED = `types are inferred through this parameter ${AT}`;
const SIGNATURE = `the code ${AT} may depend on the exact signature`;
const STAND_IN = `the member ${AT} may have to match this signature`;
const METADATA = 'decorator metadata records this type';

describe('what would break the build or change the output', () => {
  it.each<Case & { reason: string }>([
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
      reason: INLINE,
    },
    {
      name: 'one through a second name',
      subject: FUNCTION,
      caller: `const { stop } = it; stop(${INLINE_QUEUE});`,
      reason: INLINE,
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
      reason: INFERRED,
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
      reason: STAND_IN,
    },
    {
      name: 'a pattern that infers the parameter',
      subject: METHOD,
      caller: '(queue: it.Pool extends { stop(queue: infer Q): void } ? Q : never) => queue.pop();',
      reason: STAND_IN,
    },
    {
      name: 'a fake of a part of the class',
      subject: 'export class Pool { private size = 1; stop = (queue: Queue) => queue.pause(); }',
      caller: 'const fake = { stop: (queue: Queue) => void queue.pop() }; const pool: Partial<it.Pool> = fake;',
      reason: STAND_IN,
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
      reason: 'the code at src/caller.ts:5 is under `@ts-expect-error`',
    },
    {
      name: 'a JSDoc type in checked JavaScript',
      subject: FUNCTION,
      files: {
        'src/old.js':
          "/** @param {Parameters<typeof import('./subject').stop>[0]} queue */\nexport function next(queue) { queue.pop(); }",
      },
      compilerOptions: { allowJs: true, checkJs: true, outDir: 'out', rootDir: 'src' },
      reason: 'a JSDoc type in src/old.js may depend on the exact signature',
    },
    {
      name: 'a local type that would be left unused',
      subject: `interface Run { run(): void } interface Job extends Run, Queue {}\nexport const run = (job: Job) => job.run();`,
      caller: 'void [it, real];',
      compilerOptions: { noUnusedLocals: true },
      reason: '`Job` would be left unused',
    },
  ])('$name', (each) => {
    const { fixed, messages, code, before, compileWith } = run(each);
    expect(fixed).toBe(false);
    expect(messages.map(({ message }) => message.split(' Not fixed automatically: ')[1])).toEqual([`${each.reason}.`]);
    // The caution is not idle: the suggestion does harm.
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
      reason: 'test/b.ts, which the tsconfig leaves out, may call it',
    },
  ])('$name', (each) => {
    const { fixed, messages } = run(each);
    expect(fixed).toBe(false);
    expect(messages.map(({ message }) => message.split(' Not fixed automatically: ')[1])).toEqual([`${each.reason}.`]);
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
