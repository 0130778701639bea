import { PlDate } from '../../date/index.js';

/**
 * What a cell holds. An empty one is `undefined`; a time of day, a duration and an error are text.
 *
 * @category Reading
 */
export type Cell = string | number | boolean | PlDate | undefined;

/** A cell as text. A date at midnight has no time, and one without milliseconds shows none. */
export function cell_text(cell: Cell): string {
  if (!(cell instanceof PlDate)) return cell === undefined ? '' : String(cell);
  const fraction = decimals(cell.valueOf());
  return fraction ? `${cell}${fraction}` : String(cell).replace(' 00:00:00', '');
}

/** A time of day or a duration, as `10:30:00` or `-36:00:00.500`. */
export function clock_text(ms: number): string {
  const size = Math.abs(ms);
  const seconds = Math.floor(size / 1000);
  const fields = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return `${ms < 0 ? '-' : ''}${fields.map((field) => `${field}`.padStart(2, '0')).join(':')}${decimals(size)}`;
}

/** The days that the text of a time or a duration stands for. It may lack its seconds. */
export function clock_serial(cell: Cell): number | undefined {
  const [, sign, hours, minutes, seconds = 0] =
    /^(-?)(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/.exec(typeof cell === 'string' ? cell : '') ?? [];
  if (!hours) return undefined;
  return ((sign ? -1 : 1) * ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds))) / 86_400;
}

/** A value of the program's own as a cell. */
export function as_cell(value: unknown): Cell {
  if (value == null) return undefined;
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return value;
  if (value instanceof PlDate) return value;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? String(value) : new PlDate(value);
  const has_no_text = typeof value === 'object' && (value.toString ?? {}.toString) === {}.toString;
  return has_no_text ? JSON.stringify(value) : String(value);
}

/** A date can be changed, so each cell has its own. */
export function copy_of(cell: Cell): Cell {
  return typeof cell === 'object' ? new PlDate(cell) : cell;
}

function decimals(ms: number): string {
  const part = ((ms % 1000) + 1000) % 1000;
  return part ? `.${`${part}`.padStart(3, '0')}` : '';
}
