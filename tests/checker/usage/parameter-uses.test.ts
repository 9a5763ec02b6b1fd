import { describe, expect, it } from 'vitest';
import { outlineOf } from '../../../src/checker/syntax/outline';
import { neededBy, usesOf } from '../../../src/checker/usage/parameter-uses';
import { programOf, writeProject } from '../../support/project';

const PRELUDE = `interface Door { open(): void; shut(): void; lock(): void; knock?(): void }
declare function secure(door: Pick<Door, 'shut' | 'lock'>, tightly?: boolean): void;
declare function visit(door: { open(): void; knock?(): void; ring?(): void }): void;
declare function log(...values: unknown[]): void;
declare function either(door: Door): void; declare function either(name: string): void;`;

/** What the first parameter of the first function in each piece of code needs. */
function needs(pieces: string[], trustVisibleFields = false) {
  const files = Object.fromEntries(pieces.map((code, index) => [`${String(index)}.ts`, `${code}\nexport {};`]));
  const root = writeProject({ ...files, 'prelude.d.ts': PRELUDE });
  const program = programOf(root);
  const checker = program.getTypeChecker();
  return Object.keys(files).map((name) => {
    const file = program.getSourceFile(`${root}/${name}`);
    const parameter = file && outlineOf(file).functions[0]?.parameters[0];
    if (!parameter) throw new Error(`${name} has no parameter.`);
    const uses = usesOf(program, parameter, trustVisibleFields);
    const needed = uses && neededBy(program, uses, checker.getTypeAtLocation(parameter).getNonNullableType());
    return needed ? [...needed].sort().join(' ') : 'unknown';
  });
}

function check(expected: Record<string, string>, trustVisibleFields = false) {
  const pieces = Object.keys(expected);
  const found = needs(pieces, trustVisibleFields);
  expect(Object.fromEntries(pieces.map((code, index) => [code, found[index]]))).toEqual(expected);
}

describe('what a parameter is needed for', () => {
  it('follows accesses, patterns and closures', () => {
    check({
      '(door: Door) => () => [door.open(), door["shut"]()];': 'open shut',
      '({ lock: bolt }: Door) => bolt();': 'lock',
      '(door?: Door) => { if (door !== undefined) door.knock?.(); };': 'knock',
      '(door: Door, first = door.open()) => (door: string) => door.trim();': 'open',
      '(door: Door) => 1;': '',
    });
  });

  it('adds what callees declare and the type has', () => {
    check({
      '(door: Door) => secure(door, true);': 'lock shut',
      '(door: Door) => visit(door);': 'knock open',
      'function again(door: Door) { door.open(); again(door); }': 'open',
    });
  });

  it('follows a private field', () => {
    check({
      'class A { constructor(private door: Door) {} a(other: A) { other.door.open(); secure(this.door); } }':
        'lock open shut',
      'class A { #door; constructor(door: Door) { this.#door = door; door.shut(); } a() { this.#door.open(); } }':
        'open shut',
      'class A { constructor(private door: Door) {} a(house: { door: Door }) { house.door.lock(); } }': '',
    });
  });

  it('gives up on anything else', () => {
    const pieces = [
      '(door: Door) => door;',
      '(door: Door) => log(door);',
      '(door: Door) => either(door);',
      '(door: Door, other: Door) => { door = other; };',
      '(door: Door) => (door as any).paint();',
      'class A { constructor(readonly door: Door) {} }',
      'class A { constructor(private door: Door) {} swap(door: Door) { this.door = door; } }',
    ];
    check(Object.fromEntries(pieces.map((code) => [code, 'unknown'])));
  });

  it('trusts a visible field only when told to', () => {
    check({ 'class A { constructor(readonly door: Door) {} a() { this.door.open(); } }': 'open' }, true);
  });
});
