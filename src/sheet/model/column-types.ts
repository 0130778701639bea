import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { PlDate } from '../../date/index.js';
import type { Cell } from './cell.js';

interface ColumnTypes {
  text: string;
  number: number;
  boolean: boolean;
  date: PlDate;
  shown: string;
  link: string;
  auto: Cell;
}

export const COLUMN_TYPES = ['text', 'number', 'boolean', 'date', 'shown', 'link', 'auto'];

/**
 * What a column holds: a type, with `?` if it may be empty, or a function from a cell to a value.
 *
 * @category Records
 */
export type Column = keyof ColumnTypes | `${keyof ColumnTypes}?` | ((cell: Cell) => unknown);

/** A column that may go by other names, or be absent. */
export interface ColumnOptions {
  type: Column;
  /** Other names that the header may have for it. The key comes first, and then these in order. */
  names?: readonly string[] | undefined;
  /** The table may lack it. Its value is then `undefined`. */
  optional?: boolean | undefined;
}

export function options_of(column: Column | ColumnOptions): ColumnOptions {
  return typeof column === 'object' ? column : { type: column };
}

export function type_in(columns: Columns | null | undefined, key: string): Column | undefined {
  const column = columns?.[key];
  return column && options_of(column).type;
}

/**
 * The columns of a table, by the keys that its records will have.
 *
 * @category Records
 */
export type Columns = Readonly<Record<string, Column | ColumnOptions>>;

type ValueOf<C> = C extends keyof ColumnTypes
  ? ColumnTypes[C]
  : C extends `${infer Name extends keyof ColumnTypes}?`
    ? ColumnTypes[Name] | undefined
    : C extends (cell: Cell) => infer Value
      ? Value
      : C extends { type: infer Type }
        ? ValueOf<Type> | ('optional' extends keyof C ? (true extends C['optional'] ? undefined : never) : never)
        : never;

/** A key that is known only as a string would hide the types of the others. */
type GroupKey<G extends string> = string extends G ? never : G;

/**
 * The record that {@link records} makes for these columns and the key of the option `group`, or the output of this schema.
 *
 * @category Records
 */
export type RecordOf<
  C extends Columns | undefined,
  S extends StandardSchemaV1 | undefined = undefined,
  G extends string = never,
> = [S] extends [StandardSchemaV1]
  ? StandardSchemaV1.InferOutput<S>
  : undefined extends C
    ? Record<string, Cell>
    : { -readonly [Key in keyof C | GroupKey<G>]: Key extends keyof C ? ValueOf<C[Key]> : string | undefined };
