import { expectTypeOf, test } from 'vitest';
import { array2d, must, template, utils } from '../../src/index.js';

const numbers: readonly (readonly number[])[] = [[1]];

test('array2d keeps the element type', () => {
  expectTypeOf(array2d.block(numbers, 'A1')).toEqualTypeOf<number[][]>();
  expectTypeOf(array2d.map((n) => `${n}`, numbers)).toEqualTypeOf<string[][]>();
  expectTypeOf(array2d.map('>', numbers, 1)).toEqualTypeOf<boolean[][]>();
  expectTypeOf(array2d.map2((a, b) => a + b, 2, 1, numbers, ['a'])).toEqualTypeOf<string[][]>();
  expectTypeOf(array2d.map2('+', 1, 1, [1], [2])).toEqualTypeOf<number[]>();
  expectTypeOf(array2d.reduce_rows('+', [['1']])).toEqualTypeOf<number[]>();
  expectTypeOf(array2d.reduce2('+', Math.max, numbers)).toEqualTypeOf<number>();
  expectTypeOf(array2d.new(1, 1, (i, j) => i * j)).toEqualTypeOf<number[][]>();
  expectTypeOf([...array2d.iter(numbers, true)]).toEqualTypeOf<[number, number, number][]>();
  const sheet = [
    ['Q1', 'Q2'],
    [10, 20],
  ];
  expectTypeOf(array2d.transpose(array2d.block(sheet, 'A2:B'))).toEqualTypeOf<(string | number)[][]>();
  expectTypeOf(array2d.column(sheet, 1)).toEqualTypeOf<(string | number)[]>();
  expectTypeOf(array2d.map((cell) => `${cell}`, sheet)).toEqualTypeOf<string[][]>();
  expectTypeOf(array2d.slice(numbers, 'B2')).toEqualTypeOf<number | undefined>();
  // @ts-expect-error the array is read-only
  array2d.set(numbers, 0);
  // @ts-expect-error a string does not go into numbers
  array2d.set([[1]], 'a');
  // @ts-expect-error no such operator
  array2d.map('x + 1', numbers);
});

test('checking the error narrows the value', () => {
  const [text, error] = template.substitute('');
  if (!error) expectTypeOf(text).toEqualTypeOf<string>();
  expectTypeOf(must(template.substitute(''))).toEqualTypeOf<string>();
  expectTypeOf(utils.unpack(utils.pack(1, 'a'))).toEqualTypeOf<[number, string]>();
  expectTypeOf(utils.assert_arg(1, 1 as unknown, 'string')).toEqualTypeOf<string>();
});
