// What Lua's tables, numerals and strings are in JavaScript.
import { parse_numeral } from '../core/numerals.js';
import { put_field } from '../core/writable.js';

/** What a Lua table is read as. */
export type LuaTable = unknown[] | Record<string, unknown> | Map<unknown, unknown>;

/** As in Lua, an item of the list wins over a key for its position, and a key whose value is `nil` is not there. */
export function table_of(list: unknown[], keyed: Map<unknown, unknown>): LuaTable {
  for (const [key, value] of keyed) {
    const is_position = Number.isInteger(key) && (key as number) >= 1 && (key as number) <= list.length;
    if (value === undefined || is_position) keyed.delete(key);
  }
  for (let next = list.length + 1; keyed.has(next); next++) {
    list.push(keyed.get(next));
    keyed.delete(next);
  }
  while (list.length > 0 && list.at(-1) === undefined) list.pop();
  if (keyed.size === 0) return list;
  if (list.length > 0 || [...keyed.keys()].some((key) => typeof key !== 'string')) {
    const items = list.map((value, index): [unknown, unknown] => [index + 1, value]);
    return new Map([...items.filter(([, value]) => value !== undefined), ...keyed]);
  }
  const fields = {};
  for (const [key, value] of keyed) put_field(fields, key as string, value);
  return fields;
}

/** Lua's integers have 64 bits. A hexadecimal one wraps around, and a decimal one that is too large is a float. */
export function number_of(numeral: string, is_negative: boolean): number | bigint {
  const size = parse_numeral(numeral) as number;
  const is_hex = /^0x[\da-f]+$/i.test(numeral);
  if (!is_hex && !/^\d+$/.test(numeral)) return is_negative ? -size : size;
  if (Number.isSafeInteger(size)) return is_negative ? 0 - size : size;
  if (!is_hex && size > 2 ** 63) return is_negative ? -size : size;
  const exact = is_negative ? -BigInt(numeral) : BigInt(numeral);
  const wrapped = BigInt.asIntN(64, exact);
  if (!is_hex && wrapped !== exact) return Number(exact);
  return Number.isSafeInteger(Number(wrapped)) ? Number(wrapped) : wrapped;
}

/** Whether a literal's escapes give bytes that spell no character, so that no text is the same as the string. */
export function has_stray_bytes(raw: string): boolean {
  return [...raw.matchAll(/((?:\\\d{1,3}|\\x\w\w)+)|\\./gs)].some(([, run]) => {
    const codes = run?.match(/x\w\w|\d+/g)?.map((code) => Number(code.replace('x', '0x'))) ?? [];
    return codes.some((code) => code > 127) && !is_utf8(Uint8Array.from(codes));
  });
}

function is_utf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
