import { BoundedCache } from '../../core/cache.js';
import { MAX_COLUMNS, MAX_ROWS } from '../model/area.js';
import { type Coordinate, type Pieces, pieces_of, with_corners } from './references.js';

/** One formula is mostly shifted many times over. */
let known: BoundedCache<Pieces> | undefined;

/** A formula as it reads when filled some rows down and columns to the right. */
export function shift_formula(formula: string, rows: number, columns: number): string {
  known ??= new BoundedCache(20_000, 1_000_000);
  return with_corners(known.get(formula) ?? known.keep(formula, pieces_of(formula)), ({ corners }) => {
    const shifted = corners.map(({ row, column }) => ({ row: moved(row, rows), column: moved(column, columns) }));
    return shifted.every(({ row, column }) => is_within(row, MAX_ROWS) && is_within(column, MAX_COLUMNS))
      ? shifted
      : undefined;
  });
}

function moved(coordinate: Coordinate | undefined, by: number): Coordinate | undefined {
  return coordinate && !coordinate.is_fixed ? { position: coordinate.position + by, is_fixed: false } : coordinate;
}

function is_within(coordinate: Coordinate | undefined, last: number): boolean {
  return !coordinate || (coordinate.position >= 1 && coordinate.position <= last);
}
