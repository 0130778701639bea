// Which formulas are computed, and how their results are stored.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { must, PlDate } from '../../src/index.js';
import { calculate, fill, read } from '../../src/sheet/index.js';
import { links, unzip, xlsx } from './by-hand.js';
import { computed, form, ITEMS, items, parts_after, T } from './forms.js';

const stored = (formula, value) => `<f>${formula}</f><v>${value}</v>`;
const filled = (book, values, options) => computed(book, options, (own, all) => fill(own, values, all));

describe('calculate', () => {
  test('computes every formula anew, in any order', () => {
    expect(computed(form({ A1: stored('A2*2', 99), A2: '=Other!A1+1' }, { other: { A1: '=Data!A3' } }))).toEqual({
      A1: 2,
      A2: 1,
    });
  });

  test('leaves a cycle without results, and all that depends on it', () => {
    const book = form({ A1: stored('A2', 1), A2: '=A1', A3: '=IFERROR(SUM(A1:A2),0)', A4: '=ROW(A4)' });
    expect(computed(book)).toEqual({
      A1: { reason: 'it depends on Data!A2, whose value is not known' },
      A2: { reason: 'it is in a cycle with Data!A1' },
      A3: { reason: 'it depends on Data!A1, whose value is not known' },
      A4: 4,
    });
    expect(must(read(must(calculate(book)), 'A1'))).toEqual([['=A2']]);
  });

  test('shifts a shared formula, and a name with a relative reference', () => {
    const workbook = '<definedNames><definedName name="Above">Data!A1048576</definedName></definedNames>';
    const values = {
      A1: 1,
      A2: '<f t="shared" si="0" ref="A2:B3">Above+$A1</f>',
      A3: '<f t="shared" si="0"/>',
      B3: '<f t="shared" si="0"/>',
    };
    expect(computed(form(values, { workbook }))).toEqual({ A1: 1, A2: 2, A3: 4, B3: 2 });
  });

  test('fills an array, and a dynamic one only if it keeps its size', () => {
    const array = (size, more = '') =>
      xlsx(`<row r="1"><c r="A1"${more}><f t="array" ref="A1:A3">_xlfn.SEQUENCE(${size})</f></c>
        <c r="B1"><f>SUM(A1:A2)</f></c></row><row r="2"><c r="A2"><v>9</v></c></row>`);
    expect(computed(array(2))).toEqual({ A1: 1, A2: 2, A3: '#N/A', B1: 3 });
    expect(computed(array(3, ' cm="1"'))).toEqual({ A1: 1, A2: 2, A3: 3, B1: 3 });
    expect(computed(array(4, ' cm="1"'))).toEqual({
      A1: { reason: 'it would spill over 4 by 1 cells, and the file has 3 by 1' },
      B1: { reason: expect.stringContaining('depends on') },
    });
  });

  test('knows the 1904 system, and takes the wall clock of `now`', () => {
    const book = form(
      { A1: '=TODAY()', A2: '=TEXT(A1,"yyyy-mm-dd")&WEEKDAY(A1)' },
      { workbook: '<workbookPr date1904="1"/>' },
    );
    const now = new PlDate('2026-03-06T23:30:00+09:00');
    expect(computed(book, { now: PlDate.from_serial(46_087.9) })).toEqual({ A1: 44_625, A2: '2026-03-066' });
    expect(computed(book, { now }).A1).toBe(Math.floor(now.serial()) - 1462);
  });

  test('indexes long columns without changing what is found', () => {
    const values = {};
    for (let row = 1; row <= 60; row++) {
      Object.assign(values, { [`A${row}`]: `k${row % 7}`, [`B${row}`]: row });
      values[`C${row}`] = `=MATCH(A${row},A$1:A$60,0)&" "&SUMIF(A$1:A${row},A${row},B$1:B${row})&" "&SUM(B$1:B${row})`;
      values[`D${row}`] = `=COUNTIF(A$1:A${61 - row},"K3")+SUM(B$1:B${61 - row})`;
    }
    expect(computed(form(values))).toMatchObject({ C60: '4 288 1830', C21: '7 42 231', D1: 1839, D41: 213 });
  });

  test('keeps text as text, and changes no sheet whose results hold', () => {
    const once = must(calculate(form({ A1: '=" <b>&"&CHAR(1)&"_x005F_x0041_"' })));
    expect(must(read(once))[0][0]).toBe(' <b>&\x01_x0041_');
    expect(unzip(must(calculate(once)))).toEqual(unzip(once));
  });

  test('computes nothing in a workbook with precision as displayed', () => {
    expect(computed(form({ A1: '=1/3' }, { workbook: '<calcPr fullPrecision="0"/>' })).A1.reason).toContain('rounds');
  });

  test('refuses other files and bad options', () => {
    expect(calculate(readFileSync('test/sheet/files/libreoffice.ods'))[1].message).toContain('can be computed');
    expect(() => calculate(form({}), { now: 5 })).toThrow('now');
    expect(() => calculate(form({}), { on_uncalculated: true })).toThrow('not a function');
  });
});

