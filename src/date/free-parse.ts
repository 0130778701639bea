// Reads dates without a pattern. At each place the first rule that fits takes its piece; text that none takes is an error.
import { DAY, day_number, ms_to_wall } from '../core/calendar.js';
import { known_abbreviations } from './abbreviations.js';
import { first_monday } from './iso.js';
import { apply_period, period_source } from './periods.js';
import { check_range, full_year, milliseconds, new_reading, type Reading, reject, reject_rest } from './reading.js';
import { lower_case, Vocabulary } from './vocabulary.js';
import { parse_offset } from './zones.js';

type Groups = Record<string, string | undefined>;

/** What has been read so far. */
interface State extends Reading {
  us_order: boolean;
  /** The date was year first, as programs write it. */
  iso?: boolean;
}

interface Rule {
  regexp: RegExp;
  applies(state: State): boolean;
  take?(groups: Groups, state: State): void;
}

const YEAR = '(?<year>\\d{4}|\\d\\d)';
const ORDINAL = '(?:st|nd|rd|th)';
const MERIDIEM = '(?<meridiem>[ap])(?:\\.? ?m\\.?)?(?!\\p{L})';
const OFFSET = '(?<offset>[+-]\\d[\\d:]*)';
/** A number that is followed by this starts a time. */
const NOT_A_TIME = `(?![:.]\\d|h| ?[ap]\\.? ?m(?!\\p{L}))`;

export function free_parser(locale: string, pivot: number): (text: string, us_order: boolean) => Reading {
  const months = new Vocabulary('month', locale);
  const weekdays = new Vocabulary('weekday', locale);
  const rules = rules_for(`(?<name>${months.source})(?!\\p{L})\\.?`, `(?<weekday>${weekdays.source})(?!\\p{L})\\.?`);
  const periods = period_source(locale);
  if (periods) rules.unshift(rule((state) => (state.period ?? state.pm) === undefined, `(?<period>${periods})`));

  function store(
    { year, name, weekday, fraction, meridiem, offset, period, abbreviation, ...numbers }: Groups,
    state: State,
  ): void {
    for (const field of ['month', 'day', 'hour', 'min', 'sec'] as const)
      if (numbers[field]) state[field] = Number(numbers[field]);
    if (year) state.year = year.length === 2 ? full_year(Number(year), pivot) : Number(year);
    if (name) state.month = months.value_of(name);
    if (weekday) state.weekday = weekdays.value_of(weekday);
    if (fraction) state.ms = milliseconds(fraction);
    if (period) state.period = period;
    if (abbreviation) state.abbreviation = abbreviation;
    if (meridiem) state.pm = meridiem === 'p';
    if (offset) state.offset = parse_offset(offset) ?? reject(`offset out of range: ${offset}`);
  }

  return (original, us_order) => {
    const spelt = original
      .replace(/[！-～]/g, (char) => char.normalize('NFKC'))
      .replace(/[\u200e\u200f]/g, '')
      .replace(/[\u2010-\u2013\u2212]/g, '-')
      .replace(/\s+/g, ' ');
    const text = lower_case(spelt);
    const state: State = { ...new_reading(), us_order };
    for (let at = 0; at < text.length; ) {
      const found = rules.find(({ regexp, applies }) => {
        regexp.lastIndex = at;
        return applies(state) && regexp.test(text);
      });
      if (!found) return reject_rest(original, spelt.slice(at));
      found.regexp.lastIndex = at;
      const { groups = {} } = found.regexp.exec(text) as RegExpExecArray;
      store(groups, state);
      found.take?.(groups, state);
      at = found.regexp.lastIndex;
    }
    if (no_date(state) && no_time(state) && state.weekday === undefined) reject_rest(original, original);
    if (no_date(state) && state.weekday !== undefined) reject('a weekday needs a day of the month');
    if (state.period) apply_period(state, state.period, locale);
    return state;
  };
}

const no_date = (state: State): boolean => (state.year ?? state.month ?? state.day) === undefined;
const no_time = (state: State): boolean => state.hour === undefined;

/** No rule may end in the middle of a number. */
function rule(applies: Rule['applies'], source: string, take?: Rule['take']): Rule {
  return { regexp: new RegExp(`(?:${source})(?!(?<=\\d)\\d)`, 'uy'), applies, take };
}

