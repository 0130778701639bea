import { describe, expect, test } from 'vitest';
import { must } from '../../src/index.js';
import { cells, fill } from '../../src/sheet/index.js';
import { links, RELATIONSHIPS, unzip, zip } from './by-hand.js';
import { entered_after, form, ITEMS, items, parts_after, T, table } from './forms.js';

/** Three rows are inserted after row 3. */
const BELOW = { ...ITEMS, A6: 'below' };
const grown = (options) => parts_after(form(BELOW, { ...options, own: [T, ...(options.own ?? [])] }), { T: items(5) });
/** In a case, `[old|new]` stands for what changes. */
const both = (text) => [1, 2].map((side) => text.replace(/\[([^[\]|]*)\|([^[\]|]*)\]/g, `$${side}`));
const anchor = (from, to, how = '') =>
  `<x:twoCellAnchor${how}><x:from><x:col>0</x:col><x:row>${from}</x:row></x:from><x:to><x:col>3</x:col><x:row>${to}</x:row></x:to></x:twoCellAnchor>`;

test.each([
  '<autoFilter ref="A1:[D3|D6]"><sortState ref="A2:[B3|B6]"/></autoFilter>',
  '<conditionalFormatting sqref="B2:[B3|B6] [A6|A9]"><cfRule><formula>B2&gt;$B$[4|7]</formula><cfvo val="$A$[6|9]"/></cfRule></conditionalFormatting>',
  '<x14:conditionalFormatting><x14:cfRule><xm:f>[A6|A9]&gt;B2</xm:f></x14:cfRule><xm:sqref>[A6|A9]</xm:sqref></x14:conditionalFormatting>',
  '<dataValidation sqref="[A6:C7|A9:C10]"><formula1>$A$2:$A$[3|6]</formula1></dataValidation>',
  '<hyperlink ref="[A6|A9]" location="Data![B4|B7]"/><hyperlink ref="A1" location="Other!B4"/>',
  '<protectedRange sqref="[A6|A9]"/><ignoredError sqref="B2:[B3|B6]"/>',
  '<rowBreaks><brk id="2"/><brk id="[3|6]"/></rowBreaks><colBreaks><brk id="5"/></colBreaks>',
  '<x14:sparklineGroup><x14:sparklines><x14:sparkline><xm:f>Data!B2:[B3|B6]</xm:f><xm:sqref>[C4|C7]</xm:sqref></x14:sparkline></x14:sparklines></x14:sparklineGroup>',
  '<controlPr linkedCell="[A6|A9]"><anchor><from><x:col>0</x:col><x:row>[5|8]</x:row></from><to><x:col>1</x:col><x:row>[6|9]</x:row></to></anchor></controlPr>',
])('in a sheet, %s', (text) => {
  const [old, expected] = both(text);
  expect(grown({ after: old })['xl/sheet.xml']).toContain(`</sheetData>${expected}</worksheet>`);
});

test.each([
  ['comments', '<comment ref="A3"/><comment ref="[A6|A9]"/>'],
  ['threadedComment', '<threadedComment ref="[A6|A9]"/>'],
  [
    'vmlDrawing',
    '<x:ClientData><x:Anchor>1, 0, [2|5], 0, 3, 0, [7|10], 0</x:Anchor><x:Row>[5|8]</x:Row><x:Column>0</x:Column></x:ClientData>',
  ],
  ['ctrlProp', '<formControlPr fmlaLink="$A$[6|9]" fmlaRange="$A$2:$A$[3|6]"/>'],
  ['drawing', anchor('[6|9]', '[8|11]') + anchor(0, '[8|11]') + anchor(0, 8, ' editAs="oneCell"')],
  ['pivotTable', '<location ref="[D8:E9|D11:E12]"/>'],
])('in a part of the type %s', (type, text) => {
  const [old, expected] = both(text);
  expect(grown({ own: [[type, old]] })['xl/part2.xml']).toBe(expected);
});

