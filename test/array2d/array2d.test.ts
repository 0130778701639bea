import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as a from '../../src/array2d/index.js';
import cases from '../cases/ranges.json';
import { run_module, scratch } from '../support/node.js';

const grid = () => JSON.parse('[[1, 2, 3], [4, 5, 6], [7, 8, 9]]');
const ragged = () => [['T'], [1, 2, 3], [4, 5]];
const json = (value) => JSON.parse(JSON.stringify(value));
const _ = undefined;

describe('ranges', () => {
  test.each(cases.slice)('%j', (range, slice, block) => {
    expect(json(a.slice(cases.grid.rows, range))).toEqual(slice);
    expect(json(a.block(cases.grid.rows, range))).toEqual(block);
  });

  test('one cell outside is undefined', () => {
    expect([a.slice(grid(), 'E5'), a.slice(grid(), 5, 5, 5, 5), a.slice([], 'A1')]).toEqual([_, _, _]);
  });

  test('block agrees with a plain double loop', () => {
    const position = fc.integer({ min: -7, max: 7 });
    const rows = fc.array(fc.array(fc.nat(), { maxLength: 5 }), { maxLength: 5 });
    fc.assert(
      fc.property(rows, position, position, position, position, (t, i1, j1, i2, j2) => {
        const width = Math.max(0, ...t.map((row) => row.length));
        const within = (k, first, last, n) =>
          k >= (first < 0 ? n + first + 1 : first) && k <= (last < 0 ? n + last + 1 : last);
        const expected = [];
        for (let i = 1; i <= t.length; i++) {
          const row = [];
          for (let j = 1; j <= width; j++)
            if (within(i, i1, i2, t.length) && within(j, j1, j2, width)) row.push(t[i - 1][j - 1]);
          if (row.length > 0) expected.push(row);
        }
        expect(a.block(t, i1, j1, i2, j2)).toStrictEqual(expected);
      }),
      { numRuns: 3000 },
    );
  });

  test('a block with explicit bounds reads only its own rows', () => {
    const read = new Set();
    const watched = new Proxy(a.new(1000, 5, 0), { get: (t, key) => read.add(key) && t[key] });
    a.block(watched, 'B500:C501');
    expect([...read].sort()).toEqual(['499', '500', 'length']);
  });

  test('only default_range clamps a range that is outside', () => {
    expect(a.default_range(grid(), 'E5:F9')).toEqual([3, 3, 3, 3]);
    expect(a.default_range(grid(), 'B2')).toEqual([2, 2, 2, 2]);
    expect(a.default_range([])).toEqual([1, 1, 0, 0]);
    const t = grid();
    a.set(t, 0, 'E5:F9');
    a.move(t, 1, 1, [[0]], 'E5:F9');
    a.move(t, 4, 1, [[0]]);
    a.forall(t, expect.unreachable, expect.unreachable, 'E1:F2');
    expect([t, [...a.iter(t, false, 'E5')]]).toEqual([grid(), []]);
  });
});

describe('ragged rows', () => {
  test.each([
    [(t) => a.size(t), [3, 1]],
    [(t) => a.row(t, 1), ['T', _, _]],
    [(t) => a.column(t, -1), [_, 3, _]],
    [(t) => a.flatten(t), ['T', _, _, 1, 2, 3, 4, 5, _]],
    [(t) => a.transpose(t)[2], [_, 3, _]],
    [(t) => a.map((v) => v ?? 0, t)[0], ['T', 0, 0]],
    [(t) => a.reduce_cols('or', t), ['T', 2, 3]],
    [(t) => [...a.rows(t)][2], [[4, 5, _], 3]],
    [(t) => a.extract_cols(t, [3]), [[_], [3], [_]]],
    [(t) => a.swap_cols(t, 1, 3)[0], [_, _, 'T']],
    [(t) => a.set(t, 0, 'C1:Z1') ?? t[0], ['T', _, 0]],
    [(t) => a.remove_col(t, 2) ?? t, [['T'], [1, 3], [4]]],
  ])('%s', (call, expected) => {
    expect(call(ragged())).toStrictEqual(expected);
  });
});

test('transpose twice is the identity', () => {
  const side = fc.integer({ min: 1, max: 9 });
  fc.assert(
    fc.property(side, side, (rows, cols) => {
      const t = a.new(rows, cols, (i, j) => `${i},${j}`);
      expect(a.transpose(a.transpose(t))).toStrictEqual(t);
    }),
  );
});

test.each([
  [
    [2, 2, 'A1:B2'],
    [1, 2, 3, 4, 1, 2, 7, 4, 5],
  ],
  [
    [1, 1, 'B2:C3'],
    [5, 6, 3, 8, 9, 6, 7, 8, 9],
  ],
  [
    [-1, -2, 'A1:C3'],
    [1, 2, 3, 4, 5, 6, 7, 1, 2],
  ],
])('move %j within one array copies as through a buffer', ([di, dj, range], expected) => {
  const t = grid();
  a.move(t, di, dj, t, range);
  expect(t.flat()).toEqual(expected);
});

