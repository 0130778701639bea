import { type Grid, width_of } from './grid.js';

/** An array's width, a row that has it, and how often it has been measured at this length. */
interface Measure {
  length: number;
  width: number;
  widest: number;
  times: number;
}

const MANY_ROWS = 256;
const TIMES_BEFORE_TRUST = 8;

/** Forgotten when the running code returns to the event loop. */
let measures: WeakMap<object, Measure> | undefined;

/**
 * As `width_of`, for filling out a row. A loop that takes a large array row by row would measure it each time, so after
 * a few times the last answer stands while its row does. It can then miss that another row has since grown past it.
 */
export function known_width(n: number, t: Grid<unknown>): number {
  if (!(t?.length > MANY_ROWS)) return width_of(n, t);
  const last = measures?.get(t);
  const times = last?.length === t.length && t[last.widest]?.length === last.width ? last.times : 0;
  if (last && times >= TIMES_BEFORE_TRUST) return last.width;
  const width = width_of(n, t);
  if (!measures) queueMicrotask(forget);
  measures ??= new WeakMap();
  measures.set(t, { length: t.length, width, widest: t.findIndex((row) => row.length === width), times: times + 1 });
  return width;
}

function forget(): void {
  measures = undefined;
}
