/** In the order in which they win a tie. The comma is late, since it may be a decimal comma or part of a title. */
const CANDIDATES = ['\t', ';', ',', '|'];
const SAMPLE_LENGTH = 65_536;
const SAMPLE_ROWS = 200;

/** Takes off a byte-order mark and Excel's `sep=;` line, and settles the separator. */
export function find_separator(whole: string, given: string | undefined): { text: string; separator: string } {
  const [start = '', declared] = /^\ufeff?(?:"?sep=([^"\r\n])"?\1*(?:\r\n?|\n|$))?/i.exec(whole) ?? [];
  // DOS programs end a file with Ctrl+Z.
  const text = whole.slice(start.length, whole.endsWith('\x1a') ? -1 : undefined);
  return { text, separator: given ?? declared ?? guess(text.slice(0, SAMPLE_LENGTH)) };
}

/** A regular expression's source for a whole field in quotes, which is its first group. Spaces may stand around it. */
export function quoted_field(separator: string): string {
  const edge = `[\\r\\n\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}]`;
  return `(?<=^|${edge}) *("[^"]*(?:""[^"]*)*")(?= *(?:${edge}|$))`;
}

function guess(sample: string): string {
  const trials = CANDIDATES.filter((separator) => sample.includes(separator)).map((separator) =>
    trial_of(sample, separator),
  );
  const [best] = trials.filter(({ score }) => score > 0).sort((a, b) => a.strays - b.strays || b.score - a.score);
  return best?.separator ?? ',';
}

/** How like a table the text is when split so, and how many of its rows then open a quote that makes no field. */
function trial_of(sample: string, separator: string): { separator: string; score: number; strays: number } {
  const lines = sample.replace(new RegExp(quoted_field(separator), 'g'), 'x').split(/\r\n?|\n/, SAMPLE_ROWS);
  const rows = lines.map((line) => line.split(separator)).filter((fields) => fields.length > 1 || fields[0]?.trim());
  const split = rows.filter((fields) => fields.length > 1);
  const usual_width = commonest(split.map(({ length }) => length));
  const points = (fields: string[]): number => {
    if (fields.length === 1) return -1;
    const is_prose = fields.slice(1).every((field) => field.startsWith(' '));
    return fields.length === usual_width && !is_prose ? 2 : 1;
  };
  // The rows above the first that is split are titles, and count neither way.
  const score = rows.slice(rows.indexOf(split[0] ?? [])).reduce((sum, fields) => sum + points(fields), 0);
  return { separator, score, strays: lines.filter((line) => /(?:^|[\t;,|])"/.test(line)).length };
}

function commonest(numbers: number[]): number | undefined {
  const count = (wanted: number): number => numbers.filter((number) => number === wanted).length;
  return [...new Set(numbers)].sort((a, b) => count(b) - count(a))[0];
}
