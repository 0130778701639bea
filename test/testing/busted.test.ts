// A busted spec, ported by the table in docs/testing.md.
import { execFileSync } from 'node:child_process';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { assert, match, type Snapshot, spy, stub } from '../../src/testing/index.js';

describe('a till #shop', () => {
  const log = spy.new();
  const till = { price: () => 1, total: (items) => items.reduce((sum, item) => sum + till.price(item), 0) };
  let snapshot: Snapshot;

  beforeAll(() => void log('setup'));
  afterAll(() => assert.spy(log).was.called(3));
  beforeEach(() => {
    snapshot = assert.snapshot();
  });
  afterEach(() => snapshot.revert());

  describe('in any order', { shuffle: true }, () => {
    it('adds up stubbed prices', () => {
      onTestFinished(() => void log('finally'));
      stub(till, 'price').returns(2).on_call_with('cake').returns(5);
      assert.are.equal(7, till.total(['tea', 'cake']));
      assert.stub(till.price).was.called_with(match.is_string());
    });

    it('has its own prices back', () => {
      onTestFinished(() => void log('finally'));
      assert.are.equal(2, till.total(['tea', 'cake']));
    });
  });
});

describe('insulated', () => {
  it('loads a module afresh, over a mocked one', async () => {
    vi.resetModules();
    vi.doMock('node:tty', () => ({ isatty: stub().returns(true) }));
    onTestFinished(() => vi.doUnmock('node:tty'));
    assert.is_true((await import('../../src/system/streams.js')).isatty(0));
  });
});

it.each([
  ['tap-flat', /^ok \d .*adds up stubbed prices.*^ok \d .*loads a module afresh.*# SKIP/ms],
  ['json', /"numPassedTests":2,/],
])('a tag selects tests, reported as %s', (reporter, expected) => {
  const args = [
    'node_modules/vitest/vitest.mjs',
    'run',
    'test/testing/busted',
    '-t',
    '#shop',
    `--reporter=${reporter}`,
    '--typecheck.enabled=false',
  ];
  expect(execFileSync(process.execPath, args, { encoding: 'utf8' })).toMatch(expected);
});
