import fc from 'fast-check';
import { expect, test } from 'vitest';
import { column_index, column_name, format_range, parse_range, split_sheet } from '../../src/array2d/index.js';
import { pcall } from '../../src/utils/index.js';
import cases from '../cases/ranges.json';

test.each([
  ...cases.parse,
  ["'Bob''s: a, b!'!B2", [2, 2, null, null]],
  ['[Book1.xlsx]Sheet1!$A$1:$B$2', [1, 1, 2, 2]],
  ["='C:\\My files\\[Q1 plan.xlsx]Sheet 1'!C3", [3, 3, null, null]],
  ['Sales!A1:sales!B2', [1, 1, 2, 2]],
  ["'a b'!A1:'a b'!B2", [1, 1, 2, 2]],
  ['My Sheet!A1', [1, 1, null, null]],
  ['‘Q1 plan’!A1', [1, 1, null, null]],
  ['＝売上！＄Ａ１：ｂ２\u3000', [1, 1, 2, 2]],
  ['\ufeffA1\u00a0:\tB2\r\n', [1, 1, 2, 2]],
  ['$3:$1', [1, 1, 3, -1]],
  ['B2:5', [2, 2, 5, -1]],
  ['A:C5', [5, 1, -1, 3]],
  ['R:C', [1, 3, -1, 18]],
  ['C1:C3', [1, 3, 3, 3]],
  ['Costs.B1:B2', [1, 2, 2, 2]],
  ["$'Q1 plan'.$A$1", [1, 1, null, null]],
  ['$Sheet1.$A$1:.$B$2', [1, 1, 2, 2]],
  ['=Årsplan.A1:$årsplan.B2', [1, 1, 2, 2]],
  ['Costs.B:D', [1, 2, -1, 4]],
  ['ZZZ01', [1, 18278, null, null]],
])('parse_range(%j)', (text, expected) => {
  expect(parse_range(text)).toEqual(expected.map((position) => position ?? undefined));
});

test.each(cases.refuse)('%j is refused: %s', (text) => {
  expect(() => parse_range(text)).toThrow(RangeError);
  expect(() => parse_range(text)).toThrow(`'${text}' is not a range: `);
});

test.each([
  ['Sales!', 'empty'],
  ['5', 'needs a column'],
  ['A:3', 'from a row to a column'],
  ['AAAA1', 'columns end at ZZZ'],
  ['R1C18279', 'columns end at ZZZ'],
  ['R1C0', 'columns start at 1'],
  ['0:3', 'rows start at 1'],
  ['RC[-1]', 'relative'],
  ['A99999999999999999', 'too large'],
  ['A1²', 'expected cells'],
  ['A1 B2', 'expected cells'],
  ['A1-B2', 'expected cells'],
  ['A1.5', 'expected cells'],
  ['A1.B2', 'expected cells'],
  ['$A$1.$B$2', 'expected cells'],
  ['A1..B2', 'expected cells'],
  ['R1C1.R2C2', 'expected cells'],
  ['A1:B2.C3', 'expected cells'],
  ['Jan.A1:Feb.B2', 'several sheets'],
  ['A$', 'expected cells'],
  ['A1；B2', 'several areas'],
  ['#REF!A1', 'deleted'],
  ['Jan!A1:Feb!B2', 'several sheets'],
  ['Jan:Mar!A1', 'several sheets'],
  ['A1,Sales!B2', 'formula'],
  ['=A1+Sales!B2', 'formula'],
  ['=A1-Sales!B2', 'formula'],
  ['=SUM(Sales!B2:B9)', 'formula'],
  ["'Sales!A1", 'write a sheet'],
  ['!A1', 'write a sheet'],
  [`A${'1'.repeat(512)}`, 'limit of 512'],
])('%j is refused as %j', (text, cause) => {
  expect(() => parse_range(text)).toThrow(cause);
});

test.each([
  ["'[Q1 plan.xlsx]Sheet 1'!A1", ['Sheet 1', 'A1']],
  ["'[old] data'!A1", ['[old] data', 'A1']],
  ['Ｓ１!Total', ['Ｓ１', 'Total']],
  ["$'Bob''s v1.2'.$A$1", ["Bob's v1.2", '$A$1']],
  ['Sales.Total', [undefined, 'Sales.Total']],
  ['Costs.Q1!A1:B2', ['Costs.Q1', 'A1:B2']],
  [' = A1:B2 ', [undefined, 'A1:B2']],
])('split_sheet(%j)', (text, expected) => {
  expect(split_sheet(text)).toEqual(expected);
});

const row = fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 2e6 }));
const column = fc.oneof(fc.constantFrom(1, 3, 18, 471), fc.integer({ min: 1, max: 18278 }));
const open = (position) => fc.oneof(position, fc.constant(-1));

test('format_range writes text that reads back, or throws for a stated reason', () => {
  const style = fc.constantFrom('A1', 'R1C1');
  fc.assert(
    fc.property(row, column, open(row), open(column), style, (i1, j1, i2, j2, notation) => {
      expect(parse_range(format_range(i1, j1, null, null, notation))).toEqual([i1, j1, undefined, undefined]);
      const open_ends = [i2, j2].filter((end) => end === -1).length;
      const ordered = (i2 === -1 || i2 >= i1) && (j2 === -1 || j2 >= j1);
      const write = () => format_range(i1, j1, i2, j2, notation);
      if (ordered && open_ends <= (notation === 'A1' ? 1 : 0)) expect(parse_range(write())).toEqual([i1, j1, i2, j2]);
      else expect(write).toThrow(RangeError);
    }),
    { numRuns: 2000 },
  );
});

test('the fast path agrees with the general one, which a leading space forces', () => {
  const outcome = (text) => pcall(parse_range, text)[0];
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'AzRC@[`{0119::/', '99999', 'é'), maxLength: 7 }), (text) => {
      expect(outcome(text)).toEqual(outcome(` ${text}`));
    }),
    { numRuns: 10_000 },
  );
});

test('every column name reads back', () => {
  const columns = Array.from({ length: 18278 }, (_, index) => index + 1);
  expect(columns.map(column_name).map(column_index)).toEqual(columns);
  expect([26, 27, 702, 703].map(column_name)).toEqual(['Z', 'AA', 'ZZ', 'AAA']);
});

test.each([
  () => column_name(0),
  () => column_name(18279),
  () => column_index('A1'),
  () => column_index(''),
  () => format_range(0, 1),
  () => format_range(1e21, 1),
  () => format_range(1, 1, 2, 2, 'a1'),
])('%s is a RangeError', (call) => {
  expect(call).toThrow(RangeError);
});
