// What the first rows below a header show of the whole table.

import { type_in } from '../model/column-types.js';
import type { Mark } from '../model/numerals.js';
import type { TableFacts } from './features/body-row.js';
import { label_of } from './features/labels.js';
import { is_marked } from './features/notes.js';
import { first_text } from './features/shapes.js';
import { Signs } from './features/signs.js';
import { filled_down } from './filled-down.js';
import type { FoundHeader, TableSettings } from './header.js';
import { is_lone, type Line } from './line.js';
import { Profile, profile_of } from './profile.js';
import { Amounts } from './sums/amounts.js';

const PROFILE_ROWS = 40;

export function facts_of(
  settings: TableSettings,
  header: FoundHeader,
  titles: readonly Line[],
  lines: readonly Line[],
): TableFacts {
  const start = lines.slice(0, 3 * PROFILE_ROWS);
  const with_totals = profile_of(start, 0, PROFILE_ROWS);
  const records = with_totals.rows.filter((line) => !label_of(line, () => []));
  const profile = records.length > 0 ? new Profile(records) : with_totals;
  const signs = new Signs(profile, header.names, filled_down(settings, header));
  for (const { cells } of header.lines) signs.expect_again(cells, 'header');
  if (header.lines.length === 0)
    signs.expect_again(
      header.names.map((name) => name || undefined),
      'header',
    );
  for (const { cells } of titles) signs.expect_again(cells, 'title');

  const { rows } = profile;
  const among_records = start.slice(0, start.indexOf(rows.at(-1) as Line) + 1);
  return {
    settings,
    header,
    profile,
    types: new Map(
      [...(header.wanted ?? [])].map(([key, index]) => [
        index,
        `${type_in(settings.options.columns, key)}`.replace('?', ''),
      ]),
    ),
    signs,
    amounts: new Amounts(with_totals.rows, signs.width, default_mark(settings, with_totals.rows)),
    has_many_lone_rows: among_records.filter(is_lone).length >= Math.max(among_records.length / 2, 1),
    has_many_marks:
      rows.filter((line) => !line.is_prose && is_marked(first_text(line))).length > Math.max(rows.length / 4, 1),
    labels: new Map(),
    sure_sums: 0,
    parents: 0,
    summed_to: 0,
  };
}

/** For a table whose numbers fit both marks. `1.200` then has thousands, except in a file of commas. */
function default_mark({ options, separator }: TableSettings, rows: readonly Line[]): Mark {
  const has_points = rows.some(({ cells }) =>
    cells.some((cell) => typeof cell === 'string' && /\d\.\d{3}\b/.test(cell)),
  );
  return options.decimal ?? (separator === ';' || (separator !== ',' && has_points) ? ',' : '.');
}
