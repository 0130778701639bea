/**
 * Importing `*.tpl` files in Vite and Rollup.
 * See [the guide](../../docs/typed.md).
 *
 * @module vite
 */
export { type Plugin, type PluginOptions, penlight as default } from './plugin.js';
