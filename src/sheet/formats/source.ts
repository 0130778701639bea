// From a path or bytes to a file's bytes.
import { wrong_type } from '../../core/arguments.js';
import { type PenlightError, type Result, raise } from '../../core/errors.js';
import { file_failure } from '../../core/file-failure.js';
import { node_module } from '../../core/host.js';
import { is_object, tag_of } from '../../core/tags.js';

/**
 * A file: its path or `file:` URL in Node, or its bytes anywhere.
 *
 * @category Reading
 */
export type Source = string | URL | Uint8Array | ArrayBuffer;

/** The bytes of argument 1, and its name if it has one. */
export function load(source: Source): Result<{ bytes: Uint8Array; file?: string }> {
  const bytes = bytes_in(source);
  if (bytes) return [{ bytes }, undefined];
  if (!is_path(source)) throw wrong_type(1, source, 'path or bytes');
  const file = name_of(source);
  try {
    return [
      { bytes: bytes_in(node_module('fs', 'reading a path').readFileSync(source)) as Uint8Array, file },
      undefined,
    ];
  } catch (cause) {
    return raise(read_failure(file, cause));
  }
}

export function bytes_in(source: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  return is_object(source) && tag_of(source) === 'ArrayBuffer' ? new Uint8Array(source as ArrayBuffer) : undefined;
}

export function is_path(source: unknown): source is string | URL {
  return typeof source === 'string' || (is_object(source) && tag_of(source) === 'URL');
}

export function name_of(path: string | URL): string {
  return typeof path === 'string' ? path : String(path).replace(/^file:\/\//, '');
}

export function read_failure(file: string | undefined, cause: unknown): PenlightError {
  const advice = file?.includes('\n') ? 'a string is a path, so give text as bytes or to parse_csv' : undefined;
  return Object.assign(file_failure('read', file ?? 'the stream', Object(cause), advice), {
    place: file ? { file } : {},
  });
}
