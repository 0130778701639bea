/** `===`, except that `NaN` is itself. It is how a `Map` compares keys. */
export function same(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}
