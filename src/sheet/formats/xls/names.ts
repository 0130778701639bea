// Defined names. Of their formulas, only one that is a single range is read.

import type { Name } from '../../model/document.js';
import { Fault } from '../../model/failure.js';
import { area_from, NO_RANGE, reference_to } from '../binary/references.js';
import type { Globals } from './globals.js';
import { type Records, TYPE } from './records.js';

const BUILT_IN = 0x20;
const OWN_BOOK = 0x0401;
/** Tokens of a formula, without the bits of their class. */
const [CELL, AREA, CELL_3D, AREA_3D] = [0x04, 0x05, 0x1a, 0x1b];

/** Hears the records of names, and reads them once the sheets are known. */
export class Names {
  readonly #starts: number[] = [];
  readonly #is_own_book: boolean[] = [];
  /** For each reference to a sheet, the index of that sheet if it is one of this workbook. */
  readonly #sheet_indexes: (number | undefined)[] = [];

  hear(records: Records, { version }: Globals): void {
    if (records.type === TYPE.NAME_3 || (records.type === TYPE.NAME && version >= 5)) this.#starts.push(records.start);
    else if (records.type === TYPE.SUPPORTING_BOOK)
      this.#is_own_book.push(records.left === 4 && records.u32() >>> 16 === OWN_BOOK);
    else if (records.type === TYPE.EXTERN_SHEET && version === 8) {
      for (let left = records.u16(); left > 0 && records.left >= 6; left--) {
        const [book, first, last] = [records.u16(), records.u16(), records.u16()];
        this.#sheet_indexes.push(this.#is_own_book[book] && first === last ? first : undefined);
      }
    }
  }

  /** @param sheets All of them, charts too. */
  read(records: Records, globals: Globals, sheets: readonly string[]): Name[] {
    return this.#starts.flatMap((start) => {
      records.move_to(start);
      try {
        return this.#name(records, globals, sheets) ?? [];
      } catch (error) {
        // The cells do not depend on a name, and asking for it says that it is unknown.
        if (error instanceof Fault) return [];
        throw error;
      }
    });
  }

  #name(records: Records, globals: Globals, sheets: readonly string[]): Name | undefined {
    const flags = records.u16();
    records.skip(1);
    const [length, size] = [records.u8(), records.u16()];
    let scope: string | undefined;
    if (globals.version >= 5) {
      records.skip(2);
      scope = sheets[records.u16() - 1];
      records.skip(4);
    }
    const name = globals.text(records, length);
    if (flags & BUILT_IN || name.startsWith('_xl') || size === 0) return undefined;
    const end = records.at + size;
    const reference = this.#reference(records, globals.version, sheets);
    return { name, scope, reference: records.at === end ? reference : NO_RANGE };
  }

  #reference(records: Records, version: number, sheets: readonly string[]): string {
    const byte = records.u8();
    const token = byte < 0x20 ? undefined : byte & 0x1f;
    const is_area = token === (version < 5 ? AREA : AREA_3D);
    if (!is_area && token !== (version < 5 ? CELL : CELL_3D)) return NO_RANGE;
    const sheet = sheets[this.#sheet_index(records, version) ?? -1];
    // The highest two bits of a row, or in BIFF8 of a column, say whether the reference is relative.
    const row = (): number => records.u16() & (version === 8 ? 0xffff : 0x3fff);
    const column = (): number => (version === 8 ? records.u16() & 0xff : records.u8());
    const top = row();
    const bottom = is_area ? row() : top;
    const left = column();
    const area = area_from(top, bottom, left, is_area ? column() : left);
    return reference_to(sheet, area, version === 8 ? 65_536 : 16_384, 256);
  }

  #sheet_index(records: Records, version: number): number | undefined {
    if (version < 5) return 0;
    const link = records.u16();
    if (version === 8) return this.#sheet_indexes[link];
    records.skip(8);
    const [first, last] = [records.u16(), records.u16()];
    return link >= 0x8000 && first === last ? first : undefined;
  }
}
