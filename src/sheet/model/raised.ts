// Text with raised parts, such as the mark of a footnote.

/** The offsets of a raised part. */
export type Span = [start: number, end: number];

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/**
 * Raised digits beside other digits become superscripts, so that 250 with the mark 9 is not read as 2509. The rest stays
 * as it is: a key such as `m2` does not depend on how its header was styled.
 */
export function with_raised(text: string, spans: readonly Span[]): string {
  let marked = '';
  for (const [start, end] of spans) {
    if (start < marked.length) continue;
    marked += text.slice(marked.length, start);
    const own = text.slice(start, end);
    const is_beside_digit =
      /\d[\s.,]{0,2}$/.test(text.slice(Math.max(start - 3, 0), start)) || /^\s{0,2}\d/.test(text.slice(end, end + 3));
    marked += is_beside_digit ? own.replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(Number(digit))) : own;
  }
  return marked + text.slice(marked.length);
}

/** The spans of a binary format's runs, each of which gives its start and its font. */
export function spans_of(
  runs: readonly [start: number, font: number][],
  length: number,
  raised_fonts: ReadonlySet<number>,
): Span[] {
  return runs.flatMap(([start, font], k): Span[] =>
    raised_fonts.has(font) ? [[start, Math.max(runs[k + 1]?.[0] ?? length, start)]] : [],
  );
}

/** Notes that some text which is about to be added at `start` is raised. */
export function add_span(spans: Span[], start: number, length: number): void {
  const last = spans.at(-1);
  if (last?.[1] === start) last[1] += length;
  else spans.push([start, start + length]);
}
