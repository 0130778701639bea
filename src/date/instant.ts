import dayjs from 'dayjs';
import { DAY, ms_to_wall, type Wall, wall_to_ms } from '../core/calendar.js';
import { is_object, tag_of } from '../core/tags.js';
import { check_number } from './fields.js';
import { parse_iso } from './iso.js';
import { instant_of, offset_at, type Zone } from './zones.js';

/** The starts of the years 1 and 10000 in UTC. */
const FIRST = -62_135_596_800_000;
const END = 253_402_300_800_000;

/** Refuses an instant that no zone puts within the years 1 to 9999. */
function check_instant(instant: number, advice = ''): number {
  if (instant > FIRST - DAY && instant < END + DAY) return instant + 0;
  throw new RangeError(`the date is past the limit of the years 1 to 9999${advice}`);
}

/** Whether a zone shows the instant within the years 1 to 9999. */
export function is_in_range(zone: Zone, instant: number): boolean {
  if (!(instant > FIRST - DAY && instant < END + DAY)) return false;
  const shown = instant > FIRST + DAY && instant < END - DAY ? instant : instant + offset_at(zone, instant);
  return shown >= FIRST && shown < END;
}

export function check_in_range(zone: Zone, instant: number): number {
  if (is_in_range(zone, instant)) return instant;
  throw new RangeError('the date is past the limit of the years 1 to 9999');
}

/** The instant of a wall time that lies, after any carrying, within the years 1 to 9999. */
export function resolve(zone: Zone, wall: Wall): number {
  const shown = wall_to_ms(wall);
  if (shown >= FIRST && shown < END) return instant_of(zone, wall);
  const year = ms_to_wall(shown).year;
  throw new RangeError(`year ${Number.isNaN(year) ? 'is' : `${year} is`} past the limit of the years 1 to 9999`);
}

/** The instant of epoch seconds, a native `Date`, a dayjs, or ISO 8601 text in `zone`; nothing for any other value. */
export function instant_from(value: unknown, zone: Zone): number | undefined {
  if (typeof value === 'number') {
    return check_instant(
      Math.round(check_number('the time', value, false) * 1000),
      '; a number counts seconds, not milliseconds',
    );
  }
  if (typeof value === 'string') return check_instant(parse_iso(value, zone));
  if (!is_object(value) || (tag_of(value) !== 'Date' && !dayjs.isDayjs(value))) return undefined;
  const instant = Number(value);
  if (Number.isNaN(instant)) throw new RangeError('an Invalid Date has NaN as its time');
  return check_instant(instant);
}
