import { assert_options, type Optional } from '../../../core/arguments.js';
import type { Result } from '../../../core/errors.js';
import { PlDate } from '../../../date/index.js';
import { load, type Source } from '../../formats/source.js';
import { address_of, attempt, Fault } from '../../model/failure.js';
import { check } from '../../model/options.js';
import { type BookEditor, open_book } from './book.js';
import { type Failure, renew_results } from './results.js';

/**
 * A formula that is left without a result.
 *
 * @category Writing
 */
export interface Uncalculated {
  /** Its cell, with rows and columns from 1. */
  place: { sheet: string; row: number; column: number; address: string };
  /** Such as `the function WEBSERVICE is not known`. */
  reason: string;
}

/**
 * The options that {@link calculate} and {@link fill} share.
 *
 * @category Writing
 */
export interface CalculateOptions {
  /** The wall clock that `TODAY` and `NOW` give. It is the computer's by default. */
  now?: Optional<PlDate | Date | string>;
  /** It is called for each formula that is left without a result. */
  on_uncalculated?: Optional<(formula: Uncalculated) => void>;
}

/**
 * Computes every formula of an xlsx or xlsm anew, and gives the bytes of the workbook with the results. A formula whose
 * result is not certain gets none, nor does any that depends on it. Nothing is fetched or run.
 *
 * @returns The bytes, or an error if the file cannot be read. The source is never changed.
 * @example
 * ```ts
 * const bytes = must(calculate('sales.xlsx', { on_uncalculated: ({ place, reason }) => console.warn(place.address, reason) }));
 * ```
 * @see {@link fill}
 * @category Writing
 */
export function calculate(source: Source, options?: Optional<CalculateOptions>): Result<Uint8Array<ArrayBuffer>> {
  const finish = calculator(assert_options(2, options ?? {}, ['now', 'on_uncalculated']), false);
  const [loaded, error] = load(source);
  return error ? [undefined, error] : attempt(loaded.file, () => finish(open_book(loaded.bytes, 'computed')));
}

/** Checks the options. Gives a function that computes a workbook's formulas, and gives its bytes. */
export function calculator(
  { now, on_uncalculated }: CalculateOptions,
  keeps_results: boolean,
): (book: BookEditor) => Uint8Array<ArrayBuffer> {
  check('now', now, 'a date', (value) => value instanceof PlDate || value instanceof Date || typeof value === 'string');
  check('on_uncalculated', on_uncalculated, 'a function', (value) => typeof value === 'function');
  const calculation = { now: (now == null ? new PlDate() : new PlDate(now as PlDate)).serial(), keeps_results };
  return (book) => {
    let failures: Failure[] = [];
    const bytes = book.finish(() => {
      try {
        const outcome = renew_results(book, calculation);
        failures = outcome.failures;
        return outcome.resolve;
      } catch (error) {
        // What is too large to be computed can still be filled.
        if (!(keeps_results && error instanceof Fault && error.code === 'SHEET_LIMIT')) throw error;
        book.drop_results(
          (place) =>
            on_uncalculated &&
            failures.push({ place, reason: 'the workbook is too large to be computed in this heap' }),
        );
        return undefined;
      }
    });
    for (const { place, reason } of failures)
      on_uncalculated?.({
        place: { ...place, address: address_of({ ...place, sheet: undefined }) } as Uncalculated['place'],
        reason,
      });
    return bytes;
  };
}
