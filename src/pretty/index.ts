/**
 * Data as Lua table literals, to read from and write for Lua programs.
 * See [the guide](../../docs/pretty.md).
 *
 * @module pretty
 */
export { read } from './read.js';
export { write } from './write.js';
