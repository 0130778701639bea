// A date is a number whose format shows it as one.
import type { Part } from '../archive/part.js';
import { each_element } from '../archive/xml.js';

export type FormatKind = 'number' | 'date' | 'time' | 'duration';

/** The kind of each cell style's number format, by the style's index. */
export function read_styles(part: Part): FormatKind[] {
  const custom = new Map<number, FormatKind>();
  const formats: number[] = [];
  each_element(part, ({ name, parent, attributes: { numFmtId = 0, formatCode = '' } }) => {
    // Conditional formats and named styles have elements of the same names.
    if (name === 'numFmt' && parent === 'numFmts') custom.set(Number(numFmtId), kind_of_code(formatCode));
    else if (name === 'xf' && parent === 'cellXfs') formats.push(Number(numFmtId));
  });
  return formats.map((id) => custom.get(id) ?? kind_of_built_in(id));
}

/** ECMA-376 part 1, 18.8.30. From 27 to 36 and from 50 to 58 they are East Asian, and from 71 Thai. */
function kind_of_built_in(id: number): FormatKind {
  const within = (first: number, last: number): boolean => id >= first && id <= last;
  if (id === 46 || id === 79) return 'duration';
  if (within(18, 21) || within(32, 33) || within(45, 47) || within(75, 76) || id === 78 || id === 80) return 'time';
  return within(14, 22) || within(27, 36) || within(50, 58) || within(71, 81) ? 'date' : 'number';
}

function kind_of_code(code: string): FormatKind {
  // Quoted text, an escaped character, and the character after _ or * are printed as they are.
  const [first_section = ''] = code.replace(/"[^"]*"|[\\_*]./g, '').split(';');
  if (/\[(?:h+|m+|s+)\]/i.test(first_section)) return 'duration';
  const letters = first_section.replace(/\[[^\]]*\]|general|standard|e[+-]/gi, '').toLowerCase();
  // Digits mean a number, whatever letters of a currency stand unquoted beside them. Seconds may have decimals.
  if (/[0#?]/.test(letters.replace(/s[.,]0+/, 's'))) return 'number';
  const is_time = /[hs]|am\/pm|a\/p/.test(letters);
  if (/[yd]|mmm|ge|aaa/.test(letters)) return 'date';
  return is_time ? 'time' : /m|^[eb]+$/.test(letters) ? 'date' : 'number';
}
