// Computing formulas. Our time includes reading and writing the file, and HyperFormula is given its cells ready.
import { HyperFormula } from 'hyperformula';
import { must } from 'penlight-ts';
import { calculate, read } from 'penlight-ts/sheet';
import { type Rows, SHAPES, workbook_of } from './formula-data.js';
import { type Task, task } from './harness.js';

/** Its fastest settings. They make its comparisons stricter than Excel's, which changes nothing for this data. */
const SETTINGS = {
  licenseKey: 'gpl-v3',
  useColumnIndex: true,
  useWildcards: false,
  caseSensitive: true,
  accentSensitive: true,
};

export function calculating(): Task[] {
  return Object.entries(SHAPES).map(([name, shape]) => {
    const rows = shape(4000);
    return task({
      name: `12,000 formulas: ${name}`,
      target: name.startsWith('lookups') ? 5 : undefined,
      rounds: 3,
      inputs: [workbook_of(rows)],
      normalise: (result: unknown) => (result instanceof Uint8Array ? must(read(result)) : (result as Rows)).join(),
      contenders: {
        ours: (bytes) => must(calculate(bytes)),
        HyperFormula: () => HyperFormula.buildFromArray(rows, SETTINGS).getSheetValues(0),
      },
    });
  });
}
