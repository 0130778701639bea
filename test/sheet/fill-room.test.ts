import { describe, expect, test } from 'vitest';
import { must } from '../../src/index.js';
import { fill } from '../../src/sheet/index.js';
import { unzip } from './by-hand.js';
import { entered, entered_after, form, ITEMS, items, parts_after, T, table } from './forms.js';

const merged = (...ranges) =>
  `<mergeCells count="${ranges.length}">${ranges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells>`;

describe('a table that would cover a cell', () => {
  const BELOW = { ...ITEMS, A6: 'Tax', B6: '=B4*D7', D3: 'beside', D7: 0.2 };

  test('inserts whole rows', () => {
    const book = form(BELOW, {
      own: [T],
      after: merged('D8:E9'),
      looks: { 3: ' ht="30"', 6: ' ht="60"' },
      other: { A1: '=Data!B6+SUM(Data!A5:D7)+B6' },
    });
    const filled = must(fill(book, { T: items(5), D7: 0.5 }));
    expect(entered(filled)).toMatchObject({
      B6: 50,
      B7: '=SUM(B2:B6)',
      A9: 'Tax',
      B9: '=B7*D10',
      D3: 'beside',
      D10: 0.5,
    });
    expect(entered(filled, 'Other')).toEqual({ A1: '=Data!B9+SUM(Data!A8:D10)+B6' });
    expect(unzip(filled)['xl/sheet.xml']).toMatch(/r="6" ht="30".*r="9" ht="60".*"D11:E12"/);
  });

  test.each([
    ['a merged area', { after: merged('D3:D5') }, {}],
    ['a table', { own: [T, table('U', 'D3:D5', ['beside'])] }, {}],
    ['an array', {}, { E3: '<f t="array" ref="E3:E4">1</f>' }],
  ])('moves only its own columns beside %s', (_, options, more) => {
    const after = entered_after(form({ ...BELOW, ...more }, { own: [T], ...options }), { T: items(5) });
    expect(after).toMatchObject({ B7: '=SUM(B2:B6)', A9: 'Tax', B9: '=B7*D7', D7: 0.2 });
  });

  test('names what both ways would cut', () => {
    const [, error] = fill(form(BELOW, { own: [T], after: merged('D3:D5', 'B8:C8') }), { T: items(5) });
    expect(error.message).toContain(
      'Data!B8: the table T A1:B4 needs 3 more rows, and making room would cut the merged area B8:C8',
    );
  });

  test('names a range that only some columns would tear', () => {
    const book = form({ ...BELOW, F1: '=SUM(B6:D7)' }, { own: [T], after: merged('D3:D5') });
    expect(fill(book, { T: items(5) })[1].message).toContain('Data!F1: B6:D7 has cells that move');
  });

  test("stops at a sheet's last row", () => {
    const book = form({ ...BELOW, A1048576: 1 }, { own: [T] });
    expect(fill(book, { T: items(5) })[1]).toMatchObject({ code: 'SHEET_LIMIT', place: { address: 'A1048576' } });
  });

  test('leaves what is below it when it shrinks', () => {
    expect(entered_after(form(BELOW, { own: [T] }), { T: items(1) })).toMatchObject({
      B3: '=SUM(B2:B2)',
      B6: '=B3*D7',
    });
  });
});

test('the order of the keys does not matter, also to a calculated column of another table', () => {
  const U = table('U', 'A6:B7', ['n', ['share', 'A7/SUM($B$2:$B$3)']]);
  const book = form({ ...ITEMS, A6: 'n', B6: 'share', A7: 1, B7: '=A7/SUM($B$2:$B$3)', A8: 'end' }, { own: [T, U] });
  const values = { T: items(5), U: [{ n: 1 }, { n: 2 }], A8: 'fin' };
  const filled = must(fill(book, values));
  expect(must(fill(book, Object.fromEntries(Object.entries(values).reverse())))).toEqual(filled);
  expect(entered(filled)).toMatchObject({ B10: '=A10/SUM($B$2:$B$6)', B11: '=A11/SUM($B$2:$B$6)', A12: 'fin' });
  expect(unzip(filled)['xl/part2.xml']).toMatch(/"A9:B11".*A10\/SUM\(\$B\$2:\$B\$6\)/);
});

describe('a range', () => {
  const LINES = {
    A2: 'a',
    C2: 1,
    D2: '=C2*2',
    E2: '=D2+$B$6',
    A3: 'b',
    C3: 2,
    D3: '=C3*2',
    E3: '=D3+$B$6',
    G3: '=TODAY()',
    D4: '=SUM(D2:D3)',
    E4: '=SUM(E2:E3)',
    B6: 5,
  };
  const book = form(LINES, {
    after: `${merged('A2:B2', 'A3:B3')}<dataValidation sqref="C3"/>`,
    looks: { 3: ' ht="30"' },
  });
  const rows = [['w', null, 1], ['x', null, 2, 99], ['y', null, 3, null], ['z']];

  test('with grow, copies its last row, and keeps each formula that is given no value', () => {
    const filled = must(fill(book, { 'A2:D3': rows }, { grow: true }));
    expect(entered(filled)).toEqual({
      ...{ A2: 'w', C2: 1, D2: '=C2*2', E2: '=D2+$B$8', A3: 'x', C3: 2, D3: 99, E3: '=D3+$B$8', G3: '=TODAY()' },
      ...{ A4: 'y', C4: 3, D4: '=C4*2', E4: '=D4+$B$8', A5: 'z', D5: '=C5*2', E5: '=D5+$B$8' },
      ...{ D6: '=SUM(D2:D5)', E6: '=SUM(E2:E5)', B8: 5 },
    });
    expect(unzip(filled)['xl/sheet.xml']).toMatch(/r="5" ht="30".*count="4".*"A4:B4".*"A5:B5".*sqref="C3:C5"/);
  });

  test('with grow, keeps its formulas if it is long enough too', () => {
    expect(entered_after(book, { 'A2:D3': [['w']] }, { grow: true })).toMatchObject({
      D2: '=C2*2',
      D3: '=C3*2',
      D4: '=SUM(D2:D3)',
    });
  });

  test('without grow, says so', () => {
    expect(fill(book, { 'A2:D3': rows })[1].message).toContain('give { grow: true }');
  });

  test('that is one cell does not overwrite the sum of its rows, and the advice works', () => {
    const values = [
      [1, 1],
      [2, 2],
      [3, 3],
    ];
    expect(fill(book, { C2: values })[1].message).toContain(
      'Data!D4: the rows would overwrite this formula, which sums them: give the rows to C2:D3 with { grow: true }',
    );
    expect(entered_after(book, { 'C2:D3': values }, { grow: true }).D5).toBe('=SUM(D2:D4)');
    expect(entered_after(book, { C2: values.slice(0, 2) }).D3).toBe(2);
  });

  test('does not grow within a table', () => {
    expect(fill(form(ITEMS, { own: [T] }), { 'A2:B3': rows.map(() => [1]) }, { grow: true })[1].message).toContain(
      'ends within the table T',
    );
  });
});

