// The proleptic Gregorian calendar, without zones. dayjs computes in the host's zone and takes years below 100 for
// the 1900s, so this part cannot be left to it.

/** What a clock and a calendar show. */
export interface Wall {
  year: number;
  month: number;
  day: number;
  hour: number;
  min: number;
  sec: number;
  ms: number;
}

export const DAY = 86_400_000;
/** The calendar repeats after 400 years. */
const CYCLE = 146_097 * DAY;

/** The milliseconds since 1970 of a wall time read as UTC. Overflowing fields carry. */
export function wall_to_ms({ year, month, day, hour, min, sec, ms }: Wall): number {
  return Date.UTC(year + 400, month - 1, day, hour, min, sec, ms) - CYCLE;
}

export function ms_to_wall(ms: number): Wall {
  const date = new Date(ms);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    min: date.getUTCMinutes(),
    sec: date.getUTCSeconds(),
    ms: date.getUTCMilliseconds(),
  };
}

/** Days since 1970. */
export function day_number(year: number, month: number, day: number): number {
  return (Date.UTC(year + 400, month - 1, day) - CYCLE) / DAY;
}

export function days_in_month(year: number, month: number): number {
  return day_number(year, month + 1, 1) - day_number(year, month, 1);
}

/** From 0 for Sunday. */
export function weekday_of({ year, month, day }: Pick<Wall, 'year' | 'month' | 'day'>): number {
  return ((day_number(year, month, day) % 7) + 11) % 7;
}

/**
 * Fills in omitted fields. A date is today's down to the first field given, and the first month or day after it;
 * a month omitted between a year and a day is this month. The time is noon.
 */
export function complete(given: Partial<Wall>, today: () => Wall): Wall {
  let { year, month, day } = given;
  if (year === undefined || (month === undefined && day !== undefined)) {
    const now = today();
    if (month === undefined) {
      month = now.month;
      day ??= now.day;
    }
    year ??= now.year;
  }
  return {
    year,
    month: month ?? 1,
    day: day ?? 1,
    hour: given.hour ?? 12,
    min: given.min ?? 0,
    sec: given.sec ?? 0,
    ms: given.ms ?? 0,
  };
}

export function padded(value: number, digits: number): string {
  const text = `${value}`;
  if (text.length >= digits) return text;
  return text.length + 1 === digits ? `0${text}` : text.padStart(digits, '0');
}
