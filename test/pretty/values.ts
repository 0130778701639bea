import fc from 'fast-check';

const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom('\n', '\r', '\\', '"', "'", ']]', '[=[', '\0', '1', 'é', 'function', '--') }),
  fc.constantFrom('end', 'goto', '__proto__', 'Inf', 'a'),
);
const large = fc.bigInt({ min: 2n ** 53n + 1n, max: 2n ** 63n - 1n });

/** Tables that are read back exactly as they were written. `numbers` makes their numbers. */
export function tables(
  numbers = fc.oneof(
    fc.double(),
    fc.maxSafeInteger(),
    large,
    large.map((n) => -n),
  ),
) {
  return fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, text, numbers, fc.boolean(), tie('table')),
    table: fc.oneof(
      fc.array(tie('value'), { maxLength: 4 }),
      fc.dictionary(text, tie('value'), { minKeys: 1, maxKeys: 4, noNullPrototype: true }),
      fc.tuple(tie('value'), tie('value')).map(
        ([a, b]) =>
          new Map([
            [1, a],
            [-2.5, b],
          ]),
      ),
    ),
  })).table;
}

export const nested = (depth) => (depth === 1 ? [1] : [1, nested(depth - 1)]);
