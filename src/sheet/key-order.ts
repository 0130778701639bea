// An object lists keys such as '2024' before all others, so records alone do not keep the order of a table's columns.
let orders: WeakMap<object, readonly string[]> | undefined;

export function remember_keys(records: object, keys: readonly string[]): void {
  orders ??= new WeakMap();
  orders.set(records, keys);
}

/** All the keys of some records: in their table's order if `records` made the list, or else as they first appear. */
export function keys_of(list: object, records: readonly object[]): string[] {
  const found = new Set<string>();
  for (const record of records) for (const key of Object.keys(record)) found.add(key);
  const known = orders?.get(list)?.filter((key) => found.has(key) || records.length === 0) ?? [];
  return [...new Set([...known, ...found])];
}
