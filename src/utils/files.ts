import { assert_options, assert_string, type Optional, wrong_type } from '../core/arguments.js';
import { decode, encoding_named } from '../core/decode.js';
import { PenlightError, type Result, raise } from '../core/errors.js';
import { file_failure } from '../core/file-failure.js';
import { node_module } from '../core/host.js';
import { split_lines } from '../core/whitespace.js';
import { replace_file } from './replace-file.js';

/**
 * How to read text.
 *
 * @category Files
 */
export interface ReadOptions {
  /** The encoding of a file without a byte-order mark, such as `'windows-1252'` or `'shift_jis'`. Default UTF-8. */
  encoding?: Optional<string>;
}

/**
 * Reads a whole file: as text, or with `true` as bytes. Text is UTF-8, or UTF-16 by its byte-order mark, which is
 * dropped. Line ends stay as they are.
 *
 * @returns The content, or an error with the system's code, such as `ENOENT`, or `ENCODING` if the bytes are no text.
 * @throws RangeError for an unknown encoding.
 * @example
 * ```ts
 * must(writefile('price.txt', Uint8Array.of(0x80, 0x35)));
 * readfile('price.txt')[1]?.code; // => 'ENCODING'
 * must(readfile('price.txt', { encoding: 'windows-1252' })); // => '€5'
 * ```
 * @see {@link readlines}
 * @category Files
 */
export function readfile(name: string, options?: Optional<ReadOptions | false>): Result<string>;
export function readfile(name: string, is_bin: true): Result<Uint8Array>;
export function readfile(name: string, is_bin: boolean): Result<string | Uint8Array>;
export function readfile(name: string, options?: Optional<ReadOptions | boolean>): Result<string | Uint8Array> {
  assert_string(1, name);
  if (typeof options === 'string') throw new TypeError('argument 2: name an encoding as { encoding }');
  const label =
    options == null || typeof options === 'boolean' ? undefined : assert_options(2, options, ['encoding']).encoding;
  const encoding = label == null ? undefined : encoding_named(label);
  return attempt('read', name, () => {
    const bytes = node_module('fs', 'readfile').readFileSync(name);
    // A copy: a small Buffer is a view of memory that it shares with others.
    return options === true ? new Uint8Array(bytes) : decode(bytes, encoding);
  });
}

/**
 * Reads a text file as {@link readfile} does, and gives its lines without their LF, CRLF or CR.
 *
 * @example
 * ```ts
 * must(writefile('list.txt', 'milk\r\ntea\r\n'));
 * must(readlines('list.txt')); // => ['milk', 'tea']
 * ```
 * @category Files
 */
export function readlines(name: string, options?: Optional<ReadOptions>): Result<string[]> {
  if (typeof options === 'boolean') throw wrong_type(2, options, 'table');
  const [text, error] = readfile(name, options);
  return error ? [undefined, error] : [split_lines(text), undefined];
}

/**
 * Writes text as UTF-8, or bytes. A regular file is replaced atomically, keeping its mode, owner and any symbolic link
 * to it: a failure leaves the old content. That needs the right to write to its folder, and parts it from its hard links.
 *
 * @param _is_bin Has no effect, since line ends are never translated.
 * @returns `true`, or an error with the system's code, or `ENCODING` for text with half a surrogate pair.
 * @example
 * ```ts
 * writefile('note.txt', 'hello'); // => [true, undefined]
 * writefile('no/such/folder', 'hello')[1]?.code; // => 'ENOENT'
 * ```
 * @category Files
 */
export function writefile(name: string, data: string | Uint8Array, _is_bin?: Optional<boolean>): Result<true> {
  assert_string(1, name);
  if (!ArrayBuffer.isView(data)) assert_string(2, data);
  return attempt<true>('write', name, () => {
    const broken = typeof data === 'string' ? data.search(/\p{Cs}/u) : -1;
    if (broken >= 0)
      throw new PenlightError(`position ${broken + 1} holds half a surrogate pair`, { code: 'ENCODING' });
    replace_file(name, data);
    return true;
  });
}

function attempt<T>(verb: string, name: string, action: () => T): Result<T> {
  try {
    return [action(), undefined];
  } catch (cause) {
    return raise(file_failure(verb, name, cause));
  }
}
