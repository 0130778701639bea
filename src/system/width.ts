import { assert_string } from '../core/arguments.js';
import { Cells, display_width } from '../core/width/index.js';

/**
 * The terminal columns of the first character, with its marks; 0 for `''`.
 *
 * @example
 * ```ts
 * utf8cwidth('日本'); // => 2
 * ```
 * @category Terminal
 */
export function utf8cwidth(text: string): number {
  return assert_string(1, text) === '' ? 0 : new Cells(text).next();
}

/**
 * The terminal columns of a text, as `stringx.width` counts them.
 *
 * @example
 * ```ts
 * utf8swidth('日本'); // => 4
 * ```
 * @category Terminal
 */
export function utf8swidth(text: string): number {
  return display_width(assert_string(1, text));
}
