// The orders in which kinds of rows may come, and the search for the order that scores best.

/** For each kind, those that may follow it. `'end'` is among them if it may be the last. */
export type Grammar<Kind extends string> = Record<Kind, readonly (Kind | 'end')[]>;

/** A table without a header starts with a `headless` record. */
export type HeadKind = 'start' | 'title' | 'header' | 'lower' | 'units' | 'headless' | 'body';

export const HEAD: Grammar<HeadKind> = {
  start: ['title', 'header', 'headless'],
  title: ['title', 'header', 'headless'],
  header: ['lower', 'units', 'body', 'end'],
  lower: ['lower', 'units', 'body', 'end'],
  units: ['body', 'end'],
  headless: ['body', 'end'],
  body: ['body', 'end'],
};

/** `totals` stand below their rows, and a `parent` above them. */
export type BodyKind =
  'record' | 'totals' | 'parent' | 'group' | 'note' | 'footer' | 'title' | 'header' | 'units' | 'table';

const ANY = [
  'record',
  'totals',
  'parent',
  'group',
  'note',
  'footer',
  'title',
  'header',
  'units',
  'table',
  'end',
] as const;

export const BODY: Grammar<BodyKind> = {
  record: ANY,
  totals: ANY,
  parent: ANY,
  note: ANY,
  header: ANY,
  units: ANY,
  table: ANY,
  group: ['record', 'totals', 'parent', 'group', 'note', 'units', 'header'],
  footer: ['footer', 'title', 'header', 'table', 'end'],
  title: ['title', 'header'],
};

export interface Sequence<Kind> {
  kinds: Kind[];
  score: number;
}

interface Step<Kind> {
  kind: Kind;
  score: number;
  before: Step<Kind> | undefined;
}

/**
 * The best kinds for `count` rows, by Viterbi's method. Of equal sequences, the one whose kinds the grammar lists first wins.
 *
 * @param next What comes after the rows. Nothing if that is not known yet.
 * @param score_of A row's score as a kind, after a row of another. `-Infinity` rules that out.
 */
export function best_sequence<Kind extends string>(
  grammar: Grammar<Kind>,
  { before, count, next }: { before: Kind; count: number; next: Kind | 'end' | undefined },
  score_of: (index: number, kind: Kind, previous: Kind) => number,
): Sequence<Kind> | undefined {
  let steps: Step<Kind>[] = [{ kind: before, score: 0, before: undefined }];
  for (let index = 0; index < count; index++) {
    const best = new Map<Kind, Step<Kind>>();
    for (const step of steps) {
      for (const kind of grammar[step.kind]) {
        if (kind === 'end') continue;
        const score = step.score + score_of(index, kind, step.kind);
        if (score > (best.get(kind)?.score ?? -Infinity)) best.set(kind, { kind, score, before: step });
      }
    }
    steps = [...best.values()];
  }
  const [last] = steps.filter(({ kind }) => !next || grammar[kind].includes(next)).sort((a, b) => b.score - a.score);
  const kinds: Kind[] = [];
  for (let step = last; step?.before; step = step.before) kinds.push(step.kind);
  return last && { kinds: kinds.reverse(), score: last.score };
}
