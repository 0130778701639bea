// Which rows of its own column a formula adds up.
import {
  isFunction,
  isWhitespace,
  parseA1Ref,
  parseStructRef,
  type Token,
  tokenize,
  tokenTypes,
} from '@borgar/fx/xlsx';

export interface SummedRows {
  /** The first and the last row that it refers to. Both are missing for a whole column of an Excel table. */
  first?: number;
  last?: number;
  /** Whether the formula does nothing else, but perhaps round. */
  is_only_a_sum: boolean;
  /** Whether it calls SUBTOTAL, which is made for rows of totals. */
  is_subtotal: boolean;
  /** Whether it refers to just one cell, and so may only carry a value forward. */
  is_one_cell: boolean;
}

const SUMS = ['SUM', 'SUBTOTAL'];

/** Gives nothing unless the formula calls SUM or SUBTOTAL, on cells of the column that it stands in. */
export function summed_rows(formula: string, sheet: string, column: number): SummedRows | undefined {
  const tokens = tokenize(in_excel_syntax(formula)).filter((token) => !isWhitespace(token));
  const calls = tokens.filter(isFunction).map(({ value }) => value.toUpperCase());
  if (!calls.some((name) => SUMS.includes(name))) return undefined;
  const references = tokens.filter(({ type }) => type === tokenTypes.REF_RANGE || type === tokenTypes.REF_STRUCT);
  const own = references.flatMap((token) => rows_of(token, sheet, column) ?? []);
  if (own.length === 0) return undefined;
  const computes = tokens.slice(2).some(({ type, value }) => type === tokenTypes.OPERATOR && !'(),;'.includes(value));
  const rows = own.flatMap(({ rows }) => rows);
  return {
    ...(rows.length > 0 && { first: Math.min(...rows), last: Math.max(...rows) }),
    is_only_a_sum:
      !computes && own.length === references.length && calls.filter((name) => name !== 'ROUND').length === 1,
    is_subtotal: calls.includes('SUBTOTAL'),
    is_one_cell: references.length === 1 && rows.length > 0 && !references[0]?.value.includes(':'),
  };
}

function rows_of({ type, value }: Token, sheet: string, column: number): { rows: number[] } | undefined {
  if (type === tokenTypes.REF_STRUCT)
    return parseStructRef(value)?.sections?.includes('this row') ? undefined : { rows: [] };
  const reference = parseA1Ref(value);
  if (!reference || !('range' in reference) || reference.workbookName) return undefined;
  const { top, bottom, left, right } = reference.range;
  const is_here = !reference.sheetName || reference.sheetName.toLowerCase() === sheet.toLowerCase();
  if (!is_here || left !== column - 1 || right !== column - 1 || top == null) return undefined;
  return { rows: [top + 1, (bottom ?? top) + 1] };
}

/** An ods file writes `[$Detail.B2:.B3]` for `Detail!B2:B3`. */
function in_excel_syntax(formula: string): string {
  return formula.replace(
    /\[\$?('(?:[^']|'')+'|[^\]'.]*)\.(\$?[A-Z]+\$?\d+)(?::[^\]]*?\.(\$?[A-Z]+\$?\d+))?\]/g,
    (_, sheet: string, first: string, last?: string) => `${sheet ? `${sheet}!` : ''}${first}${last ? `:${last}` : ''}`,
  );
}
