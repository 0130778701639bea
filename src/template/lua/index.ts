/**
 * Penlight's own templates, whose `#` lines and `$()` expressions are Lua.
 * See [the guide](../../../docs/lua.md).
 *
 * @module template/lua
 */
import { assert_string, type Optional } from '../../core/arguments.js';
import type { Result } from '../../core/errors.js';
import { compile_in, type Dialect, substitute_in } from '../compile.js';
import { type Options, settings_of } from '../options.js';
import { precompile_in } from '../precompile.js';
import type { CompiledTemplate } from '../render.js';
import { generate } from './compiler/statements.js';
import { type LuaFrame, runtime } from './machine/frame.js';

const dialect: Dialect<LuaFrame> = { runtime, generate, hint };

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
  return substitute_in(dialect, text, env, options);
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
export function compile(text: string, options?: Optional<Options>): Result<CompiledTemplate> {
  return compile_in(dialect, assert_string(1, text), settings_of(2, options));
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
  return precompile_in(dialect, 'penlight-ts/template/lua/runtime', assert_string(1, text), settings_of(2, options));
}

function hint(line: string): string | undefined {
  if (/\bgoto\b/.test(line)) return 'instead of goto, put the rest of the loop under an if';
  if (/<\s*(?:const|close)\s*>/.test(line)) return 'the attributes <const> and <close> are not supported';
  if (/\)\s*\{\s*$|=>|!=|&&|\|\||\b(?:const|let)\s/.test(line))
    return "this looks like JavaScript, which 'penlight-ts/template' renders";
  return /^#+ ?\p{Lu}[^=]*$/u.test(line)
    ? 'a line that starts with # is code; for text such as a comment or a heading, set another escape'
    : undefined;
}
