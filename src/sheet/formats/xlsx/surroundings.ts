// What a worksheet says outside its rows. Merged areas and links come after them, so they take a pass of their own.
import { MAX_COLUMN } from '../../../core/range/parse.js';
import { type Area, stored_area } from '../../model/area.js';
import { Budget } from '../../model/budget.js';
import { find_byte } from '../../model/bytes.js';
import type { Link } from '../../model/document.js';
import { by_local_names } from '../xml/elements.js';
import type { Attributes, FastPath, Listener, XmlReader } from '../xml/reader.js';
import { is_true } from '../xml/text.js';
import { link_target } from './relationships.js';

const LESS_THAN = 0x3c;

export class Surroundings implements Listener {
  readonly merged: Area[] = [];
  readonly links: Link[] = [];
  readonly hidden_columns = new Set<number>();
  readonly wants_text = false;
  readonly fast_path: FastPath = {
    element: 'row',
    take_bytes: (bytes, at, reader) => this.#pass_rows(bytes, at, reader),
  };
  /** Gives the address of a link's relationship. Without it, links are passed over. */
  readonly #address_of: ((id: string | undefined) => string | undefined) | undefined;
  readonly #budget = new Budget(
    0.3,
    'a stream holds its merged areas and links too, so give the process a larger heap',
  );
  #is_between_rows = false;

  constructor(address_of?: (id: string | undefined) => string | undefined) {
    this.#address_of = address_of;
  }

  open(name: string, attributes: Attributes): void {
    this.#is_between_rows = false;
    if (name === 'mergeCell') this.#add(this.merged, stored_area(attributes().ref));
    else if (name === 'col') this.#note_columns(attributes());
    else if (name === 'hyperlink' && this.#address_of) {
      const { ref, id, location } = by_local_names(attributes);
      const area = stored_area(ref);
      const target = link_target(this.#address_of(id), location);
      if (area && target) this.#add(this.links, { ...area, target });
    }
  }

  close(name: string): void {
    this.#is_between_rows = name === 'row';
  }

  text(): void {}

  #add<T>(list: T[], item: T | undefined): void {
    this.#budget.spend(100);
    if (item) list.push(item);
  }

  #note_columns({ min, max, hidden }: ReturnType<Attributes>): void {
    if (!is_true(hidden)) return;
    for (let column = Math.max(Number(min), 1); column <= Math.min(Number(max ?? min), MAX_COLUMN); column++)
      this.hidden_columns.add(column);
  }

  #pass_rows(bytes: Uint8Array, start: number, { prefix }: XmlReader): number {
    if (!this.#is_between_rows) return start;
    const end_tag = new TextEncoder().encode(`</${prefix}row>`);
    const end = Math.min(start_of_markup(bytes, '!', start), start_of_markup(bytes, '?', start));
    for (let at = end - end_tag.length; at >= start; at--)
      if (bytes[at] === LESS_THAN && end_tag.every((byte, k) => bytes[at + k] === byte)) return at + end_tag.length;
    return start;
  }
}

/** The offset of the first `<!` or `<?`, within which a `<` starts no tag; or else the end. */
function start_of_markup(bytes: Uint8Array, mark: string, from: number): number {
  let at = from;
  do at = find_byte(bytes, mark.charCodeAt(0), at + 1);
  while (at > 0 && bytes[at - 1] !== LESS_THAN);
  return at < 0 ? bytes.length : at - 1;
}
