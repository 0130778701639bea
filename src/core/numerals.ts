// Numbers to and from text as C and Lua do it. JavaScript's own methods are exact too, but round a tie
// away from zero where C rounds it to the even digit.

const SCALES = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];

/** `%f` of a finite `x` that is not negative. */
export function fixed(x: number, precision: number): string {
  // Everyday numbers, where the product is exact to 1e-7 and far enough from a tie for that not to matter.
  const scale = SCALES[precision] ?? Infinity;
  const scaled = x * scale;
  const rounded = Math.round(scaled);
  if (scaled < 1e9 && Math.abs(scaled - rounded) < 0.499) {
    const whole = Math.floor(rounded / scale);
    return precision === 0 ? `${whole}` : `${whole}.${`${scale + rounded - whole * scale}`.slice(1)}`;
  }
  if (x >= 1e21) return BigInt(x) + (precision > 0 ? `.${'0'.repeat(precision)}` : '');
  return (may_tie(x, precision) && tie_down(x.toFixed(precision + 1))) || x.toFixed(precision);
}

/** `%e` of a finite `x` that is not negative. */
export function scientific(x: number, precision: number): string {
  const [exact, power] = x.toExponential(100).split('e') as [string, string];
  const tie = may_tie(x, precision - Number(power)) && /^50*$/.test(exact.slice(precision + 2));
  const down = tie && tie_down(exact.slice(0, precision + 3));
  return (down ? `${down}e${power}` : x.toExponential(precision)).replace(/(?<=[+-])\d$/, '0$&');
}

/** `%g` of a finite `x` that is not negative. */
export function general(x: number, precision: number, keep_zeros = false): string {
  const digits = precision || 1;
  let text = scientific(x, digits - 1);
  const power = Number(text.slice(text.indexOf('e') + 1));
  if (power >= -4 && power < digits) {
    const figures = text.replace(/\.|e.*/g, '');
    text =
      power < 0
        ? `0.${'0'.repeat(-power - 1)}${figures}`
        : `${figures.slice(0, power + 1)}.${figures.slice(power + 1)}`;
  }
  return keep_zeros ? text : text.replace(/(?:\.0*|(\.\d*[1-9])0*)(?=e|$)/, '$1');
}

/** `%a` of a finite `x` that is not negative, without the `0x`. */
export function hexadecimal(x: number, precision?: number): string {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, x);
  const biased = view.getUint16(0) >> 4;
  const power = x === 0 ? 0 : Math.max(biased, 1) - 1023;
  const kept = Math.min(precision ?? 13, 13);
  const scaled = (x / 2 ** power) * 16 ** kept;
  const rounded = scaled % 2 === 0.5 ? Math.floor(scaled) : Math.round(scaled);
  const digits = rounded.toString(16).padStart(kept + 1, '0');
  const fraction =
    precision === undefined ? digits.slice(1).replace(/0+$/, '') : digits.slice(1).padEnd(precision, '0');
  return `${digits[0]}${fraction && `.${fraction}`}p${power < 0 ? '' : '+'}${power}`;
}

/** A number as Lua prints a float: `%.14g`. */
export function float_text(x: number): string {
  if (Number.isNaN(x)) return 'nan';
  const size = Math.abs(x);
  return (is_negative(x) ? '-' : '') + (size === Infinity ? 'inf' : general(size, 14));
}

/** Lua 5.4's `tostring`, taking each whole number that fits 64 bits as an integer. */
export function tostring(value: unknown): string {
  if (typeof value !== 'number') return String(value ?? 'nil');
  if (Number.isSafeInteger(value)) return String(value);
  return is_int64(value) ? String(BigInt(value)) : float_text(value);
}

export function is_int64(x: number): boolean {
  return Number.isInteger(x) && x >= -(2 ** 63) && x < 2 ** 63;
}

export function is_negative(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}

/** The number that a Lua numeral stands for. Unlike `Number`, it reads nothing into `''` or `'Infinity'`. */
export function parse_numeral(text: string): number | undefined {
  const numeral = text.trim();
  if (/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(numeral)) return Number(numeral);
  const hex = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/i.exec(numeral);
  if (!hex) return undefined;
  const [, sign, whole, fraction = '', power = 0] = hex;
  return Number.parseInt(`${sign}${whole}${fraction}`, 16) * 2 ** (Number(power) - 4 * fraction.length);
}

/** A binary fraction lies halfway between two decimals of this many places only if this holds. */
function may_tie(x: number, places: number): boolean {
  return (x * 2 ** (places + 1)) % 2 === 1;
}

/** Drops the final 5 of a tie if the digit before is even; otherwise JavaScript's rounding up is right. */
function tie_down(exact: string): string | false {
  const kept = exact.replace(/\.?5$/, '');
  return /[02468]$/.test(kept) && kept;
}
