/**
 * Templates in files, with includes and layouts.
 * See [the guide](../../../docs/views.md).
 *
 * @module template/views
 */
export { type ViewOptions, type Views, views } from './views.js';
