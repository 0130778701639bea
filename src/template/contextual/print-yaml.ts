// How a value is printed in each place of a YAML or JSON file.
import { describe } from '../../core/describe.js';
import { Fragment, is_fragments, QUOTED_TEXT, with_fragments } from '../compose/fragment.js';
import { is_raw, type Printer, print_exact } from '../print.js';
import { data_of_script } from '../quoting/json.js';
import { double_quoted, flow_text } from '../quoting/yaml.js';
import type { YamlPlace } from './place.js';

/** A block has no escapes. Parsers take some of these for line ends, and refuse the others. */
const NOT_IN_BLOCKS = /[^\P{Cc}\n\t]|[\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u;

export function yaml_printer(place: YamlPlace, plain: Printer): Printer {
  const { kind, margin = '' } = place;
  // In a text, `false` is a word, and an object has no place even if the template is not exact.
  const text_of = with_fragments((value) => (value == null ? plain(value) : print_exact(value)), { autoescape: false });
  const part_of = (value: unknown): string => (value instanceof Fragment ? text_of_fragment(value) : text_of(value));
  const as_it_is = (value: unknown): string =>
    indented(is_raw(value) ? text_of(value) : fitting(text_of(value), place), margin);
  const is_yaml = (value: unknown): boolean => is_raw(value) || is_fragments(value);
  switch (kind) {
    case 'verbatim':
      return as_it_is;
    case 'scalar':
    case 'json scalar':
      return (value) => {
        if (is_yaml(value)) return as_it_is(value);
        if (value === undefined) throw new TypeError('the value is undefined; if it may be absent, add ?? null');
        return flow_text(value, kind === 'json scalar');
      };
    case 'quoted':
      return (value) => (is_raw(value) && !data_of_script(value) ? text_of(value) : in_quotes(part_of(value), place));
    case 'block':
    case 'folded':
      return (value) =>
        is_yaml(value)
          ? in_block(part_of(value), { ...place, kind: 'block', indent: margin })
          : in_block(text_of(value), place);
    case 'comment':
      return (value) =>
        is_raw(value) ? text_of(value) : text_of(value).replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]+/gu, ' ');
    case 'comma':
      return (value) => {
        const text = value == null || value === false ? '' : text_of(value);
        if (is_raw(value) || /^,? *$/.test(text)) return text;
        throw new TypeError(`only a comma can stand here, unlike ${describe(text)}`);
      };
  }
}

/** A function that prints lines of another language has had each line with a value quoted, as if it were YAML. */
function text_of_fragment(fragment: Fragment): string {
  const text = String(fragment);
  const has_quoted_line =
    fragment.autoescape === 'yaml' &&
    /^[^\s[{].*\n/.test(text) &&
    text.split('\n').some((line) => QUOTED_TEXT.test(line.trim()));
  if (!has_quoted_line) return text;
  throw new TypeError(
    'this fragment was quoted as YAML, and is printed as text: put its lines in a file such as lines.txt, and include that',
  );
}

function fitting(text: string, { follows_key }: YamlPlace): string {
  if (!follows_key || !/^(?:- |(?:"(?:[^"\\]|\\.)*"|[^"'[{|>#\n][^#\n]*?):(?:\s|$))/.test(text)) return text;
  throw new TypeError(
    'a mapping or a list of several lines cannot follow its key: print it on the next line, indented',
  );
}

function indented(text: string, margin: string): string {
  return text.replace(/\n(?!\r?\n|$)/g, `\n${margin}`);
}

/** A parser drops the spaces around a line end within quotes. */
function in_quotes(text: string, { starts_line, ends_line }: YamlPlace): string {
  const escaped = double_quoted(text).slice(1, -1);
  return starts_line || ends_line ? escaped.replace(/^ | $/g, '\\u0020') : escaped;
}

function in_block(text: string, { kind, indent = '', starts_line, ends_line }: YamlPlace): string {
  const [char] = NOT_IN_BLOCKS.exec(text) ?? [];
  if (char !== undefined)
    throw new TypeError(
      `a block cannot hold the character ${double_quoted(char)}: print the value after its key, without | or >`,
    );
  const lines = kind === 'folded' ? unfolded(text, Boolean(starts_line), Boolean(ends_line)) : text;
  return indented(lines, indent) + (text.endsWith('\n') && !ends_line ? indent : '');
}

/** After `>`, a parser drops one line end between two lines, unless either starts with a space. */
function unfolded(text: string, starts_line: boolean, ends_line: boolean): string {
  const [before, after] = [starts_line ? '' : 'x', ends_line ? '' : 'x'];
  const lines = (before + text + after).replace(/^[^ \t\n].*\n+(?=[^ \t\n])/gm, '$&\n');
  return lines.slice(before.length, lines.length - after.length);
}
