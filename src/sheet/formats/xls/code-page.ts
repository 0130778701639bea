// Before Excel 97, text is in the code page of the machine that saved it.
import type { Optional } from '../../../core/arguments.js';
import { decode, encoding_named } from '../../../core/decode.js';
import { type PenlightError, pcall } from '../../../core/errors.js';
import { option, phrase, phrase_of } from '../../../core/phrase.js';
import { Fault } from '../../model/failure.js';

const LABELS: Record<number, string | undefined> = {
  367: 'windows-1252',
  866: 'ibm866',
  874: 'windows-874',
  1200: 'windows-1252',
  10000: 'macintosh',
  10007: 'x-mac-cyrillic',
  32768: 'macintosh',
  32769: 'windows-1252',
  65001: 'utf-8',
};

/** The upper halves of DOS's two Western pages, which hosts cannot decode. */
const DOS_PAGES: Record<number, string | undefined> = {
  437: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0',
  850: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
};

/** Without a code page, a program has written its own text: UTF-8 if it is valid as that, and otherwise Western. */
export function decode_page(bytes: Uint8Array, page: number | undefined, named: Optional<string>): string {
  if (bytes.every((byte) => byte < 0x80)) return new TextDecoder().decode(bytes);
  const upper_half = named || page === undefined ? undefined : DOS_PAGES[page];
  if (upper_half)
    return Array.from(bytes, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : upper_half[byte - 0x80])).join('');
  if (!named && page === undefined) return pcall(decode, bytes, 'utf-8')[0] ?? decode(bytes, 'windows-1252');
  const encoding = named ?? pcall(encoding_named, LABELS[page as number] ?? `cp${page}`)[0];
  if (!encoding)
    throw new Fault('ENCODING', `its code page ${page} is not known`, { advice: phrase`give ${option('encoding')}` });
  const [text, error] = pcall(decode, bytes, encoding);
  if (text !== undefined) return text;
  throw new Fault('ENCODING', (error as PenlightError).reason ?? 'it is no text', { explanation: phrase_of(error) });
}
