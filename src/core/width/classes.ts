import eastasianwidth from 'eastasianwidth';

// A character's class is its columns in the two low bits, and above them how it joins its neighbours.
export const COLUMNS = 3;
export const PLAIN = 4;
export const CONTROL = 8;
export const PICTOGRAPH = 12;
export const FLAG_LETTER = 16;
export const LEADING_JAMO = 20;
/** From here on, the classes that join the character before. */
export const TRAILING_JAMO = 24;
export const SKIN_TONE = 28;
export const SPACING_MARK = 32;
export const VIRAMA = 36;
export const MARK = 40;

/** Wide since `eastasianwidth` was last updated. */
const NEWLY_WIDE =
  /[\p{EPres}\u2630-\u2637\u268a-\u268f\u2ffc-\u2fff\u312e\u312f\u31bb-\u31ef\u32ff\u4dc0-\u4dff\u{16fe0}-\u{1b2ff}\u{1d300}-\u{1d376}\u{1f23b}-\u{1f265}]/u;

const TABLE_SIZE = 0x20000;
let table: Uint8Array | undefined;

/** The classes found so far, by code point; 0 where there is none yet. */
export function known_classes(): Uint8Array {
  table ??= new Uint8Array(TABLE_SIZE);
  return table;
}

export function class_of(code: number): number {
  if (code >= TABLE_SIZE) return code < 0x40000 ? PLAIN + 2 : code >> 12 === 0xe0 ? MARK : PLAIN + 1;
  const classes = known_classes();
  classes[code] ||= classify(String.fromCodePoint(code));
  return classes[code];
}

function classify(char: string): number {
  if (/[\p{Cc}\p{Cs}]/u.test(char)) return CONTROL;
  if (/\p{RI}/u.test(char)) return FLAG_LETTER + 1;
  const invisible = /[\p{Mn}\p{Me}\p{Cf}\p{DI}]/u.test(char);
  if (/[\u1160-\u11ff\ud7b0-\ud7ff]/.test(char)) return TRAILING_JAMO + (invisible ? 0 : 1);
  const wide = /[WF]/.test(eastasianwidth.eastAsianWidth(char)) || NEWLY_WIDE.test(char);
  const columns = invisible ? 0 : wide ? 2 : 1;
  if (/[\u1100-\u115f\ua960-\ua97f]/.test(char)) return LEADING_JAMO + columns;
  if (/\p{EMod}/u.test(char)) return SKIN_TONE + columns;
  if (/\u094d|\u09cd|\u0acd|\u0b4d|\u0c4d|\u0d4d|\u1039|\u17d2|\u1a60|\u1bab|\uaaf6/.test(char)) return VIRAMA;
  if (/[\p{Mc}\uff9e\uff9f]/u.test(char)) return SPACING_MARK + columns;
  // The vowel AM of Thai and Lao is a letter that shares the cell of its consonant.
  if (/[\p{Gr_Ext}\u0e33\u0eb3]|\u200d/u.test(char)) return MARK + columns;
  return (/\p{ExtPict}/u.test(char) ? PICTOGRAPH : PLAIN) + columns;
}
