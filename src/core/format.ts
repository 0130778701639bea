import { assert_string, wrong_type } from './arguments.js';
import { BoundedCache } from './cache.js';
import { describe } from './describe.js';
import { fixed, general, hexadecimal, is_int64, is_negative, parse_numeral, scientific, tostring } from './numerals.js';

/** One `%…` of a format, with the literal text that follows it. */
interface Conversion {
  letter: string;
  left: boolean;
  zeros: boolean;
  alternate: boolean;
  /** What stands before a number that is not negative. */
  plus: string;
  width: number;
  precision: number | undefined;
  after: string;
}

interface Format {
  head: string;
  conversions: Conversion[];
}

let formats: BoundedCache<Format> | undefined;

/**
 * Formats values as Lua 5.4's `string.format` does: `%d %i %u %c %o %x %X %e %E %f %g %G %a %A %s %q %%`, with
 * flags, a width and a precision of up to two digits each. Ties round to the even digit. `%s` prints `undefined`
 * and `null` as `nil` and a fraction to 14 digits, and counts UTF-16 units.
 *
 * @throws RangeError for a malformed conversion, or a fraction given to `%d`.
 * @throws TypeError for a missing argument, or one of the wrong type.
 * @example
 * ```ts
 * format('%-6s|%6.2f|%03d', 'pi', Math.PI, 7); // => 'pi    |  3.14|007'
 * format('%.0f %.0f', 2.5, 3.5); // => '2 4'
 * ```
 * @category Formatting
 */
export function format(fmt: string, ...args: unknown[]): string {
  return format_list(assert_string(1, fmt), args, 2);
}

/** `format` on a list. In errors, the list's first value is argument number `first`. `to_text` serves `%s`. */
export function format_list(fmt: string, args: readonly unknown[], first: number, to_text = tostring): string {
  formats ??= new BoundedCache(256, 65_536);
  const { head, conversions } = formats.get(fmt) ?? formats.keep(fmt, parse(fmt));
  if (args.length < conversions.length) {
    throw new TypeError(`argument ${first + args.length} is missing: ${describe(fmt)} takes ${conversions.length}`);
  }
  let text = head;
  for (let i = 0; i < conversions.length; i++) {
    const conversion = conversions[i] as Conversion;
    text += convert(conversion, args[i], first + i, to_text) + conversion.after;
  }
  return text;
}

/** A string as Lua source, the way `%q` writes it. */
export function quote(text: string): string {
  const escaped = text.replace(/["\\\0-\x1f\x7f]/g, (char, at: number) => {
    if ('"\\\n'.includes(char)) return `\\${char}`;
    return `\\${String(char.charCodeAt(0)).padStart(/\d/.test(text.charAt(at + 1)) ? 3 : 1, '0')}`;
  });
  return `"${escaped}"`;
}

