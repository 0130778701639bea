import { unicode_escape } from '../../core/describe.js';
import { unwrapped } from './data.js';

/** Words that YAML 1.1 or 1.2 reads as a boolean, null or number. */
const NOT_TEXT = /^(?:y|n|yes|no|on|off|true|false|null|e[+-]?\d+)$/i;

/**
 * YAML on one line, which can stand after a key, in a list or alone, at any indentation. YAML 1.1 and 1.2 read it alike.
 *
 * @throws TypeError for `undefined` or a function.
 * @example
 * ```ts
 * yaml({ country: 'NO', ports: [80, 443] }); // => '{country: "NO", ports: [80, 443]}'
 * ```
 * @see {@link yaml_block}
 */
export function yaml(given: unknown): string {
  return flow_text(given, false);
}

/** As {@link yaml}, or with `is_json` the YAML that is also JSON. */
export function flow_text(given: unknown, is_json: boolean, holders: readonly unknown[] = []): string {
  const value = as_data(given, 'yaml');
  if (typeof value === 'string') return is_json ? double_quoted(value) : yaml_text(value);
  if (typeof value === 'number' && is_json && !Number.isFinite(value)) throw new TypeError(`JSON cannot hold ${value}`);
  if (typeof value === 'number') return yaml_number(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (holders.includes(value)) throw new TypeError('yaml cannot quote a value that holds itself');
  const inner = [...holders, value];
  const text_of = (item: unknown): string => flow_text(item ?? null, is_json, inner);
  if (Array.isArray(value) || value instanceof Set) return `[${Array.from(value, text_of).join(', ')}]`;
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return `{${entries.map(([key, field]) => `${text_of(is_json ? String(key) : key)}: ${text_of(field)}`).join(', ')}}`;
}

/** The value that is to be written, such as a date's text. */
export function as_data(given: unknown, caller: string, path = ''): unknown {
  const { toJSON } = Object(given) as { toJSON?: unknown };
  const value = typeof toJSON === 'function' ? toJSON.call(given) : unwrapped(given);
  if (given instanceof Uint8Array)
    throw new TypeError(`${caller} cannot quote bytes${path && `, at ${path}`}: give them to base64 first`);
  if (value instanceof Promise)
    throw new TypeError(`${caller} cannot quote a promise${path && `, at ${path}`}: await it`);
  if (value !== undefined && typeof value !== 'function' && typeof value !== 'symbol') return value;
  throw new TypeError(
    `${caller} cannot quote ${value === undefined ? 'undefined' : `a ${typeof value}`}${path && `, at ${path}`}`,
  );
}

function yaml_text(text: string): string {
  if (/^[\p{L}/](?:[\p{L}\p{N} _./@-]*[\p{L}\p{N}_./@-])?$/u.test(text) && !NOT_TEXT.test(text)) return text;
  return double_quoted(text);
}

export function double_quoted(text: string): string {
  // JSON leaves these bare, and YAML forbids them or takes them for line ends.
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, unicode_escape);
}

function yaml_number(value: number): string {
  if (Number.isNaN(value)) return '.nan';
  if (!Number.isFinite(value)) return value < 0 ? '-.inf' : '.inf';
  // YAML 1.1 wants a point before an exponent.
  return String(value).replace(/^(-?\d+)e/, '$1.0e');
}
