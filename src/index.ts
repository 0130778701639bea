export * as array2d from './array2d/index.js';
export { must, PenlightError, type Result } from './core/errors.js';
export * from './date/index.js';
export * as stringx from './stringx/index.js';
export * as tablex from './tablex/index.js';
export * as template from './template/index.js';
export * as utils from './utils/index.js';
