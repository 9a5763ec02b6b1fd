import path from 'node:path';
import { it } from 'vitest';
import { expectInternals } from '../support/internals';

// The external tests ask the same of the other supported versions.
it('finds the undeclared parts of the compiler', () => {
  expectInternals(path.join(import.meta.dirname, '../../dist'));
});
