import { type Attributes, type Listener, XmlReader, type XmlSource } from './reader.js';
import { check_text_length, local_name, unescape_xml } from './text.js';

/** An element of a small part. */
export interface Element {
  name: string;
  parent: string | undefined;
  attributes: Record<string, string | undefined>;
  text: string;
}

/** Calls `visit` as each element ends. */
export function each_element(source: XmlSource, visit: (element: Element) => void): void {
  const open: Element[] = [];
  const listener: Listener = {
    wants_text: true,
    open(name, attributes) {
      const parent = open.at(-1);
      if (parent) parent.text = '';
      // Of an extension's alternatives, what is in the fallback counts, as if it stood in their place.
      const in_fallback = parent?.name === 'Fallback';
      const parent_name = in_fallback ? open.at(-3)?.name : parent?.name;
      open.push({ name, parent: parent_name, attributes: by_local_names(attributes), text: '' });
    },
    close: () => visit(open.pop() as Element),
    text(text) {
      const element = open.at(-1) as Element;
      element.text += text;
      check_text_length(element.text.length);
    },
  };
  new XmlReader(source, listener).finish();
}

/** The values of attributes, by their names without a prefix. */
export function by_local_names(attributes: Attributes): Record<string, string | undefined> {
  const values: Record<string, string> = {};
  for (const [key, value = ''] of Object.entries(attributes()))
    if (!key.startsWith('xmlns')) values[local_name(key)] = unescape_xml(value);
  return values;
}
