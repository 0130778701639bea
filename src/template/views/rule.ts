// How a file gets its options. Views, the command and the plugin all go by this.
import { describe, message_of } from '../../core/describe.js';
import type { Escaping } from '../imports.js';
import { type AnyOptions, DEFAULTS, OPTION_NAMES, type Settings, settings_of } from '../options.js';
import { report } from '../report.js';

/** What a file's name says of it. A Lua template has Penlight's defaults, whatever its name. */
export type FileKind = 'markup' | 'other' | 'lua';

const BY_KIND: Record<FileKind, AnyOptions> = {
  markup: { indented_code: true, autoescape: 'html' },
  other: { indented_code: true, exact: true, indent_values: true },
  lua: {},
};

const OPTIONS_LINE = /^[ \t]*(?:#|\/\/|--|;|\/\*+|<!--)[ \t]*penlight:(.*?)(?:\*\/|-->)?[ \t]*(?:\n|$)/;

export function without_tpl(name: string): string {
  return name.replace(/\.tpl$/i, '');
}

export function kind_of_file(name: string): FileKind {
  return /\.(?:html?|xml|svg)$/i.test(without_tpl(name)) ? 'markup' : 'other';
}

export function is_yaml_file(name: string): boolean {
  return /\.(?:ya?ml|json)$/i.test(without_tpl(name));
}

/** The kind and the options of a file whose functions another imports. Its own name does not count. */
export function as_imported({ autoescape, contextual }: Escaping, given: AnyOptions): [FileKind, AnyOptions] {
  return [autoescape === 'html' ? 'markup' : 'other', { ...given, autoescape, contextual: Boolean(contextual) }];
}

/**
 * A file's text, without a byte-order mark and with line feeds, and its settings: those of its kind, then those given,
 * then those of its first line.
 *
 * @param base Gives what its imports start from.
 * @throws PenlightError for a fault in that line.
 */
export function read_template(
  written: string,
  label: string,
  kind: FileKind,
  given: AnyOptions,
  base: () => string,
): { text: string; settings: Settings } {
  const text = written.replace(/^\ufeff/, '').replace(written.includes('\n') ? /\r\n/g : /\r/g, '\n');
  const chosen = Object.fromEntries(Object.entries(given).filter(([, value]) => value != null));
  const options = { ...BY_KIND[kind], ...chosen, chunk_name: label };
  const words = OPTIONS_LINE.exec(text)?.[1];
  const place = text.includes('import') ? { base: base() } : {};
  if (words === undefined) return { text, settings: { ...settings_of(2, for_file(options, label)), ...place } };
  try {
    const own = Object.fromEntries((words.match(/\S+/g) ?? []).map(option_of));
    const settings = { ...settings_of(2, for_file({ ...options, ...own }, label)), ...place, skips_first_line: true };
    if (kind === 'lua' && (settings.exact || settings.async || own.contextual))
      throw new TypeError('exact, async and contextual are for the JavaScript dialect alone');
    return { text, settings };
  } catch (cause) {
    throw report({ chunk_name: label, text }, 'TEMPLATE_SYNTAX', 1, message_of(cause), cause, () => undefined);
  }
}

/** `contextual` makes a YAML or JSON file's escaping that of YAML, and means nothing for a file that is neither that nor a page. */
function for_file(options: AnyOptions, name: string): AnyOptions {
  if (!options.contextual) return options;
  const autoescape = options.autoescape ?? (is_yaml_file(name) ? 'yaml' : undefined);
  return { ...options, autoescape, contextual: autoescape === 'html' || autoescape === 'yaml' };
}

/** `name=value`, or a bare name for `true`. */
function option_of(word: string): [name: string, value: string | boolean] {
  const [, name = '', value] = /^([^=]*)(?:=(.*))?$/.exec(word) ?? [];
  if (!OPTION_NAMES.includes(name))
    throw new TypeError(`${describe(name)} is not an option: they are ${OPTION_NAMES.join(', ')}`);
  const preset = DEFAULTS[name as keyof Settings];
  if (value === undefined) return [name, true];
  if (typeof preset !== 'string' && (value === 'true' || value === 'false')) return [name, value === 'true'];
  if (preset === false && name !== 'autoescape')
    throw new TypeError(`option ${name} expected true or false, got ${describe(value)}`);
  return [name, name === 'newline' ? value.replaceAll('\\r', '\r').replaceAll('\\n', '\n') : value];
}
