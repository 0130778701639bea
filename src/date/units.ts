// Where a year, a week or an hour begins.
import { DAY, day_number, ms_to_wall, type Wall, wall_to_ms, weekday_of } from '../core/calendar.js';
import { describe } from '../core/describe.js';
import { resolve } from './instant.js';
import { offset_at, wall_at, type Zone } from './zones.js';

/**
 * What {@link PlDate.start_of} takes. A week starts on Monday.
 *
 * @category Dates
 */
export type DateUnit = 'year' | 'quarter' | 'month' | 'week' | 'day' | 'hour' | 'min';

export function start_of_unit(zone: Zone, instant: number, unit: DateUnit): number {
  const wall = wall_at(zone, instant);
  const start = { ...wall, ...first_fields(wall, unit), sec: 0, ms: 0 };
  // In a repeated hour each run has its own hours and minutes.
  const offset = wall_to_ms(wall) - instant;
  const same_run = wall_to_ms(start) - offset;
  return (unit === 'hour' || unit === 'min') && offset_at(zone, same_run) === offset
    ? same_run
    : first_instant(zone, start);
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

function first_fields(wall: Wall, unit: DateUnit): Partial<Wall> {
  const midnight = { hour: 0, min: 0 };
  switch (unit) {
    case 'year':
      return { ...midnight, month: 1, day: 1 };
    case 'quarter':
      return { ...midnight, month: wall.month - ((wall.month - 1) % 3), day: 1 };
    case 'month':
      return { ...midnight, day: 1 };
    case 'week':
      return { ...midnight, day: wall.day - iso_weekday(wall) + 1 };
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

/** When the clocks first show `wall` or, if they skip it, the moment at which they do. */
function first_instant(zone: Zone, wall: Wall): number {
  let late = resolve(zone, wall);
  const offset = offset_at(zone, late);
  let early = wall_to_ms(wall) - offset;
  while (late - early > 1) {
    const middle = Math.floor((early + late) / 2);
    if (offset_at(zone, middle) === offset) late = middle;
    else early = middle;
  }
  return late;
}
