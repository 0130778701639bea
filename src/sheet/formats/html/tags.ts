// Follows the tags of a page. htmlparser2's tokenizer is used without its tree, which exports leave unbalanced.
import { Tokenizer } from 'htmlparser2';
import type { Attributes } from './table.js';

export interface TagListener {
  /** `offset` is that of the tag's `<`. */
  open(name: string, attributes: Attributes, offset: number): void;
  close(name: string, offset: number): void;
  text(text: string): void;
}

const STEP = 65_536;

/** Reads a page in steps, and gives the part that is done after each. */
export function* read_tags(html: string, listener: TagListener): Generator<number> {
  let name = '';
  let offset = 0;
  let attributes: Attributes = {};
  let attribute = { name: '', value: '' };
  const lower = (start: number, end: number): string => html.slice(start, end).toLowerCase();
  // Within a drawing, a title is an element like any other, and a tag may close itself.
  let is_in_svg = false;
  const open = (closes_itself: boolean): void => {
    is_in_svg = name === 'svg' || (is_in_svg && !/^t[dhr]$|^table$/.test(name));
    listener.open(name, attributes, offset);
    if (closes_itself && is_in_svg) close(name, offset);
  };
  const close = (closed: string, at: number): void => {
    is_in_svg &&= closed !== 'svg';
    listener.close(closed, at);
  };
  const ignore = (): void => {};
  const tokenizer = new Tokenizer(
    {},
    {
      onopentagname(start, end) {
        name = lower(start, end);
        offset = start - 1;
        attributes = {};
      },
      onattribname(start, end) {
        attribute = { name: lower(start, end), value: '' };
      },
      onattribdata(start, end) {
        attribute.value += html.slice(start, end);
      },
      onattribentity(code) {
        attribute.value += String.fromCodePoint(code);
      },
      onattribend() {
        attributes[attribute.name] ??= attribute.value;
      },
      isInForeignContext: () => is_in_svg,
      onopentagend: () => open(false),
      onselfclosingtag: () => open(true),
      onclosetag: (start, end) => close(lower(start, end), html.lastIndexOf('<', start)),
      ontext: (start, end) => listener.text(html.slice(start, end)),
      ontextentity: (code) => listener.text(String.fromCodePoint(code)),
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  for (let at = 0; at < html.length; at += STEP) {
    tokenizer.write(html.slice(at, at + STEP));
    yield at / html.length;
  }
  tokenizer.end();
}
