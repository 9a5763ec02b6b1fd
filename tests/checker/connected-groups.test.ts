import { describe, expect, it } from 'vitest';
import { connectedGroups } from '../../src/checker/connected-groups';

describe('connected groups', () => {
  it('joins groups through a later item, and keeps the order', () => {
    expect(connectedGroups(['ab', 'xy', 'cd', 'bc'], (item) => item)).toEqual([['ab', 'cd', 'bc'], ['xy']]);
  });
});
