// Races `records` on one shape of separated text. The engine specialises a parser to the first data that it sees, so
// run.ts starts this file anew for each shape.
import { autoType, csvParse } from 'd3-dsv';
import Papa from 'papaparse';
import { must } from 'penlight-ts';
import { records } from 'penlight-ts/sheet';
import { inferSchema, initParser } from 'udsv';
import { measure, task } from './harness.js';
import { CSV_SHAPES } from './sheet-data.js';
import { plain } from './sheets.js';

const ROWS = 30_000;

function with_udsv(bytes: Buffer): object[] {
  const text = bytes.toString();
  return initParser(inferSchema(text)).typedObjs(text);
}

/** Some peers leave a day without a time as text. */
const as_value = (cell: unknown): unknown =>
  plain(typeof cell === 'string' && /^\d{4}-\d\d-\d\d$/.test(cell) ? new Date(cell) : cell);

const shape = process.argv[2] as string;
const times = await measure(
  task({
    name: shape,
    inputs: [CSV_SHAPES[shape]?.(ROWS) as Buffer],
    normalise: (rows: object[]) =>
      Array.from(rows, (row) => Object.entries(row).map(([key, cell]) => [key, as_value(cell)])),
    contenders: {
      ours: (bytes) => must(records(bytes)),
      uDSV: with_udsv,
      'd3-dsv': (bytes) => csvParse(bytes.toString(), autoType),
      papaparse: (bytes) => Papa.parse(bytes.toString(), { header: true, dynamicTyping: true }).data,
    },
  }),
);
process.send?.(times);
