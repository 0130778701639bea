import { assert_string, type Optional } from '../../core/arguments.js';
import type { Result } from '../../core/errors.js';
import { compile_in, type Dialect, substitute_in } from '../compile.js';
import { type Options, settings_of } from '../options.js';
import { precompile_in } from '../precompile.js';
import type { CompiledTemplate } from '../render.js';
import { hint } from './diagnose.js';
import { generate } from './generate.js';
import { type JsFrame, runtime } from './runtime.js';

const dialect: Dialect<JsFrame> = { runtime, generate, hint };

/**
 * Compiles a template and renders it. Compiled functions are cached, so calling it again is cheap.
 *
 * Without `options`, six fields of `env` are special: `_parent`, `_brackets`, `_escape`, `_inline_escape`,
 * `_chunk_name` and `_debug`. With `options`, even `{}`, none is: use that form for data that you do not trust.
 *
 * @returns The text, or an error with the `line` at fault.
 * @throws TypeError or RangeError for a bad option.
 * @example
 * ```ts
 * const list = '# for (const name of names) {\n- $(name)\n# }\n';
 * must(substitute(list, { names: ['Ann', 'Bo'] })); // => '- Ann\n- Bo\n'
 * ```
 * @see {@link compile}
 * @category Rendering
 */
export function substitute(text: string, env?: Optional<object>, options?: Optional<Options>): Result<string> {
  return substitute_in(dialect, text, env, options);
}

/**
 * Compiles a template for rendering many times. A template is code, with all the rights of your program.
 *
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
export function compile(text: string, options?: Optional<Options>): Result<CompiledTemplate> {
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
export function precompile(text: string, options?: Optional<Options>): Result<string> {
  return precompile_in(dialect, 'penlight-ts/template/runtime', assert_string(1, text), settings_of(2, options));
}
