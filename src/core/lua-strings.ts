// Lua's strings are bytes, and ours are characters. A byte on its own is held as the character of that code.

/** Bytes that spell a character in UTF-8. */
export const SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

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

/** Character codes as text, with those that spell UTF-8 decoded. */
export function from_codes(codes: number[]): string {
  return codes
    .map((code) => String.fromCodePoint(code))
    .join('')
    .replace(SEQUENCE, decode_sequence);
}

export function decode_sequence(bytes: string): string {
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(Uint8Array.from(bytes, (char) => char.charCodeAt(0)));
}
