// The functions that give arrays.
import { compare, key_of, type Plain, rank_of, to_boolean, to_number } from '../convert.js';
import { type Definition, define, type Family } from '../signature.js';
import {
  as_matrix,
  CALC,
  doubt,
  type Matrix,
  NA,
  type Scalar,
  sound,
  transposed,
  VALUE,
  type Value,
  Values,
} from '../values.js';

export function arrays(): Family {
  const cutting = (span: (size: number, count: number | undefined) => [start: number, length: number]): Definition =>
    define(['array', 'integer??', 'integer??'], (array, rows, columns) => {
      const [[top, height], [left, width]] = [span(array.height, rows), span(array.width, columns)];
      return height < 1 || width < 1 ? CALC : array.part(top, left, height, width);
    });
  return {
    FILTER: define(['array', 'array', 'lazy??'], (array, include, instead) => {
      const is_across = include.width > 1 || include.height !== array.height;
      if (is_across && (include.height > 1 || include.width !== array.width)) return VALUE;
      const kept = include.values().flatMap((value, at) => (to_boolean(value) ? at : []));
      return kept.length === 0 && instead ? instead() : along(array, is_across, (own) => picked(own, kept));
    }),
    SORT: define(['array', 'value??', 'value??', 'boolean??'], (array, column = 1, order = 1, is_across = false) =>
      along(array, is_across, (own) => {
        if (typeof column === 'object' || typeof order === 'object')
          doubt('SORT is given something other than one column and one order');
        if (typeof column !== 'number' || column < 1 || column >= own.width + 1) throw VALUE;
        return sorted_by(own, [[own.part(0, Math.trunc(column) - 1, own.height, 1), order as Scalar]]);
      }),
    ),
    SORTBY: define(['context', 'array', '...array'], ({ calendar }, array, rest) => {
      const keys = rest.filter((_, at) => at % 2 === 0);
      const is_across = (keys[0] as Matrix).width > 1;
      const order_of = (given = as_matrix(1)): Scalar =>
        given.size > 1 || given.at(0, 0) === undefined
          ? doubt('SORTBY lacks an order')
          : to_number(given.at(0, 0), calendar);
      return along(array, is_across, (own) =>
        sorted_by(
          own,
          keys.map((key, at) => [is_across ? transposed(key) : key, order_of(rest[2 * at + 1])]),
        ),
      );
    }),
    UNIQUE: define(['array', 'boolean??', 'boolean??'], (array, is_across = false, only_once = false) =>
      along(array, is_across, (own) => unique(own, only_once)),
    ),
    SEQUENCE: define(
      ['integer??', 'integer??', 'number??', 'number??'],
      (height = 1, width = 1, start = 1, step = 1) =>
        height < 0 || width < 0 ? VALUE : new Values(height, width, (i, j) => start + (i * width + j) * step),
    ),
    TRANSPOSE: define(['range'], transposed),
    TAKE: cutting((size, count = size) => [count < 0 ? Math.max(size + count, 0) : 0, Math.min(Math.abs(count), size)]),
    DROP: cutting((size, count = 0) => [Math.max(count, 0), size - Math.abs(count)]),
    VSTACK: define(['...value'], (values) => stacked(values.map(as_matrix))),
    HSTACK: define(['...value'], (values) => transposed(stacked(values.map(as_matrix).map(transposed)))),
    MMULT: define(['array', 'array'], product),
  };
}

/** Does to the columns what `change` does to rows, if it `is_across`. */
function along(array: Matrix, is_across: boolean, change: (array: Matrix) => Matrix): Matrix {
  return is_across ? transposed(change(transposed(array))) : change(array);
}

function picked(array: Matrix, rows: readonly number[]): Matrix {
  return new Values(rows.length, array.width, (i, j) => array.at(rows[i] as number, j));
}

function sorted_by(array: Matrix, keys: readonly [column: Matrix, order: Scalar][]): Matrix {
  const columns = keys.map(([column, order]) => {
    if (column.width > 1 || column.height !== array.height || (order !== 1 && order !== -1)) throw VALUE;
    return { values: column.values(), order };
  });
  const in_order = (a: number, b: number): number => {
    for (const { values, order } of columns) {
      const [x, y] = [values[a], values[b]];
      if (typeof x === 'object' && typeof y === 'object' && x !== y) doubt('errors of several kinds are sorted');
      const is_plain = rank_of(x) < 3 && rank_of(y) < 3;
      const difference = is_plain ? compare(x as Plain, y as Plain) : rank_of(x) - rank_of(y);
      // Empty cells come last in either order.
      if (difference !== 0) return x === undefined || y === undefined ? difference : order * difference;
    }
    return 0;
  };
  return picked(array, Array.from({ length: array.height }, (_, i) => i).sort(in_order));
}

function unique(array: Matrix, only_once: boolean): Matrix {
  const groups = new Map<string, { row: number; count: number }>();
  for (let row = 0; row < array.varying; row++) {
    const key = JSON.stringify(array.part(row, 0, 1, array.width).values().map(key_of));
    const group = groups.get(key) ?? { row, count: 0 };
    group.count += row === array.varying - 1 ? array.height - row : 1;
    groups.set(key, group);
  }
  return picked(
    array,
    [...groups.values()].flatMap(({ row, count }) => (only_once && count > 1 ? [] : row)),
  );
}

function stacked(parts: readonly Matrix[]): Matrix {
  const height = parts.reduce((sum, part) => sum + part.height, 0);
  return new Values(height, Math.max(...parts.map(({ width }) => width)), (row, j) => {
    let i = row;
    for (const part of parts) {
      if (i < part.height) return j < part.width ? part.at(i, j) : NA;
      i -= part.height;
    }
    return NA;
  });
}

function product(a: Matrix, b: Matrix): Value {
  if (a.width !== b.height || [a, b].some((own) => own.values().some((value) => typeof sound(value) !== 'number')))
    return VALUE;
  if (a.size * b.width > 1e8) doubt('MMULT is given arrays that are too large');
  return new Values(a.height, b.width, (i, j) => {
    let sum = 0;
    for (let k = 0; k < a.width; k++) sum += (a.at(i, k) as number) * (b.at(k, j) as number);
    return sum;
  });
}
