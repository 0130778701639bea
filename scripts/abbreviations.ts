// Writes src/date/abbreviation-table.ts from the tz database, which is in the public domain. It needs Debian's tzdata.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';

const source = readFileSync('/usr/share/zoneinfo/tzdata.zi', 'utf8');
const zones = Array.from(source.matchAll(/^(?:Z|L \S+) (\S+)/gm), ([, name]) => name as string);

/** Such as `CET1 CEST2`: each abbreviation that is made of letters, with its hours ahead of UTC. */
function uses_of(zone: string): string {
  const listing = execFileSync('zdump', ['-i', '-c', '1970,2040', zone], { encoding: 'utf8' });
  const uses = Array.from(
    listing.matchAll(/\t([+-])(\d\d)(\d\d)?\t([A-Za-z]+)/g),
    ([, sign, hours, minutes = 0, name]) =>
      /^(?:GMT|UTC|LMT)$/.test(name as string)
        ? ''
        : `${name}${sign === '-' ? sign : ''}${Number(hours) + Number(minutes) / 60}`,
  );
  return [...new Set(uses.filter(Boolean))].sort().join(' ');
}

const found = zones.map((zone) => ({ zone, city: zone.replace(/.*\//, ''), uses: uses_of(zone) }));
const groups = new Map<string, Set<string>>();
for (const { zone, city, uses } of found) {
  const is_distinct = found.every((other) => other.city !== city || other.uses === uses);
  if (uses) groups.set(uses, (groups.get(uses) ?? new Set<string>()).add(is_distinct ? city : zone));
}

const rows = [...groups].map(([uses, names]) => `  '${uses}: ${[...names].sort().join(' ')}',`).sort();
writeFileSync(
  'src/date/abbreviation-table.ts',
  `// Written by scripts/abbreviations.ts from the tz database, version ${/version (\S+)/.exec(source)?.[1]}.

/** The abbreviations that zones have used since 1970, with their hours; then the zones, mostly by their last word. */
export const ABBREVIATION_TABLE: readonly string[] = [
${rows.join('\n')}
];
`,
);
