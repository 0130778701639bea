/**
 * Penlight's own templates, whose `#` lines and `$()` expressions are Lua.
 * See [the guide](../../../docs/lua.md).
 *
 * @module template/lua
 */
import { assert_string, type Optional } from '../../core/arguments.js';
import type { Result } from '../../core/errors.js';
import { compile_in, substitute_in } from '../compile.js';
import { type Options, settings_of } from '../options.js';
import { precompile_in } from '../precompile.js';
import type { CompiledTemplate } from '../render.js';
import { dialect } from './dialect.js';

/**
 * Compiles a Lua template and renders it, with the special fields and options of the JavaScript dialect.
 * `env` is ordinary JavaScript data: arrays read from 1, and `null` is nil.
 *
 * @returns The text, or an error with the `line` at fault.
 * @throws TypeError or RangeError for a bad option.
 * @example
 * ```ts
 * const list = '# for i, name in ipairs(names) do\n$(i). $(name:upper())\n# end\n';
 * must(substitute(list, { names: ['Ann', 'Bo'] })); // => '1. ANN\n2. BO\n'
 * ```
 * @see {@link compile}
 */
export function substitute(text: string, env?: Optional<object>, options?: Optional<Options>): Result<string> {
  return substitute_in(dialect, text, env, options) as Result<string>;
}

/**
 * Compiles a Lua template for rendering many times.
 *
 * @returns The template, or an error with the code `TEMPLATE_SYNTAX` and the `line` at fault.
 * @throws TypeError or RangeError for a bad option.
 * @example
 * ```ts
 * must(must(compile('$(n // 2) $(#text)')).render({ n: 7, text: 'four' })); // => '3 4'
 * ```
 * @see {@link precompile}
 */
export function compile<Env extends object = object>(
  text: string,
  options?: Optional<Options>,
): Result<CompiledTemplate<Env>> {
  return compile_in(dialect, assert_string(1, text), settings_of(2, options)) as Result<CompiledTemplate<Env>>;
}

/**
 * Gives the source of an ES module whose default export is the compiled Lua template. The module needs neither `eval`
 * nor the Lua parser.
 *
 * @throws TypeError if `autoescape` is a function; as {@link compile} for other options.
 * @example
 * ```ts
 * must(precompile('$(greeting .. "!")')).includes('export default'); // => true
 * ```
 */
export function precompile(text: string, options?: Optional<Options>): Result<string> {
  return precompile_in(dialect, assert_string(1, text), settings_of(2, options));
}
