import { describe, expect, it } from 'vitest';
import { callablesIn, isMember } from '../../../src/checker/types/callables';
import { type Contract, contractsOf, declarationsAbove } from '../../../src/checker/contracts/member-contracts';
import { programOf, writeProject } from '../../support/project';

const types = `export interface Door { open(): void; lock?(): void }
  export interface Gate extends Door { swing(): void }
  export interface Lid<T> { open(): void; label?(text: T): void }
  export type Hatch = { open(): void } & { depth: number };
  export abstract class Frame implements Door { abstract open(): void; paint() {} }
  export abstract class Jar<T> implements Lid<T> { open() {} }
  export abstract class Tin implements Lid<string> { open() {} }`;

/** Code whose last member is asked about, and that member's contracts. */
const cases: [code: string, contracts: string[]][] = [
  ['class A implements Door { open() {} }', ['Door, required']],
  ['class A implements Gate { swing() {} open() {} }', ['Gate, from Door, required']],
  ['class A implements Hatch { depth = 1; open = () => {} }', ['Hatch, required']],
  ['class A extends Frame implements Lid<1> { open() {} }', ['Frame, required', 'Lid, required']],
  ['class A extends Frame { open() {} paint() {} }', ['Frame']],
  ['class A extends Frame { open() {} lock() {} }', ['Door']],
  ['class A extends Tin { label(text: string) {} }', ['Lid']],
  ['class A extends Jar<string> { label(text: string) {} }', []],
  ['class A extends Frame { open() {} static paint() {} }', []],
  ['class A extends Map { clear() {} }', ['Map, required, library']],
  ['class A implements Iterable<1> { *[Symbol.iterator]() {} }', ['Iterable, required, library']],
  ['class A implements Missing { open() {} }', []],
  ['class A implements Readonly<{ size: number }> { set size(n: number) {} }', []],
  ['const a: Partial<Door> = { open() {} };', ['Door']],
  ['const a: Record<string, Door> = { front: { open() {} } };', ['Door, required']],
  ['const a: Door | { shut(): void } = { open() {} };', ['Door, required']],
  ['const a: Door | Lid<1> = { open() {} };', []],
  ['const a = (): Promise<Door> => Promise.resolve({ open() {} });', ['Door, required']],
  ['const a = { open() {} } satisfies Door;', ['Door, required']],
  ['const a: Door = Object.assign(new Date(), { open() {} });', ['Door, required']],
  ['const a: any = { open() {} };', []],
  ['const a = { open() {} }; const b: typeof a = { open() {} };', []],
  ['declare function hang<T extends Door>(door: T): T; hang({ open() {} });', ['Door, required']],
  ['declare function keep<T>(value: T): T; keep({ open() {} });', []],
];

const imports = `import { type Door, Frame, type Gate, type Hatch, Jar, type Lid, Tin } from './types';`;
const root = writeProject({
  'types.ts': types,
  ...Object.fromEntries(cases.map(([code], index) => [`case${String(index)}.ts`, `${imports}\n${code}`])),
});
const program = programOf(root);

function contractsIn(index: number): Contract[] {
  const file = program.getSourceFile(`${root}/case${String(index)}.ts`);
  const member = file && callablesIn(program, file).filter(isMember).at(-1);
  if (!member) throw new Error(`Case ${String(index)} has no member.`);
  return contractsOf(program, member);
}

function summary({ name, declaredIn, isRequired, fromLibrary }: Contract): string {
  const notes = [declaredIn && `from ${declaredIn}`, isRequired && 'required', fromLibrary && 'library'];
  return [name, ...notes.filter(Boolean)].join(', ');
}

describe("a member's contracts", () => {
  it.each(cases.map((row, index) => [...row, index] as const))('%s', (_code, contracts, index) => {
    expect(contractsIn(index).map(summary)).toEqual(contracts);
  });

  it('reach the declarations that a contract inherits, nearest first', () => {
    const [frame] = contractsIn(cases.findIndex(([code]) => code.includes('extends Frame implements')));
    const above = frame ? declarationsAbove(program, frame) : [];
    expect(above.map((each) => each.getText())).toEqual(['abstract open(): void;', 'open(): void;']);
  });
});