describe('a table of one row', () => {
  const book = (formula) =>
    form({ A1: 'item', B1: 'n', D9: `=${formula}` }, { own: [table('T', 'A1:B2', ['item', 'n'], ' insertRow="1"')] });

  test.each([
    ['SUM(B2,0)+MEDIAN( B2 )+_xlfn.STDEV.S(B2)', 'SUM(B2:B4,0)+MEDIAN( B2:B4 )+_xlfn.STDEV.S(B2:B4)'],
    ['SUMIF(A2,A2,B2)+SUMPRODUCT(($A$2="a")*B2)', 'SUMIF(A2:A4,A2,B2:B4)+SUMPRODUCT(($A$2:$A$4="a")*B2:B4)'],
    ['ROUND(B2,0)+SUM(ABS(B2))+SUM(B2*2)+B2', 'ROUND(B2,0)+SUM(ABS(B2))+SUM(B2*2)+B2'],
  ])('%s becomes %s', (old, expected) => {
    expect(entered_after(book(old), { T: items(3) }).D9).toBe(`=${expected}`);
  });

  test('is not empty once it has a record', () => {
    expect(
      [0, 1].map((count) => parts_after(book('1'), { T: items(count) })['xl/part1.xml'].includes('insertRow')),
    ).toEqual([true, false]);
  });
});

test('a range that was long enough beforehand is made longer when it is not', () => {
  const book = form({ A1: 'n', A2: 1, A3: 2, C1: '=SUM(A2:A5)' }, { own: [table('T', 'A1:A3', ['n'])] });
  expect([4, 6].map((count) => entered_after(book, { T: Array(count).fill([1]) }).C1)).toEqual([
    '=SUM(A2:A5)',
    '=SUM(A2:A7)',
  ]);
});

test('a table that has the name of its sheet is filled by that name', () => {
  expect(entered_after(form(ITEMS, { name: 'T', own: [T] }), { T: items(3) }).B5).toBe('=SUM(B2:B4)');
});

test('a merged area of whole columns is named like any other', () => {
  expect(fill(form({}, { after: merged('A:A') }), { A2: 1 })[1].message).toContain('the merged area A1:A1048576');
});

describe('the formulas beside a range that grows', () => {
  const LINES = { A1: 'item', B1: 'n', A2: 'a', B2: 1, A3: 'b', B3: 2, A4: 'Total', C4: '=SUM(C2:C3)' };
  const rows = items(4).map(Object.values);
  const grown = (more, values = { 'A2:B3': rows }) => fill(form({ ...LINES, ...more }), values, { grow: true });

  test.each([
    ['a rate without $', { C2: '=B2*B6', C3: '=B3*B6', B6: 2 }, '=B5*B8'],
    ['a running balance', { C2: '=B2', C3: '=C2+B3' }, '=C4+B5'],
    ["a line's number", { C2: '=ROW()-1', C3: '=ROW()-1' }, '=ROW()-1'],
  ])('go on with %s', (_, more, C5) => {
    expect(entered(must(grown(more)))).toMatchObject({ C5, C6: '=SUM(C2:C5)' });
  });

  test('are shared by two ranges of the same rows', () => {
    const values = { 'A2:A3': rows.map(([item]) => [item]), 'B2:B3': rows.map(([, n]) => [n]) };
    const after = entered(must(grown({ C2: '=A2&B2', C3: '=A3&B3' }, values)));
    expect(after).toMatchObject({ A5: 'i4', B5: 40, C5: '=A5&B5', C6: '=SUM(C2:C5)' });
  });

  test('are refused if they are one array of a fixed size', () => {
    expect(grown({ C2: '<f t="array" ref="C2:C3">B2:B3*2</f>' })[1].message).toContain('C2: this array formula has');
  });

  test('are not run past by rows that are given to one cell', () => {
    expect(grown({ C2: '=B2', C3: '=B3' }, { A2: rows })[1].message).toMatch(/C4: the rows would run past.*A2:B3/);
  });

  test('take in no cell that stays, where the new rows fit', () => {
    const book = form({ A1: 'item', B1: 'n', A2: 'a', B2: 1, A3: 'b', B3: 2, B6: '=SUM(B2:B4)' });
    expect(entered_after(book, { 'A2:B3': rows }, { grow: true }).B6).toBe('=SUM(B2:B5)');
  });
});
