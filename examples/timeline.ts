// Prints the history of Node's major releases as a Markdown timeline.
// Usage: npx tsx examples/timeline.ts
import { createRequire } from 'node:module';
import { DateFormat, must, template } from 'penlight-ts';

const TIMELINE = `# Node.js releases
% for (const [i, { version, date }] of majors.entries()) {
%   const previous = majors[i - 1]?.date;
%   if (date.year() !== previous?.year()) {

## $(date.year())

%   }
- **$(version)**, $(day.tostring(date))$(previous && \`, after \${date.diff(previous).time / 86400} days\`)
% }
`;

const releases: { version: string; date: string }[] = createRequire(import.meta.url)(
  'node-releases/data/processed/envs.json',
);
const iso = new DateFormat('yyyy-mm-dd', { zone: 'UTC' });
const majors = releases
  .filter(({ version }) => version.endsWith('.0.0'))
  .map(({ version, date }) => ({ version, date: must(iso.parse(date)) }));

process.stdout.write(
  must(template.substitute(TIMELINE, { majors, day: new DateFormat('dddd d mmmm') }, { escape: '%' })),
);
