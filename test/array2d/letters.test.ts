import { expect, test } from 'vitest';
import * as array2d from '../../src/array2d/index.js';

const grid = () => [
  [1, 2, 3],
  [4, 5, 6],
];

test.each([
  (t, j) => array2d.column(t, j),
  (t, j) => array2d.extract_cols(t, [j, 1]),
  (t, j) => array2d.swap_cols(t, j, -1),
  (t, j) => array2d.remove_col(t, j),
  (t, j) => array2d.move(t, 1, j, [[9]]),
  (t, j) => array2d.block(t, 1, j, 2, j),
  (t, j) => array2d.set(t, 0, 2, j),
  (_, j) => array2d.format_range(1, j, -1, j),
])('%s takes a letter for a number', (call) => {
  const [by_letter, by_number] = [grid(), grid()];
  expect([call(by_letter, 'b'), by_letter]).toEqual([call(by_number, 2), by_number]);
  expect(() => call(grid(), 'B2')).toThrow("'B2' is not a column");
});

test('a letter past the last column is named', () => {
  expect(() => array2d.column(grid(), 'Qty')).toThrow('there is no column Qty: the array has 3');
});

test('transform changes only its range, and nothing if the function throws', () => {
  const t = grid();
  expect(array2d.transform((...args) => args.length + args[0], t, 'B2:Z')).toBe(t);
  expect(() => array2d.transform((n) => 'x'.repeat(4 - n), t)).toThrow(RangeError);
  expect(t).toEqual([
    [1, 2, 3],
    [4, 6, 7],
  ]);
});
