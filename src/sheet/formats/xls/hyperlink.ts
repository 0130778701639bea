// A hyperlink's record, which holds an object of MS-OSHARED.

import type { Link } from '../../model/document.js';
import { Fault } from '../../model/failure.js';
import type { Fields } from '../binary/fields.js';
import { area_from } from '../binary/references.js';
import { link_target } from '../xlsx/relationships.js';

const HAS = { MONIKER: 0x01, LOCATION: 0x08, DISPLAY_NAME: 0x10, FRAME: 0x80, MONIKER_AS_TEXT: 0x100 };
/** The first four bytes of each moniker's class. */
const [URL_MONIKER, FILE_MONIKER] = [0x79eac9e0, 0x00000303];

/** Gives nothing for a link that cannot be read, which leaves its cell's value as it is. */
export function read_hyperlink(fields: Fields): Link | undefined {
  try {
    const area = area_from(fields.u16(), fields.u16(), fields.u16(), fields.u16());
    fields.skip(20);
    const flags = fields.u32();
    if (flags & HAS.DISPLAY_NAME) fields.wide_text();
    if (flags & HAS.FRAME) fields.wide_text();
    const address = !(flags & HAS.MONIKER)
      ? ''
      : flags & HAS.MONIKER_AS_TEXT
        ? fields.wide_text()
        : read_moniker(fields);
    if (address === undefined) return undefined;
    const target = link_target(
      before_zero(address),
      flags & HAS.LOCATION ? before_zero(fields.wide_text()) : undefined,
    );
    return target ? { ...area, target } : undefined;
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

function read_moniker(fields: Fields): string | undefined {
  const kind = fields.u32();
  fields.skip(12);
  if (kind === URL_MONIKER) return fields.characters(fields.u32() >>> 1, true);
  if (kind !== FILE_MONIKER) return undefined;
  const parents = '../'.repeat(fields.u16());
  const short_path = fields.characters(fields.u32(), false);
  fields.skip(24);
  if (fields.u32() === 0) return parents + short_path;
  const size = fields.u32();
  fields.skip(2);
  return parents + fields.characters(size >>> 1, true);
}

function before_zero(text: string): string {
  return text.split('\0', 1)[0] as string;
}
