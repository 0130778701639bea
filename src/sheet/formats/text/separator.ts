/** In the order in which they win a tie. The comma is late, since it may be a decimal comma or part of a title. */
const CANDIDATES = ['\t', ';', ',', '|'];
const SAMPLE_ROWS = 200;

interface Trial {
  separator: string;
  /** How like a table the text is when it is split so. */
  score: number;
  /** How many of its rows then open a quote that makes no field. */
  strays: number;
}

/** @param quote Empty for none. */
export function guess_separator(written: string, quote: string, backslash: boolean): string {
  const sample = with_double_quotes(written, quote, backslash).replace(/^(?:```|~~~).*|\x1a$/gm, '');
  const trials = CANDIDATES.filter((separator) => separator !== quote && sample.includes(separator)).map((separator) =>
    trial_of(sample, separator),
  );
  const [best] = trials.filter(({ score }) => score > 0).sort((a, b) => a.strays - b.strays || b.score - a.score);
  return best?.separator ?? (quote === ',' ? '\t' : ',');
}

/** The text as it would be with the usual quoting. */
function with_double_quotes(text: string, quote: string, backslash: boolean): string {
  const unescaped = backslash ? text.replaceAll('\\\\', 'x').replaceAll(`\\${quote || '"'}`, 'x') : text;
  if (quote === '"') return unescaped;
  const plain = unescaped.replaceAll('"', 'x');
  return quote ? plain.replaceAll(quote, '"') : plain;
}

function trial_of(sample: string, separator: string): Trial {
  const edge = `[\\r\\n${separator}]`;
  const quoted_field = new RegExp(`(?<=^|${edge}) *"[^"]*(?:""[^"]*)*"(?= *(?:${edge}|$))`, 'g');
  const lines = sample.replace(quoted_field, 'x').split(/\r\n?|\n/, SAMPLE_ROWS);
  const rows = lines.map((line) => line.split(separator)).filter((fields) => fields.length > 1 || fields[0]?.trim());
  const split = rows.filter((fields) => fields.length > 1);
  const usual_width = commonest(split.map(({ length }) => length));
  const is_prose = (fields: string[]): boolean => fields.slice(1).every((field) => field.startsWith(' '));
  // A space after each separator is the table's own style if every row has it, from a header of names on.
  const is_spaced =
    rows.every((fields) => fields.length === usual_width && is_prose(fields)) && !/\d/.test(rows[0]?.join() ?? '');
  const points = (fields: string[]): number => {
    if (fields.length === 1) return -1;
    return fields.length === usual_width && (is_spaced || !is_prose(fields)) ? 2 : 1;
  };
  // The rows above the first that is split are titles, and count neither way.
  const start = rows.indexOf(split[0] ?? []);
  // A title is no value, so a row up there that comes again as a field makes the text one column of lists.
  const is_item = (text: string): boolean =>
    split.filter((fields) => fields.includes(text)).length > split.length / 3 && !/\s/.test(text);
  const is_list = separator !== '\t' && rows.slice(1, Math.max(start, 0)).some(([text]) => is_item(text as string));
  const score = is_list ? 0 : rows.slice(start).reduce((sum, fields) => sum + points(fields), 0);
  // In a table of tabs a quote need not wrap its field, so all such together count for less than one.
  const is_table_of_tabs = separator === '\t' && rows.length > 1 && score === 2 * rows.length;
  const strays = lines.filter((line) => /(?:^|[\t;,|])"/.test(line)).length;
  return { separator, score, strays: is_table_of_tabs ? Math.min(strays, 0.5) : strays };
}

function commonest(numbers: number[]): number | undefined {
  const count = (wanted: number): number => numbers.filter((number) => number === wanted).length;
  return [...new Set(numbers)].sort((a, b) => count(b) - count(a))[0];
}
