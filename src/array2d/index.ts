/**
 * Two-dimensional arrays, cut by position or by spreadsheet range.
 * See [the guide](../../docs/ranges.md).
 *
 * @module array2d
 */
export { column_index, column_name, format_range } from '../core/range/format.js';
export { parse_range, type Range } from '../core/range/parse.js';
export { split_sheet } from '../core/range/sheet.js';
export { move, remove_col, remove_row, set, swap_cols, swap_rows, transform } from './change.js';
export { column, extract_cols, extract_rows, row } from './extract.js';
export type { Grid, Row } from './grid.js';
export { columns, forall, iter, rows } from './iterate.js';
export { map, map2, product } from './map.js';
export { reduce_cols, reduce_rows, reduce2 } from './reduce.js';
export type { Bounds, Selection } from './selection.js';
export { create as new, flatten, reshape, size, transpose } from './shape.js';
export { block, default_range, range, slice } from './slice.js';
export { write } from './write.js';
