// Tells a file's format by its content.
import { marked_encoding, starts_with } from '../../core/decode.js';
import type { OpenOptions } from '../model/options.js';
import { START_LENGTH } from './text/decoding.js';

export type Format = 'zip' | 'compound' | 'biff' | 'html' | 'xml2003' | 'flat_ods' | 'text' | { refusal: string };

const SAVE_AS = 'open it in a spreadsheet and save it as xlsx or CSV';
/** So much is looked at of a file that starts with a tag. */
const MARKUP_LENGTH = 2 ** 20;

/** Formats of text that would pass for separated text, by how they start. */
const OTHER_TEXTS: [RegExp, string][] = [
  [
    /^ID(?:;P.*)?[\r\n](?=[\s\S]*^(?:C;(?:[XY]\d+;)+[A-Z]|B;[XY]\d+;[XY]\d+|P;PGeneral|F;P\d+;D))/my,
    `a SYLK file: ${SAVE_AS}`,
  ],
  [/^TABLE\s*[\r\n]0,1\s*[\r\n]"/, `a DIF file: ${SAVE_AS}`],
  [/^%PDF-/, 'a PDF, not a spreadsheet'],
  [/^\{\\rtf/, 'an RTF document, not a spreadsheet'],
  [/^(?:[\w-]+: .*\s+){0,8}MIME-Version: /i, `a web archive or a mail (MIME): ${SAVE_AS}`],
];
const PAGE_TAG =
  /^(?:!doctype html|html|head|body|meta|title|link|style|script|table|div|form|center|section|main|header|nav)$/;
const DBASE_VERSIONS = [2, 3, 4, 5, 0x30, 0x31, 0x32, 0x43, 0x63, 0x83, 0x8b, 0x8e, 0xcb, 0xf5, 0xfb];

export function format_of(bytes: Uint8Array, options: OpenOptions): Format {
  const known = binary_format(bytes);
  if (known) return known;
  const start = text_of(bytes, START_LENGTH, options);
  if (may_be_markup(start)) return markup_format(text_of(bytes, MARKUP_LENGTH, options), options);
  const [, other] = OTHER_TEXTS.find(([pattern]) => start.search(pattern) === 0) ?? [];
  if (other) return { refusal: other };
  return options.separator == null && has_table_after_words(start) ? 'html' : 'text';
}

/** Whether a file's first bytes show that it is separated text, so that a stream need not wait for the rest. */
export function starts_as_text(start: Uint8Array, options: OpenOptions): boolean {
  return !may_be_markup(text_of(start, START_LENGTH, options)) && format_of(start, options) === 'text';
}

function binary_format(bytes: Uint8Array): Format | undefined {
  const [first = -1, second = -1, third = 255, fourth = 255] = bytes;
  if (starts_with(bytes, 0x50, 0x4b) && third < 9) return 'zip';
  if (starts_with(bytes, 0xd0, 0xcf, 0x11, 0xe0)) return 'compound';
  // Before Excel 5 an xls had no container, and began with its first record.
  if (first === 0x09 && [0, 2, 4, 8].includes(second) && [4, 6, 8, 16, 20].includes(third) && fourth === 0)
    return 'biff';
  if (starts_with(bytes, 0x1f, 0x8b)) return { refusal: 'packed with gzip: unpack it first' };
  if (starts_with(bytes, 0, 0) && (third === 2 || third === 0x1a) && fourth === 0)
    return { refusal: `a Lotus 1-2-3 or Quattro Pro file: ${SAVE_AS}` };
  // A version, the date of the last change, and then two reserved bytes.
  const is_dbase = DBASE_VERSIONS.includes(first) && third <= 12 && fourth <= 31 && bytes[12] === 0 && bytes[13] === 0;
  return is_dbase ? { refusal: `a dBASE file: ${SAVE_AS}` } : undefined;
}

/** Enough of a decoding to see ASCII in. */
function text_of(bytes: Uint8Array, length: number, { encoding }: OpenOptions): string {
  const named = encoding?.startsWith('utf-16') ? encoding : starts_with(bytes, 0x3c, 0) ? 'utf-16le' : 'utf-8';
  return new TextDecoder(marked_encoding(bytes) ?? named).decode(bytes.subarray(0, length));
}

function may_be_markup(start: string): boolean {
  return /^\s*(?:<[\p{L}!?]|<?$)/u.test(start);
}

function markup_format(text: string, { separator }: OpenOptions): Format {
  const root = root_of(text);
  if (root === undefined) return text.trim() === '' || !/^\s*<[!?]/.test(text) ? 'text' : 'html';
  if (
    /^(?:\w+:)?workbook$/.test(root) &&
    /urn:schemas-microsoft-com:office:spreadsheet|<(?:\w+:)?Worksheet\b/.test(text)
  )
    return 'xml2003';
  if (/^\w+:document(?:-content)?$/.test(root) && text.includes('urn:oasis:names:tc:opendocument')) return 'flat_ods';
  if (PAGE_TAG.test(root)) return 'html';
  const is_html = /^(?:p|h[1-6]|br|hr|b|i|u|a|span|font|img|strong|em|pre|ul|ol|caption|article|input|tr|td)$/.test(
    root,
  );
  if (is_html && has_table_after_words(text)) return 'html';
  // A first cell may start with a tag, as in <TICKER>,<DATE> or <b>Name</b>,City.
  const has_prolog = /^\s*<[!?]/.test(text);
  const first_line = /^\s*(.*)/.exec(text)?.[1] ?? '';
  const is_markup =
    has_prolog ||
    (separator == null &&
      !is_delimited(first_line) &&
      /<\/[\p{L}\w:.-]+>|\/>/u.test(text) &&
      (text.length >= MARKUP_LENGTH / 4 || />\s*$/.test(text)));
  if (!is_markup) return 'text';
  return is_html ? 'html' : { refusal: 'XML, but no spreadsheet' };
}

/** The name of the first element, in lower case. */
function root_of(text: string): string | undefined {
  const next = /\s*<(?:(!doctype html)|(!--)|[!?]|([\p{L}\w:.-]+))/iuy;
  for (let match = next.exec(text); match; match = next.exec(text)) {
    const [, doctype, comment, name] = match;
    if (doctype ?? name) return (doctype ?? name)?.toLowerCase();
    const end = text.indexOf(comment ? '-->' : '>', next.lastIndex);
    if (end < 0) return undefined;
    next.lastIndex = end + (comment ? 3 : 1);
  }
  return undefined;
}

/** Whether a table starts after nothing but a heading. In separated text, a field may hold HTML too. */
function has_table_after_words(text: string): boolean {
  const at = text.search(/<(?:table|html|!doctype html)[\s>]/i);
  return at >= 0 && (at > START_LENGTH || !is_delimited(text.slice(0, at)));
}

/** Whether text has, outside its tags, a separator as no sentence would. */
function is_delimited(text: string): boolean {
  const plain = text
    .slice(0, START_LENGTH)
    .replace(/<(style|script)\b.*?<\/\1>|&#?\w+;|\d,\d{3}\b/gis, 'x')
    .replace(/<[^<>]*>/g, 'x');
  return /\S[,;|](?:\S|$)|[^\sx]\t+\S|x\t+x|^"/m.test(plain);
}
