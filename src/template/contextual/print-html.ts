// How a value is printed in each place of a page.
import { describe, unicode_escape } from '../../core/describe.js';
import { escape_html } from '../../core/html.js';
import { is_fragments, with_fragments } from '../compose/fragment.js';
import { is_raw, type Printer } from '../print.js';
import { data_of_script, script_literal } from '../quoting/json.js';
import { url } from '../quoting/url.js';
import { attribute_kind } from './attributes.js';
import type { HtmlPlace } from './place.js';

/** A number or a length, two kinds of colour, and a word. */
const STYLE_VALUES = [
  /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?(?:%|[a-z]+)?$/i,
  /^#[\da-f]{3,8}$/i,
  /^(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch))\((?:[\d .,/%+-]|deg|turn|none)*\)$/i,
  /^(?:-{0,2}[\p{L}_][\p{L}\p{N}_-]*)?$/u,
];
/** Of two attributes with one name the first counts, so one of these without a value could undo the template's own. */
const DECISIVE = /^(?:type|integrity|nonce|sandbox|rel|is|target|method|http-equiv|content|name|value|id|class)$/;

export function html_printer(place: HtmlPlace, plain: Printer): Printer {
  const quote = place.within === undefined ? String : place.within === 'quotes' ? escape_html : without_quotes;
  const text_of = printer_of(place, plain);
  // A fragment of a page is escaped already, except for the quotes in its own text.
  const print_fragments = with_fragments((value) => escape_html(plain(value)), { autoescape: 'html' });
  return (value) => {
    if (typeof value !== 'object' || value === null) return quote(text_of(value));
    if (is_raw(value) && !data_of_script(value)) return plain(value);
    if (!is_fragments(value)) return quote(text_of(value));
    if (place.kind !== 'attribute' && place.kind !== 'state')
      throw new TypeError(
        'a fragment is escaped for content, and not for this place; if you trust it, print it with raw(…)',
      );
    return print_fragments(value).replace(/[^&]+/g, (part) => quote(part));
  };
}

/** The text of a value, before it is escaped for an attribute. */
function printer_of(
  { kind, scheme_end = '', is_json, touches_before, touches_after }: HtmlPlace,
  plain: Printer,
): Printer {
  switch (kind) {
    case 'content':
    case 'attribute':
      return plain;
    case 'state':
      return (value) => (value === false ? 'false' : plain(value));
    case 'link':
      return (value) => {
        const link = plain(value);
        return value != null && value !== false && url(link + scheme_end) === link + scheme_end ? link : url(null);
      };
    case 'root':
      // A second slash would make a host of what follows.
      return (value) => encoded_path(plain(value)).replace(/^\//, '%2F');
    case 'path':
      return (value) => encoded_path(plain(value));
    case 'host':
      return (value) => encoded_path(plain(value)).replace(/^([^/]*)%3A(?=\d+(?:\/|$))/, '$1:');
    case 'encoded':
      return (value) => encoded(plain(value)).replaceAll('%25', '%');
    case 'query':
      return (value) => encoded(plain(value));
    case 'literal':
    case 'json':
      return (value) => {
        const literal = script_literal(is_json ? JSON.parse(plain(value)) : checked(value, plain), kind === 'json');
        return touches_before || touches_after ? `(${literal})` : literal;
      };
    case 'string': {
      // After a `<`, even letters could spell the tag that ends the script.
      const special = touches_before ? /./gs : /[\0-\x1f"$&'<>\\`{\u2028\u2029]|\p{Cs}/gu;
      return (value) => (value === false ? 'false' : plain(value)).replace(special, unicode_escape);
    }
    case 'style':
      return (value) =>
        only(
          plain(value),
          (text) => STYLE_VALUES.some((shape) => shape.test(text)),
          'a style takes only a number, a length, a colour or a word',
        );
    case 'names':
      return (value) => {
        const names = only(
          plain(value),
          are_harmless,
          'only the bare name of a harmless attribute can stand between attributes',
        );
        return names.trim() === ''
          ? names
          : `${touches_before && /^\S/.test(names) ? ' ' : ''}${names}${touches_after && /\S$/.test(names) ? ' ' : ''}`;
      };
    case 'raw':
      return (value) => only(plain(value), () => false, 'no value can be made safe here');
  }
}

/** The data of a `script(…)`, or the value itself. A promise is refused, as it is when it is printed as text. */
function checked(value: unknown, plain: Printer): unknown {
  if (value instanceof Promise || value === undefined) plain(value);
  const script = data_of_script(value);
  return script ? script.data : value;
}

function only(text: string, is_safe: (text: string) => boolean, rule: string): string {
  if (is_safe(text)) return text;
  throw new TypeError(`${rule}, unlike ${describe(text)}; if you trust the value, print it with raw(…)`);
}

function are_harmless(names: string): boolean {
  const is_harmless = (name: string): boolean =>
    /^[a-z][\w-]*$/.test(name) && attribute_kind(name) === 'text' && !DECISIVE.test(name);
  return (names.toLowerCase().match(/[^ \t\n]+/g) ?? []).every(is_harmless) && !/[^ -~\t\n]/.test(names);
}

function without_quotes(text: string): string {
  return escape_html(text).replace(/[\t\n\f\r =`]/g, (char) => `&#${char.charCodeAt(0)};`);
}

function encoded(text: string): string {
  return encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd'));
}

function encoded_path(text: string): string {
  return encoded(text).replaceAll('%2F', '/');
}
