import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';
import type { PlDate } from '../../src/date/index.js';
import { type Cell, open, read, records, stream_records, table, tabulate } from '../../src/sheet/index.js';
import { must } from '../../src/utils/index.js';

test("a record's type follows from the columns", () => {
  const rows = must(
    records('a.csv', 'A3:F', {
      columns: { city: 'text', paid: 'date?', n: 'number', size: (cell) => `${cell}`.length },
    }),
  );
  expectTypeOf([...rows]).toEqualTypeOf<{ city: string; paid: PlDate | undefined; n: number; size: number }[]>();
  expectTypeOf([...must(must(open('a')).records({ columns: { ok: 'boolean' } }))]).toEqualTypeOf<{ ok: boolean }[]>();
  expectTypeOf([...must(records([['a']], null, { decimal: ',' }))]).toEqualTypeOf<Record<string, Cell>[]>();
  expectTypeOf([...must(records('a'))]).toEqualTypeOf<Record<string, Cell>[]>();
  expectTypeOf(rows.columns).toEqualTypeOf<string[]>();
  expectTypeOf(tabulate(must(read('a')))).toBeString();
  // @ts-expect-error: no such type
  records('a', { columns: { a: 'integer' } });
});

test('a column with options has the type of its type, and may be undefined if it is optional', () => {
  const rows = must(
    records('a.csv', {
      columns: {
        n: { type: 'number', names: ['Betrag'] },
        note: { type: 'text', optional: true },
        day: { type: 'date', optional: false },
        size: { type: (cell) => `${cell}`.length },
      },
    }),
  );
  expectTypeOf([...rows]).toEqualTypeOf<{ n: number; note: string | undefined; day: PlDate; size: number }[]>();
});

test("a record's type is its schema's output, or follows from its columns", async () => {
  const schema = z.object({ n: z.number().transform(String) });
  expectTypeOf(table('a.csv', { columns: { n: 'number' }, schema })[0]?.records).toEqualTypeOf<
    { n: string }[] | undefined
  >();
  for await (const record of stream_records('a.csv', { columns: { a: 'shown', b: 'link?' } }))
    expectTypeOf(record).toEqualTypeOf<{ a: string; b: string | undefined }>();
});

test('the key of a group is one of the record', () => {
  const [shops] = records('a.csv', { columns: { n: 'number' }, group: 'region' });
  expectTypeOf(shops?.slice()).toEqualTypeOf<{ n: number; region: string | undefined }[] | undefined>();
});
