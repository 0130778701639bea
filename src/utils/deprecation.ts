import { assert_function, assert_options, type Optional } from '../core/arguments.js';

/**
 * What {@link raise_deprecation} says.
 *
 * @category Errors
 */
export interface Deprecation {
  message: string;
  /** The library and its version. */
  source?: string;
  deprecated_after?: string;
  version_removed?: string;
  /** Leave out the stack trace. */
  no_trace?: boolean;
}

let notify: Optional<(message: string, trace?: string) => unknown> = (message, trace) =>
  console.warn(trace ? `${message}\n${trace}` : message);

/**
 * Sets what receives deprecation notices; at first that is `console.warn`. Without a function, they are dropped.
 *
 * @example
 * ```ts
 * set_deprecation_func((message) => { throw new Error(message); });
 * raise_deprecation({ message: 'use open()' }); // throws use open()
 * ```
 * @category Errors
 */
export function set_deprecation_func(fn?: Optional<(message: string, trace?: string) => unknown>): void {
  notify = fn == null ? fn : assert_function(1, fn);
}

/**
 * Gives notice that a feature of your own is deprecated.
 *
 * @example
 * ```ts
 * let notice = '';
 * set_deprecation_func((message) => (notice = message));
 * raise_deprecation({ source: 'kit 1.4', message: 'use open()', version_removed: '2.0' });
 * notice; // => '[kit 1.4] use open() (scheduled for removal in 2.0)'
 * ```
 * @see {@link set_deprecation_func}
 * @category Errors
 */
export function raise_deprecation(deprecation: Deprecation): void {
  assert_options(1, deprecation, ['message', 'source', 'deprecated_after', 'version_removed', 'no_trace']);
  const { message, source, deprecated_after, version_removed, no_trace } = deprecation;
  if (typeof message !== 'string') throw new TypeError("argument 1 needs a string as its 'message'");
  const versions = [
    deprecated_after && `deprecated after ${deprecated_after}`,
    version_removed && `scheduled for removal in ${version_removed}`,
  ]
    .filter(Boolean)
    .join(', ');
  const trace = no_trace ? undefined : new Error().stack?.replace(/^(?:Error.*\n)?.*\n/, '');
  notify?.(`${source ? `[${source}] ` : ''}${message}${versions && ` (${versions})`}`, trace);
}
