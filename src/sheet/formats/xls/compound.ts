// A compound file (MS-CFB): streams that are stored in chains of sectors.
import { joined, view_of } from '../../model/bytes.js';
import { damaged } from '../../model/failure.js';

/** Numbers from this one on are no sectors, but marks such as the end of a chain. */
const NO_SECTOR = 0xfffffffa;
const HEADER_SIZE = 512;
const ENTRY_SIZE = 128;
const MINI_SECTOR_SIZE = 64;
/** A stream that is shorter is kept within the mini stream. */
const MINI_LIMIT = 4096;

interface Entry {
  name: string;
  is_stream: boolean;
  /** The indexes of its two siblings and its first child in the directory's tree. */
  links: [left: number, right: number, child: number];
  start: number;
  size: number;
}

/** Sectors of one size, and the table that gives the next of each. */
interface Store {
  bytes: Uint8Array;
  sector_size: number;
  table: DataView;
}

export class CompoundFile {
  readonly #header: DataView;
  readonly #store: Store;
  readonly #root: Entry;
  /** The streams at the top, by their names in lower case. An embedded file has streams of its own further down. */
  readonly #streams = new Map<string, Entry>();

  constructor(bytes: Uint8Array) {
    if (bytes.length < HEADER_SIZE) throw damaged('its header is not complete');
    this.#header = view_of(bytes);
    const shift = this.#header.getUint16(30, true);
    if (shift < 7 || shift > 16) throw damaged('its header gives no size of a sector');
    const sector_size = 2 ** shift;
    const sectors = bytes.subarray(Math.max(sector_size, HEADER_SIZE));
    this.#store = { bytes: sectors, sector_size, table: this.#read_table(sectors, sector_size) };
    const entries = read_entries(read_chain(this.#store, this.#header.getUint32(48, true)));
    if (!entries[0]) throw damaged('its directory is empty');
    this.#root = entries[0];
    const siblings = new Set([this.#root.links[2]]);
    for (const index of siblings) for (const link of entries[index]?.links.slice(0, 2) ?? []) siblings.add(link);
    const top = entries.filter((_, index) => siblings.has(index));
    // Some writers link no tree.
    const has_folders = entries.slice(1).some(({ name, is_stream }) => name !== '' && !is_stream);
    for (const entry of (has_folders ? top : entries).toReversed())
      if (entry.is_stream) this.#streams.set(entry.name.toLowerCase(), entry);
  }

  has(name: string): boolean {
    return this.#streams.has(name.toLowerCase());
  }

  /** It is `is_short` if its chain ends before its stated size, which the stream's own records may or may not bear out. */
  stream(name: string): { bytes: Uint8Array; is_short: boolean } | undefined {
    const entry = this.#streams.get(name.toLowerCase());
    if (!entry) return undefined;
    if (entry.size > this.#store.bytes.length) throw damaged(`its stream ${name} is larger than the file`);
    const is_mini = entry.size < MINI_LIMIT && this.#root.start < NO_SECTOR && this.#root.size > 0;
    const bytes = read_chain(is_mini ? this.#mini_store() : this.#store, entry.start, entry.size);
    return { bytes, is_short: bytes.length < entry.size };
  }

  #mini_store(): Store {
    const table = view_of(read_chain(this.#store, this.#header.getUint32(60, true)));
    return { bytes: read_chain(this.#store, this.#root.start), sector_size: MINI_SECTOR_SIZE, table };
  }

  /** The header lists the table's first 109 sectors, and a chain of its own lists any more. */
  #read_table(bytes: Uint8Array, size: number): DataView {
    const count = this.#header.getUint32(44, true);
    if (count > bytes.length / size + 1) throw damaged('it counts more sectors than it has');
    const sector = (number: number): Uint8Array => {
      if (number * size >= bytes.length) throw damaged('a sector of its table is past its end');
      return bytes.subarray(number * size, (number + 1) * size);
    };
    const numbers = Array.from({ length: 109 }, (_, k) => this.#header.getUint32(76 + 4 * k, true));
    const seen = new Set<number>();
    for (
      let next = this.#header.getUint32(68, true);
      next < NO_SECTOR && numbers.length < count;
      next = numbers.pop() ?? NO_SECTOR
    ) {
      if (seen.size === seen.add(next).size) throw damaged('its list of sectors runs in a loop');
      const list = view_of(sector(next));
      for (let at = 0; at + 4 <= list.byteLength; at += 4) numbers.push(list.getUint32(at, true));
    }
    return view_of(
      joined(
        numbers
          .slice(0, count)
          .filter((number) => number < NO_SECTOR)
          .map(sector),
      ),
    );
  }
}

/** The first `size` bytes of a chain, or all of it. Sectors that follow one another are not copied. */
function read_chain({ bytes, sector_size, table }: Store, start: number, size = Infinity): Uint8Array {
  const runs: [from: number, to: number][] = [];
  const is_taken = new Uint8Array(Math.ceil(bytes.length / sector_size));
  let left = size;
  for (let sector = start; sector < NO_SECTOR && left > 0; ) {
    const from = sector * sector_size;
    const to = from + Math.min(sector_size, left);
    // A writer may leave out the padding of the last sector.
    if (size === Infinity ? from >= bytes.length : to > bytes.length)
      throw damaged('a chain of sectors leads past its end');
    if (is_taken[sector]) throw damaged('a chain of sectors runs in a loop');
    is_taken[sector] = 1;
    const last = runs.at(-1);
    if (last?.[1] === from) last[1] = to;
    else runs.push([from, to]);
    left -= to - from;
    sector = 4 * sector + 4 <= table.byteLength ? table.getUint32(4 * sector, true) : NO_SECTOR;
  }
  return joined(runs.map(([from, to]) => bytes.subarray(from, to)));
}

function read_entries(directory: Uint8Array): Entry[] {
  const view = view_of(directory);
  const decoder = new TextDecoder('utf-16le');
  return Array.from({ length: Math.floor(directory.length / ENTRY_SIZE) }, (_, index) => {
    const at = index * ENTRY_SIZE;
    const number = (offset: number): number => view.getUint32(at + offset, true);
    const name = directory.subarray(at, at + Math.min(view.getUint16(at + 64, true), 64));
    return {
      name: directory[at + 66] === 0 ? '' : (decoder.decode(name).split('\0')[0] ?? ''),
      is_stream: directory[at + 66] === 2,
      links: [number(68), number(72), number(76)],
      start: number(116),
      size: number(120),
    };
  });
}
