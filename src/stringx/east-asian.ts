// Chinese and Japanese have no spaces between words, so they have rules of their own for where a line may end.
import { escape_end } from '../core/width/index.js';

/** Korean is left out, since it has spaces. */
const UNSPACED =
  /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Bopo}\p{sc=Yi}\u3001-\u303f\u3099-\u30a0\u30fb\u30fc\ufe30-\ufe4f\uff01-\uff9f\uffe0-\uffe6]/u;
const CLOSING =
  /^[\p{Pe}\p{Pf}、。，．・：；？！ーｰ々ゝゞヽヾ〜…‥％｡､,.:;?!ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ]/u;
const OPENING = /[\p{Ps}\p{Pi}＄￥]$/u;
const ESCAPES_AT_END = /(?:\x1b\[[\d;:]*m|\x1b\]8;[^\x07\x1b]*(?:\x07|\x1b\\))+$/;

/** Whether the white space from `start` to `end` is only a line end within such text, and so no space, as in CSS. */
export function is_soft_break(text: string, start: number, end: number): boolean {
  return (
    /[\n\r]/.test(text.slice(start, end)) &&
    UNSPACED.test(char_before(text, start)) &&
    UNSPACED.test(char_after(text, end))
  );
}

/** Whether a break at this offset would start a line with a closing mark, or end one with an opening mark. */
export function parts_a_mark(text: string, start: number, end = start): boolean {
  const [before, after] = [char_before(text, start), char_after(text, end)];
  return /[^ -~]/.test(before + after) && (CLOSING.test(after) || OPENING.test(before));
}

function char_before(text: string, at: number): string {
  const near = text.slice(Math.max(at - 200, 0), at);
  return [...(near.includes('\x1b') ? near.replace(ESCAPES_AT_END, '') : near).slice(-2)].at(-1) ?? '';
}

function char_after(text: string, from: number): string {
  let at = from;
  while (escape_end(text, at) > at) at = escape_end(text, at);
  return [...text.slice(at, at + 2)][0] ?? '';
}
