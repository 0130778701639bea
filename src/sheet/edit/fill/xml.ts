// Edits XML as text, so that all that is not understood stays as it was written.
import type { Archive } from '../../formats/archive/zip.js';
import { unescape_xml } from '../../formats/xml/text.js';
import { as_utf8 } from '../../formats/xml/windows.js';
import type { Budget } from '../../model/budget.js';
import { damaged } from '../../model/failure.js';

export interface Element {
  /** With its colon. */
  prefix: string;
  name: string;
  /** As they are written, with a space before each. */
  attributes: string;
  inner: string;
}

/** An element and its offsets. */
export interface Found extends Element {
  start: number;
  end: number;
}

const ATTRIBUTE = /\s+([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const openers = new Map<string, RegExp>();

/** A part's text, without the comments and CDATA sections in which a `<` would start no tag. It is to be saved as UTF-8. */
export function text_of_part(archive: Archive, path: string, budget: Budget): string {
  const part = archive.part(path, 'whole');
  // A character takes two bytes, unless all are Latin-1.
  budget.spend(part.size * 2);
  let xml: string;
  try {
    const decoder = new TextDecoder('utf-8', { fatal: true });
    xml = Array.from(as_utf8([part.whole()]), (bytes) => decoder.decode(bytes)).join('');
  } catch (cause) {
    throw cause instanceof TypeError || cause instanceof RangeError ? damaged(`${part.name} is no text`, cause) : cause;
  }
  if (!/[^\0-\xff]/.test(xml)) budget.spend(-xml.length);
  if (xml.includes('<!'))
    xml = xml.replace(/<!--[\s\S]*?-->|<!\[CDATA\[([\s\S]*?)\]\]>/g, (_, text = '') => escape_xml(text));
  const declared = /^(<\?xml[^>]*encoding=["'])(?!utf-8)[\w-]+/i.exec(xml.slice(0, 200));
  return declared ? `${declared[1]}UTF-8${xml.slice(declared[0].length)}` : xml;
}

/** Each element of a local name. None may hold another of that name. */
export function* elements(xml: string, name: string): Generator<Found> {
  const opener =
    openers.get(name) ??
    new RegExp(`<([\\w.-]+:)?${name}((?:\\s+[\\w:.-]+\\s*=\\s*(?:"[^"]*"|'[^']*'))*)\\s*(/?)>`, 'g');
  openers.set(name, opener);
  for (let at = 0; ; ) {
    opener.lastIndex = at;
    const match = opener.exec(xml);
    if (!match) return;
    const [tag, prefix = '', attributes = '', is_empty] = match;
    const inner_start = match.index + tag.length;
    const inner_end = is_empty ? inner_start : closing_tag(xml, prefix + name, inner_start);
    at = is_empty ? inner_start : xml.indexOf('>', inner_end) + 1;
    yield { prefix, name, attributes, inner: xml.slice(inner_start, inner_end), start: match.index, end: at };
  }
}

export function first(xml: string, name: string): Found | undefined {
  return elements(xml, name).next().value;
}

export function xml_of({ prefix, name, attributes, inner }: Element): string {
  return inner === ''
    ? `<${prefix}${name}${attributes}/>`
    : `<${prefix}${name}${attributes}>${inner}</${prefix}${name}>`;
}

/** Replaces each element of a name by what `change` gives, unless that is nothing. */
export function edited(xml: string, name: string, change: (element: Element) => Element | string | undefined): string {
  const pieces: string[] = [];
  let copied = 0;
  for (const found of elements(xml, name)) {
    const replacement = change(found);
    if (replacement === undefined) continue;
    pieces.push(xml.slice(copied, found.start), typeof replacement === 'string' ? replacement : xml_of(replacement));
    copied = found.end;
  }
  return pieces.join('') + xml.slice(copied);
}

export function attribute({ attributes }: Pick<Element, 'attributes'>, name: string): string | undefined {
  if (!attributes.includes(name)) return undefined;
  ATTRIBUTE.lastIndex = 0;
  for (let match = ATTRIBUTE.exec(attributes); match; match = ATTRIBUTE.exec(attributes))
    if (match[1] === name) return unescape_xml(match[2] ?? match[3] ?? '');
  return undefined;
}

/** A copy with some attributes set, or with those removed that are `undefined`. */
export function with_attributes<E extends Element>(
  element: E,
  changes: Record<string, string | number | undefined>,
): E {
  const left = new Map(Object.entries(changes));
  const written = (name: string): string => {
    const value = left.get(name);
    left.delete(name);
    return value === undefined ? '' : ` ${name}="${escape_xml(`${value}`).replaceAll('"', '&quot;')}"`;
  };
  const kept = element.attributes.replace(ATTRIBUTE, (whole, name) => (left.has(name) ? written(name) : whole));
  return { ...element, attributes: kept + [...left.keys()].map(written).join('') };
}

export function escape_xml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

function closing_tag(xml: string, name: string, from: number): number {
  for (let at = xml.indexOf(`</${name}`, from); at >= 0; at = xml.indexOf(`</${name}`, at + 1))
    if (/[\s>]/.test(xml.charAt(at + name.length + 2))) return at;
  throw damaged(`an element ${name} is not closed`);
}
