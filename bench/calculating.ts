// Computing formulas. Our time includes reading and writing the file, and HyperFormula is given its cells ready.
import assert from 'node:assert/strict';
import { HyperFormula } from 'hyperformula';
import { must } from 'penlight-ts';
import { calculate, read } from 'penlight-ts/sheet';
import { type Rows, workbook_of } from './formula-data.js';

/** Its fastest settings. They make its comparisons stricter than Excel's, which changes nothing for this data. */
const SETTINGS = {
  licenseKey: 'gpl-v3',
  useColumnIndex: true,
  useWildcards: false,
  caseSensitive: true,
  accentSensitive: true,
};

/** The peer may take half a minute, so each side is warmed up on a small sheet and then timed once, in microseconds. */
export function measure_calculating(shape: (count: number) => Rows): Record<string, number> {
  const race = (rows: Rows): Record<string, number> => {
    const bytes = workbook_of(rows);
    const start = performance.now();
    const ours = must(calculate(bytes));
    const middle = performance.now();
    const theirs = HyperFormula.buildFromArray(rows, SETTINGS).getSheetValues(0);
    const end = performance.now();
    assert.equal(must(read(ours)).join(), theirs.join());
    return { ours: (middle - start) * 1000, HyperFormula: (end - middle) * 1000 };
  };
  for (let round = 0; round < 5; round++) race(shape(400));
  return race(shape(4000));
}
