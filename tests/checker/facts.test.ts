import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { dispatchesIn } from '../../src/checker/dispatches';
import { evidentTypeOf } from '../../src/checker/evident-types';
import { connectedGroups } from '../../src/checker/groups';
import { ancestorsOf, isFullyKnown } from '../../src/checker/heritage';
import { usersOf } from '../../src/checker/member-users';
import { membersOf } from '../../src/checker/members';
import { mentionsOf } from '../../src/checker/mentions';
import { outlineOf } from '../../src/checker/outline';
import { declaredType } from '../../src/checker/symbols';
import { descendants } from '../../src/checker/syntax';
import { type Files, programOf, writeProject } from '../support/project';

function load(code: string, files: Files = {}) {
  const root = writeProject({ 'src/subject.ts': code, ...files });
  const program = programOf(root);
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(`${root}/src/subject.ts`);
  if (!file) throw new Error('The subject is not in the program.');
  const declarationOf = (name: string) => {
    const found = outlineOf(file).types.find((each) => each.name?.text === name);
    if (!found) throw new Error(`No type is called ${name}.`);
    return found;
  };
  return {
    program,
    checker,
    file,
    declarationOf,
    typeOf: (name: string) => declaredType(program, declarationOf(name)),
  };
}

describe('members', () => {
  it('tells methods from data, and own members from a library’s', () => {
    const { program, typeOf } = load(`type Task = () => void;
      export interface Job extends PromiseLike<void> { run(): void; retry?: Task; name: string; get done(): boolean }`);
    const facts = membersOf(program, typeOf('Job')).map((each) => [
      each.name,
      each.isMethod,
      each.isOptional,
      each.fromLibrary,
    ]);
    expect(facts).toEqual([
      ['run', true, false, false],
      ['retry', true, true, false],
      ['name', false, false, false],
      ['done', false, false, false],
      ['then', true, false, true],
    ]);
  });
});

describe('heritage', () => {
  it('lists ancestors nearest first, through aliases and cycles', () => {
    const { program, declarationOf } = load(`interface A extends C { a(): void } interface B { b(): void }
      type Both = A & B; export abstract class C implements Both { a() {} b() {} }`);
    expect(ancestorsOf(program, declarationOf('C'))?.map(({ name }) => name)).toEqual(['Both', 'A', 'B', 'C']);
  });

  it('does not claim to know a type whose base is missing, or lies too deep', () => {
    const chain = Array.from(
      { length: 150 },
      (_, level) => `interface L${String(level + 1)} extends L${String(level)} {}`,
    );
    const { program, typeOf } = load(`import type { Lost } from './lost';
      interface Half extends Lost {} interface Child extends Half {} interface L0 {} ${chain.join('\n')}`);
    const known = ['Child', 'L100', 'L150'].map((name) => isFullyKnown(program, typeOf(name).symbol));
    expect(known).toEqual([false, true, false]);
  });
});

describe('mentions', () => {
  it('gives the same answer before and after it builds its indexes', () => {
    const files = { 'src/a.ts': `export const a = { tug: 'tug', \\u0074ugs: 1 }; // tug` };
    const places = (program: ts.Program) =>
      ['tug', 'tugs'].map((name) => mentionsOf(program, name).map((each) => each.getText()));
    const { program } = load('export const tug = 1;', files);
    for (let index = 0; index < 200; index++) mentionsOf(program, `other${String(index)}`);
    const expected = [['tug', "'tug'", 'tug'], ['\\u0074ugs']];
    expect(places(program)).toEqual(expected);
    expect(places(load('export const tug = 1;', files).program)).toEqual(expected);
  });
});

describe('evident types', () => {
  it('follows annotations, and infers nothing', () => {
    const { program, checker, file } = load(`interface Tug { pull(): void }
      declare function probe(value: unknown): void; declare function hire(): Promise<Tug>; declare function same<T>(value: T): T;
      export async function run(port: { tugs: Tug[]; lead?: Tug }) {
        const { lead } = port; const hired = await hire();
        probe(lead); probe(hired); probe(port.tugs[0]);
        for (const each of port.tugs) probe(each);
        port.tugs.forEach((each) => probe(each));
        probe(same(hired)); probe({ hired });
      }`);
    const probes = descendants(file, ts.isCallExpression).filter((call) => call.expression.getText() === 'probe');
    const types = probes.flatMap((call) => call.arguments.map((value) => evidentTypeOf(program, value)));
    expect(types.map((type) => type && checker.typeToString(type))).toEqual([
      'Tug | undefined',
      'Tug',
      'Tug',
      'Tug',
      'Tug',
      'T',
      undefined,
    ]);
  });
});

describe('users of an interface', () => {
  it('finds them by declaration, and leaves out implementers, look-alikes and holders of a base', () => {
    const { program, typeOf } = load(`interface Named { name(): string }
      export interface Tug extends Named { pull(): void; moor(): void }
      export class Harbour { private tug; constructor(tug: Tug) { this.tug = tug; } a() { this.tug.pull(); } b() { this.tug.name(); } }
      export function dock(tug: Pick<Tug, 'moor'>) { const later = () => tug['moor'](); later(); }
      export function greet(named: Named) { named.name(); }
      export function other(rope: { pull(): void }) { rope.pull(); }
      export abstract class Proxy implements Tug { abstract inner: Tug; name() { return ''; } pull() { this.inner.pull(); } moor() {} }`);
    const users = usersOf(program, typeOf('Tug').symbol).map(({ name, members }) => [name, [...members]]);
    expect(users).toEqual([
      ['Harbour', ['pull', 'name']],
      ['dock', ['moor']],
    ]);
  });
});

describe('dispatches', () => {
  it('reads a chain as one dispatch, and stops where the subject changes', () => {
    const { file } = load(`export function f(a: string, b: string) {
      if (a === 'x' || a === 'y') return 1; else if (a === 'z') return 2;
      if (a === 'w') return 3;
      if (b === 'v') return 4;
      return 5;
    }`);
    const found = dispatchesIn(file).map(({ subject, branches }) => [
      subject.getText(),
      branches.map(({ cases }) => cases.length),
    ]);
    expect(found).toEqual([
      ['a', [2, 1, 1]],
      ['b', [1]],
    ]);
  });
});

describe('connected groups', () => {
  it('joins groups through a later item, and keeps the order', () => {
    expect(connectedGroups(['ab', 'xy', 'cd', 'bc'], (item) => item)).toEqual([['ab', 'cd', 'bc'], ['xy']]);
  });
});
