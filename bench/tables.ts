import { unzip } from 'es-toolkit';
import lodash_unzip from 'lodash-es/unzip.js';
import { column_name, parse_range, transpose } from 'penlight-ts/array2d';
import { filter, map, reduce } from 'penlight-ts/tablex';
import XLSX from 'xlsx';
import { many, random } from './data.js';
import { type Task, task } from './harness.js';

const lists = many(5, () => many(10_000, () => random(1000)));
const { decode_range } = XLSX.utils;

export const tables: Task[] = [
  task({
    name: '`parse_range`',
    target: 1,
    inputs: many(1000, () =>
      [column_name(1 + random(30)), 1 + random(99), ':', column_name(31 + random(700)), 100 + random(9999)].join(''),
    ),
    normalise: (range: XLSX.Range | number[]) =>
      Array.isArray(range) ? range : [range.s.r, range.s.c, range.e.r, range.e.c].map((n) => n + 1),
    contenders: { ours: parse_range, SheetJS: decode_range },
  }),
  task({
    name: '`transpose` 1000×100',
    target: 1,
    inputs: many(3, () => many(1000, () => many(100, () => random(1000)))),
    contenders: { ours: transpose, 'es-toolkit': (grid) => unzip(grid), lodash: lodash_unzip },
  }),
  task({
    name: '`map` 10,000',
    inputs: lists,
    contenders: { ours: (list) => map((n) => n * 2, list), 'built-in': (list) => list.map((n) => n * 2) },
  }),
  task({
    name: '`filter` 10,000',
    inputs: lists,
    contenders: { ours: (list) => filter(list, (n) => n > 500), 'built-in': (list) => list.filter((n) => n > 500) },
  }),
  task({
    name: '`reduce` 10,000',
    inputs: lists,
    contenders: { ours: (list) => reduce((a, b) => a + b, list), 'built-in': (list) => list.reduce((a, b) => a + b) },
  }),
];
