// Reads a data file, by its name or else by its content. Each format's parser is loaded only for a file of that format.
import { isUtf8 } from 'node:buffer';
import { basename } from 'node:path';
import { starts_with } from '../../core/decode.js';
import { PenlightError } from '../../core/errors.js';
import type { RecordOptions } from '../../sheet/index.js';
import { UsageError, warn } from '../errors.js';
import { label_of, read_bytes, text_of } from '../input.js';
import { parse_dotenv } from './dotenv.js';
import { DataFault, line_at, type Warn } from './fault.js';
import { parse_json } from './json.js';

type Format = 'json' | 'yaml' | 'toml' | 'env' | 'ini' | 'sheet';

const BY_NAME: [RegExp, Format][] = [
  [/\.json$/i, 'json'],
  [/\.ya?ml$/i, 'yaml'],
  [/\.toml$/i, 'toml'],
  [/\.(?:[ct]sv|xls[xmb]?|ods)$/i, 'sheet'],
  [/\.env$|^\.env\./i, 'env'],
  [/\.(?:ini|properties)$/i, 'ini'],
];
const MAX_WARNINGS = 100;

export async function read_data(file: string, range: string | undefined, options: RecordOptions): Promise<unknown> {
  const bytes = read_bytes(file);
  const read_text = (): string =>
    text_of(bytes, file, is_surely_utf8(bytes) || options.encoding === 'auto' ? null : options.encoding);
  const named = BY_NAME.find(([pattern]) => pattern.test(basename(file)))?.[1];
  const is_sheet = range !== undefined || starts_with(bytes, 0x50, 0x4b, 3) || starts_with(bytes, 0xd0, 0xcf, 0x11);
  const format = named ?? (is_sheet ? 'sheet' : format_of(read_text()));
  if (format === 'sheet') return (await import('./records.js')).read_records(file, bytes, range, options);
  if (format === 'ini') {
    const advice = 'give the data as .env, TOML, YAML or JSON';
    throw new PenlightError(`${label_of(file)}: an .ini or .properties file cannot be read: ${advice}`);
  }
  if (range !== undefined) throw new UsageError(`${file} is no spreadsheet, so it has no range`);
  return parse_text(label_of(file), format, read_text());
}

/**
 * --encoding is meant for the CSV files of the call, and other text is hardly ever valid UTF-8 by chance. UTF-16 and
 * ISO-2022-JP can be, and are known by their zero bytes and escapes.
 */
function is_surely_utf8(bytes: Uint8Array): boolean {
  return isUtf8(bytes) && !bytes.includes(0) && !bytes.includes(0x1b);
}

async function parse_text(label: string, format: 'json' | 'yaml' | 'toml' | 'env', written: string): Promise<unknown> {
  // A lone CR ends a line in YAML, but its parser would let a comment run on past it.
  const text = format === 'yaml' || format === 'env' ? written.replace(/\r\n?/g, '\n') : written;
  let warnings = 0;
  const warn_at: Warn = (message, offset) => {
    if (++warnings <= MAX_WARNINGS) warn(`${label}:${line_at(text, offset)}: ${message}`);
  };
  try {
    if (format === 'json') return parse_json(text);
    if (format === 'env') return parse_dotenv(text);
    if (format === 'toml') return (await import('./toml.js')).parse_toml(text);
    return (await import('./yaml.js')).parse_yaml(text, warn_at);
  } catch (fault) {
    if (!(fault instanceof DataFault)) throw fault;
    throw new PenlightError(`${label}:${line_at(text, fault.offset)}: ${fault.message}`);
  } finally {
    if (warnings > MAX_WARNINGS) warn(`${label}: and ${warnings - MAX_WARNINGS} more of that kind`);
  }
}

/** For standard input and other files whose names say nothing, the first line that is no comment decides. */
function format_of(text: string): Format {
  const line = /^[ \t]*([^#\s].{0,10000})/m.exec(text)?.[1] ?? '';
  // Only those two formats have such comments.
  if (/^[;!]/.test(line) && /^(?:\[.+\]\s*$|[\w.-]+ *=)/.test(/^[ \t]*([^#;!\s].{0,1000})/m.exec(text)?.[1] ?? ''))
    return 'ini';
  if (/^\[\[?[A-Za-z_][\w.-]*\]\]?\s*$|^[\w.-]+ +=/.test(line) && !/^\[(?:true|false|null)\]/.test(line)) return 'toml';
  if (/^(?:export +)?(?!sep=.\s*$)[\w.-]+=/.test(line)) return 'env';
  // YAML reads JSON too.
  return /^(?:$|[[{%]|-(?:--)?(?:\s|$)|(?:"[^"]*"|[^,;\t|"]+):(?:\s|$))/.test(line) ? 'yaml' : 'sheet';
}
