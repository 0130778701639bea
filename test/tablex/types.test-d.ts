import { expectTypeOf, test } from 'vitest';
import * as t from '../../src/tablex/index.js';
import { pack } from '../../src/utils/index.js';

const numbers: readonly number[] = [1];

test('map keeps the container and the keys', () => {
  expectTypeOf(t.map((n) => `${n}`, { a: 1, b: 2 })).toEqualTypeOf<{ a: string; b: string }>();
  expectTypeOf(t.map((n) => n > 0, numbers)).toEqualTypeOf<boolean[]>();
  expectTypeOf(t.map((n) => [n], new Map([['a', 1]]))).toEqualTypeOf<Map<string, number[]>>();
  expectTypeOf(t.map((s) => s.length, new Set(['a']))).toEqualTypeOf<Set<number>>();
  expectTypeOf(t.map(String, numbers)).toEqualTypeOf<string[]>();
  expectTypeOf(t.imap((n) => n, Uint8Array.of(1))).toEqualTypeOf<number[]>();
  expectTypeOf(t.keys({ a: 1, 2: 1 })).toEqualTypeOf<('a' | '2')[]>();
  expectTypeOf(t.copy(numbers)).toEqualTypeOf<number[]>();
  expectTypeOf(t.copy({ a: 1, b: '' })).toEqualTypeOf<{ a: number; b: string }>();
});

test('each position has its type', () => {
  expectTypeOf(t.zip(numbers, ['a'], [true])).toEqualTypeOf<[number, string, boolean][]>();
  expectTypeOf(t.mapn((n, s) => s.repeat(n), numbers, ['a'])).toEqualTypeOf<string[]>();
  expectTypeOf(t.mapn(Math.max, numbers, numbers)).toEqualTypeOf<number[]>();
  expectTypeOf([...t.sortv(new Map([['a', 1]]))]).toEqualTypeOf<[string, number][]>();
  expectTypeOf(t.find_if({ a: 1 }, (n) => n > 0 && 'yes')).toEqualTypeOf<['a', 'yes'] | undefined>();
  expectTypeOf(t.pairmap((k, v) => k + v, { a: 1 })).toEqualTypeOf<string[]>();
  expectTypeOf(t.pairmap((k, v) => pack(v, k), { a: 1 })).toEqualTypeOf<Record<string, number | number[]>>();
  expectTypeOf(t.map_named_method('toFixed', numbers, 1)).toEqualTypeOf<string[]>();
});

test('filter narrows, and operators are typed', () => {
  expectTypeOf(t.filter([1, 'a'], (v): v is string => typeof v === 'string')).toEqualTypeOf<string[]>();
  expectTypeOf(t.filter([1, undefined], (v) => v !== undefined)).toEqualTypeOf<number[]>();
  expectTypeOf(t.reduce('+', numbers)).toEqualTypeOf<number>();
  expectTypeOf(t.reduce('..', numbers)).toEqualTypeOf<string>();
  expectTypeOf(t.reduce((text, n) => text + n, numbers, '')).toEqualTypeOf<string>();
  expectTypeOf(t.map('#', { a: 'x' })).toEqualTypeOf<{ a: number }>();
  expectTypeOf(t.imap('[]', [{ id: 1, name: 'a' }], 'name')).toEqualTypeOf<string[]>();
});

test('merging and readonly', () => {
  expectTypeOf(t.union({ a: 1, b: 1 }, { b: 'x' })).toEqualTypeOf<{ a: number; b: string }>();
  expectTypeOf(t.union(new Set([1]), new Set(['a']))).toEqualTypeOf<Set<number | string>>();
  expectTypeOf(t.difference({ a: 1 }, { b: 1 })).toEqualTypeOf<{ a?: number }>();
  expectTypeOf(t.union({ a: 1, b: '' }, {} as { a?: number; c?: boolean })).toEqualTypeOf<{
    a: number;
    b: string;
    c?: boolean;
  }>();
  expectTypeOf(t.map_named_method('split', ['a b'], ' ')).toEqualTypeOf<string[][]>();
  expectTypeOf(t.readonly([1])).toEqualTypeOf<readonly number[]>();
  expectTypeOf(t.readonly(new Map([[1, 2]]))).toEqualTypeOf<ReadonlyMap<number, number>>();
  expectTypeOf(t.readonly({ a: 1 })).toEqualTypeOf<{ readonly a: number }>();
});

test('these must not compile', () => {
  const scale = (n: number, by: number): number => n * by;
  t.map(scale, numbers, 2);
  // @ts-expect-error the extra argument is missing
  t.map(scale, numbers);
  // @ts-expect-error the extra argument is no number
  t.map(scale, numbers, '2');
  // @ts-expect-error the values are no numbers
  t.map(scale, ['a'], 2);
  // @ts-expect-error the second list holds no numbers
  t.mapn(scale, numbers, ['a']);
  // @ts-expect-error no such operator
  t.reduce('plus', numbers);
  // @ts-expect-error a Set is no list
  t.filter(new Set([1]), '>', 0);
  // @ts-expect-error a string is no list
  t.sub('abc');
  // @ts-expect-error an array has no keys to merge by
  t.union([1], [2]);
  // @ts-expect-error the list is read-only
  t.set(numbers, 0);
  // @ts-expect-error the values would change their type
  t.transform((n: number) => `${n}`, [1]);
  // @ts-expect-error no such method
  t.map_named_method('trim', numbers);
});
