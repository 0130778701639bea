import { BoundedCache } from '../core/cache.js';
import { padded, type Wall, wall_to_ms, weekday_of } from '../core/calendar.js';
import { is_loaded, month_name, weekday_name } from './names.js';
import type { Part } from './pattern.js';
import { meridiem_of } from './periods.js';
import { compile_strictly } from './respell.js';
import { offset_text } from './zones.js';

export type Printer = (wall: Wall, instant: number) => string;

let printers: BoundedCache<Printer> | undefined;

/** The printer of a pattern that is spelt strictly, made once. */
export function strict_printer(pattern: string, locale: string): Printer {
  // dayjs may load a locale later, and its names then take over from Intl's.
  const key = locale === 'en' ? pattern : `${is_loaded(locale)}\0${locale}\0${pattern}`;
  printers ??= new BoundedCache(500, 50_000);
  return printers.get(key) ?? printers.keep(key, pattern_printer(compile_strictly(pattern), locale));
}

export function pattern_printer(parts: Part[], locale: string): Printer {
  const has_day = parts.some(({ field }) => field === 'day');
  const pieces = parts.map((part) => piece_printer(part, locale, has_day));
  return (wall, instant) => {
    let text = '';
    for (const piece of pieces) text += typeof piece === 'string' ? piece : piece(wall, instant);
    return text;
  };
}

function piece_printer({ field, text }: Part, locale: string, with_day: boolean): Printer | string {
  const digits = text.length;
  switch (field) {
    case 'text':
      return text;
    case 'year':
      return ({ year }) => padded(digits === 2 ? year % 100 : year, digits);
    case 'hour12':
      return ({ hour }) => padded(hour % 12 || 12, digits);
    case 'pm': {
      const [am, pm] = text === 'tt' ? ['am', 'pm'] : ['AM', 'PM'];
      const own = meridiem_of(locale);
      return ({ hour, min }) => own?.(hour, min, text === 'tt') ?? (hour < 12 ? am : pm);
    }
    case 'month_name': {
      const names = Array.from({ length: 12 }, (_, index) => month_name(locale, index + 1, digits === 4, with_day));
      return ({ month }) => names[month - 1] as string;
    }
    case 'weekday': {
      const names = Array.from({ length: 7 }, (_, weekday) => weekday_name(locale, weekday, digits === 4));
      return (wall) => names[weekday_of(wall)] as string;
    }
    case 'offset':
      return (wall, instant) => {
        const offset = wall_to_ms(wall) - instant;
        return text === 'Z' && offset === 0 ? 'Z' : offset_text(offset, text === 'zz' ? '' : ':');
      };
    default:
      return (wall) => padded(wall[field], digits);
  }
}
