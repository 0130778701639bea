import { parse, TomlError } from 'smol-toml';
import { DataFault } from './fault.js';

export function parse_toml(text: string): unknown {
  try {
    return with_dates_as_text(parse(text, { integersAsBigInt: 'asNeeded' }));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new DataFault(error.message.replace(/\n.*/s, ''), error.line);
  }
}

/** As a `Date`, `2024-01-05` would print in the host's zone and language. */
function with_dates_as_text(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString().replace('.000', '');
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(with_dates_as_text);
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, with_dates_as_text(field)]));
}
