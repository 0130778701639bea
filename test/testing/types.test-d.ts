import { expectTypeOf, test } from 'vitest';
import { assert, type Matcher, match, mock, spy, stub } from '../../src/testing/index.js';

declare module '../../src/testing/index.js' {
  interface Assertions {
    even(n: number): void;
  }
  interface Matchers {
    over(limit: number): Matcher;
  }
}

test('chains are typed, with what has been merged in', () => {
  assert.is_not_nil(1);
  assert.are_not.same(1, 2);
  assert.is.not.True(1);
  assert.is_not_even(1);
  assert.spy(spy.new()).was_not_called_with(match.is_over(1), match._);
  expectTypeOf(assert.has_error(async () => {})).toEqualTypeOf<Promise<void>>();
  // @ts-expect-error misspelt
  assert.is_ture(1);
  // @ts-expect-error a message is a string
  assert.are.equal(1, 1, 1);
  // @ts-expect-error only for spies
  assert.was.called();
});

test("spies keep their function's type", () => {
  const t = { size: (path: string) => path.length, name: '' };
  expectTypeOf(spy.on(t, 'size')('a')).toEqualTypeOf<number>();
  expectTypeOf(mock({ t }, true).t.size.returns(1)('a')).toEqualTypeOf<number>();
  // @ts-expect-error no method
  spy.on(t, 'name');
  // @ts-expect-error the wrong result
  stub(t, 'size').returns('a');
});
