/**
 * Errors, argument checks, formats and functions as arguments.
 *
 * @module utils
 */
export { assert_arg, assert_string, is_type } from '../core/arguments.js';
export { add_function_factory, function_arg } from '../core/callable.js';
export {
  type ErrorMode,
  must,
  on_error,
  PenlightError,
  pcall,
  type Result,
  raise,
  with_error_mode,
} from '../core/errors.js';
export { format } from '../core/format.js';
export type { FileHandle } from '../core/host.js';
export type { Operator } from '../core/operators.js';
export { type Packed, pack, unpack } from '../core/pack.js';
