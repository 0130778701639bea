import { BoundedCache } from '../../core/cache.js';
import { MAX_COLUMNS, MAX_ROWS } from '../model/area.js';
import { type Coordinate, type Pieces, pieces_of, references_in, with_corners } from './references.js';

/** One formula is mostly shifted many times over. */
let known: BoundedCache<Pieces> | undefined;

/** A formula as it reads when filled some rows down and columns to the right. */
export function shift_formula(formula: string, rows: number, columns: number): string {
  return with_corners(known_pieces(formula), ({ corners }) => {
    const shifted = corners.map(({ row, column }) => ({ row: moved(row, rows), column: moved(column, columns) }));
    return shifted.every(({ row, column }) => is_within(row, MAX_ROWS) && is_within(column, MAX_COLUMNS))
      ? shifted
      : undefined;
  });
}

/**
 * How a column goes on in which `formula` comes right below `above`, or nothing if the two are not of one pattern. A row
 * that both refer to stays, even if nobody gave it a `$`.
 */
export function continuation(above: string, formula: string): ((rows: number) => string) | undefined {
  const pieces = known_pieces(formula);
  const [own, earlier] = [references_in(pieces), references_in(known_pieces(above))];
  const further = (rows: number): string =>
    with_corners(pieces, (reference) => {
      const before = earlier[own.indexOf(reference)]?.corners;
      return reference.corners.map(({ row, column }, at) => ({
        row: before?.[at]?.row?.position === row?.position ? row : moved(row, rows),
        column,
      }));
    });
  return further(-1) === above ? further : undefined;
}

function known_pieces(formula: string): Pieces {
  known ??= new BoundedCache(20_000, 1_000_000);
  return known.get(formula) ?? known.keep(formula, pieces_of(formula));
}

function moved(coordinate: Coordinate | undefined, by: number): Coordinate | undefined {
  return coordinate && !coordinate.is_fixed ? { position: coordinate.position + by, is_fixed: false } : coordinate;
}

function is_within(coordinate: Coordinate | undefined, last: number): boolean {
  return !coordinate || (coordinate.position >= 1 && coordinate.position <= last);
}
