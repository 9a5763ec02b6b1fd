import type ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { mentionsOf } from '../../../src/checker/modules/project-mentions';
import { load } from '../load';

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
