// A zip's directory. fflate's own readers either unpack a part whole or trust the headers between the parts.
import { excerpt } from '../../../core/describe.js';
import type { Request } from '../../model/document.js';
import { damaged, Fault } from '../../model/failure.js';
import { type Packed, Part } from './part.js';

interface Entry {
  /** As it is stored. */
  name: string;
  encrypted: boolean;
  method: number;
  checksum: number;
  packed_size: number;
  size: number;
  header_offset: number;
}

const LOCAL_HEADER = 0x04034b50;
const DIRECTORY_HEADER = 0x02014b50;
const DIRECTORY_END = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
/** A field that holds this has its value among zip64's extra data. */
const IN_ZIP64 = 0xffffffff;

export class Archive {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #entries = new Map<string, Entry>();

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let [at, count] = this.#find_directory();
    // Some writers let the count wrap past 65,535, so the headers decide.
    for (; count > 0 || this.#number(at, 4) === DIRECTORY_HEADER; count--) at = this.#read_entry(at);
  }

  has(path: string): boolean {
    return this.#entries.has(key_of(path));
  }

  stored_names(): string[] {
    return [...this.#entries.values()].map(({ name }) => name);
  }

  stored_name(path: string): string | undefined {
    return this.#entries.get(key_of(path))?.name;
  }

  part(path: string, pace: Request['pace'] = 'stream'): Part {
    return new Part(this.packed(path), pace);
  }

  packed(path: string): Packed {
    const entry = this.#entries.get(key_of(path));
    if (!entry) throw damaged(`it lacks ${excerpt(path)}`);
    const { encrypted, method, header_offset: at } = entry;
    const name = excerpt(entry.name);
    if (encrypted) throw new Fault('SHEET_FORMAT', 'it is encrypted: save it without a password');
    if (method !== 0 && method !== 8)
      throw new Fault(
        'SHEET_FORMAT',
        `it is damaged, or packed by zip's method ${method}: save it again as xlsx or ods`,
      );
    if (this.#number(at, 4) !== LOCAL_HEADER) throw damaged(`${name} is not where its directory says`);
    const start = at + 30 + this.#number(at + 26, 2) + this.#number(at + 28, 2);
    const bytes = this.#bytes.subarray(start, start + entry.packed_size);
    return { name, bytes, is_deflated: method === 8, size: entry.size, checksum: entry.checksum };
  }

  #find_directory(): [offset: number, count: number] {
    // A comment of up to 64 KB may follow the record.
    for (let at = this.#bytes.length - 22; at >= Math.max(this.#bytes.length - 66_000, 0); at--) {
      if (this.#number(at, 4) !== DIRECTORY_END) continue;
      if (at < 20 || this.#number(at - 20, 4) !== ZIP64_LOCATOR)
        return [this.#number(at + 16, 4), this.#number(at + 10, 2)];
      const record = this.#number(at - 12, 8);
      return [this.#number(record + 48, 8), this.#number(record + 32, 8)];
    }
    throw damaged('the directory at the end of its zip is missing');
  }

  /** Reads the header at `at`, and gives the offset of the next. */
  #read_entry(at: number): number {
    if (this.#number(at, 4) !== DIRECTORY_HEADER) throw damaged("its zip's directory is broken");
    const extra = at + 46 + this.#number(at + 28, 2);
    const extra_end = extra + this.#number(at + 30, 2);
    const name = new TextDecoder().decode(this.#bytes.subarray(at + 46, extra));
    const entry: Entry = {
      name,
      encrypted: (this.#number(at + 8, 2) & 1) === 1,
      method: this.#number(at + 10, 2),
      checksum: this.#number(at + 16, 4),
      packed_size: this.#number(at + 20, 4),
      size: this.#number(at + 24, 4),
      header_offset: this.#number(at + 42, 4),
    };
    for (let field = extra; field + 4 <= extra_end; field += 4 + this.#number(field + 2, 2)) {
      if (this.#number(field, 2) !== 1) continue;
      const long = (['size', 'packed_size', 'header_offset'] as const).filter((key) => entry[key] === IN_ZIP64);
      for (const [index, key] of long.entries()) entry[key] = this.#number(field + 4 + 8 * index, 8);
    }
    this.#entries.set(key_of(name), entry);
    return extra_end + this.#number(at + 32, 2);
  }

  #number(at: number, size: 2 | 4 | 8): number {
    if (at + size > this.#bytes.length) throw damaged("its zip's directory points past its end");
    if (size === 8) return Number(this.#view.getBigUint64(at, true));
    return size === 4 ? this.#view.getUint32(at, true) : this.#view.getUint16(at, true);
  }
}

/** Names of parts ignore case and may be percent-encoded. Some writers also use backslashes, or a leading slash. */
function key_of(path: string): string {
  const plain = path.replaceAll('\\', '/').replace(/^\//, '');
  try {
    return decodeURIComponent(plain).toLowerCase();
  } catch {
    return plain.toLowerCase();
  }
}
