/**
 * Errors, argument checks, formats, files, commands and functions as arguments.
 * See [the guide](../../docs/utils.md).
 *
 * @module utils
 */
export { import_into as import } from './import.js';
export * from './members.js';
