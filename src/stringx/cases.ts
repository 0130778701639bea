import lodash_words from 'lodash-es/words.js';
import { assert_string } from '../core/arguments.js';
import { title } from './spelling.js';

/**
 * Spells a name as `camelCase`. Words end at anything but a letter or an apostrophe, at a change of case, and around digits.
 *
 * @example
 * ```ts
 * camel_case('XML http_request'); // => 'xmlHttpRequest'
 * ```
 * @category Spelling
 */
export function camel_case(s: string): string {
  return words_of(s)
    .map((word, index) => (index === 0 ? word.toLowerCase() : title(word)))
    .join('');
}

/**
 * Spells a name as `PascalCase`. Its words are those of {@link camel_case}.
 *
 * @example
 * ```ts
 * pascal_case('order-line'); // => 'OrderLine'
 * ```
 * @category Spelling
 */
export function pascal_case(s: string): string {
  return words_of(s).map(title).join('');
}

/**
 * Spells a name as `snake_case`. Its words are those of {@link camel_case}.
 *
 * @example
 * ```ts
 * snake_case('GrößeInKB'); // => 'größe_in_kb'
 * ```
 * @category Spelling
 */
export function snake_case(s: string): string {
  return words_of(s).join('_').toLowerCase();
}

/**
 * Spells a name as `kebab-case`. Its words are those of {@link camel_case}.
 *
 * @example
 * ```ts
 * kebab_case('Address Line2'); // => 'address-line-2'
 * ```
 * @category Spelling
 */
export function kebab_case(s: string): string {
  return words_of(s).join('-').toLowerCase();
}

/** lodash knows the case of Latin-1 letters only. So it splits a stand-in that has an ASCII character for each of ours. */
function words_of(s: string): string[] {
  const characters =
    assert_string(1, s)
      .replace(/['’]/g, '')
      .match(/\P{M}\p{M}*/gu) ?? [];
  const stand_in = characters.map(ascii_like).join('');
  let end = 0;
  return lodash_words(stand_in).map((word) => {
    const start = stand_in.indexOf(word, end);
    end = start + word.length;
    return characters.slice(start, end).join('');
  });
}

/** Letters without case, as in Chinese, are cut off from other letters just as digits are. */
function ascii_like(character: string): string {
  if (/^[a-z\d]$/i.test(character)) return character;
  if (/^[\p{Lu}\p{Lt}]/u.test(character)) return 'A';
  if (/^\p{Ll}/u.test(character)) return 'a';
  return /^[\p{L}\p{N}]/u.test(character) ? '0' : ' ';
}
