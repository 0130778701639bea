import { expectTypeOf, test } from 'vitest';
import { array2d, PenlightError, PlDate, tablex } from '../../src/index.js';

type Sale = { id: number; city: string; amount?: number | null; cell: string | number };
type Payment = { id: number; paid: PlDate };
declare const sales: readonly Sale[];
declare const payments: Payment[];

test('sum_by takes only a field that may hold a number', () => {
  expectTypeOf(tablex.sum_by(sales, 'amount') + tablex.sum_by<Sale>(sales, 'cell')).toBeNumber();
  tablex.sum_by([['a', 1]], 1);
  tablex.sum_by([] as Record<string, unknown>[], 'any');
  <T extends { amount: number }>(rows: T[]) => tablex.sum_by(rows, 'amount');
  // @ts-expect-error: text
  tablex.sum_by(sales, 'city');
  // @ts-expect-error: no such field
  tablex.sum_by(sales, 'amuont');
});

test('the keys of sort_by are checked, downwards too', () => {
  const by_length = tablex.sort_by(
    sales,
    'city',
    tablex.descending('amount'),
    tablex.descending((sale) => sale.city.length),
  );
  expectTypeOf(by_length).toEqualTypeOf<Sale[]>();
  // @ts-expect-error: no such field
  tablex.sort_by(sales, tablex.descending('amuont'));
});

test('a side of a pair is missing only if the kind of join lets it be', () => {
  expectTypeOf(tablex.join(sales, payments, 'id')).toEqualTypeOf<[left: Sale, right: Payment][]>();
  for (const [sale, payment] of tablex.join(sales, payments, ['id'], { how: 'left' }))
    expectTypeOf([sale, payment] as const).toEqualTypeOf<readonly [Sale, Payment | undefined]>();
  for (const [sale, payment] of tablex.join(sales, payments, (item) => item.id, { how: 'full' }))
    if (!sale) expectTypeOf(payment).toEqualTypeOf<Payment>();
  // @ts-expect-error: only one side has it
  tablex.join(sales, payments, 'city');
});

test('reshaped records keep their types', () => {
  const long = tablex.unpivot([{ land: 'NO', 2024: 1, q: 2 }], { keep: ['land'], name: 'year', value: 'n' });
  expectTypeOf(long).toEqualTypeOf<{ land: string; year: '2024' | 'q'; n: number }[]>();
  for (const wide of tablex.pivot(long, { keep: ['land'], name: 'year', value: 'n' }))
    expectTypeOf([wide.land, wide.q] as const).toEqualTypeOf<readonly [string, number | undefined]>();
  for (const by_city of tablex.pivot(sales, { keep: ['cell'], name: 'city', value: 'id' })) {
    expectTypeOf(by_city.Oslo).toEqualTypeOf<number | undefined>();
    expectTypeOf(by_city.cell).toEqualTypeOf<string | number>();
  }
});

test('pick, omit, chunk and deepmerge', () => {
  expectTypeOf(tablex.pick({} as Sale, ['id', 'amount'])).toEqualTypeOf<{ id: number; amount?: number | null }>();
  expectTypeOf(tablex.omit({} as Payment, ['id'])).toEqualTypeOf<{ paid: PlDate }>();
  expectTypeOf(tablex.pick({ a: 1, b: 2 }, ['a'] as ('a' | 'b')[])).toEqualTypeOf<{ a?: number; b?: number }>();
  expectTypeOf(tablex.deepmerge({ a: 'x' }, {} as Record<string, number>).a).toEqualTypeOf<string | number>();
  expectTypeOf(tablex.chunk(tablex.unique_by(sales, 'id'), 2)).toEqualTypeOf<Sale[][]>();
  const given: { db?: { port?: number } } = {};
  const merged = tablex.deepmerge({ db: { host: 'a', port: 1 }, tags: [1] }, given, undefined, {
    tags: ['a'],
    on: new PlDate(),
  });
  expectTypeOf({ ...merged, db: merged.db.port }).toEqualTypeOf<{ db: number; tags: string[]; on: PlDate }>();
  expectTypeOf(merged.db.host).toBeString();
  expectTypeOf(tablex.deepmerge({ db: { port: 1 } }, ...[given]).db.port).toBeNumber();
});

test('transform keeps the type of the cells, and the root has the class of errors', () => {
  expectTypeOf(array2d.transform((n) => n * 2, [[1]], 1, 'A')).toEqualTypeOf<number[][]>();
  // @ts-expect-error: the cells are numbers
  array2d.transform((n) => `${n}`, [[1]]);
  expectTypeOf(new PenlightError('').code).toBeString();
});
