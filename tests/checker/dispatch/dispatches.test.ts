import { describe, expect, it } from 'vitest';
import { dispatchesIn } from '../../../src/checker/dispatch/dispatches';
import { load } from '../load';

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
