// The readers of spreadsheets. Each must answer with rows of one width, or with an error of its own.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { families } from '../../src/sheet/calculate/functions/index.js';
import { calculate, fill, format_cell, open, parse_csv, tabulate } from '../../src/sheet/index.js';
import { must } from '../../src/utils/index.js';
import records from '../cases/records.json' with { type: 'json' };
import tables from '../cases/tables.json' with { type: 'json' };
import { by_sheetjs, merging, ods_content, unzip, xlsx_parts, zip } from '../sheet/by-hand.js';
import { form, ITEMS, items, T } from '../sheet/forms.js';

function reads(bytes) {
  const [book, refusal] = open(bytes);
  const results = refusal
    ? [[undefined, refusal]]
    : [book.read('A1:Z99'), book.records('A1:Z99'), book.table({ hidden: 'skip', merged: 'fill', shown: true })];
  for (const [rows, error] of results) {
    if (error) assert.match(error.code, /^SHEET_|^ENCODING$/);
    else assert.doesNotMatch(tabulate(rows), /\x1b/);
  }
  const [[rows]] = results;
  assert.ok(rows?.every((row) => row.length === rows[0].length) ?? true);
  return rows;
}

const XML = [...'<>/"&;= 019A-.', '<!--', '-->', '<![CDATA[', ']]>', '&#x110000;', '_x0000_', '99999999999', 'e99'];
const parts = xlsx_parts(
  '<row r="1"><c r="A1" t="s"><v>0</v></c><c s="1"><v>45292.5</v></c><c t="d" s="2"><v>2024-01-05T10:00:00</v></c></row><row r="3"><c r="B3" t="inlineStr"><is><t>a</t></is></c><c><f t="shared" si="0">A1</f></c><c><f t="shared" si="0"/></c></row>',
  {
    strings: ['<r><t>a</t></r><rPh><t>b</t></rPh>'],
    formats: [14, '[h]:mm'],
    workbook: '<definedNames><definedName name="N" localSheetId="0">Data!$A$1:$B$2</definedName></definedNames>',
    after: '<mergeCells><mergeCell ref="A1:B2"/></mergeCells>',
  },
);
const packed = Buffer.from(zip(parts));
const whole = reads(packed);

const BYTES = [...'\0\x01\x02\x08\x09\x0a\x3c\xff\x7f', '\xff\xff\xff\xff', '\xfe\xff\xff\xff', '\0\0\0\0'];
const latin1 = (bytes) => Buffer.from(bytes).toString('latin1');
const sample = (format) =>
  by_sheetjs(
    [['a', 'b'], [{ t: 'n', v: 1.5, z: 'd.m.yy' }, true], [{ t: 's', v: 'é', l: { Target: 'http://a/' } }]],
    format,
    merging('A3:B4'),
  );
const binary_parts = unzipSync(sample('xlsb'));
const binary_names = Object.keys(binary_parts).filter((name) => name.endsWith('.bin'));

const form_parts = unzip(
  form(
    { ...ITEMS, A6: '=Other!A1+SUM(Data!$B$2:B4)', C8: '=A8*2', C9: '=A9*2', C10: '=SUM(C8:C9)' },
    {
      own: [
        T,
        [
          'drawing',
          '<twoCellAnchor><from><col>0</col><row>5</row></from><to><col>1</col><row>7</row></to></twoCellAnchor>',
        ],
        [
          'chart',
          '<chartSpace><val><numRef><f>Data!$B$2:$B$3</f><numCache><ptCount val="2"/></numCache></numRef></val></chartSpace>',
        ],
      ],
      after:
        '<mergeCells><mergeCell ref="D9:E9"/></mergeCells><dataValidation sqref="A9 B2:B3"><formula1>A6</formula1></dataValidation><rowBreaks><brk id="6"/></rowBreaks>',
    },
  ),
);