test('a row held twice is changed once', () => {
  const row = [1, 2, 3];
  a.remove_col(a.swap_cols([row, row], 1, 3), 2);
  expect(row).toEqual([3, 1]);
});

test('map2 matches a list against each row, on either side', () => {
  expect(a.map2('..', 1, 2, ['a', 'b'], grid())[2]).toEqual(['a7', 'b8']);
  expect(a.map2((x, y, z) => x + y + z, 1, 1, [1, 2], [10, 20], 100)).toEqual([111, 122]);
});

test('one row of numerals sums to numbers', () => {
  expect(a.reduce_cols('+', [['5', '6']])).toEqual([5, 6]);
});

test('empty arrays are ordinary', () => {
  expect([
    a.flatten([]),
    a.transpose([]),
    a.reshape([], 0),
    a.map('+', [], 1),
    a.new(0, 3),
    a.reduce2('+', '+', []),
  ]).toEqual([[], [], [], [], [], _]);
});

describe('a call that fails names the cause and changes nothing', () => {
  const failing = (i) => (i < 3 ? 0 : JSON.parse('{'));
  test.each([
    [(t) => a.set(t, failing), SyntaxError, 'JSON'],
    [(t) => a.set(t, 0, 'A0'), RangeError, 'rows start at 1'],
    [(t) => a.set(t, 0, 'A1', 2), TypeError, 'no positions may follow'],
    [(t) => a.set(t, 0, 1.5), RangeError, 'argument 3: 1.5 is not a whole number'],
    [(t) => a.set([...t, Object.freeze([1])], 0), TypeError, 'row 4 is read-only'],
    [(t) => a.remove_col([...t, Object.seal([1])], 1), TypeError, 'row 4 is read-only'],
    [(t) => a.swap_cols([...t, null], 1, 2), TypeError, 'row 4 is null'],
    [(t) => a.swap_rows(t, 1, 4), RangeError, 'argument 3: there is no row 4: the array has 3'],
    [(t) => a.swap_cols(t, 1, 0), RangeError, 'positions start at 1'],
    [(t) => a.remove_row(t, -4), RangeError, 'no row -4'],
    [(t) => a.move(t, 0, 1, t), RangeError, 'positions start at 1'],
    [(t) => a.extract_rows(t, [1, 9]), RangeError, 'no row 9'],
    [(t) => a.reduce_cols('+', [...t, [0, '']]), TypeError, "cannot take '', in column 2"],
    [(t) => a.reshape(t, 2), RangeError, '9 cells do not divide into 2 rows'],
    [(t) => a.reshape(t, 0), RangeError, 'into 0 rows'],
    [(t) => a.map2('+', 3, 2, t, t), RangeError, 'argument 2'],
    [(t) => a.iter(t, 'A1'), TypeError, 'argument 2'],
    [(t) => a.iter(t, false, 'A'), RangeError, 'needs a row'],
    [(t) => a.block(t.flat()), TypeError, 'row 1 is 1'],
    [() => a.new(-1, 1), RangeError, 'negative'],
    [() => a.new(10_000, 10_000), RangeError, 'limit of 50 million'],
    [() => a.new(6e6, 0), RangeError, 'limit of 5 million'],
  ])('%s', (call, Kind, message) => {
    const t = grid();
    expect(() => call(t)).toThrow(Kind);
    expect(() => call(t)).toThrow(message);
    expect(t).toEqual(grid());
  });
});

describe('write', () => {
  test('goes to standard output by default', () => {
    expect(run_module(`import { write } from 'penlight-ts/array2d'; write([[1, 'a'], [2]]);`).stdout).toBe(
      '1 a \n2 nil \n',
    );
  });

  test('takes a file descriptor and a range', () => {
    const path = join(scratch(), 'out');
    const fd = openSync(path, 'w');
    a.write(grid(), fd, '%d→', 'B2:C3');
    closeSync(fd);
    expect(readFileSync(path, 'utf8')).toBe('5→6→\n8→9→\n');
  });

  test('names the cell that it cannot format, and writes nothing', () => {
    expect(() => a.write([[1], ['x']], { write: expect.unreachable }, '%d')).toThrow(
      "'%d' cannot format 'x' at row 2, column 1",
    );
  });
});

test('a row of a large array is filled out to the width that it has now', async () => {
  const t = a.new(1000, 1, 0);
  const widths = [a.row(t, 1).length];
  t[500].push(0);
  for (let i = 1; i <= 20; i++) widths[1] = a.row(t, i).length;
  t[500].pop();
  for (let i = 1; i <= 20; i++) widths[2] = a.row(t, i).length;
  t[7].push(0, 0);
  widths.push(a.row(t, 8).length);
  await null;
  expect([...widths, a.row(t, 1).length]).toEqual([1, 2, 1, 3, 3]);
});
