// How much each feature speaks for each kind of row, or against it. A record scores 0, so any other kind needs more.
// The weights are set by hand. After a change, run `npm run score` on other people's files, and the tests.
import type { HeadFeature } from './features/head.js';
import type { NOTE_FEATURES } from './features/notes.js';
import type { TOTALS_FEATURES } from './features/totals.js';

/** `lower` is what a row adds to its score as `header` when it continues the header above it. */
export type HeadColumn = 'title' | 'header' | 'lower' | 'units' | 'headless' | 'body';
/** A `footer` is a note that no record follows. A `table` is the header of another one. */
export type BodyColumn = 'totals' | 'note' | 'footer' | 'group' | 'units' | 'title' | 'header' | 'table';

/** The kind of the row before is a feature too, which the grammar supplies. */
export type Sequel = 'after_header' | 'after_totals' | 'after_footer';
export type BodyFeature = keyof typeof NOTE_FEATURES | keyof typeof TOTALS_FEATURES | Sequel;
export type Feature = HeadFeature | BodyFeature;

type Weights<F extends string, Column extends string> = Record<F, Partial<Record<Column, number>>>;

export const WEIGHTS: Weights<HeadFeature, HeadColumn> & Weights<BodyFeature, BodyColumn> = {
  // At the top of a range.
  at_top: { title: -6, header: -2, lower: -12, units: -9, headless: -6 },
  is_first: { header: 3 },
  is_only_cell: { header: 20 },
  heads_excel_table: { header: 30 },
  has_only_words: { header: 2 },
  names_figures: { header: 4 },
  names_many_figures: { header: 4 },
  has_value: { title: -4, header: -5, headless: 6 },
  has_mostly_values: { title: -4, header: -8, units: -8 },
  has_pattern_of_column: { title: -2, header: -9, headless: 5 },
  has_texts_of_columns: { header: -5, headless: 7 },
  has_missing_value: { header: -6, headless: 6 },
  has_years_among_like_numbers: { header: -2, lower: -6 },
  has_usual_names: { header: 4 },
  fills_columns: { header: 3 },
  is_sparse: { title: 2, header: -2 },
  is_first_whole_header: { body: -12 },
  is_lone_above_table: { title: 6, header: -16, headless: -20 },
  repeats_one_text: { title: 6, header: -6, headless: -20 },
  spans_columns: { header: 15 },
  hangs_below: { lower: 15 },
  overhangs: { title: 6, header: -2 },
  is_caption: { title: 6, header: -10, headless: -20 },
  is_split_sentence: { title: 6, header: -4 },
  is_comment: { title: 6, header: -2 },
  is_fence_above: { title: 20, header: -20, headless: -20 },
  is_labelled_fact: { title: 4, header: -1 },
  is_usual_fact: { title: 6, header: -2 },
  is_dated_fact: { title: 4, header: -1 },
  is_among_facts: { title: 14, header: -5, headless: -10 },
  has_only_units: { units: 12 },
  has_label_of_units: { units: 12 },
  has_plain_units: { units: 8 },
  has_several_plain_units: { units: 14 },
  is_rule_at_top: { title: 6, header: -6, lower: 14 },
  follows_gap_at_top: { lower: -1 },
  divides_groups: { lower: 7, units: -6 },
  lacks_label: { lower: 6, units: 4 },
  names_figures_without_label: { lower: 5 },
  names_first_column: { lower: 3 },
  is_corner_alone: { header: 19, lower: 11 },
  follows_whole_header: { lower: -20 },
  follows_named_columns: { lower: -4 },
  is_under_merged_cells: { lower: 30 },

  // Below the header.
  in_body: { totals: -12, note: -10, footer: -10, group: -10, units: -10, title: -10, header: -10, table: -20 },
  after_header: { units: 4 },
  after_totals: { note: 5, footer: 5 },
  after_footer: { footer: 4 },
  lacks_first: { units: 3 },
  is_like_records: { note: -10, footer: -10 },

  // Notes and headings.
  is_lone_text: { note: 6, footer: 8, group: 12 },
  is_lone_figure_among_texts: { group: 12 },
  is_marked: { note: 8, footer: 8 },
  is_sentence: { footer: 4 },
  is_numbered_sentence: { footer: 4 },
  is_among_figures: { note: 5, footer: 5 },
  is_in_column_of_texts: { footer: -4 },
  is_set_apart: { footer: 4 },
  has_few_words: { footer: 7 },
  is_footer_fact: { footer: 7 },
  has_page_number: { note: 12, footer: 12 },
  is_below_excel_table: { footer: 4 },
  is_rule: { note: 30, footer: 30 },
  is_rule_below_header: { header: 50 },
  is_fence: { note: 30, footer: 30 },

  // Units, and what a new page repeats.
  has_units: { units: 8 },
  has_only_words_for_figures: { units: 5 },
  repeats_title: { title: 30 },
  repeats_units: { units: 8 },
  repeats_header: { header: 30 },

  // Another table.
  may_head_table: { table: 10 },
  heads_table_after_gap: { table: 6 },
  renames_column: { table: 2 },
  renames_columns: { table: 4 },
  has_names_of_header: { table: 6 },
  has_name_among_texts: { table: 2 },
  adds_columns: { table: 9 },
  has_other_shape: { table: 3 },
  has_series_of_years: { table: 8 },

  // The label of totals.
  has_bare_label: { totals: 7 },
  has_sure_label: { totals: 9 },
  has_weak_label: { totals: 3 },
  has_faint_label: { totals: -2 },
  has_label_of_statistic: { totals: 2 },
  has_label_like_sums: { totals: 6 },
  has_label_like_records: { totals: -4 },
  has_label_among_figures: { totals: 4 },
  has_trusted_label: { totals: 20 },
  has_name_and_no_label: { totals: -5 },
  lacks_name: { totals: 3 },
  has_own_name: { totals: -4 },
  is_among_labels: { totals: -15 },
  has_date_and_no_label: { totals: -15 },
  labels_table_beside: { totals: -50 },

  // Their numbers and formulas.
  is_sum: { totals: 4 },
  copies_row: { totals: 1 },
  is_zero_like_rows: { totals: 3 },
  is_sum_throughout: { totals: 3 },
  is_labelled_sum_of_part: { totals: 3 },
  is_small_sum_of_rows_below: { totals: -6 },
  is_nearly_sum: { totals: 4 },
  is_sum_beyond_chance: { totals: 3 },
  is_sum_beyond_doubt: { totals: 6 },
  is_sum_in_many_columns: { totals: 8 },
  is_sum_of_many_rows: { totals: 1 },
  is_sum_of_stray_rows: { totals: -3 },
  is_sum_of_table: { totals: 3 },
  is_nearly_sum_of_table: { totals: 12 },
  is_average: { totals: 8 },
  is_among_sums: { totals: 1 },
  is_in_hierarchy: { totals: 10 },
  is_in_outline: { totals: 20 },
  is_named_sum_among_others: { totals: -20 },
  has_sum_formula: { totals: 9 },
  has_formula_of_group: { totals: 12 },

  // Their place.
  is_first_of_table: { totals: -1 },
  outweighs_long_table: { totals: 25 },
  is_among_parents: { totals: 8 },
  is_last_of_table: { totals: 3 },
  follows_subtotals: { totals: 5 },
  is_statistic_of_totals: { totals: 12 },
  outweighs_records: { totals: 1 },
};

/** A header must be this much likelier than none. */
export const HEADER_MARGIN = 1;
/** A row that is labelled as totals and does not add up is in doubt from the first score on, and left out above the second. */
export const TOTALS_DOUBT = [-2, 9] as const;
/** The same for a row that may start another table after a gap. */
export const TABLE_DOUBT = [-2, 0] as const;

export function score(features: readonly Feature[], column: HeadColumn | BodyColumn): number {
  return features.reduce((sum, feature) => sum + weight(feature, column), 0);
}

export function weight(feature: Feature, column: HeadColumn | BodyColumn): number {
  return (WEIGHTS[feature] as Partial<Record<string, number>>)[column] ?? 0;
}
