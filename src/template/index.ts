/**
 * Text templates whose `#` lines and `$()` expressions are JavaScript.
 * See [the guide](../../docs/templates.md).
 *
 * @module template
 */
export { compile, precompile, substitute } from './js/index.js';
export type { AsyncOptions, Options } from './options.js';
export { type Raw, raw } from './print.js';
export type { AsyncTemplate, CompiledTemplate } from './render.js';
