import type ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { mentionsOf } from '../../../src/checker/modules/project-mentions';
import { load } from '../load';

describe('mentions', () => {
  it('gives the same answer before and after it builds its indexes', () => {
    const files = {
      'src/a.ts': `export const a = { tug: 'tug', \\u0074ugs: 1 }; // tug`,
      'src/b.ts': `export class B { #rope = ['tow-line', 'it\\'s', 'a\\nb', '+']; größe = this.#rope }`,
      'src/c.ts': `export const c = '\\x74ug'`,
    };
    const expected = {
      tug: ['tug', "'tug'", "'\\x74ug'", 'tug'],
      tugs: ['\\u0074ugs'],
      '#rope': ['#rope', '#rope'],
      rope: [],
      'tow-line': ["'tow-line'"],
      "it's": ["'it\\'s'"],
      'a\nb': ["'a\\nb'"],
      '+': ["'+'"],
      größe: ['größe'],
    };
    const places = (program: ts.Program) =>
      Object.keys(expected).map((name) => mentionsOf(program, name).map((each) => each.getText()));
    const { program } = load('export const tug = 1;', files);
    for (let index = 0; index < 4000; index++) mentionsOf(program, `other${String(index)}`);
    expect(places(program)).toEqual(Object.values(expected));
    expect(places(load('export const tug = 1;', files).program)).toEqual(Object.values(expected));
  });
});
