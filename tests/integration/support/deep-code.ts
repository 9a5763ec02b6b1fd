import type { Files } from '../../support/project';

const repeat = (count: number, line: (self: string, previous: string) => string) =>
  Array.from({ length: count }, (_, index) => line(String(index + 1), String(index))).join('\n');

const STORE = 'export interface Store { get(): number; put(): void; drop(): void; size(): number }';

function chainOfFiles(count: number, folder: string, text: (self: string, previous: string) => string): Files {
  const name = (index: number) => `${folder}/m${String(index)}.ts`;
  return Object.fromEntries(
    Array.from({ length: count }, (_, index) => [name(index + 1), text(String(index + 1), String(index))]),
  );
}

/** Projects that lead an analysis down a chain of the given length. */
export const CHAINS: Record<string, (depth: number) => Files> = {
  'calls that hand a parameter on': (depth) => ({
    'src/chain.ts': `${STORE}
function f0(store: Store): number { return store.get(); }
${repeat(depth, (self, previous) => `function f${self}(store: Store): number { return f${previous}(store); }`)}`,
  }),
  'calls with inferred results': (depth) => ({
    'src/a.ts': `import { f${String(depth)} as last } from './chain';
${STORE}
export class Cache implements Store {
  get() { return last(); }
  put() { last(); }
  drop() { throw last(); }
  size() { return 0; }
}
export function read(store: Store) { return store.get() + last(); }`,
    'src/chain.ts': `export function f0() { return 1; }
${repeat(depth, (self, previous) => `export function f${self}() { return f${previous}(); }`)}`,
  }),
  'helpers that end in a throw': (depth) => ({
    'src/chain.ts': `interface Job { run(): void }
export class Refusal implements Job { run(): void { f${String(depth)}(); } }
function f0(): never { throw new Error('refused'); }
${repeat(depth, (self, previous) => `function f${self}(): never { return f${previous}(); }`)}`,
  }),
  'methods that call each other': (depth) => ({
    'src/chain.ts': `interface Sized { setWidth(value: number): void; setHeight(value: number): void }
export class Box implements Sized {
  private width = 0;
  private height = 0;
  setWidth(value: number): void { this.m${String(depth)}(value); }
  setHeight(value: number): void { this.height = value; }
  m0(value: number): void { this.width = value; }
${repeat(depth, (self, previous) => `  m${self}(value: number): void { this.m${previous}(value); }`)}
}`,
  }),
  'constants that rename each other': (depth) => ({
    'src/domain/chain.ts': `const c0 = 'refused';
${repeat(depth, (self, previous) => `const c${self} = c${previous};`)}
export function refuse(): void { throw new Error(c${String(depth)}); }`,
  }),
  'classes that extend each other': (depth) => ({
    'src/chain.ts': `export class C0 { run(value: string): void { void value; } }
${repeat(depth, (self, previous) => `export class C${self} extends C${previous} { run(value: string): void { void value; } }`)}`,
  }),
  'classes first seen from the deep end': (depth) => ({
    'src/a.ts': `import { C${String(depth)} as Last } from './chain';
export class Leaf extends Last { run(): void { throw new Error('refused'); } }
export function start(last: Last): void { last.run(); }`,
    'src/chain.ts': `export class C0 { run(): void {} }
${repeat(depth, (self, previous) => `export class C${self} extends C${previous} {}`)}`,
  }),
  'interfaces that extend each other': (depth) => ({
    'src/chain.ts': `export interface I0 { m0(): void }
${repeat(depth, (self, previous) => `export interface I${self} extends I${previous} { m${self}(): void }`)}
export function use(last: I${String(depth)}): void { last.m0(); }`,
  }),
  'aliases of aliases': (depth) => ({
    'src/chain.ts': `${STORE}
export function use(store: T${String(depth)}): number { return store.get(); }
type T0 = Store;
${repeat(depth, (self, previous) => `type T${self} = T${previous};`)}`,
  }),
  'classes that hold each other, down to a database': (depth) => ({
    'src/domain/a.ts': `import { C${String(depth)} as Last } from '../chain';\nexport const last = new Last();`,
    'src/chain.ts': `export class C0 { load() { return fetch('/rows'); } }
${repeat(depth, (self, previous) => `export class C${self} { private readonly next = new C${previous}(); }`)}`,
  }),
  'branches of one if': (depth) => ({
    'src/chain.ts': `interface Namer { name(code: number): string }
export class Codes implements Namer {
  name(code: number): string {
${repeat(depth, (self) => `    if (code === ${self}) return 'code ${self}';`)}
    throw new Error('unknown');
  }
}`,
  }),
  'barrels of barrels': (depth) => ({
    'src/domain/a.ts': `import { Db } from '../barrels/m${String(depth)}';\nexport const db = new Db();`,
    'src/barrels/m0.ts': "export { Db } from '../infrastructure/db';",
    'src/infrastructure/db.ts': 'export class Db {}',
    ...chainOfFiles(depth, 'src/barrels', (_, previous) => `export * from './m${previous}';`),
  }),
};
