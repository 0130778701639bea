export const MAX_ELEMENTS = 50_000_000;
const MAX_ROWS = 5_000_000;

/** Refuses, before anything is allocated, a size that would take the process down. */
export function check_allocation(elements: number, rows = 1): void {
  if (elements > MAX_ELEMENTS) throw new RangeError(`${elements} elements are past the limit of 50 million`);
  if (rows > MAX_ROWS) throw new RangeError(`${rows} rows are past the limit of 5 million`);
}

/** Refuses to lengthen text by so much. Two bytes a character, that fits a small heap. */
export function check_growth(characters: number): void {
  if (characters > 100_000_000) throw new RangeError(`${characters} more characters are past the limit of 100 million`);
}
