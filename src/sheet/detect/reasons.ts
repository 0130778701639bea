// Why a row was left out, in a short phrase for whoever made the file.
import { describe } from '../../core/describe.js';
import type { Verdict } from './judge.js';
import type { BodyFeature } from './weights.js';

export const HEADING = 'it is the heading of the rows below it';

/** The first of these that a note has is its reason. */
const OF_NOTES: [BodyFeature, string][] = [
  ['is_rule', 'it is only a line of dashes'],
  ['is_fence', 'it closes a block of Markdown'],
  ['has_page_number', "it holds a page's number"],
  ['is_marked', 'it starts as a footnote does'],
  ['is_among_figures', 'it has words where the records have numbers or dates'],
  ['is_below_excel_table', 'it stands below the Excel table'],
  ['after_totals', 'it follows the totals, and has no values'],
  ['is_set_apart', 'it stands below the table, after a gap'],
  ['after_footer', 'it continues the notes below the table'],
];

export function reason_of(verdict: Verdict): string {
  const { kind, features } = verdict;
  switch (kind) {
    case 'totals':
    case 'parent':
      return reason_of_totals(verdict);
    case 'group':
      return HEADING;
    case 'units':
      return 'it gives the units of the columns';
    case 'title':
      return 'it repeats the title on a new page';
    case 'header':
      return features.includes('is_rule') ? 'it is the line below the header' : 'it repeats the header';
    default:
      return OF_NOTES.find(([feature]) => features.includes(feature))?.[1] ?? 'it is a sentence below the table';
  }
}

function reason_of_totals({ row: { entry }, features }: Verdict): string {
  const { sum, formula, label } = entry;
  if (formula)
    return formula.first && formula.last
      ? `its formula adds up ${rows(formula.first, formula.last)}`
      : 'its formula adds up its column';
  if (sum && features.includes('is_average')) return `it is the average of ${rows(sum.first, sum.last)}`;
  if (sum && sum.equal > 0) return `it is the sum of ${rows(sum.first, sum.last)}`;
  if (sum && features.includes('is_nearly_sum')) return `it is nearly the sum of ${rows(sum.first, sum.last)}`;
  return `it is labelled ${describe(label?.text)}`;
}

function rows(first: number, last: number): string {
  return first === last ? `row ${first}` : `rows ${first} to ${last}`;
}
