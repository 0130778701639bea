import fc from 'fast-check';

fc.configureGlobal({ seed: 1, numRuns: 300 });

// The output of child processes is compared as text.
delete process.env.FORCE_COLOR;
process.env.NO_COLOR = '1';