test('in names', () => {
  const name = (title, text) => `<definedName name="${title}">${text}</definedName>`;
  const [old, expected] = both(
    name('_xlnm.Print_Area', 'Data!$A$1:$D$[6|9]') +
      name('Titles', 'Data!$1:$1,Data!$A:$A') +
      name('Tax', 'Data!$A$[6|9]*2') +
      name('Above', 'Data!$A1048576'),
  );
  expect(grown({ workbook: `<definedNames>${old}</definedNames>` })['xl/workbook.xml']).toContain(expected);
});

test('a picture makes a table make room', () => {
  const parts = parts_after(form(ITEMS, { own: [T, ['drawing', anchor(5, 8)]] }), { T: items(5) });
  expect(parts['xl/part2.xml']).toBe(anchor(8, 11));
});

test('a new row gets a sparkline of its own', () => {
  const line = (row) => `<x14:sparkline><xm:f>Other!A${row}:D${row}</xm:f><xm:sqref>B${row}</xm:sqref></x14:sparkline>`;
  const group = (rows) =>
    `<x14:sparklineGroup><x14:sparklines>${rows.map(line).join('')}</x14:sparklines></x14:sparklineGroup>`;
  expect(grown({ after: group([2, 3]) })['xl/sheet.xml']).toContain(group([2, 3, 4, 5, 6]));
});

test('a format that only some columns would tear is split', () => {
  const book = form(
    { ...BELOW, C6: 1 },
    { own: [T], after: '<mergeCells><mergeCell ref="D3:D4"/></mergeCells><conditionalFormatting sqref="B6:C6"/>' },
  );
  expect(parts_after(book, { T: items(5) })['xl/sheet.xml']).toContain('sqref="B9 C6"');
});

describe('formulas', () => {
  test.each(['ยอดขาย', 'बिक्री', "'Q1 ''24'"])('that name the sheet %s follow', (name) => {
    const book = form(ITEMS, {
      name: name.replace(/^'|'$/g, '').replace("''", "'"),
      own: [T],
      other: { A1: `=SUM(${name}!B2:B3)` },
    });
    expect(entered_after(book, { T: items(4) }, null, 'Other').A1).toBe(`=SUM(${name}!B2:B5)`);
  });

  test("keep a column's name that ends as an address does", () => {
    const formula = "T[[#This Row],[Cost '[EUR'] Q1]]*A2";
    const book = form(
      { A1: 'Cost [EUR] Q1', B1: 'x' },
      { own: [table('T', 'A1:B2', ['Cost [EUR] Q1', ['x', formula]])] },
    );
    expect(entered_after(book, { T: [[1], [2]] }).B3).toBe(`=${formula.replace('A2', 'A3')}`);
  });

  test('of an array in the totals take their cells along', () => {
    const book = form({ ...ITEMS, B4: '<f t="array" ref="B4">SUM(B2:B3*2)</f>' }, { own: [T] });
    expect(entered_after(book, { T: items(4) }).B4).toBe(30);
    expect(parts_after(book, { T: items(4) })['xl/sheet.xml']).toContain(
      '<c r="B6"><f t="array" ref="B6">SUM(B2:B5*2)</f>',
    );
  });

  test('that are shared follow one by one, on another sheet too', () => {
    const other = { A1: '<f t="shared" ref="A1:A2" si="0">Data!B3</f>', A2: '<f t="shared" si="0"/>' };
    expect(entered_after(form(BELOW, { own: [T], other }), { T: items(5) }, null, 'Other')).toEqual({
      A1: '=Data!B3',
      A2: '=Data!B7',
    });
  });
});