export const SHEET_TARGETS = {
  'xls files': {
    seeds: [readFileSync('test/sheet/files/report.xls'), ...['xls', 'biff5', 'biff4', 'biff2'].map(sample)].map(latin1),
    pieces: BYTES,
    overwrites: true,
    check: (text) => reads(Buffer.from(text, 'latin1')),
  },
  'parts of an xlsb': {
    seeds: binary_names.map((name) => latin1(binary_parts[name])),
    pieces: BYTES,
    overwrites: true,
    check(text) {
      const name = binary_names.find((key) => binary_parts[key].length === text.length) ?? 'xl/worksheets/sheet1.bin';
      reads(zip({ ...binary_parts, [name]: Buffer.from(text, 'latin1') }, 0));
    },
  },
  'web pages': {
    seeds: [
      '<meta charset="utf-8"><table><tfoot><tr><td>z</tfoot><tr><th rowspan=2 colspan="2">a<br>&amp;<td><a href=b><table><td>c</table><tr><td>1</table>',
    ],
    pieces: [...XML, '<table>', '</table>', '<tr>', '<td>', '<td rowspan=0>', '<tbody>', '<script>'],
    check: (text) => reads(Buffer.from(text)),
  },
  'flat XML': {
    seeds: ['xlml', 'fods'].map((format) => `${sample(format)}`),
    pieces: [...XML, ' ss:Index="9"', ' ss:Span="9"', '<Row>', '<Cell/>'],
    check: (text) => reads(Buffer.from(text)),
  },
  'number formats': {
    seeds: ['[$€-407]#,##0.00;[Red](0);"-";@', '[<1]hh:mm:ss.0;[$-411]ggge.m.d', '# ??/??', '0.0E+00', '[h]:mm'],
    pieces: [...'0#?.,;"\\[]$-<_*@/%Eymdhsg '],
    check: (text) => [45_292.5, -1, 'a'].map((value) => assert.equal(typeof format_cell(value, text), 'string')),
  },
  'separated texts': {
    seeds: [...records.cases, ...tables.cases].map(([, text]) => text),
    pieces: [...',;\t|"\r\n 019.-/%$(e', 'sep=;\n', 'n/a', '2024', '\ufeff'],
    check(text) {
      reads(Buffer.from(text));
      const [rows] = parse_csv(text);
      if (rows?.every((row) => row.length === rows[0].length) && !text.includes('\ufeff'))
        assert.deepEqual(must(parse_csv(tabulate(rows, { format: 'csv', formulas: true }), { separator: ',' })), rows);
    },
  },
  'parts of an xlsx': {
    seeds: Object.values(parts),
    pieces: [...XML, '<c>', '</c>', '<row>', '<v>', '<is>'],
    check(text) {
      const name = Object.keys(parts).find(
        (key) => parts[key].slice(-9) === text.slice(-9) && parts[key].length < text.length + 30,
      );
      reads(zip({ ...parts, [name ?? 'xl/sheet.xml']: text }, 0));
    },
  },
  'workbooks that are filled': {
    seeds: Object.values(form_parts),
    pieces: [
      ...XML,
      '<c>',
      '<row>',
      '<f>',
      '</f>',
      ' t="array"',
      ' t="shared" si="0"',
      ' ref="A:A"',
      ' ref="B2:C9"',
      '1048576',
      '!',
      '$',
      ':',
      "'",
      '[',
    ],
    check(text) {
      const name =
        Object.keys(form_parts).find((key) => form_parts[key].slice(-12) === text.slice(-12)) ?? 'xl/sheet.xml';
      const book = zip({ ...form_parts, [name]: text }, 0);
      for (const count of [1, 5]) {
        const [bytes, error] = fill(
          book,
          { T: items(count), 'Data!A8:B9': Array(count).fill([1, new Date(0)]) },
          { grow: true },
        );
        if (error) assert.match(error.code, /^SHEET_/);
        else reads(bytes);
      }
    },
  },
  'formulas that are computed': {
    seeds: Object.values(families())
      .flatMap(Object.keys)
      .flatMap((name) =>
        ['(B2)', '(A2:B3,2)', '(45000,1,2)', '("a",A2:B3,2,0)', '(T[n],B2:B3,">1")'].map((rest) => name + rest),
      ),
    pieces: [
      ...'(),:&-%^ "{;}#@',
      '1E+99',
      '-1',
      '0.5',
      '""',
      'TRUE',
      '#N/A',
      'Z9',
      'A:A',
      '{1,"a";2,3}',
      'T[#All]',
      'D1',
    ],
    check(text) {
      const array = `<f t="array" ref="E1:F2">${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</f>`;
      const [bytes, error] = calculate(form({ ...ITEMS, D1: `=${text}`, E1: array }, { own: [T] }));
      if (error) assert.match(error.code, /^SHEET_/);
      else assert.doesNotMatch(unzip(bytes)['xl/sheet.xml'], /(?<!t="str".*)<v>(?:NaN|-?Infinity)/);
    },
  },
  'contents of an ods': {
    seeds: [
      '<table:table table:name="A"><table:table-row table:number-rows-repeated="2"><table:table-cell office:value-type="date" office:date-value="2024-01-05T10:00:00" table:number-columns-repeated="2"/><table:covered-table-cell/><table:table-cell><text:p>a<text:s text:c="2"/></text:p></table:table-cell><table:table-cell office:value-type="time" office:time-value="PT1H2M3S"/></table:table-row></table:table><table:named-range table:name="N" table:cell-range-address="$A.$A$1:.$B$2"/>',
    ],
    pieces: [...XML, '<text:p>', '<table:table-cell/>'],
    check: (text) => reads(zip({ 'content.xml': ods_content(text) }, 0)),
  },
  zips: {
    seeds: [packed.toString('latin1')],
    pieces: [...'\0\x01\x08\xff\x7f', '\xff\xff\xff\xff', 'PK\x05\x06', 'PK\x06\x07'],
    check(text) {
      const rows = reads(Buffer.from(text, 'latin1'));
      if (rows && text.startsWith('PK\x03\x04')) assert.deepEqual(rows, whole);
    },
  },
};