/** Whether Lua allows this conversion: each letter has its own flags, and `%c` and `%q` take less than the rest. */
function is_valid(conversion: string): boolean {
  const flags = /^%(?:[-+ 0]*(?=.*[di])|[-0]*(?=.*u)|[-#0]*(?=.*[oxX])|[-+ #0]*(?=.*[aAeEfgG])|-*(?=.*[cs]))/;
  const rest = /^(?:[1-9]\d?)?(?:c|(?:\.\d{0,2})?[diuoxXaAeEfgGs])$/;
  return conversion === '%q' || (conversion.length < 23 && rest.test(conversion.replace(flags, '')));
}

function parse(fmt: string): Format {
  const parsed: Format = { head: '', conversions: [] };
  for (const [piece, flags, width, precision, letter] of fmt.matchAll(/[^%]+|%%|%([-+ #0]*)(\d*)(\.\d*)?(.?)/gs)) {
    const last = parsed.conversions.at(-1);
    if (flags === undefined) {
      const text = piece === '%%' ? '%' : piece;
      if (last) last.after += text;
      else parsed.head += text;
      continue;
    }
    if (!is_valid(piece)) {
      throw new RangeError(`${describe(fmt)} is not a format: invalid conversion ${describe(piece)}`);
    }
    parsed.conversions.push({
      letter: letter as string,
      left: flags.includes('-'),
      zeros: flags.includes('0'),
      alternate: flags.includes('#'),
      plus: flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '',
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision.slice(1)),
      after: '',
    });
  }
  return parsed;
}

function convert(conversion: Conversion, value: unknown, n: number, to_text: (value: unknown) => string): string {
  switch (conversion.letter) {
    case 's': {
      const text = typeof value === 'string' ? value : to_text(value);
      const { precision = text.length } = conversion;
      // Half a surrogate pair is no character, so a cut through one drops it whole.
      const end =
        precision < text.length && (text.codePointAt(precision - 1) ?? 0) > 0xffff ? precision - 1 : precision;
      return pad(conversion, '', text.slice(0, end), false);
    }
    case 'd':
    case 'i':
    case 'u':
    case 'o':
    case 'x':
    case 'X':
      // A bigint has no limit, except that a negative one has no other form without a sign than in 64 bits.
      return convert_integer(
        conversion,
        typeof value === 'bigint' && (value > 0 || 'di'.includes(conversion.letter)) ? value : to_integer(value, n),
      );
    case 'c': {
      const code = Number(to_integer(value, n));
      if (code < 0 || code > 0x10ffff) throw new RangeError(`argument ${n}: ${code} is not a character code`);
      return pad(conversion, '', String.fromCodePoint(code), false);
    }
    case 'q':
      return literal(value, n);
    default:
      return convert_float(conversion, to_number(value, n), value);
  }
}

function convert_integer(conversion: Conversion, value: number | bigint): string {
  const { letter, precision, alternate } = conversion;
  let prefix = '';
  let digits: string;
  if (letter === 'd' || letter === 'i') {
    prefix = value < 0 ? '-' : conversion.plus;
    digits = `${value < 0 ? -value : value}`;
  } else {
    const unsigned = value < 0 ? BigInt.asUintN(64, BigInt(value)) : value;
    digits = unsigned.toString(letter === 'u' ? 10 : letter === 'o' ? 8 : 16);
    if (letter === 'X') digits = digits.toUpperCase();
    if (alternate && letter !== 'o' && digits !== '0') prefix = `0${letter}`;
  }
  if (precision !== undefined) digits = (digits === '0' ? '' : digits).padStart(precision, '0');
  if (alternate && letter === 'o' && digits[0] !== '0') digits = `0${digits}`;
  return pad(conversion, prefix, digits, conversion.zeros && precision === undefined);
}

function convert_float(conversion: Conversion, value: number, given: unknown): string {
  const { letter, precision, alternate } = conversion;
  const size = Math.abs(value);
  const finite = size < Infinity;
  let prefix = is_negative(value) ? '-' : conversion.plus;
  let digits: string;
  if (!finite) digits = size > 0 ? 'inf' : 'nan';
  else if (letter === 'f' && typeof given === 'bigint')
    digits = `${given}`.replace('-', '') + fixed(0, precision ?? 6).slice(1);
  else if (letter === 'f') digits = fixed(size, precision ?? 6);
  else if (letter === 'e' || letter === 'E') digits = scientific(size, precision ?? 6);
  else if (letter === 'g' || letter === 'G') digits = general(size, precision ?? 6, alternate);
  else {
    prefix += '0x';
    digits = hexadecimal(size, precision);
  }
  if (alternate && finite && !digits.includes('.')) digits = digits.replace(/^\d+/, '$&.');
  const text = pad(conversion, prefix, digits, conversion.zeros && finite);
  return letter < 'a' ? text.toUpperCase() : text;
}

function pad({ width, left }: Conversion, prefix: string, body: string, zeros: boolean): string {
  const missing = width - prefix.length - body.length;
  if (missing <= 0) return prefix + body;
  if (left) return prefix + body + ' '.repeat(missing);
  return zeros ? prefix + '0'.repeat(missing) + body : ' '.repeat(missing) + prefix + body;
}

function literal(value: unknown, n: number): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'number') {
    if (Number.isNaN(value)) return '(0/0)';
    if (value === -(2 ** 63)) return '0x8000000000000000';
    if (is_int64(value)) return tostring(value);
    const size = Math.abs(value);
    return (value < 0 ? '-' : '') + (size === Infinity ? '1e9999' : `0x${hexadecimal(size)}`);
  }
  if (value == null || typeof value === 'boolean' || typeof value === 'bigint') return tostring(value);
  throw new TypeError(`argument ${n}: ${describe(value)} has no literal form`);
}

function to_number(value: unknown, n: number): number {
  if (typeof value === 'number') return value;
  const number =
    typeof value === 'string' ? parse_numeral(value) : typeof value === 'bigint' ? Number(value) : undefined;
  if (number === undefined) throw wrong_type(n, value, 'number');
  return number;
}

function to_integer(value: unknown, n: number): number | bigint {
  if (Number.isSafeInteger(value)) return value as number;
  // Digits go straight to a bigint, as a double would round a long identifier.
  const exact = typeof value === 'bigint' || (typeof value === 'string' && /^\s*[+-]?\d{1,19}\s*$/.test(value));
  const number = exact ? BigInt(value) : to_number(value, n);
  if (typeof number === 'bigint' ? number === BigInt.asIntN(64, number) : is_int64(number)) return BigInt(number);
  throw new RangeError(`argument ${n}: ${describe(value)} has no integer representation`);
}
