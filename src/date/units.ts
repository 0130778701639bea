// Where a year, a week or an hour begins and ends.
import { assert_options, type Optional } from '../core/arguments.js';
import { DAY, day_number, ms_to_wall, type Wall, wall_to_ms, weekday_of } from '../core/calendar.js';
import { describe } from '../core/describe.js';
import { check_in_range, resolve } from './instant.js';
import { instant_of, offset_at, wall_at, type Zone } from './zones.js';

/**
 * What {@link PlDate.start_of} and {@link PlDate.end_of} take.
 *
 * @category Dates
 */
export type DateUnit = 'year' | 'quarter' | 'month' | 'week' | 'day' | 'hour' | 'min';

export interface WeekOptions {
  /** The day on which a week starts, from 1 for Monday, which is the default, to 7. */
  week_start?: Optional<number>;
}

const LENGTHS: Record<DateUnit, [field: keyof Wall, count: number]> = {
  year: ['year', 1],
  quarter: ['month', 3],
  month: ['month', 1],
  week: ['day', 7],
  day: ['day', 1],
  hour: ['hour', 1],
  min: ['min', 1],
};

export function start_of_unit(zone: Zone, instant: number, unit: DateUnit, options: Optional<WeekOptions>): number {
  const wall = wall_at(zone, instant);
  const start = first_wall(wall, unit, options);
  // In a repeated hour each run has its own hours and minutes.
  const offset = wall_to_ms(wall) - instant;
  const same_run = wall_to_ms(start) - offset;
  return (unit === 'hour' || unit === 'min') && offset_at(zone, same_run) === offset
    ? same_run
    : first_instant(zone, start, resolve(zone, start));
}

/** The millisecond before the next unit starts. */
export function end_of_unit(zone: Zone, instant: number, unit: DateUnit, options: Optional<WeekOptions>): number {
  const wall = wall_at(zone, instant);
  const next = first_wall(wall, unit, options);
  const [field, count] = LENGTHS[unit];
  next[field] += count;
  const offset = wall_to_ms(wall) - instant;
  const same_run = wall_to_ms(next) - offset - 1;
  if ((unit === 'hour' || unit === 'min') && offset_at(zone, same_run) === offset) return same_run;
  const end = first_instant(zone, next, instant_of(zone, next)) - 1;
  // Clocks that go back just after midnight run through the end of a day twice.
  return check_in_range(zone, end < instant ? same_run : end);
}

export function check_weekday(name: string, value: unknown): number {
  if (Number.isInteger(value) && (value as number) >= 1 && (value as number) <= 7) return value as number;
  const Kind = typeof value === 'number' ? RangeError : TypeError;
  throw new Kind(`${name} must be a number from 1 for Monday to 7 for Sunday, not ${describe(value)}`);
}

/** From 1 for Monday to 7. */
export function iso_weekday(wall: Pick<Wall, 'year' | 'month' | 'day'>): number {
  return weekday_of(wall) || 7;
}

/** A week belongs to the year that has its Thursday. */
export function iso_week_of(wall: Wall): [year: number, week: number] {
  const thursday = day_number(wall.year, wall.month, wall.day) + 4 - iso_weekday(wall);
  const { year } = ms_to_wall(thursday * DAY);
  return [year, Math.floor((thursday - day_number(year, 1, 1)) / 7) + 1];
}

function first_wall(wall: Wall, unit: DateUnit, options: Optional<WeekOptions>): Wall {
  const { week_start } = assert_options(2, options ?? {}, ['week_start']);
  return { ...wall, ...first_fields(wall, unit, check_weekday('week_start', week_start ?? 1)), sec: 0, ms: 0 };
}

function first_fields(wall: Wall, unit: DateUnit, week_start: number): Partial<Wall> {
  const midnight = { hour: 0, min: 0 };
  switch (unit) {
    case 'year':
      return { ...midnight, month: 1, day: 1 };
    case 'quarter':
      return { ...midnight, month: wall.month - ((wall.month - 1) % 3), day: 1 };
    case 'month':
      return { ...midnight, day: 1 };
    case 'week':
      return { ...midnight, day: wall.day - ((iso_weekday(wall) - week_start + 7) % 7) };
    case 'day':
      return midnight;
    case 'hour':
      return { min: 0 };
    case 'min':
      return {};
    default:
      throw new (typeof unit === 'string' ? RangeError : TypeError)(
        `argument 1: ${describe(unit)} is not one of year, quarter, month, week, day, hour, min`,
      );
  }
}

/** When the clocks first show `wall` or, if they skip it, the moment at which they do. `resolved` is `instant_of` it. */
function first_instant(zone: Zone, wall: Wall, resolved: number): number {
  let late = resolved;
  const offset = offset_at(zone, late);
  let early = wall_to_ms(wall) - offset;
  while (late - early > 1) {
    const middle = Math.floor((early + late) / 2);
    if (offset_at(zone, middle) === offset) late = middle;
    else early = middle;
  }
  return late;
}
