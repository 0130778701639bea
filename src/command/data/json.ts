import { message_of } from '../../core/describe.js';
import { DataFault, line_at } from './fault.js';

/** A string, which is passed over, or an integer that may be too long for a number. */
const STRING_OR_LONG_INTEGER = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\d.eE+-])(-?\d{16,})(?![\d.eE])/g;

export function parse_json(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const reason = message_of(error).replace(/ in JSON at position.*|, (?:\.\.\.)?".*is not valid JSON$/s, '');
    throw new DataFault(`it is not valid JSON: ${reason}`, line_at(text, fault_offset(text)));
  }
  if (!/\d{16}/.test(text)) return value;
  // Node 20 does not show a reviver the digits, so they pass as text with a mark that no file has.
  const mark = crypto.randomUUID();
  const marked = text.replace(STRING_OR_LONG_INTEGER, (whole, digits) => (digits ? `"${mark}${digits}"` : whole));
  return JSON.parse(marked, (_, item) =>
    typeof item === 'string' && item.startsWith(mark) ? exact_integer(BigInt(item.slice(mark.length))) : item,
  );
}

/** A number if that holds it exactly, and otherwise the bigint, which prints its digits. */
export function exact_integer(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** The engine does not always say where. It is after the longest start that fails only by ending too soon. */
function fault_offset(text: string): number {
  let [low, high] = [0, text.trimEnd().length + 1];
  while (low + 1 < high) {
    const middle = (low + high) >> 1;
    if (is_good_start(text.slice(0, middle))) low = middle;
    else high = middle;
  }
  return low;
}

function is_good_start(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    return new RegExp(`end of JSON|position ${start.length}\\b`).test(message_of(error));
  }
}
