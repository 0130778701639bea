import { assert_string, type Optional } from '../../core/arguments.js';
import type { Result } from '../../core/errors.js';
import { FieldReader } from '../formats/text/fields.js';
import { Budget, CELL_BYTES, check_cells, ROW_BYTES } from '../model/budget.js';
import { attempt } from '../model/failure.js';
import type { OpenOptions } from '../model/options.js';
import { check_options, OPEN_OPTIONS } from './options.js';

const MAX_FIELDS = 20_000_000;

/**
 * Splits separated text into rows of fields, as they are written: nothing is trimmed, converted or filled out.
 *
 * @param options Without a `separator` it is that of a `sep=` line, or is found among `,` `;` tab and `|`.
 * @returns The rows, or an error with the code `SHEET_SYNTAX` and the cell whose quote is not closed.
 * @example
 * ```ts
 * must(parse_csv('name;note\r\nAnn;"a; b"\r\nBo\r\n')); // => [['name', 'note'], ['Ann', 'a; b'], ['Bo']]
 * parse_csv('a,"b')[1]?.reason; // => 'the quote that opens this cell is never closed'
 * ```
 * @category Reading
 */
export function parse_csv(text: string, options?: Optional<OpenOptions>): Result<string[][]> {
  assert_string(1, text);
  const checked = check_options(2, options, OPEN_OPTIONS);
  return attempt(undefined, () => {
    const reader = new FieldReader(checked, { max_fields: MAX_FIELDS, doubts_quotes: false });
    reader.write(text, true);
    const { splitter } = reader;
    const budget = new Budget();
    const rows: string[][] = [];
    let [done, cells] = [0, 0];
    for (let fields = splitter?.next(); splitter && fields; fields = splitter.next()) {
      budget.spend(ROW_BYTES + fields.length * CELL_BYTES);
      cells += fields.length;
      check_cells(cells, checked.max_cells);
      done += splitter.characters;
      if (rows.push(fields) % 2000 === 0) checked.on_progress?.(done / text.length);
    }
    checked.on_progress?.(1);
    return rows;
  });
}
