/**
 * Errors, argument checks, formats, files, commands and functions as arguments.
 *
 * @module utils
 */
export { import_into as import } from './import.js';
export * from './members.js';