describe('fill', () => {
  test('gives a table that grows its total, even under manual calculation', () => {
    const book = form(
      { ...ITEMS, B4: stored('SUM(B2:B3)', 3), D1: stored('ROWS(T)', 2), A6: 'below', D6: stored('ROW()', 6) },
      { own: [T], workbook: '<calcPr calcMode="manual"/>' },
    );
    expect(filled(book, { T: items(5) })).toMatchObject({ B7: 150, D1: 5, D9: 9 });
  });

  test('keeps each result that does not depend on a changed cell', () => {
    const workbook = '<definedNames><definedName name="In">Data!$A$2</definedName></definedNames>';
    const book = form(
      {
        ...{ A1: 1, A2: 2, A3: 3, B1: stored('A1', 77), B2: stored('MYSTERY(A1)', 78), B3: '=B2+1' },
        ...{
          C1: stored('In', 2),
          C2: stored('SUM(C1,B1)', 79),
          C3: stored('MYSTERY(C2)', 80),
          C4: stored('TODAY()', 1),
        },
        ...{
          D1: stored('SUM(A1:INDEX(A3,1))', 6),
          D2: stored('SUMIF(B1:B2,78,A1)', 2),
          D3: stored('SUM(OFFSET(A1,1,0))', 2),
        },
      },
      { workbook },
    );
    expect(filled(book, { A2: 5 }, { now: '2026-03-06' })).toMatchObject({
      ...{ B1: 77, B2: 78, B3: 79, C1: 5, C2: 82, C4: 46_087, D1: 9, D2: 5, D3: 5 },
      C3: { reason: 'the function MYSTERY is not known' },
    });
  });

  test('does not trust the 0 of a program that computes nothing', () => {
    expect(filled(form({ A1: stored('1+1', 0) }, { workbook: '<calcPr fullCalcOnLoad="1"/>' }), { B1: 1 }).A1).toBe(2);
  });

  test('gives no result to what reads a pivot table whose source has changed', () => {
    const book = form(
      { A1: 1, D1: 1, F1: stored('D1*2', 2) },
      {
        own: [['pivotTable', '<pivotTableDefinition><location ref="D1:D2"/></pivotTableDefinition>']],
        parts: {
          'xl/_rels/part1.xml.rels': links(['pivotCacheDefinition', 'cache.xml']),
          'xl/cache.xml': '<pivotCacheDefinition><worksheetSource ref="A1" sheet="Data"/></pivotCacheDefinition>',
        },
      },
    );
    expect(filled(book, { A1: 5 })).toEqual({ A1: 5, D1: 1, F1: { reason: expect.stringContaining('Data!D1') } });
  });

  test.each(['Data!$B$1', '[0]!Shown', 'Data!Shown'])("puts the new results into a chart's copy of %s", (range) => {
    const workbook = '<definedNames><definedName name="Shown">OFFSET(Data!$A$1,0,1)</definedName></definedNames>';
    const chart = (value) =>
      `<chartSpace><numRef><f>${range}</f><numCache><ptCount val="1"/><pt idx="0"><v>${value}</v></pt></numCache></numRef></chartSpace>`;
    const book = form({ A1: 1, B1: stored('A1*2', 2) }, { own: [['chart', chart(2)]], workbook });
    expect(parts_after(book, { A1: 21 })['xl/part1.xml']).toBe(chart(42));
  });
});
