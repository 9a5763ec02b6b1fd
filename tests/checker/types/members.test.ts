import { describe, expect, it } from 'vitest';
import { membersOf } from '../../../src/checker/types/members';
import { load } from '../load';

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
