// LibreOffice inserts rows into seeded workbooks, and has to arrive at the formulas that `fill` does.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as XLSX from 'xlsx';
import { must } from '../../src/index.js';
import { fill } from '../../src/sheet/index.js';
import { entered } from '../sheet/forms.js';
import { scratch } from '../support/node.js';

/** The range B4:D7 grows, and row 8 is taken. */
const [LAST, SHEET] = [7, 'ยอด 1'];
const mark = fc.constantFrom('', '$');
const row = fc.integer({ min: 1, max: 12 });
const reference = fc
  .tuple(row, row, fc.constantFrom('A', 'B', 'C'), fc.constantFrom('C', 'D', 'F'), mark, mark, fc.nat(4))
  .map(([a, b, left, right, first, second, kind]) => {
    const [top, bottom] = [Math.min(a, b), Math.max(a, b)];
    // A single row at the place of insertion is the one case in which the two ways of inserting differ.
    if (kind === 0 || top === bottom) return a === LAST ? 'B:C' : `${first}${left}${second}${a}`;
    return kind === 1 ? `${first}${top}:${second}${bottom}` : `${left}${first}${top}:${second}${right}${bottom}`;
  });
const formula = fc.tuple(reference, reference, reference);
const books = fc.sample(fc.tuple(fc.array(formula, { minLength: 24, maxLength: 24 }), fc.integer({ min: 1, max: 9 })), {
  seed: 1,
  numRuns: 12,
});

function book_of(formulas) {
  const text = (references, prefix) => `COUNT(${references.map((own) => prefix + own).join(',')})&"B7"`;
  const own = { '!ref': 'A1:J24', B8: { t: 's', v: 'below' } };
  const other = { '!ref': 'A1:A24' };
  for (const [k, references] of formulas.entries()) {
    if (k + 1 !== LAST) own[`J${k + 1}`] = { t: 'n', f: text(references, '') };
    other[`A${k + 1}`] = { t: 'n', f: text(references, `'${SHEET}'!`) };
  }
  return XLSX.write({ SheetNames: [SHEET, 'Other'], Sheets: { [SHEET]: own, Other: other } }, { type: 'buffer' });
}

/** Rows that are inserted above the last row of a range stretch it, as those that `fill` adds below it do. */
const macro = (folder) => `Sub Main
  Dim hidden(0) As New com.sun.star.beans.PropertyValue : hidden(0).Name = "Hidden" : hidden(0).Value = True
  Dim kind(0) As New com.sun.star.beans.PropertyValue : kind(0).Name = "FilterName" : kind(0).Value = "Calc MS Excel 2007 XML"
  counts = Array(${books.map(([, count]) => count)})
  For k = 0 To UBound(counts)
    book = StarDesktop.loadComponentFromURL("file://${folder}/" &amp; k &amp; ".xlsx", "_blank", 0, hidden())
    book.Sheets(0).Rows.insertByIndex(${LAST - 1}, counts(k))
    book.storeToURL("file://${folder}/" &amp; k &amp; "-out.xlsx", kind())
    book.close(True)
  Next
End Sub`;

test('references follow as they do in LibreOffice', () => {
  const folder = scratch();
  // A range that starts in the last row would move there, and stays here.
  const sources = books.map(([formulas]) =>
    book_of(formulas.map((own) => own.map((text) => text.replace(new RegExp(`^(\\D*)${LAST}:`), `$1${LAST - 1}:`)))),
  );
  for (const [k, bytes] of sources.entries()) writeFileSync(join(folder, `${k}.xlsx`), bytes);
  const run = (...args) =>
    execFileSync('soffice', [`-env:UserInstallation=file://${folder}/profile`, '--headless', ...args], {
      stdio: 'pipe',
    });
  run('--terminate_after_init');
  const library = join(folder, 'profile/user/basic/Standard');
  mkdirSync(library, { recursive: true });
  writeFileSync(
    join(library, 'Module1.xba'),
    `<?xml version="1.0" encoding="UTF-8"?><script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1" script:language="StarBasic">${macro(folder)}</script:module>`,
  );
  run('macro:///Standard.Module1.Main');
  for (const [k, [, count]] of books.entries()) {
    const ours = must(fill(sources[k], { [`B4:D${LAST}`]: Array(4 + count).fill([]) }, { grow: true }));
    const theirs = readFileSync(join(folder, `${k}-out.xlsx`));
    for (const sheet of [SHEET, 'Other']) expect(entered(ours, sheet)).toEqual(entered(theirs, sheet));
  }
});
