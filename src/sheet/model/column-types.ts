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

/**
 * The columns of a table, by the keys that its records will have.
 *
 * @category Records
 */
export type Columns = Readonly<Record<string, Column>>;

type ValueOf<C> = C extends keyof ColumnTypes
  ? ColumnTypes[C]
  : C extends `${infer Name extends keyof ColumnTypes}?`
    ? ColumnTypes[Name] | undefined
    : C extends (cell: Cell) => infer Value
      ? Value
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
