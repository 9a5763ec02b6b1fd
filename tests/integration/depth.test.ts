import { describe, expect, it } from 'vitest';
import { type Files, writeProject } from '../support/project';
import { linterFor } from './support/built-plugin';
import { CHAINS } from './support/deep-code';
import { ALL_RULES, EXAMPLE } from './support/files';
import { placesIn, rulesIn } from './support/findings';

const CYCLES: Record<string, Files> = {
  'recursive types': {
    'src/domain/types.ts': `export type Json = string | Json[] | { [key: string]: Json };
export interface Nest<T> { wrap(): Nest<Nest<T>>; map<U>(f: (value: T) => U): Nest<U>; get(): T; put(value: Nest<T[]>): void }
export type Deep<T> = { [K in keyof T]: Deep<T[K]> };
type Later = Promise<Later>;
export interface Source { next(): Later; take(value: Deep<Json>): void }
export class Tap implements Source { next(): Later { throw new Error('dry'); } take(value: Deep<Json[]>) { void value; } }
export class Box<T> implements Nest<T> {
  wrap(): Nest<Nest<T>> { return new Box(); }
  map<U>(): Nest<U> { return new Box(); }
  get(): T { return this.get(); }
  put(value: Box<T[]>) { value.put(new Box()); }
}
export function first(nest: Nest<Json>) { return nest.get(); }`,
    'src/domain/import.ts': "export type { Grow } from '../infrastructure/grow';",
    'src/infrastructure/grow.ts': 'export interface Grow<T> { more: Grow<Grow<T>>; next(): Grow<T[]> }',
  },
  'declarations that refer to themselves': {
    'src/domain/loops.ts': `interface A extends B { a(): void }
interface B extends A { b(): void; c(): void; d(): void }
type Loop = Loop;
type Picked = Pick<Picked, 'a'>;
export class C extends D implements A { a() { throw reason; } setX(x: number) { this.setY(x); } setY(y: number) { this.setX(y); } }
export class D extends C { a() { ping(); } }
export class Own extends Own { private readonly own = new Own(); }
const reason: string = cause, cause: string = reason;
function ping(): never { return pong(); }
function pong(): never { return ping(); }
export function even(a: A, loop: Loop, picked: Picked): void { a.a(); odd(a, loop, picked); }
export function odd(a: A, loop: Loop, picked: Picked): void { even(a, loop, picked); }`,
  },
  'import cycles': {
    'src/domain/a.ts': `import { B, ghost } from '../common/b';
import * as all from '../common/c';
export * from '../common/b';
export class A { b = new B(); all = all; ghost = ghost; }`,
    'src/common/b.ts': `import { C } from './c';
export * from './c';
export * as self from './b';
export { ghost } from './c';
export class B { c = new C(); }`,
    'src/common/c.ts': `import { A } from '../domain/a';
export * from '../domain/a';
export { ghost } from './b';
export class C { a = new A(); }`,
  },
};

/** Lints the awkward files, then the example in the same program, and gives the rules that fire on the example. */
async function rulesAfter(awkward: Files): Promise<string[]> {
  const moved = Object.entries(awkward).map(([name, text]): [string, string] => [`src/awkward/${name}`, text]);
  const root = writeProject({ ...EXAMPLE, ...Object.fromEntries(moved) });
  const linter = linterFor(root);
  for (const [name] of moved.slice(0, 3)) {
    expect(await linter.lintFiles(name)).toMatchObject([{ fatalErrorCount: 0 }]);
  }
  return rulesIn(placesIn(root, await linter.lintFiles(Object.keys(EXAMPLE).filter((name) => name.endsWith('.ts')))));
}

describe('there is no crash, and no finding is lost elsewhere', () => {
  it.each(Object.entries(CYCLES))('on %s', async (_, files) => {
    expect(await rulesAfter(files)).toEqual(ALL_RULES);
  });

  it.each(Object.entries(CHAINS))('on 3,000 %s', async (_, chain) => {
    expect(await rulesAfter(chain(3000))).toEqual(ALL_RULES);
  });
});

it('applies no fix once the checker has run out of stack, and may miss a caller', async () => {
  const subclass = (_: unknown, index: number) => `export class C${String(index + 1)} extends C${String(index)} {}`;
  const root = writeProject({
    'src/caller.ts': `import { C3000 } from './chain';
export function start(last: C3000) { return last.read({ get: () => 1, put() {}, drop() {}, size: () => 1 }); }`,
    'src/chain.ts': `export interface Store { get(): number; put(): void; drop(): void; size(): number }
export class C0 { read(store: Store) { return store.get(); } }
${Array.from({ length: 3000 }, subclass).join('\n')}`,
  });
  const linter = linterFor(root, [], { fix: true });
  const results = [...(await linter.lintFiles('src/caller.ts')), ...(await linter.lintFiles('src/chain.ts'))];
  expect(results.map(({ output }) => output?.split('\n', 2))).toEqual([undefined, undefined]);
});
