import { describe, expect, it } from 'vitest';
import { usersOf } from '../../../src/checker/usage/member-users';
import { load } from '../load';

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
