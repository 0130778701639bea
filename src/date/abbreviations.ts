// What an abbreviation such as CST means depends on the zone, and Intl knows few of them.
import { DAY } from '../core/calendar.js';
import { ABBREVIATION_TABLE } from './abbreviation-table.js';
import { offset_at, type Zone } from './zones.js';

const HOUR = 3_600_000;

/** RFC 2822's, in hours. They hold wherever the zone has no meaning of its own for them. */
const AMERICAN: Record<string, number | undefined> = {
  est: -5,
  edt: -4,
  cst: -6,
  cdt: -5,
  mst: -7,
  mdt: -6,
  pst: -8,
  pdt: -7,
};

type Uses = [abbreviation: string, offset: number][];

let by_zone: Map<string, Uses> | undefined;

/** Every abbreviation that some zone has used, in lower case. */
export function known_abbreviations(): string[] {
  return [...new Set([...table().values()].flatMap((uses) => uses.map(([abbreviation]) => abbreviation)))];
}

/** The offset that an abbreviation stands for in a zone, at about the wall time `shown`; nothing if it is foreign there. */
export function offset_of_abbreviation(abbreviation: string, zone: Zone, shown: number): number | undefined {
  const name = (zone ?? host_zone()).toLowerCase();
  const uses = table().get(name) ?? table().get(name.slice(name.lastIndexOf('/') + 1)) ?? [];
  const offsets = uses.filter(([used]) => used === abbreviation).map(([, offset]) => offset);
  // Winter time may be named in summer, but a name that the zone gave up years before is no longer its own.
  for (const days of [0, -91, 91, -182, 182]) {
    const found = offsets.find((offset) => offset_at(zone, shown - offset + days * DAY) === offset);
    if (found !== undefined) return found;
  }
  const hours = AMERICAN[abbreviation];
  return hours === undefined ? undefined : hours * HOUR;
}

let host: { signs: string | undefined; name: string } | undefined;

/** Asking Intl is slow, so it is asked again only if the host's offsets have changed. */
function host_zone(): string {
  const signs = `${new Date(0)}${new Date(1.72e12)}`;
  if (host?.signs !== signs) host = { signs, name: new Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC' };
  return host.name;
}

function table(): Map<string, Uses> {
  by_zone ??= new Map(
    ABBREVIATION_TABLE.flatMap((row) => {
      const [listed = '', zones = ''] = row.toLowerCase().split(': ');
      const uses: Uses = Array.from(listed.matchAll(/([a-z]+)(\S+)/g), ([, name = '', hours]) => [
        name,
        Number(hours) * HOUR,
      ]);
      return zones.split(' ').map((zone): [string, Uses] => [zone, uses]);
    }),
  );
  return by_zone;
}
