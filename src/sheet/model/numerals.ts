// Reads a number as people and spreadsheets write it, by a given decimal mark.

export type Mark = '.' | ',';

/** What stands around a number's digits, and those with their marks and exponent. */
const PARTS = /^([^\d]*?)((?:\d|(?<!\p{L})[.,]\d)(?:[\d.,' ]*\d)?(?:[.,]-+|[.,](?!\d))?(?:e[+-]?\d+)?)([^\d]*)$/iu;
export const CURRENCY = /[A-Z]{0,3}\p{Sc}|\b[A-Z]{3}\b|\b(?:kr|Fr|Rs|Rp|Ft|lei)\b\.?|zł|Kč|руб\.?|грн|[円元원]/u;
/** Whole digits, in no groups, in threes, or as in India; the decimals; the exponent. */
const DIGITS: Record<Mark, RegExp> = {
  '.': /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*(?!.*e)|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*|-+))?(?:e([+-]?\d+))?$/i,
  ',': /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*(?!.*e))(?:,(\d*|-+))?(?:e([+-]?\d+))?$/i,
};
const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];
const MAX_LENGTH = 400;

/** Up to 15 digits are a whole number that is held exactly, and dividing that by a power of ten rounds as parsing does. */
export function read_plain(text: string, mark: Mark | undefined): number | undefined {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  if (text.length > 15 || text.length === start) return undefined;
  let digits = 0;
  let scale = 0;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      // A zero before another digit makes a code.
      if (at === start + 1 && digits === 0) return undefined;
      digits = digits * 10 + code - ZERO;
      scale *= 10;
    } else if (code === POINT && mark === '.' && scale === 0 && at > start && at < text.length - 1) scale = 1;
    else return undefined;
  }
  const size = scale === 0 ? digits : digits / scale;
  return start === 0 ? size : 0 - size;
}

export function read_number(written: string, mark: Mark): number | undefined {
  const [, before = '', figure, after = ''] = PARTS.exec(fold(written)) ?? [];
  const [, whole, , decimals = '', exponent] = (figure && DIGITS[mark].exec(figure)) || [];
  const frame = `${before}#${after}`;
  const currency = CURRENCY.exec(frame)?.[0];
  const signs = (currency ? frame.replace(currency, '') : frame).replaceAll(' ', '');
  if (whole === undefined || !is_currency(currency)) return undefined;
  const is_percent = signs.includes('%');
  const sign = { '#': 1, '+#': 1, '-#': -1, '#-': -1, '(#)': -1 }[signs.replace('%', '')];
  if (sign === undefined || (is_percent && currency)) return undefined;
  const digits = whole.replace(/\D/g, '');
  // The point is moved in the text, since 7.3 / 100 is not quite 0.073.
  const value = Number(`${digits || 0}.${decimals.replace(/-/g, '')}e${Number(exponent ?? 0) - (is_percent ? 2 : 0)}`);
  if (!Number.isFinite(value)) return undefined;
  const loses_digits = !decimals && !exponent && !is_percent && BigInt(value) !== BigInt(digits);
  return loses_digits ? undefined : sign * value + 0;
}

/** One spelling for each kind of digit, space, apostrophe and minus. */
export function fold(text: string): string {
  if (text.length > MAX_LENGTH) return '';
  if (!/[^ -~]/.test(text)) return text;
  return text
    .replace(/[！-～]/g, (char) => char.normalize('NFKC'))
    .replace(/[\u200e\u200f\u061c]/g, '')
    .replace(/\s/g, ' ')
    .replace(/[’ʼ]/g, "'")
    .replace(/[\u2010-\u2014\u2212▲△]/g, '-');
}

let currency_codes: Set<string> | undefined;

function is_currency(text: string | undefined): boolean {
  if (text === undefined || !/^[A-Z]{3}$/.test(text)) return true;
  currency_codes ??= new Set(Intl.supportedValuesOf('currency'));
  return currency_codes.has(text);
}
