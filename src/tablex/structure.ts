// What deepcopy and deepcompare agree to see of an object.

export type Fields = Record<PropertyKey, unknown>;

export function has_symbols(object: object): boolean {
  return Object.getOwnPropertySymbols(object).length > 0;
}

/** Built-ins that hold one primitive, which `valueOf` gives. */
export function is_boxed(tag: string): boolean {
  return /^(?:Boolean|Number|String|Symbol|BigInt)$/.test(tag);
}

/** Built-ins of the web that are all that they print or list. Some hosts keep their state in fields, which do not count. */
export function is_web_value(tag: string): boolean {
  return /^(?:URL|URLSearchParams|Headers|FormData)$/.test(tag);
}

/** The enumerable keys of an object itself, symbols included. */
export function own_keys(object: object): PropertyKey[] {
  const keys: PropertyKey[] = Object.keys(object);
  const symbols = Object.getOwnPropertySymbols(object);
  for (let i = 0; i < symbols.length; i++) {
    const symbol = symbols[i] as symbol;
    if (Object.prototype.propertyIsEnumerable.call(object, symbol)) keys.push(symbol);
  }
  return keys;
}

/** The names, not positions, that an array has, such as the `n` of a packed one. */
export function extra_keys(array: readonly unknown[]): string[] {
  const keys = Object.keys(array);
  let first = keys.length;
  while (first > 0 && !/^(?:0|[1-9]\d*)$/.test(keys[first - 1] as string)) first--;
  return keys.slice(first);
}

/** Whether an array may have more than its elements. It spares a dense one the cost of naming each position. */
export function has_extra_fields(array: readonly unknown[]): boolean {
  return Object.values(array).length !== array.length || array.includes(undefined);
}
