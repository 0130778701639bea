// Runs a Standard Schema on a record, and finds the cell that each complaint is about.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { describe, message_of } from '../../core/describe.js';
import type { Line } from '../detect/line.js';
import { type CellError, ConversionError, Doubt, type Field } from './convert.js';

/** A row's record, unless it has errors. */
export interface Checked {
  value: unknown;
  errors: CellError[];
}

interface Complaint {
  /** Nothing if it is about the whole record. */
  key: string | undefined;
  message: string;
  cause?: unknown;
}

interface Verdict {
  value: unknown;
  complaints: Complaint[];
}

type Eventual<T> = T | Promise<T>;

export class SchemaCheck {
  readonly #by_key: ReadonlyMap<string, Field>;

  /** @param can_wait Whether the caller can await a promise. */
  constructor(
    private readonly schema: StandardSchemaV1,
    private readonly fields: readonly Field[],
    private readonly can_wait: boolean,
  ) {
    this.#by_key = new Map(fields.map((field) => [field.key, field]));
  }

  /** The schema sees a row with a bad cell too, so that its other cells are reported at the same time. */
  check(line: Line, record: object, known: readonly CellError[]): Eventual<Checked> {
    return after(this.#validate(record), (verdict) => {
      // One bad cell has made its whole column text, which must not be held against the good ones.
      const blamed = new Set(verdict.complaints.flatMap(({ key }) => this.#by_key.get(key as string) ?? []));
      const retried: [key: string, value: unknown][] = [];
      const errors = [...known];
      for (const { key, index, first_choice } of blamed) {
        if (!first_choice) continue;
        const own = first_choice(line.values[index], line);
        if (own instanceof Doubt) errors.push({ key, index, error: own });
        else if (!(own instanceof ConversionError)) retried.push([key, own]);
      }
      const last = retried.length > 0 ? this.#validate({ ...record, ...Object.fromEntries(retried) }) : verdict;
      return after(last, ({ value, complaints }) => ({ value, errors: this.#with_complaints(errors, complaints) }));
    });
  }

  #with_complaints(known: readonly CellError[], complaints: readonly Complaint[]): CellError[] {
    const known_keys = new Set(known.map(({ key }) => key));
    const added = complaints
      .filter(({ key }) => (key === undefined ? known.length === 0 : !known_keys.has(key)))
      .map(({ key, message, cause }): CellError => {
        const field = key === undefined ? undefined : this.#by_key.get(key);
        const reason = field || key === undefined ? message : `${describe(key)}: ${message}`;
        const [first = { key: '', index: 0 }] = this.fields;
        return {
          key: key ?? first.key,
          index: (field ?? first).index,
          error: new ConversionError(reason, undefined, cause),
        };
      });
    return [...known, ...added];
  }

  #validate(record: object): Eventual<Verdict> {
    try {
      const result = this.schema['~standard'].validate(record);
      if (!('then' in result)) return verdict_of(result);
      const verdict = Promise.resolve(result).then(verdict_of, thrown);
      if (!this.can_wait) rethrow_for_zod(this.schema, record);
      return verdict;
    } catch (error) {
      return thrown(error);
    }
  }
}

/** When a rule throws, zod answers with a promise as if it were asynchronous. Its own `safeParse` tells the two apart. */
function rethrow_for_zod(schema: StandardSchemaV1 & { safeParse?(value: unknown): unknown }, record: object): void {
  try {
    if (schema['~standard'].vendor === 'zod') schema.safeParse?.(record);
  } catch (error) {
    if (!/during (?:a )?synchronous parse/.test(message_of(error))) throw error;
  }
}

function after<T, U>(value: Eventual<T>, next: (value: T) => Eventual<U>): Eventual<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

function thrown(cause: unknown): Verdict {
  return { value: undefined, complaints: [{ key: undefined, message: message_of(cause), cause }] };
}

function verdict_of(result: StandardSchemaV1.Result<unknown>): Verdict {
  if (!result.issues) return { value: result.value, complaints: [] };
  const complaints = result.issues.map(({ path: [step] = [], message }) => {
    // zod gives a path as ['n'], and valibot as [{ key: 'n' }].
    const key = typeof step === 'object' ? step.key : step;
    return { key: key === undefined ? undefined : String(key), message };
  });
  return {
    value: undefined,
    complaints: complaints.length > 0 ? complaints : [{ key: undefined, message: 'the row is not valid' }],
  };
}
