import { test } from 'vitest';
import { fuzz, TARGETS } from '../fuzz/targets.js';

test.each(Object.entries(TARGETS))('generated and mutated %s get an answer or an error of our own', (_, target) => {
  fuzz(target, { numRuns: 1000 });
});
