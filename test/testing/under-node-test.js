// Run by assert.test.ts, which expects the second test to fail.
import { test } from 'node:test';
import { assert, match, stub } from 'penlight-ts/testing';

test('passes', async () => {
  const fetch_user = stub().invokes(async () => JSON.parse('{'));
  await assert.has_error(() => fetch_user(7), SyntaxError);
  assert.stub(fetch_user).was.called_with(match.is_number());
});

test('fails', () => {
  assert.are.equal('tea', 'milk');
});
