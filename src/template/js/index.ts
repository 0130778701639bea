import { assert_string, type Optional } from '../../core/arguments.js';
import type { Result } from '../../core/errors.js';
import { compile_in, substitute_in } from '../compile.js';
import { type AnyOptions, type AsyncOptions, type Options, settings_of } from '../options.js';
import { precompile_in } from '../precompile.js';
import type { AnyTemplate, AsyncTemplate, CompiledTemplate } from '../render.js';
import { dialect } from './dialect.js';

/**
 * Compiles a template and renders it. Compiled functions are cached, so calling it again is cheap.
 *
 * Without `options`, six fields of `env` are special: `_parent`, `_brackets`, `_escape`, `_inline_escape`,
 * `_chunk_name` and `_debug`. With `options`, even `{}`, none is: use that form for data that you do not trust.
 *
 * @returns The text, or an error with the `line` at fault. With `async`, a promise of that.
 * @throws TypeError or RangeError for a bad option.
 * @example
 * ```ts
 * const list = '# for (const name of names) {\n- $(name)\n# }\n';
 * must(substitute(list, { names: ['Ann', 'Bo'] })); // => '- Ann\n- Bo\n'
 * ```
 * @see {@link compile}
 * @category Rendering
 */
export function substitute(text: string, env: Optional<object>, options: AsyncOptions): Promise<Result<string>>;
export function substitute(text: string, env?: Optional<object>, options?: Optional<Options>): Result<string>;
export function substitute(
  text: string,
  env?: Optional<object>,
  options?: Optional<AnyOptions>,
): Result<string> | Promise<Result<string>> {
  return substitute_in(dialect, text, env, options);
}

/**
 * Compiles a template for rendering many times. A template is code, with all the rights of your program.
 *
 * @typeParam Env The data that `render` takes.
 * @returns The template, or an error with the code `TEMPLATE_SYNTAX` and the `line` at fault.
 * @throws TypeError or RangeError for a bad option.
 * @example
 * ```ts
 * const page = must(compile('<p>$(text)</p>', { autoescape: 'html' }));
 * must(page.render({ text: 'a < b' })); // => '<p>a &lt; b</p>'
 * ```
 * @see {@link precompile}
 * @category Compiling
 */
export function compile<Env extends object = object>(text: string, options: AsyncOptions): Result<AsyncTemplate<Env>>;
export function compile<Env extends object = object>(
  text: string,
  options?: Optional<Options>,
): Result<CompiledTemplate<Env>>;
export function compile(text: string, options?: Optional<AnyOptions>): Result<AnyTemplate> {
  return compile_in(dialect, assert_string(1, text), settings_of(2, options));
}

/**
 * Gives the source of an ES module whose default export is the compiled template, for places where `eval` is
 * forbidden. Later releases keep running it.
 *
 * @throws TypeError if `autoescape` is a function; as {@link compile} for other options.
 * @example
 * ```ts
 * const source = must(precompile('Hello, $(name)!', { chunk_name: 'hello.txt' }));
 * source.includes('export default'); // => true
 * ```
 * @category Compiling
 */
export function precompile(text: string, options?: Optional<Options | AsyncOptions>): Result<string> {
  return precompile_in(dialect, assert_string(1, text), settings_of(2, options));
}
