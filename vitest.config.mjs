import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    // Most tests build a TypeScript program, and some install packages.
    testTimeout: 120_000,
    hookTimeout: 600_000,
  },
});
