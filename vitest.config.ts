import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    reporters: ['dot'],
    testTimeout: 60_000,
    typecheck: { enabled: true, include: ['test/**/*.test-d.ts'], tsconfig: 'test/tsconfig.json' },
    coverage: {
      include: ['src/**'],
      exclude: ['**/*.d.ts'],
      reporter: ['text'],
      skipFull: true,
      thresholds: { lines: 95, branches: 90 },
    },
  },
});
