// Which of a range's first rows are its header, by their features, the weights and the grammar.
import { type HeadFeature, head_features } from './features/head.js';
import { best_sequence, HEAD, type HeadKind, type Sequence } from './grammar.js';
import { is_rule, type Line } from './line.js';
import { score } from './weights.js';

/** No header is sought below rows that score this little as titles. */
const WORST_TITLES = -60;
/** A header has no more rows than this above or below a known one. */
const REACH = 9;

export interface Head {
  /** The header's rows, if there is a header. */
  lines: Line[];
  /** By how much that header is likelier than none. */
  margin: number;
  /** The row that is the first record if there is no header. */
  first_record: Line;
}

/**
 * @param lines Not empty.
 * @param known The numbers of the rows that head an Excel table.
 */
export function guess_head(lines: readonly Line[], known: readonly number[] = []): Head {
  const features: HeadFeature[][] = [];
  for (let titles = 0; features.length < lines.length && titles > WORST_TITLES; ) {
    features.push(head_features(lines, features.length, known));
    titles += score_as(features.at(-1) as HeadFeature[], 'title');
  }
  const best_without = (barred: HeadKind): Sequence<HeadKind> =>
    best_head(features, (_, kind) => kind !== barred) as Sequence<HeadKind>;
  const [headed, headless] = [best_without('headless'), best_without('header')];
  return {
    lines: header_lines(lines, headed),
    margin: headed.score - headless.score,
    first_record: lines[headless.kinds.indexOf('headless')] as Line,
  };
}

/** The rows of the header that has the row at `index` among them. */
export function head_around(lines: readonly Line[], index: number): Line[] {
  const start = Math.max(index - REACH, 0);
  const near = lines.slice(start, index + REACH);
  const features = near.map((_, k) => head_features(lines, start + k));
  const is_allowed = (k: number, kind: HeadKind): boolean =>
    start + k !== index || kind === 'header' || kind === 'lower';
  return header_lines(near, best_head(features, is_allowed) as Sequence<HeadKind>);
}

function best_head(
  features: readonly HeadFeature[][],
  is_allowed: (index: number, kind: HeadKind) => boolean,
): Sequence<HeadKind> | undefined {
  return best_sequence(HEAD, { before: 'start', count: features.length, next: 'end' }, (index, kind) =>
    is_allowed(index, kind) ? score_as(features[index] as HeadFeature[], kind) : -Infinity,
  );
}

/** A title earns nothing, or a run of notes would make a header of the row below it. In a tie, a row is a record. */
function score_as(features: readonly HeadFeature[], kind: HeadKind): number {
  if (kind === 'title') return Math.min(score(features, kind), 0);
  if (kind === 'lower') return score(features, 'header') + score(features, 'lower') - 0.1;
  return kind === 'start' ? 0 : score(features, kind);
}

function header_lines(lines: readonly Line[], { kinds }: Sequence<HeadKind>): Line[] {
  const own = lines.filter((_, index) => kinds[index] === 'header' || kinds[index] === 'lower');
  while (own.length > 1 && is_rule(own.at(-1) as Line)) own.pop();
  return own;
}
