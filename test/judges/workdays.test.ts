import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PlDate } from '../../src/index.js';
import { by_libreoffice } from './libreoffice.js';

const WEEK = [1, 2, 3, 4, 5, 6, 7];
const serial = fc.integer({ min: 46_000, max: 46_060 });
const cases = fc.sample(
  fc.record({
    start: serial,
    end: serial,
    count: fc.integer({ min: -30, max: 30 }),
    holidays: fc.array(serial, { minLength: 1 }),
    weekend: fc.oneof(fc.constant(undefined), fc.subarray(WEEK, { maxLength: 4 })),
  }),
  { seed: 1, numRuns: 1000 },
);

function formulas({ start, end, count, holidays, weekend }) {
  const mask = weekend ? `"${WEEK.map((day) => +weekend.includes(day)).join('')}";` : '';
  const [prefix, suffix] = weekend ? ['COM.MICROSOFT.', '.INTL'] : ['', ''];
  const rest = `${mask}{${holidays.join(';')}}`;
  return [
    `TEXT(${prefix}WORKDAY${suffix}(${start};${count};${rest});"0")`,
    end > start ? `${prefix}NETWORKDAYS${suffix}(${start + 1};${end};${rest})` : '0',
  ];
}

test("working days are LibreOffice's WORKDAY and NETWORKDAYS", () => {
  const cell = (formula) => `<table:table-cell table:formula="of:=${formula.replaceAll('"', '&quot;')}"/>`;
  const rows = cases.map((one) => `<table:table-row>${formulas(one).map(cell).join('')}</table:table-row>`);
  const space = (name, urn = `${name}:1.0`) => `xmlns:${name}="urn:oasis:names:tc:opendocument:xmlns:${urn}"`;
  const book = `<?xml version="1.0"?><office:document ${space('office')} ${space('table')} ${space('of', 'of:1.2')}
    office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.spreadsheet"><office:body><office:spreadsheet>
    <table:table table:name="A">${rows.join('')}</table:table></office:spreadsheet></office:body></office:document>`;
  const ours = cases.map(({ start, end, count, holidays, weekend }) => {
    const [first, last, ...days_off] = [start, end, ...holidays].map((n) => PlDate.from_serial(n));
    const options = { holidays: days_off, weekend };
    return `${first.plus_workdays(count, options).serial()},${end > start ? last.workdays_since(first, options) : 0}`;
  });
  expect(by_libreoffice(book, 'book.fods')).toEqual(ours);
});
