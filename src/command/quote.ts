// The helpers `json` and `yaml`, which quote a value for those formats.

/** Words that YAML 1.1 or 1.2 reads as a boolean, null or number. */
const NOT_TEXT = /^(?:y|n|yes|no|on|off|true|false|null|e[+-]?\d+)$/i;

/** As `JSON.stringify`, but a bigint keeps its digits. */
export function json(value: unknown, indent?: number | string): string {
  const mark = crypto.randomUUID();
  const text = JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? `${mark}${item}` : item), indent);
  if (text === undefined)
    throw new TypeError(`json cannot quote ${typeof value === 'function' ? 'a function' : 'undefined'}`);
  return text.replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1');
}

/** On one line, so that it can stand after a key, in a list or alone, at any indentation. YAML 1.1 and 1.2 read it alike. */
export function yaml(given: unknown): string {
  const { toJSON } = Object(given) as { toJSON?: unknown };
  const value = typeof toJSON === 'function' ? toJSON.call(given) : given;
  if (value === undefined || typeof value === 'function' || typeof value === 'symbol')
    throw new TypeError(`yaml cannot quote ${value === undefined ? 'undefined' : `a ${typeof value}`}`);
  if (typeof value === 'string') return yaml_text(value);
  if (typeof value === 'number') return yaml_number(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value) || value instanceof Set)
    return `[${Array.from(value, (item) => yaml(item ?? null)).join(', ')}]`;
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return `{${entries.map(([key, field]) => `${yaml(key)}: ${yaml(field ?? null)}`).join(', ')}}`;
}

function yaml_text(text: string): string {
  if (/^[\p{L}/](?:[\p{L}\p{N} _./@-]*[\p{L}\p{N}_./@-])?$/u.test(text) && !NOT_TEXT.test(text)) return text;
  // JSON leaves these bare, and YAML forbids them or takes them for line ends.
  const as_escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, as_escape);
}

function yaml_number(value: number): string {
  if (Number.isNaN(value)) return '.nan';
  if (!Number.isFinite(value)) return value < 0 ? '-.inf' : '.inf';
  // YAML 1.1 wants a point before an exponent.
  return String(value).replace(/^(-?\d+)e/, '$1.0e');
}
