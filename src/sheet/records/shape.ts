// Makes the objects that hold a table's records.
import { describe } from '../../core/describe.js';
import { needs_order, with_order } from '../../core/key-order.js';
import { option, phrase } from '../../core/phrase.js';
import type { Line } from '../detect/line.js';
import { Fault } from '../model/failure.js';
import { ConversionError, type Converter } from './convert.js';

type Fields = Record<string, unknown>;

/** A function with more fields than this is too large for the engine to optimise. */
const MAX_GENERATED_FIELDS = 100;

/** A page may forbid generated code, and reports each attempt. */
let may_generate = true;

export class RecordShape {
  /** In the sheet's order, after that of the group and before those of absent columns. */
  readonly keys: string[];
  /** Copies of one model share their shape, and have a key such as __proto__ as a field of their own. */
  readonly #model: Fields;
  /** An object lists keys such as `2024` before all others, so each record then carries the order. */
  readonly #order: readonly string[] | undefined;

  /**
   * @param indexes The index of each key's column.
   * @param declared The keys of the option `columns`, of which the sheet may lack some.
   */
  constructor(
    indexes: ReadonlyMap<string, number>,
    private readonly group: string | undefined,
    declared: readonly string[],
  ) {
    const first = group === undefined ? [] : [group];
    if (first.some((key) => indexes.has(key)))
      throw new Fault('SHEET_HEADER', `there is a column ${describe(group)} already`, {
        advice: phrase`give another key as ${option('group')}`,
      });
    this.keys = [
      ...first,
      ...[...indexes].sort((a, b) => a[1] - b[1]).map(([key]) => key),
      ...declared.filter((key) => !indexes.has(key)),
    ];
    this.#model = Object.fromEntries([...first, ...declared, ...indexes.keys()].map((key) => [key, undefined]));
    this.#order = needs_order(this.keys) ? Object.freeze([...this.keys]) : undefined;
  }

  /** It has no value yet but its heading. */
  new_record({ heading }: Line): Fields {
    const record = { ...this.#model };
    if (this.group !== undefined) record[this.group] = heading;
    return this.#order ? with_order(record, this.#order) : record;
  }

  /**
   * A fast path that makes the record of a row in which every cell fits, with one object literal. For any other row, or
   * without `fields`, it gives nothing.
   */
  builder(
    fields: readonly { key: string; index: number; convert: Converter }[] | undefined,
  ): (line: Line) => Fields | undefined {
    if (!fields || fields.length > MAX_GENERATED_FIELDS || !may_generate) return () => undefined;
    // In a literal, only a computed __proto__ is a field.
    const name = (key: string): string => (key === '__proto__' ? '["__proto__"]' : JSON.stringify(key));
    const conversions = fields.map(
      ({ index }, k) => `const value${k} = convert${k}(values[${index}], line);
        if (typeof value${k} === 'object' && value${k} instanceof Failure) return undefined;`,
    );
    const sources = new Map(fields.map(({ key }, k) => [key, `value${k}`]));
    if (this.group !== undefined) sources.set(this.group, 'line.heading');
    const entries = Object.keys(this.#model).map((key) => `${name(key)}: ${sources.get(key) ?? 'undefined'}`);
    const code = `return (line) => {
      const { values } = line;
      ${conversions.join('\n')}
      return { ${entries.join(', ')} };
    }`;
    try {
      const make = new Function('Failure', ...fields.map((_, k) => `convert${k}`), code);
      const build: (line: Line) => Fields | undefined = make(ConversionError, ...fields.map(({ convert }) => convert));
      const order = this.#order;
      return order
        ? (line) => {
            const record = build(line);
            return record && with_order(record, order);
          }
        : build;
    } catch {
      may_generate = false;
      return () => undefined;
    }
  }
}