function rules_for(month: string, weekday: string): Rule[] {
  const iso: Rule['take'] = (_, state) => {
    state.iso = true;
  };
  const after_date = (state: State): boolean => state.day !== undefined && no_time(state);
  const no_zone = (state: State): boolean => (state.offset ?? state.abbreviation) === undefined;
  const needs_zone = (state: State): boolean => !no_time(state) && no_zone(state);
  const takes_zone = (state: State): boolean => no_zone(state) && (!no_time(state) || state.iso === true);
  const abbreviations = known_abbreviations().join('|');
  const needs_year = (state: State): boolean => state.month !== undefined && state.year === undefined;
  const before_time = '(?:(?<=\\d)[t_:]|- |@ ?)?';
  return [
    // Dates in numbers.
    rule(no_date, '(?<year>\\d{4})(?<s>[-/.:])(?<month>\\d\\d?)\\k<s>(?<day>\\d\\d?)', iso),
    rule(no_date, '(?<year>\\d{4})\\. (?<month>\\d\\d?)\\. (?<day>\\d\\d?)\\.?'),
    rule(no_date, '(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)', iso),
    rule(
      (state) => no_date(state) && no_time(state),
      '(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)(?<hour>\\d\\d)(?<min>\\d\\d)(?<sec>\\d\\d)',
      iso,
    ),
    rule(no_date, '(?<year>\\d{4})-?w(?<week>\\d\\d)(?:-?(?<nth>\\d))?', take_week),
    rule(no_date, '(?<year>\\d{4})-(?<nth>\\d{3})', take_day_of_year),
    rule(no_date, '(?<year>\\d{4})[-/](?<month>\\d\\d?)'),
    rule(no_date, '(?<year>\\d{4})[年년] ?(?<month>\\d\\d?)[月월](?: ?(?<day>\\d\\d?)[日일])?'),
    rule(no_date, `(?<first>\\d\\d?)(?<s>[-/]|\\. ?)(?<second>\\d\\d?)\\k<s>${YEAR}(?! ?[ap]\\.?m)`, take_in_order),
    rule(no_date, '(?<month>\\d\\d?)[-/.](?<year>\\d{4})'),
    rule(no_date, '(?<first>\\d\\d?)/(?<second>\\d\\d?)', take_in_order),
    rule(no_date, '(?<first>\\d\\d?)\\.(?<second>\\d\\d?)\\.(?= |$)', take_in_order),
    // On its own, 7.8 could be a time.
    rule(
      no_date,
      `(?<first>\\d\\d?)\\.(?<second>\\d\\d?)(?=,? (?:at )?\\d\\d?(?!\\d)(?!${NOT_A_TIME}))(?!,? \\d+\\.\\d+\\.)`,
      take_in_order,
    ),
    // XML Schema's date with an offset.
    rule((state) => state.iso === true && no_time(state), '(?<=\\d)(?<offset>[+-]\\d\\d:\\d\\d)$'),
    // Times.
    rule(
      no_time,
      `${before_time}(?<hour>\\d\\d?)(?<s>[:.])(?<min>\\d\\d)(?:\\k<s>(?<sec>\\d\\d)(?:[.,](?<fraction>\\d+))?)?(?: ?${MERIDIEM})?`,
    ),
    rule(no_time, `${before_time}(?<hour>\\d\\d?) ?${MERIDIEM}`),
    rule(no_time, `${before_time}(?<hour>\\d\\d?)h(?<min>\\d\\d)?`),
    rule(after_date, '(?<=\\d)t(?<hour>\\d\\d)(?:(?<min>\\d\\d)(?:(?<sec>\\d\\d)(?:[.,](?<fraction>\\d+))?)?)?'),
    rule(no_time, '(?:12 ?)?(?<word>noon|midday|midnight)', ({ word }, state) => {
      state.hour = word === 'midnight' ? 0 : 12;
    }),
    // Dates with the month's name.
    rule(no_date, `(?<day>\\d\\d?)(?<s>[-/.]?)${month}\\k<s>${YEAR}`),
    rule(no_date, `${month}(?<s>[-/.])(?<day>\\d\\d?)\\k<s>${YEAR}`),
    rule(no_date, `(?<year>\\d{4})(?<s>[-/. ])${month}(?:\\k<s>(?<day>\\d\\d?)${NOT_A_TIME}${ORDINAL}?)?`),
    rule(no_date, `(?<day>\\d\\d?)${ORDINAL}?\\.?(?: of | de |[- /])?${month}`),
    rule(no_date, `${month}[-/]\\d\\d(?![-/])`, () =>
      reject('ambiguous: the number after the month may be a day or a year'),
    ),
    rule(no_date, `${month} ?(?:the )?(?<day>\\d\\d?)(?!\\d)${NOT_A_TIME}${ORDINAL}?`),
    // Spanish 'mar' is a month and a weekday; a weekday has a day after it.
    rule(no_date, `${month}(?!,? \\d\\d?(?!\\d)${NOT_A_TIME})`),
    rule((state) => state.weekday === undefined, weekday),
    // With a leading zero, as in '10 March 0930', it is more likely a time.
    rule(needs_year, '(?:de |(?<=\\p{L})[-/])?(?<year>[1-9]\\d{3})'),
    rule(needs_year, "['’](?<year>\\d\\d)"),
    rule((state) => needs_year(state) && after_date(state), '(?<!at )(?<year>\\d\\d)'),
    rule(no_date, `(?<day>\\d+)${ORDINAL}?(?![-/.:]\\d)`),
    // Zones. Without seconds or an ISO date, '9:00-10:00' is more likely a span of time than an offset.
    rule(needs_zone, `(?:gmt|utc?)${OFFSET}`),
    rule((state) => needs_zone(state) && (state.iso === true || state.sec !== undefined), OFFSET),
    rule(needs_zone, '(?<= )(?<offset>\\+\\d[\\d:]*|-\\d{4})'),
    rule(takes_zone, '(?:z|gmt|utc?)(?!\\p{L})', (_, state) => {
      state.offset = 0;
    }),
    rule(takes_zone, `(?<abbreviation>${abbreviations})(?!\\p{L})`),
    // The zone's name after its offset, as JavaScript, Temporal and Go write it, and Go's monotonic clock.
    rule((state) => !no_zone(state), '\\([^()]*\\)$|\\[[\\w/+-]+\\]$'),
    rule(
      (state) => state.offset !== undefined,
      `(?<=\\d )(?:${abbreviations}|(?!gmt)[a-z]{2,4}t)(?= |$)|(?<= )m=[+-][\\d.]+$`,
    ),
    rule(
      (state) => state.offset !== undefined,
      '(?<=\\d )(?<again>[+-]\\d+)(?= |$)',
      ({ again = '' }, state) => {
        if (parse_offset(again) !== state.offset) reject(`offset does not match: ${again} is not the one before it`);
      },
    ),
    rule((state) => state.offset === 0, '(?:utc|gmt)(?= m=|$)'),
    rule(() => true, '[ ,]|\\.$|(?<![^ ,])(?:at|on|the|of)(?= )'),
  ];
}

function take_in_order({ first, second }: Groups, state: State): void {
  [state.day, state.month] = (state.us_order ? [second, first] : [first, second]).map(Number);
  if ((state.day as number) > 12) return;
  state.month_advice = state.us_order
    ? '; US_order is on, so the month comes first'
    : '; if the month comes first, set US_order(true)';
}

function take_week({ week, nth = '1' }: Groups, state: State): void {
  const start = first_monday(state.year as number);
  check_range('week', Number(week), 1, (first_monday((state.year as number) + 1) - start) / 7);
  take_day_number(start + (Number(week) - 1) * 7 + check_range('weekday', Number(nth), 1, 7) - 1, state);
}

function take_day_of_year({ nth }: Groups, state: State): void {
  const before = day_number(state.year as number, 1, 0);
  take_day_number(
    before + check_range('day', Number(nth), 1, day_number(state.year as number, 12, 31) - before),
    state,
  );
}

function take_day_number(days: number, state: State): void {
  const { year, month, day } = ms_to_wall(days * DAY);
  Object.assign(state, { year, month, day, iso: true });
}
