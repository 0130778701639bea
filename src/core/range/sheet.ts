import { assert_string } from '../arguments.js';
import { describe } from '../describe.js';

const MAX_LENGTH = 512;

/**
 * LibreOffice's prefix. Cells must follow, since a defined name may hold a dot too. A name that is itself a cell needs
 * quotes, since `A1.B2` is more likely a mistyped range.
 */
const DOTTED =
  /^\$?(?:'((?:[^']|'')+)'|(?![a-z]{1,3}\$?\d+\.|r\d+c\d+\.)([\p{L}_][\p{L}\p{M}\p{N}_ ]*))\.(?=\$?[a-z]{1,3}\$?\d+$|[$a-z\d]+ *:[^!]*$)/iu;

/**
 * Separates the sheet's name from a reference, as Excel or LibreOffice writes it. Quotes, a workbook prefix and a leading `=` are removed.
 * The range is not checked, so it may be a defined name.
 *
 * @throws RangeError if the sheet is malformed or there are several, or past 512 characters.
 * @example
 * ```ts
 * split_sheet("='Bob''s plan'!A1:B2"); // => ["Bob's plan", 'A1:B2']
 * split_sheet('[Budget.xlsx]Sales!C:C'); // => ['Sales', 'C:C']
 * split_sheet('$Costs.$B$1:$B$2'); // => ['Costs', '$B$1:$B$2']
 * split_sheet('A1'); // => [undefined, 'A1']
 * ```
 * @see {@link parse_range}
 * @category Ranges
 */
export function split_sheet(reference: string): [sheet: string | undefined, range: string] {
  if (assert_string(1, reference).length > MAX_LENGTH) refuse(reference, `past the limit of ${MAX_LENGTH} characters`);
  const [sheet, range] = take_sheet(reference.replace(/^\s*[=＝]/, '').trim(), reference);
  // The sheet may also stand before each corner: Sales!A1:Sales!B2, or Sales.A1:.B2.
  const [, first, rest] = /^([^:：]*[:：])\s*(.*[!！.].*)/s.exec(range) ?? [];
  if (rest === undefined) return [sheet, range];
  if (sheet !== undefined && rest[0] === '.') return [sheet, first + rest.slice(1)];
  const [second_sheet, second] = take_sheet(rest, reference);
  if (second === rest) return [sheet, range];
  if (second_sheet?.toLowerCase() !== sheet?.toLowerCase()) refuse(reference, 'it spans several sheets');
  return [sheet, first + second];
}

export function refuse(text: string, cause: string): never {
  throw new RangeError(`${describe(text)} is not a range: ${cause}`);
}

function take_sheet(text: string, reference: string): [sheet: string | undefined, rest: string] {
  const [dotted, in_quotes, word] = DOTTED.exec(text) ?? [];
  if (dotted) return [in_quotes?.replaceAll("''", "'") ?? word, text.slice(dotted.length)];
  const [prefix, quoted, curly, bare] =
    /^(?:'((?:[^']|'')+)'|[‘’＇](.+?)[’＇]|(?:\[[^\]]+\])?([^!！'":：]+))\s*[!！]\s*/.exec(text) ?? [];
  if (prefix === undefined) {
    if (/^[^:：]*[!！]|^['‘]/.test(text)) refuse(reference, "write a sheet as Name!A1 or 'Name'!A1");
    return [undefined, text];
  }
  if (bare === '#REF') refuse(reference, 'its sheet was deleted');
  // Without quotes these would be a formula or a list, of which only the last reference would be read.
  if (bare && (/[+*/^&<>=,;，；([\]]/.test(bare) || (/^\s*[=＝]/.test(reference) && /-|\S\s+\S/.test(bare)))) {
    refuse(reference, 'it is a formula, or its sheet needs quotes');
  }
  // A Google sheet may have brackets in its own name, so within quotes only a file counts as a workbook.
  const name =
    bare?.trim() ??
    (quoted?.replaceAll("''", "'") ?? (curly as string)).replace(
      /^(?:.*[\\/])?\[(?:[^\]]+\.[a-z]{3,4}|(?:Book)?\d+)\](?=.)/i,
      '',
    );
  return [name, text.slice(prefix.length)];
}
