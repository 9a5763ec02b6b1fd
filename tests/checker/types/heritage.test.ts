import { describe, expect, it } from 'vitest';
import { ancestorsOf, isFullyKnown } from '../../../src/checker/types/heritage';
import { load } from '../load';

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
