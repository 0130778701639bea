import { PlDate } from './date.js';
import { DateFormat } from './format.js';
import { DateInterval } from './interval.js';

/**
 * {@link PlDate} under Penlight's name, with `Date.Format` and `Date.Interval`. Importing it hides the native `Date`.
 *
 * @example
 * ```ts
 * new Date.Format('d mmm').tostring(new Date(2011, 10, 3)); // => '3 Oct'
 * ```
 * @category Dates
 */
export const PenlightDate = /* @__PURE__ */ Object.assign(PlDate, { Format: DateFormat, Interval: DateInterval });

export type PenlightDate = PlDate;

/** So that `Date.Format` and `Date.Interval` are types too. */
export declare namespace PenlightDate {
  /** {@link DateFormat} under Penlight's name. */
  type Format = DateFormat;
  /** {@link DateInterval} under Penlight's name. */
  type Interval = DateInterval;
}
