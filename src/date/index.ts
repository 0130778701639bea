/**
 * Dates with calendar arithmetic, time zones and formats.
 * See [the guide](../../docs/dates.md).
 *
 * @module date
 */
export { PenlightDate as Date } from './alias.js';
export { type DateLike, PlDate } from './date.js';
export type { DateFields } from './fields.js';
export { DateFormat, type DateFormatOptions } from './format.js';
export { DateInterval } from './interval.js';
export type { DateUnit } from './units.js';
