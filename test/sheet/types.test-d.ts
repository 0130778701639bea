import { expectTypeOf, test } from 'vitest';
import type { PlDate } from '../../src/date/index.js';
import { type Cell, open, read, records, tabulate } from '../../src/sheet/index.js';
import { must } from '../../src/utils/index.js';

test("a record's type follows from the columns", () => {
  const rows = must(
    records('a.csv', 'A3:F', {
      columns: { city: 'text', paid: 'date?', n: 'number', size: (cell) => `${cell}`.length },
    }),
  );
  expectTypeOf(rows).toEqualTypeOf<{ city: string; paid: PlDate | undefined; n: number; size: number }[]>();
  expectTypeOf(must(must(open('a')).records({ columns: { ok: 'boolean' } }))).toEqualTypeOf<{ ok: boolean }[]>();
  expectTypeOf(must(records([['a']], null, { decimal: ',' }))).toEqualTypeOf<Record<string, Cell>[]>();
  expectTypeOf(must(records('a'))).toEqualTypeOf<Record<string, Cell>[]>();
  expectTypeOf(tabulate(must(read('a')))).toBeString();
  // @ts-expect-error: no such type
  records('a', { columns: { a: 'integer' } });
});
