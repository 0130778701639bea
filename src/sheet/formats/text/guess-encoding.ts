// Tells which old encoding some bytes are likeliest to be in, by how much of them makes sense in some language.
import type { Optional } from '../../../core/arguments.js';
import { Decoder } from '../../../core/decode.js';
import { pcall } from '../../../core/errors.js';

/** So many bytes are looked at, from the first that is not ASCII. */
export const GUESS_LENGTH = 32_768;
/** What a locale's own encoding gains. */
const HINT = 0.35;

interface Candidate {
  encoding: string;
  /** The language tags that it serves. */
  locales: RegExp;
  /** About 1 if all that is not ASCII makes sense. */
  score(text: string, bytes: Uint8Array): number;
}

type Weight = (char: string, before: string, after: string) => number;
type Leads = [first: number, last: number, weight: number][];

/** Of those that score alike, the first wins. */
function candidates(): Candidate[] {
  const latin = (encoding: string, locales: RegExp, ...alphabets: string[]): Candidate => ({
    encoding,
    locales,
    score: (text) => Math.max(...alphabets.map((alphabet) => mean_weight(text, in_latin_words(alphabet)))),
  });
  const script = (encoding: string, locales: RegExp, letter: RegExp, frequent: string): Candidate => ({
    encoding,
    locales,
    score: (text) => mean_weight(text, in_own_words(letter, frequent)),
  });
  const pairs = (encoding: string, locales: RegExp, leads: Leads): Candidate => ({
    encoding,
    locales,
    score: (_, bytes) => mean_weight_of_pairs(bytes, leads, encoding),
  });
  return [
    latin(
      'windows-1252',
      /^(?:en|de|fr|es|it|pt|nl|sv|da|n[bno]|fi|is|ca)\b/,
      'äöüßé',
      'àâçéèêëîïôùûœ',
      'áéíóúñü',
      'áàâãçéêíóôõú',
      'àèéìòù',
      'åäöæøé',
      'áðéíóúýþæö',
      'áàâãäåçéèêëíîïñóôöøúüß',
    ),
    latin(
      'windows-1250',
      /^(?:pl|cs|sk|hu|hr|sl|ro|bs)\b/,
      'ąćęłńóśźż',
      'áčďéěíňóřšťúůýž',
      'áäčďéíľňóôšťúýž',
      'áéíóöőúüű',
      'čćđšž',
      'ăâîşţ',
    ),
    latin('windows-1254', /^(?:tr|az)\b/, 'çğıİöşüâ'),
    latin('windows-1257', /^(?:lt|lv|et)\b/, 'ąčęėįšųūž', 'āčēģīķļņšūž', 'äöõüšž'),
    // The lead bytes of punctuation, of kana or Hangul, and of the characters in common use.
    pairs('shift_jis', /^ja\b/, [
      [0x81, 0x81, 1],
      [0x82, 0x83, 1.3],
      [0x88, 0x98, 1.15],
    ]),
    pairs('euc-kr', /^ko\b/, [
      [0xa1, 0xa3, 1],
      [0xb0, 0xc8, 1.15],
    ]),
    pairs('gbk', /^zh\b(?!.*(?:hant|tw|hk|mo))/, [
      [0xa1, 0xa3, 1],
      [0xb0, 0xd7, 1.1],
    ]),
    pairs('euc-jp', /^ja\b/, [
      [0xa1, 0xa3, 1],
      [0xa4, 0xa5, 1.3],
      [0xb0, 0xcf, 1.08],
    ]),
    pairs('big5', /^zh\b.*(?:hant|tw|hk|mo)/, [
      [0xa1, 0xa2, 1],
      [0xa4, 0xc6, 1.06],
    ]),
    script('windows-1251', /^(?:ru|uk|bg|be|sr|mk)\b/, /\p{sc=Cyrillic}/u, 'оеаинтсрвлкмдпуія'),
    script('koi8-r', /^ru\b/, /\p{sc=Cyrillic}/u, 'оеаинтсрвлкмдпуя'),
    script('windows-1253', /^el\b/, /\p{sc=Greek}/u, 'αοιετσςνηρκμπλάέίό'),
    script('windows-1255', /^he\b/, /\p{sc=Hebrew}/u, 'יוהלארתבמשנם'),
    script('windows-1256', /^(?:ar|fa|ur)\b/, /\p{sc=Arabic}/u, 'اليمونربتةدعس'),
    script('windows-874', /^th\b/, /\p{sc=Thai}/u, 'านรอกเงมยลวดสทัี่้ิ'),
  ];
}

