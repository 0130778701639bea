// Reads a data file, by its name or else by its content. Each format's parser is loaded only for a file of that format.
import { basename } from 'node:path';
import { starts_with } from '../../core/decode.js';
import { PenlightError } from '../../core/errors.js';
import type { RecordOptions } from '../../sheet/index.js';
import { UsageError } from '../errors.js';
import { label_of, read_bytes, text_of } from '../input.js';
import { parse_dotenv } from './dotenv.js';
import { DataFault } from './fault.js';
import { parse_json } from './json.js';

type Format = 'json' | 'yaml' | 'toml' | 'env' | 'sheet';

const BY_NAME: [RegExp, Format][] = [
  [/\.json$/i, 'json'],
  [/\.ya?ml$/i, 'yaml'],
  [/\.toml$/i, 'toml'],
  [/\.(?:[ct]sv|xls[xmb]?|ods)$/i, 'sheet'],
  [/\.env$|^\.env\./i, 'env'],
];

export async function read_data(file: string, range: string | undefined, options: RecordOptions): Promise<unknown> {
  const bytes = read_bytes(file);
  const named = BY_NAME.find(([pattern]) => pattern.test(basename(file)))?.[1];
  const is_sheet = range !== undefined || starts_with(bytes, 0x50, 0x4b, 3) || starts_with(bytes, 0xd0, 0xcf, 0x11);
  const format = named ?? (is_sheet ? 'sheet' : format_of(text_of(bytes, file, options.encoding)));
  if (format === 'sheet') return (await import('./records.js')).read_records(file, bytes, range, options);
  if (range !== undefined) throw new UsageError(`${file} is no spreadsheet, so it has no range`);
  const text = text_of(bytes, file, options.encoding);
  try {
    if (format === 'json') return parse_json(text);
    if (format === 'env') return parse_dotenv(text);
    return format === 'yaml'
      ? (await import('./yaml.js')).parse_yaml(text)
      : (await import('./toml.js')).parse_toml(text);
  } catch (fault) {
    throw fault instanceof DataFault ? new PenlightError(`${label_of(file)}:${fault.line}: ${fault.message}`) : fault;
  }
}

/** For standard input and other files whose names say nothing, the first line that is no comment decides. */
function format_of(text: string): Format {
  const line = /^[ \t]*([^#\s].*)/m.exec(text)?.[1] ?? '';
  if (/^\[\[?[A-Za-z_][\w.-]*\]\]?\s*$|^[\w.-]+ +=/.test(line) && !/^\[(?:true|false|null)\]/.test(line)) return 'toml';
  if (/^(?:export +)?(?!sep=.\s*$)\w+=/.test(line)) return 'env';
  // YAML reads JSON too.
  return /^(?:$|[[{%]|-(?:--)?(?:\s|$)|(?:"[^"]*"|[^,;\t|"]+):(?:\s|$))/.test(line) ? 'yaml' : 'sheet';
}
