// All of utils but `import`, which needs this list.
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
export type { Operator } from '../core/operators.js';
export type { FileHandle } from '../core/output.js';
export { type Packed, pack, unpack } from '../core/pack.js';
export { split } from '../core/pattern/split.js';
export { stdmt } from './classes.js';
export { type Deprecation, raise_deprecation, set_deprecation_func } from './deprecation.js';
export { type Enum, enumeration as enum } from './enum.js';
export { type ReadOptions, readfile, readlines, writefile } from './files.js';
export { bind1, bind2, choose, memoize, string_lambda } from './functional.js';
export { fprintf, printf, quit } from './output.js';
export { kpairs, npairs } from './pairs.js';
export { execute, executeex, quote_arg } from './shell.js';
export { array_tostring, escape_pattern as escape, patterns, splitv } from './strings.js';
