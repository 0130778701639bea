/**
 * Python-style string functions that follow Unicode and count terminal columns.
 * See [the guide](../../docs/strings.md).
 *
 * @module stringx
 */
export * from './functions.js';
export { type FormatMethod, format_operator, import_methods as import, type StringMethods } from './methods.js';
export { format, Template } from './template.js';
