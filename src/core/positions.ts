import { assert_integer, type Optional } from './arguments.js';

/** Turns a position that may count from the end into one from the start. The result may lie outside. */
export function from_start(position: number, length: number): number {
  return position < 0 ? length + position + 1 : position;
}

/** Argument `n` as the bound of a range, or `fallback` when it is omitted. An infinite bound is just a far one. */
export function bound(n: number, value: Optional<number>, fallback: number): number {
  if (value == null) return fallback;
  return value === Infinity || value === -Infinity ? value : assert_integer(n, value);
}
