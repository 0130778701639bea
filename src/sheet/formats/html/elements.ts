// The elements that are open within a cell, as far as they decide how a browser shows its text.
import type { Attributes } from './table.js';

/** How the text within an element is shown. */
export interface Look {
  is_unseen: boolean;
  is_raised: boolean;
  keeps_spaces: boolean;
}

const PLAIN: Look = { is_unseen: false, is_raised: false, keeps_spaces: false };
const BLOCK =
  /^(?:p|div|li|h[1-6]|[uod]l|d[td]|blockquote|pre|hr|address|article|aside|center|fieldset|figure|figcaption|footer|form|header|main|nav|section|summary)$/;
const UNSEEN =
  /^(?:script|style|title|comment|template|textarea|select|xml|desc|metadata|defs|noscript|datalist|rp|iframe|audio|video|canvas)$/;
const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
/** Exports leave many elements open. */
const MAX_DEPTH = 100;

export function is_block(name: string): boolean {
  return BLOCK.test(name);
}

export function is_hidden({ style = '', hidden }: Attributes): boolean {
  return hidden !== undefined || /display\s*:\s*none/i.test(style);
}

export class OpenElements {
  #stack: { name: string; look: Look }[] = [];

  get look(): Look {
    return this.#stack.at(-1)?.look ?? PLAIN;
  }

  /** Whether they are within a template, whose rows and tables are none of the page's. */
  get is_inert(): boolean {
    return this.look.is_unseen && this.#stack.some(({ name }) => name === 'template');
  }

  clear(): void {
    this.#stack = [];
  }

  /** Gives the look of the element itself. */
  open(name: string, attributes: Attributes): Look {
    this.#close_implied(name);
    const [outer, { style = '' }] = [this.look, attributes];
    const look = {
      is_unseen:
        outer.is_unseen || UNSEEN.test(name) || is_hidden(attributes) || /visibility\s*:\s*hidden/i.test(style),
      is_raised: outer.is_raised || name === 'sup' || /vertical-align\s*:\s*super/i.test(style),
      keeps_spaces: outer.keeps_spaces || name === 'pre' || /white-space\s*:\s*pre(?!-line)/i.test(style),
    };
    if (!VOID.test(name) && this.#stack.push({ name, look }) > MAX_DEPTH) this.#stack.shift();
    return look;
  }

  /** Gives the look of the element that it closes. */
  close(name: string): Look {
    const index = this.#stack.findLastIndex((element) => element.name === name);
    return index < 0 ? this.look : (this.#stack.splice(index)[0] as { look: Look }).look;
  }

  /** A paragraph and an item of a list need no end tag. */
  #close_implied(name: string): void {
    if (!is_block(name)) return;
    const outer = this.#stack.findLast((element) => is_block(element.name))?.name ?? '';
    if (outer === 'p' || (outer === 'li' && name === 'li') || (/^d[td]$/.test(outer) && /^d[td]$/.test(name)))
      this.close(outer);
  }
}
