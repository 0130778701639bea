/**
 * luassert's assertions, spies, stubs, mocks and matchers, for any test runner.
 * See [the guide](../../docs/testing.md).
 *
 * @module testing
 */
export { assert } from './assert.js';
export type { Assertion, AssertionState, Assertions, SpyAssertions } from './assertions.js';
export { type Matcher, type Matchers, match } from './match.js';
export { type Mocked, mock } from './mock.js';
export { say } from './say.js';
export type { Formatter } from './show.js';
export { type Snapshot, type Spy, spy } from './spy.js';
export { type Stub, stub } from './stub.js';
