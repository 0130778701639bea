import { defineConfig } from 'vitest/config';

// These tests fill a heap, reach a limit, fuzz a parser or start TypeScript, and take seconds each.
export default defineConfig({
  test: {
    include: ['test/heavy/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    reporters: ['minimal'],
    maxWorkers: '100%',
    testTimeout: 120_000,
  },
});
