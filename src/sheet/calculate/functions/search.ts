// Finds a value in one row or one column. Each search gives a position from 0, or -1.
import { compare, key_of, type Plain } from '../convert.js';
import { has_wildcards, wildcard_test } from '../criteria.js';
import type { Memory } from '../memory.js';
import type { Matrix, Scalar } from '../values.js';

export function line_at(line: Matrix, position: number): Scalar {
  return line.width === 1 ? line.at(position, 0) : line.at(0, position);
}

export function find_exact(
  memory: Memory,
  line: Matrix,
  wanted: Plain,
  { wildcards = true, backwards = false } = {},
): number {
  const matches = wildcards && typeof wanted === 'string' && has_wildcards(wanted) ? wildcard_test(wanted) : undefined;
  const key = key_of(wanted);
  const rows = matches || backwards ? undefined : memory.rows_with(line, key, key_of);
  if (rows) return (rows[0] ?? Infinity) < line.height ? (rows[0] as number) : -1;
  const length = length_of(line);
  for (let step = 0; step < length; step++) {
    const position = backwards ? length - 1 - step : step;
    const value = line_at(line, position);
    if (matches ? typeof value === 'string' && matches(value) : key_of(value) === key)
      return backwards && step === 0 ? line.size - 1 : position;
  }
  return -1;
}

/**
 * The last value that is not past the wanted one, by halving as Excel does. So the result is Excel's even if the values
 * are not in order. Those of another type are passed over.
 *
 * @param direction 1 if the values ascend, and -1 if they descend.
 */
export function find_sorted(line: Matrix, wanted: Plain, direction: number): number {
  const length = length_of(line);
  const counts = (position: number): boolean => typeof line_at(line, position) === typeof wanted;
  const order_at = (position: number): number => direction * compare(line_at(line, position) as Plain, wanted);
  let [low, high, found] = [0, line.size - 1, -1];
  while (wanted !== undefined && low <= high) {
    const middle = (low + high) >> 1;
    // The rows past those that vary are all like the last of them.
    const last = Math.min(high, Math.max(length - 1, middle));
    let at = middle;
    while (at <= last && !counts(at)) at++;
    if (at > last || order_at(at) > 0) high = middle - 1;
    else if (order_at(at) < 0) [found, low] = [at, at + 1];
    else {
      while (at < high && counts(at + 1) && order_at(at + 1) === 0) at++;
      return at;
    }
  }
  return found;
}

/** The wanted value, or the nearest one below it (-1) or above it (1), in values of any order. */
export function find_nearest(line: Matrix, wanted: Plain, side: number, backwards: boolean): number {
  const length = length_of(line);
  let found = -1;
  for (let step = 0; step < length; step++) {
    const position = backwards ? length - 1 - step : step;
    const value = line_at(line, position);
    if (value === undefined || typeof value === 'object' || side * compare(value, wanted) < 0) continue;
    if (found < 0 || side * compare(value, line_at(line, found) as Plain) < 0) found = position;
  }
  return found;
}

function length_of(line: Matrix): number {
  return line.width === 1 ? line.varying : line.width;
}
