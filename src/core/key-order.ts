// An object lists keys such as `2024` before all others. So a record may carry the order that its keys are meant to have.

/** Registered, since the command and its helpers may load two copies of this file. */
const ORDER = /* @__PURE__ */ Symbol.for('penlight.order');

/** Lets a record carry the order of its keys, where nothing lists or compares it. */
export function with_order<T extends object>(record: T, keys: readonly string[]): T {
  return Object.defineProperty(record, ORDER, { value: keys });
}

export function order_of(record: unknown): readonly string[] | undefined {
  return Object(record)[ORDER];
}

/** Whether any of the keys is one that an object would list first. */
export function needs_order(keys: readonly string[]): boolean {
  return keys.some((key) => /^(?:0|[1-9]\d*)$/.test(key));
}
