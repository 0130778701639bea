import { from_codes } from '../machine/bytes.js';

const ESCAPES: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** The value of a valid string literal. luaparse gives one only for text in an 8-bit encoding. */
export function string_value(raw: string): string {
  if (raw[0] === '[') {
    const bracket = raw.indexOf('[', 1) + 1;
    return raw.slice(bracket, -bracket).replace(/\r\n?/g, '\n').replace(/^\n/, '');
  }
  return raw
    .slice(1, -1)
    .replace(
      /((?:\\\d{1,3}|\\x\w\w)+)|\\u\{(\w+)\}|\\z\s*|\\(\r\n?|.)/gs,
      (_, bytes?: string, point?: string, char = '') => {
        if (bytes)
          return from_codes(
            bytes
              .slice(1)
              .split('\\')
              .map((code) => Number(code.replace('x', '0x'))),
          );
        if (point) return String.fromCodePoint(Number.parseInt(point, 16));
        return char[0] === '\r' ? '\n' : (ESCAPES[char] ?? char);
      },
    );
}
