import { defineConfig } from 'vitest/config';

/** Those that need Chromium, other programs or much time have configurations of their own. */
const ELSEWHERE = ['test/browser/**', 'test/judges/**', 'test/heavy/**'];
/** These change a prototype, the clock or a loaded locale, so each gets a process of its own. */
const CHANGING_GLOBALS = [
  'test/examples-in-docs.test.ts',
  'test/date/{date,format,logs}.test.ts',
  'test/stringx/stringx.test.ts',
  'test/core/errors.test.ts',
  'test/utils/utils.test.ts',
  'test/template/views.test.ts',
];

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'isolated', include: CHANGING_GLOBALS } },
      {
        extends: true,
        test: {
          name: 'shared',
          include: ['test/**/*.test.ts'],
          exclude: [...ELSEWHERE, ...CHANGING_GLOBALS],
          isolate: false,
          typecheck: { enabled: true, include: ['test/**/*.test-d.ts'], tsconfig: 'test/tsconfig.json' },
        },
      },
    ],
    // By default one core is left idle.
    maxWorkers: '100%',
    // Node itself loads the build, as it does for a user.
    server: { deps: { external: [/\/dist\/node\//] } },
    setupFiles: ['test/support/setup.ts'],
    reporters: ['minimal'],
    testTimeout: 60_000,
    coverage: {
      include: ['src/**'],
      // The command is tested as it is built, where coverage is not counted.
      exclude: ['**/*.d.ts', 'src/command/**'],
      reporter: ['text'],
      skipFull: true,
      thresholds: { lines: 95, branches: 90 },
    },
  },
});
