// Compiled by scripts/check-install.sh as a strict consumer without @types/node.
import { array2d, DateFormat, must, PlDate, type Result, stringx, tablex } from 'penlight-ts';
import { block } from 'penlight-ts/array2d';
import { Date as Penlight } from 'penlight-ts/date';
import { records } from 'penlight-ts/sheet';
import { center } from 'penlight-ts/stringx';
import { map } from 'penlight-ts/tablex';
import { type CompiledTemplate, compile } from 'penlight-ts/template';
import { substitute } from 'penlight-ts/template/lua';
import { load as load_lua } from 'penlight-ts/template/lua/runtime';
import { load } from 'penlight-ts/template/runtime';
import { assert, spy } from 'penlight-ts/testing';
import { readfile } from 'penlight-ts/utils';

declare module 'penlight-ts/testing' {
  interface Assertions {
    even(n: number): void;
  }
}

export const cells: number[][] = block(array2d.new(2, 2, 0), 'A:A');
export const widths: { a: number } = map(stringx.width, tablex.deepcopy({ a: center('a', 3) }));
export const day: string = new DateFormat('d').tostring(new Penlight(new PlDate()));
export const parts: [Penlight.Format, Penlight.Interval] = [new Penlight.Format(), new Penlight.Interval()];
export const page: CompiledTemplate = must(compile(''));
export const results: [Result<string>, Result<Uint8Array>] = [substitute(''), readfile('a', true)];
export const costs: { cost: number }[] = must(records(new Uint8Array(0), { columns: { cost: 'number' } }));
export const loaders = [load, load_lua];
assert.is_not_even(spy.new(() => 1)());