describe('a chart', () => {
  const points = (values) =>
    `<c:ptCount val="${values.length}"/>${values.map((value, index) => `<c:pt idx="${index}"><c:v>${value}</c:v></c:pt>`).join('')}`;
  const text = (range, values) =>
    `<c:strRef><c:f>Data!${range}</c:f><c:strCache>${points(values)}</c:strCache></c:strRef>`;
  const chart = (names, numbers) => {
    const last = names.length + 1;
    const values = `<c:numRef><c:f>Data!$B$2:$B$${last}</c:f><c:numCache><c:formatCode>0.0</c:formatCode>${points(numbers)}</c:numCache></c:numRef>`;
    return `<c:chartSpace><c:tx>${text('$B$1', ['n'])}</c:tx><c:cat>${text(`$A$2:$A$${last}`, names)}</c:cat><c:val>${values}</c:val></c:chartSpace>`;
  };
  const book = form(ITEMS, {
    own: [T, ['drawing', '<wsDr/>']],
    parts: { 'xl/_rels/part2.xml.rels': links(['chart', 'chart.xml']), 'xl/chart.xml': chart(['a', 'b'], [1, 2]) },
  });

  test.each([
    [{ T: items(3) }, ['i1', 'i2', 'i3'], [10, 20, 30]],
    [{ T: items(1) }, ['i1'], [10]],
    [{ A3: 'R&D', B2: 7 }, ['a', 'R&amp;D'], [7, 2]],
    [{ D9: 1 }, ['a', 'b'], [1, 2]],
  ])('has the range and the values of %j', (values, names, numbers) => {
    expect(parts_after(book, values)['xl/chart.xml']).toBe(chart(names, numbers));
  });
});

test("a pivot table's source follows, and is read again on opening", () => {
  const cache = (ref, attributes = '') =>
    `<pivotCacheDefinition${attributes}><worksheetSource ref="${ref}" sheet="Data"/></pivotCacheDefinition>`;
  const parts = {
    'xl/_rels/workbook.xml.rels': links(
      ['worksheet', 'sheet.xml'],
      ['worksheet', 'other.xml'],
      ['pivotCacheDefinition', 'cache.xml'],
    ),
    'xl/cache.xml': cache('A1:B3'),
  };
  expect(grown({ parts })['xl/cache.xml']).toBe(cache('A1:B6', ' refreshOnLoad="1"'));
});

test("a link to a cell's own text goes when that text changes", () => {
  const addresses = [
    'mailto:Ann@a.example?subject=Hi',
    'https://a.example/',
    'https://a.example/help',
    'mailto:bo@a.example',
  ];
  const book = form(
    { A1: 'ann@a.example', A2: 'a.example', A3: 'Help', A4: 'bo@a.example' },
    {
      after: `<hyperlinks xmlns:r="${RELATIONSHIPS}">${addresses.map((_, k) => `<hyperlink ref="A${k + 1}" r:id="r${k + 1}"/>`).join('')}</hyperlinks>`,
      parts: {
        'xl/_rels/sheet.xml.rels': links(
          ...addresses.map((address) => ['hyperlink', `${address}" TargetMode="External`]),
        ),
      },
    },
  );
  const filled = must(fill(book, { A1: [['cy@b.example'], [null], ['Hilfe'], ['bo@a.example']] }));
  expect(must(cells(filled)).map(([cell]) => cell.link)).toEqual([undefined, undefined, ...addresses.slice(2)]);
  expect(JSON.stringify(unzip(filled))).not.toContain('Ann@');
});

describe('the package', () => {
  const types = (kind, more = '') =>
    `<Types><Override PartName="/xl/workbook.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}.main+xml"/>${more}</Types>`;

  test('loses its signature, and a template becomes a workbook', () => {
    const parts = {
      '[Content_Types].xml': types('template', '<Override PartName="/_xmlsignatures/sig1.xml" ContentType="x"/>'),
      '_rels/.rels': links(
        ['officeDocument', 'xl/workbook.xml'],
        ['digital-signature/origin', '_xmlsignatures/origin.sigs'],
      ),
      '_xmlsignatures/origin.sigs': '',
      '_xmlsignatures/_rels/origin.sigs.rels': links(['digital-signature/signature', 'sig1.xml']),
      '_xmlsignatures/sig1.xml': '<Signature/>',
    };
    const after = parts_after(form({}, { parts }), { A1: 1 });
    expect([JSON.stringify(after).includes('signature'), after['[Content_Types].xml']]).toEqual([
      false,
      types('sheet'),
    ]);
  });

  test('is refused if a part that would only be copied is damaged', () => {
    const bytes = Buffer.from(zip({ ...unzip(form({})), 'xl/media/logo.png': 'a picture' }, 0));
    bytes.write('A', bytes.indexOf('a picture'));
    expect(fill(bytes, { A1: 1 })[1]).toMatchObject({
      code: 'SHEET_DAMAGED',
      message: expect.stringContaining('logo.png'),
    });
  });
});
