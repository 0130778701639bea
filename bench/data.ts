// Seeded, so that every run measures the same inputs.
let state = 1;

export function random(below: number): number {
  state = (state * 48_271) % 2_147_483_647;
  return state % below;
}

export function pick<T>(items: readonly T[]): T {
  return items[random(items.length)] as T;
}

export function many<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

const WORDS = 'a of the and river stone market evening letter through quietly mountain harbour afterwards'.split(' ');

export function words(count: number): string {
  return many(count, () => pick(WORDS)).join(' ');
}

export interface Row {
  id: number;
  name: string;
  note: string;
  total: number;
}

/** One note in four has something to escape. */
export function rows(count: number): Row[] {
  return many(count, (id) => ({
    id,
    name: words(2),
    note: random(4) ? words(5) : `${words(2)} <b> & "${words(1)}"`,
    total: random(99_999) / 100,
  }));
}

/** Five objects and arrays a record, as `JSON.parse` makes them. */
export function records(count: number): object[] {
  const made = many(count, (id) => ({
    id,
    name: words(2),
    active: random(2) === 0,
    tags: many(1 + random(4), () => words(1)),
    address: { street: words(3), zip: random(99_999), geo: { lat: random(9000) / 100, lon: random(9000) / 100 } },
    scores: many(5, () => random(100)),
  }));
  return JSON.parse(JSON.stringify(made));
}
