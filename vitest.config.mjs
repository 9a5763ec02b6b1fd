import { defineConfig } from 'vitest/config';

// Most tests build a TypeScript program, and the external ones install packages.
// A worker keeps its modules from file to file, since loading and warming up the compiler is most of a small file's cost.
const limits = { testTimeout: 120_000, hookTimeout: 600_000, isolate: false };

export default defineConfig({
  test: {
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: '100%',
    globalSetup: 'tests/support/scratch.mjs',
    // Removing the external tests' installs takes a while.
    teardownTimeout: 120_000,
    projects: [
      { test: { name: 'local', include: ['tests/**/*.test.ts'], exclude: ['tests/external/**'], ...limits } },
      { test: { name: 'external', include: ['tests/external/**/*.test.ts'], ...limits } },
    ],
  },
});
