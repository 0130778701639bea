// The readers of spreadsheets. Each must answer with rows of one width, or with an error of its own.
import assert from 'node:assert/strict';
import { open, parse_csv, tabulate } from '../../src/sheet/index.js';
import { must } from '../../src/utils/index.js';
import records from '../cases/records.json' with { type: 'json' };
import { ods_content, xlsx_parts, zip } from '../sheet/write.js';

function reads(bytes) {
  const [book, refusal] = open(bytes);
  const results = refusal ? [[undefined, refusal]] : [book.read('A1:Z99'), book.records('A1:Z99')];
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

export const SHEET_TARGETS = {
  'separated texts': {
    seeds: records.cases.map(([, text]) => text),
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
