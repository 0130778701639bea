// Sheets of formulas, three to a row.
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { must } from 'penlight-ts';
import { write } from 'penlight-ts/sheet';

export type Rows = (string | number)[][];

export const SHAPES: Record<string, (count: number) => Rows> = {
  'lookups, `SUMIF` and a running balance': (count) =>
    Array.from({ length: count }, (_, k) => [
      `item ${(k * 7919) % count}`,
      `group ${k % 200}`,
      (k % 97) + 0.5,
      `item ${k}`,
      `=VLOOKUP(D${k + 1},$A$1:$C$${count},3,FALSE())`,
      `=SUMIF($B$1:$B$${count},B${k + 1},$E$1:$E$${count})`,
      k === 0 ? '=E1' : `=G${k}+E${k + 1}`,
    ]),
  'arithmetic and text within each row': (count) =>
    Array.from({ length: count }, (_, k) => [
      `item ${k}`,
      k % 13,
      (k % 97) + 0.5,
      `=ROUND(B${k + 1}*C${k + 1},2)`,
      `=IF(D${k + 1}>100,D${k + 1}/2,D${k + 1})`,
      `=UPPER(A${k + 1})&": "&E${k + 1}`,
    ]),
};

export function workbook_of(rows: Rows): Uint8Array {
  const parts = unzipSync(must(write([['x']])));
  const cell = (value: string | number, address: string): string => {
    if (typeof value === 'number') return `<c r="${address}"><v>${value}</v></c>`;
    return value.startsWith('=')
      ? `<c r="${address}"><f>${value.slice(1).replaceAll('&', '&amp;')}</f></c>`
      : `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const data = rows.map(
    (row, i) => `<row r="${i + 1}">${row.map((value, j) => cell(value, `${'ABCDEFG'[j]}${i + 1}`)).join('')}</row>`,
  );
  const path = Object.keys(parts).find((name) => name.includes('worksheets/')) as string;
  const xml = strFromU8(parts[path] as Uint8Array).replace(/<dimension[^>]*>/, '');
  return zipSync({
    ...parts,
    [path]: strToU8(xml.replace(/(?<=<sheetData>).*(?=<\/sheetData>)/s, () => data.join(''))),
  });
}

export const ledger = SHAPES['lookups, `SUMIF` and a running balance'] as (count: number) => Rows;
