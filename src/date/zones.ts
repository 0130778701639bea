import { BoundedCache } from '../core/cache.js';
import { DAY, ms_to_wall, padded, type Wall, wall_to_ms } from '../core/calendar.js';
import { describe } from '../core/describe.js';

/** The name of a zone, or `undefined` for the host's. */
export type Zone = string | undefined;

/** Gives the milliseconds that a zone is ahead of UTC at an instant. */
type Offsets = (instant: number) => number;

let zones: BoundedCache<Offsets> | undefined;

/** Checks the name of a zone: one of IANA's, `UTC`, or an offset such as `+05:30` or `UTC+7`. */
export function assert_zone(name: unknown): string {
  if (typeof name !== 'string') throw new TypeError(`the zone must be a string, not ${describe(name)}`);
  const offset = /^(?:UTC?|GMT) ?[+−-]/i.test(name) ? parse_offset(name.replace(/^[a-z]+ ?/i, '')) : undefined;
  if (offset !== undefined) return offset_text(offset, ':');
  offsets_of(name);
  return name.toUpperCase() === 'UTC' ? 'UTC' : name;
}

export function offset_at(zone: Zone, instant: number): number {
  // getTimezoneOffset would round off the seconds of the offsets before standard time.
  return zone === undefined ? wall_to_ms(wall_at(zone, instant)) - instant : offsets_of(zone)(instant);
}

export function wall_at(zone: Zone, instant: number): Wall {
  if (zone !== undefined) return ms_to_wall(instant + offsets_of(zone)(instant));
  const date = new Date(instant);
  return {
    year: date.getFullYear(),
    month: date.getMonth() + 1,
    day: date.getDate(),
    hour: date.getHours(),
    min: date.getMinutes(),
    sec: date.getSeconds(),
    ms: date.getMilliseconds(),
  };
}

/** When a zone's clocks show `wall`: the earlier time if they do so twice, and later by the gap if they never do. */
export function instant_of(zone: Zone, wall: Wall): number {
  // The language follows the same rule for the host's zone.
  if (zone === undefined && wall.year >= 100) {
    return new Date(wall.year, wall.month - 1, wall.day, wall.hour, wall.min, wall.sec, wall.ms).getTime();
  }
  const shown = wall_to_ms(wall);
  const before = offset_at(zone, shown - DAY);
  if (offset_at(zone, shown - before) === before) return shown - before;
  const after = offset_at(zone, shown + DAY);
  return shown - (offset_at(zone, shown - after) === after ? after : before);
}

/** An offset as `+05:30`, with seconds only if it has any. */
export function offset_text(offset: number, separator: string): string {
  const { hour, min, sec } = ms_to_wall(Math.abs(offset));
  return `${offset < 0 ? '-' : '+'}${padded(hour, 2)}${separator}${padded(min, 2)}${sec ? separator + padded(sec, 2) : ''}`;
}

/** The milliseconds of an offset such as `+5`, `-0330` or `+05:30`, if it is one. */
export function parse_offset(text: string): number | undefined {
  const [, sign, hours, minutes = 0, seconds = 0] =
    /^([+−-])([01]\d|2[0-3]|\d(?!\d))(?::?([0-5]\d)(?::?([0-5]\d))?)?$/.exec(text) ?? [];
  return sign
    ? (sign === '+' ? 1000 : -1000) * ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) + 0
    : undefined;
}

function offsets_of(name: string): Offsets {
  zones ??= new BoundedCache(600, 20_000);
  return zones.get(name) ?? zones.keep(name, load(name));
}

function load(name: string): Offsets {
  const fixed = name.toUpperCase() === 'UTC' ? 0 : parse_offset(name);
  if (fixed !== undefined) return () => fixed;
  let format: Intl.DateTimeFormat;
  try {
    // Node also takes abbreviations that are not IANA's, and to it BST is Bangladesh.
    if (/^(?!GMT|UCT|[CEMW]ET|[EHM]ST)[A-Z]{2}T$/i.test(name)) throw new RangeError('an abbreviation is ambiguous');
    format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset', hour: 'numeric' });
  } catch (cause) {
    throw new RangeError(`${describe(name)} is not a known time zone, such as 'Europe/Oslo', 'UTC' or '+05:30'`, {
      cause,
    });
  }
  const ask: Offsets = (instant) => {
    const text = format.format(instant);
    const offset = text.endsWith('GMT') ? 0 : parse_offset(/GMT(\S+)/.exec(text)?.[1] ?? '');
    if (offset === undefined)
      throw new Error(`this host's Intl gave no offset for ${describe(name)}: ${describe(text)}`);
    return offset;
  };
  const at_midnight = new Map<number, number>();
  const on_day = (day: number): number => {
    if (at_midnight.size > 20_000) at_midnight.clear();
    const offset = at_midnight.get(day) ?? ask(day * DAY);
    at_midnight.set(day, offset);
    return offset;
  };
  // Intl is slow. No zone changes and changes back within a day, so a day whose two ends agree needs no more asking.
  return (instant) => {
    const day = Math.floor(instant / DAY);
    const offset = on_day(day);
    return offset === on_day(day + 1) ? offset : ask(instant);
  };
}
