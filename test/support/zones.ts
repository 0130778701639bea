import { afterAll, beforeAll, describe, expect, vi } from 'vitest';

/** Runs a group of tests with the host in each of several zones. Node notices when `TZ` is assigned. */
export function in_host_zones(tests) {
  describe.each([
    ['UTC', 0],
    ['America/Los_Angeles', 480],
    ['Asia/Kolkata', -330],
    ['Pacific/Chatham', -825],
  ])('TZ=%s', (zone, offset) => {
    beforeAll(() => {
      vi.stubEnv('TZ', zone);
      expect(new Date(2020, 0).getTimezoneOffset()).toBe(offset);
    });
    afterAll(() => vi.unstubAllEnvs());
    tests();
  });
}
