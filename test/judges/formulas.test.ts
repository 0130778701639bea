// LibreOffice computes seeded formulas, of the kinds in which it agrees with Excel, and has to arrive at our results.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as XLSX from 'xlsx';
import { must } from '../../src/index.js';
import { calculate, read } from '../../src/sheet/index.js';
import { scratch } from '../support/node.js';

const WORDS = ['ink', 'Pen', 'paper clip', 'tape'];
const DATA = Array.from({ length: 40 }, (_, k) => [k * 3, WORDS[((k * k + k / 3) % 4) | 0], ((k * 37) % 101) - 30.25]);
const of = (template, ...parts) => fc.tuple(...parts).map((texts) => template.replace(/@(\d)/g, (_, at) => texts[at]));
const small = fc.integer({ min: 1, max: 40 });
const digits = fc.integer({ min: -1, max: 2 });
const word = fc.constantFrom(...WORDS.map((own) => `"${own}"`), '"p*"', '"<>ink"');
const day = fc.integer({ min: 36_000, max: 48_000 });
const { number, text } = fc.letrec((tie) => {
  const [n, t] = [tie('number'), tie('text')];
  return {
    number: fc.oneof(
      { maxDepth: 3 },
      of('Data!C@0', small),
      of('(@0@1@2)', n, fc.constantFrom('+', '-', '*'), n),
      of('@0(@1/@2,@3)', fc.constantFrom('ROUND', 'ROUNDUP', 'ROUNDDOWN'), n, small, digits),
      of('@0(Data!C1:C@1,@2)', fc.constantFrom('SUM', 'MIN', 'MAX', 'MEDIAN', 'AVERAGE', 'COUNT'), small, n),
      of('IF(@0>@1,@2,-@2)', n, small, n),
      of('SUMIF(Data!B:B,@0,Data!C:C)', word),
      of('COUNTIFS(Data!B1:B40,@0,Data!C1:C40,">"&@1)', word, small),
      of('IFERROR(VLOOKUP(@0,Data!A1:C40,3,@1),-1)', small, fc.nat(1)),
      of('SUMPRODUCT((Data!A1:A40>@0)*Data!C1:C40)', small),
      of('(@0(@1,@2)+0)', fc.constantFrom('EDATE', 'EOMONTH', 'WORKDAY', 'MOD'), day, small),
      of('@0(@1)', fc.constantFrom('YEAR', 'MONTH', 'DAY', 'WEEKDAY'), day),
      of('@0(@1,@2)', fc.constantFrom('NETWORKDAYS', 'DAYS360', 'YEARFRAC'), day, day),
      of('PMT(@0/100,@1,1000)', small, small),
      of('LEN(@0)', t),
    ),
    text: fc.oneof(
      { maxDepth: 3 },
      of('Data!B@0', small),
      of('@0(@1)', fc.constantFrom('UPPER', 'PROPER', 'TRIM'), t),
      of('MID(@0&" "&@1,@2,9)', t, t, fc.integer({ min: 1, max: 3 })),
      of('SUBSTITUTE(@0,"p","q")', t),
      of('TEXT(@0,"@1")', day, fc.constantFrom('yyyy-mm-dd', '#,##0.00', 'ddd mmm')),
    ),
  };
});

test('results are those of LibreOffice', () => {
  const formulas = fc.sample(fc.oneof(number, number, of('"<"&@0', text)), { seed: 1, numRuns: 1500 });
  const book = XLSX.utils.book_new();
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(formulas.map((f) => [{ t: 'n', f }])), 'Formulas');
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(DATA), 'Data');
  const [folder, bytes] = [scratch(), XLSX.write(book, { type: 'buffer' })];
  writeFileSync(join(folder, 'a.xlsx'), bytes);
  const flags = [
    `-env:UserInstallation=file://${folder}/profile`,
    '--headless',
    '--convert-to',
    'xlsx',
    '--outdir',
    'out',
  ];
  execFileSync('soffice', [...flags, 'a.xlsx'], { cwd: folder, stdio: 'pipe' });
  const theirs = XLSX.read(readFileSync(join(folder, 'out/a.xlsx'))).Sheets.Formulas;
  const ours = must(read(must(calculate(bytes)))).flat();
  expect(ours.length).toBe(formulas.length);
  const differences = ours.flatMap((value, k) => {
    const other = theirs[`A${k + 1}`].v;
    const agrees =
      typeof value === 'number' ? Math.abs(value - other) <= 1e-9 * (1 + Math.abs(other)) : value === other;
    return agrees ? [] : [[formulas[k], value, other]];
  });
  expect(differences).toEqual([]);
});
