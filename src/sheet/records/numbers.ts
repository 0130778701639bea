// Which decimal mark a column's numbers have, and which of them are numbers beyond doubt.
import { option, phrase } from '../../core/phrase.js';
import type { Cell } from '../model/cell.js';
import { CURRENCY, fold, type Mark, read_number, read_plain } from '../model/numerals.js';
import type { Customs } from './customs.js';
import type { Notation, Watch } from './notation.js';

const ADVICE = phrase`set ${option('decimal', '.', ',')}`;

/** @param in_semicolons Such a file comes from a country with a decimal comma, or perhaps not. */
export function number_notation(
  told: Mark | undefined,
  customs: Customs | undefined,
  in_semicolons: boolean,
): Notation<Mark, number> {
  return {
    noun: 'a number',
    styles: ['.', ','],
    told,
    local: customs?.decimal,
    doubt: 'may have a decimal mark or a thousands separator',
    advice: ADVICE,
    may_depend: (text) => /[.,．，]/.test(text),
    read: (cell, mark) =>
      typeof cell === 'string' ? read_text(cell, mark) : typeof cell === 'number' ? cell : undefined,
    read_plain,
    plain_style: (text) =>
      text.includes('.') && text.at(-4) !== '.' && read_plain(text, '.') !== undefined ? '.' : undefined,
    watch: () => (in_semicolons ? undefined : watch_for_typo()),
    usual_style: (text) => (in_semicolons || may_be_thousands_of_money(text) ? undefined : '.'),
    describe: (mark) => `with a decimal ${mark === '.' ? 'point' : 'comma'}`,
    certainty_test,
    explain: (cell: Cell) =>
      /^[+-]?\d{16,}$/.test(String(cell))
        ? ['it has more digits than one can hold', "take the column as 'text'"]
        : undefined,
  };
}

function read_text(text: string, mark: Mark): number | undefined {
  // Digits on two lines are two numbers.
  if (/\d\s*[\r\n]\s*\d/.test(text.slice(0, 400))) return undefined;
  // Shift-JIS has the yen sign where ASCII has the backslash.
  return read_number(text.replace(/^([-▲△]?)\\/, '$1¥'), mark);
}

/** One `12,50` among several such as `1,200` is as likely a slip as the only cell to show a decimal comma. */
function watch_for_typo(): Watch<Mark> {
  let thousands = 0;
  return {
    add(text, styles) {
      if (styles.length === 2 && /[,，]/.test(text)) thousands++;
    },
    suspicion(mark, votes) {
      if (mark === '.' || votes > 1) return undefined;
      const reason = `is the only number with a decimal comma, and in ${thousands} others the comma may separate thousands`;
      return thousands >= 3 ? { reason, advice: ADVICE } : 'open';
    },
  };
}

/** `1.200 €` is hardly a price with three decimals, though `$1.200` may be. */
function may_be_thousands_of_money(text: string): boolean {
  const currency = CURRENCY.exec(fold(text))?.[0];
  return text.includes('.') && !text.includes(',') && currency !== undefined && !/^(?:US)?\$|£|USD|GBP/.test(currency);
}

function certainty_test(): (cell: Cell) => boolean {
  let first_currency: string | undefined;
  return (cell) => {
    if (typeof cell !== 'string') return true;
    // Only in Japan is a triangle a minus, and a backslash a yen sign.
    if (/[▲△\\]/.test(cell)) return false;
    const text = fold(cell);
    const currency = CURRENCY.exec(text)?.[0];
    first_currency ??= currency;
    // Amounts in several currencies would become numbers that cannot be compared.
    if (currency !== undefined && currency !== first_currency) return false;
    const digits = text.replace(/(?<=\d)e.*|\D/gi, '').replace(/^0+/, '');
    return (
      (digits.length <= 15 || is_printed_fraction(text, digits)) && !LOOKALIKES.some((pattern) => pattern.test(text))
    );
  };
}

/** As programs print one, with the 16 or 17 digits that tell it from its neighbours. An identifier has no decimals. */
function is_printed_fraction(text: string, digits: string): boolean {
  if (digits.length > 19 || !/^-?\d+[.,]\d+(?:e[+-]?\d+)?$/i.test(text)) return false;
  const value = Number(text.replace(',', '.'));
  const printed = [value.toExponential(), value.toExponential(digits.length - 1)];
  return printed.some((numeral) => numeral.replace(/e.*|\D/g, '') === digits);
}

/** Texts that read as numbers and are often something else. */
const LOOKALIKES = [
  /^[^\d.,]*0\d/, // a code with leading zeros
  /^\+(?:\d ?){7,}$|^\d{3} \d{3} \d{3}$/, // a telephone number
  /^\d+e\d+$/i, // a product or a gene: 12E3
  /^\d+(?:\.\d+){3}$/, // an IP address
  /^\d+[.,]$|^\d{4}-$/, // an ordinal, or an open span of years
  /KGS|CUP|ALL|TOP|PEN/, // a unit or a word that is also a currency's code
  /^[A-Z]{3}(?:-?\d| \d+$)/, // a model: AMD 64
];