/** UTF-8 if the bytes are valid as that. They may end within a character, unless they are `is_whole`. */
export function guess_encoding(all: Uint8Array, is_whole: boolean, locale: Optional<string>): string {
  const start = Math.max(all.findIndex((byte) => byte >= 0x80) - 1, 0);
  const bytes = all.subarray(start, start + GUESS_LENGTH);
  const is_last = is_whole && start + GUESS_LENGTH > all.length;
  const text_in = (encoding: string): string | undefined =>
    pcall(() => new Decoder(new Uint8Array(0), encoding).write(bytes, is_last))[0];
  if (text_in('utf-8') !== undefined) return 'utf-8';
  const tag = locale?.toLowerCase().replaceAll('_', '-') ?? '';
  let best = { encoding: 'windows-1252', score: -Infinity };
  for (const { encoding, locales, score } of candidates()) {
    const text = text_in(encoding);
    const own = text === undefined ? -Infinity : score(text, bytes) + (locales.test(tag) ? HINT : 0);
    if (own > best.score) best = { encoding, score: own };
  }
  return best.encoding;
}

function mean_weight(text: string, weight_of: Weight): number {
  let [sum, count] = [0, 0];
  for (const { 0: char, index } of text.matchAll(/[^\0-\x7f]/g)) {
    const [before, after] = [text.slice(Math.max(index - 3, 0), index), text.charAt(index + 1)];
    const is_misplaced_capital = /\p{Lu}/u.test(char) && /\p{Ll}$/u.test(before);
    if (/[’´–—\xa0]/.test(char)) sum += 1;
    else if (/[€£¥°§©®™«»“”„‘…•·×±²³µ½¿¡ºª№]/.test(char))
      sum += /\p{L}$/u.test(before) && /\p{L}/u.test(after) ? 0 : 0.95;
    else if (!is_misplaced_capital) sum += weight_of(char, before, after);
    count++;
  }
  return sum / count;
}

/** Letters with accents stand among plain ones. One that the language lacks may be in a foreign name. */
function in_latin_words(alphabet: string): Weight {
  return (char, before, after) => {
    if (!/\p{L}/u.test(char) || /^[^\0-\x7f]{3}$/.test(before)) return 0;
    const weight = alphabet.includes(char) || alphabet.includes(char.toLowerCase()) ? 1 : 0.4;
    return /[a-z]/i.test(before.slice(-2) + after) ? weight : weight / 2;
  };
}

/** The letters of another script make words of their own. */
function in_own_words(letter: RegExp, frequent: string): Weight {
  return (char, before, after) => {
    const neighbours = before.slice(-1) + after;
    if (!letter.test(char) || /[a-z]/i.test(neighbours)) return 0;
    return letter.test(neighbours) ? (frequent.includes(char.toLowerCase()) ? 1.2 : 0.5) : 0.4;
  };
}

/** For an encoding with two bytes to a character. */
function mean_weight_of_pairs(bytes: Uint8Array, leads: Leads, encoding: string): number {
  const is_letter = (at: number): boolean => /[a-z]/i.test(String.fromCharCode(bytes[at] ?? 0));
  let [sum, count, previous_end] = [0, 0, -1];
  for (let at = 0; at < bytes.length; at++) {
    const lead = bytes[at] as number;
    if (lead < 0x80) continue;
    const start = at;
    let weight = leads.find(([first, last]) => lead >= first && lead <= last)?.[2] ?? 0.3;
    // Japanese banks write names in kana of one byte.
    if (encoding === 'shift_jis' && lead >= 0xa1 && lead <= 0xdf) weight = 0.95;
    else if ((bytes[++at] ?? 0xa1) < 0xa1 && encoding !== 'shift_jis' && encoding !== 'big5') weight = 0.2;
    // A Western letter with an accent, and the plain one after it, often make a valid pair.
    const is_alone = previous_end !== start - 1 && (bytes[at + 1] ?? 0) < 0x80;
    sum += is_alone ? (is_letter(start - 1) || is_letter(at + 1) ? 0 : weight * 0.8) : weight;
    previous_end = at;
    count++;
  }
  return sum / count;
}
