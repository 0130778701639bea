import * as functions from './functions.js';
import { format } from './template.js';

type Functions = Omit<typeof functions, 'at' | 'replace' | 'split'>;

/**
 * The methods that `stringx.import()` installs. To have TypeScript know them, write
 * `declare global { interface String extends StringMethods {} }`.
 *
 * @category Methods
 */
export type StringMethods = {
  [K in keyof Functions]: Functions[K] extends (s: string, ...rest: infer A) => infer R ? (...rest: A) => R : never;
};

/**
 * The method that {@link format_operator} installs. To have TypeScript know it, write
 * `declare global { interface String extends FormatMethod {} }`.
 *
 * @category Methods
 */
export interface FormatMethod {
  format(arg: (name: string) => unknown): string;
  format(arg?: unknown): string;
}

/**
 * Installs this module's functions as methods of every string, for the whole program. They are not enumerable, and
 * a method that exists stays, so `at`, `replace` and `split` remain JavaScript's. Exported as `import`.
 *
 * @example
 * ```ts
 * stringx.import();
 * ' to do '.strip().title(); // => 'To Do'
 * ```
 * @see {@link StringMethods}
 * @category Methods
 */
export function import_methods(): void {
  for (const [name, fn] of Object.entries(functions)) install(name, fn as (s: string) => unknown);
}

/**
 * Installs {@link format} as a method of every string, since JavaScript has no `%` to overload.
 *
 * @example
 * ```ts
 * format_operator();
 * '%03d'.format(7); // => '007'
 * ```
 * @see {@link FormatMethod}
 * @category Methods
 */
export function format_operator(): void {
  install('format', format);
}

function install(name: string, fn: (s: string, ...rest: unknown[]) => unknown): void {
  if (name in String.prototype) return;
  Object.defineProperty(String.prototype, name, {
    value(this: string, ...rest: unknown[]): unknown {
      return fn(String(this), ...rest);
    },
    writable: true,
    configurable: true,
  });
}
