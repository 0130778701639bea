// What the reader understood, as marks on the grid and as a list of problems below it.
import { counted, elements } from './elements.js';
import type { Marks, Position } from './grid.js';
import type { Findings } from './renderer.worker.js';

const MAX_LISTED = 100;

/** A row's reason is that of its number, which is in column 0. */
export function marks_of({ left_out, problems, header_row: [first, last] = [1, 0] }: Findings): Marks {
  const kinds = new Map<number, string>();
  for (let row = first; row <= last; row++) kinds.set(row, 'header');
  for (const { row, kind } of left_out) kinds.set(row, kind === 'header' ? 'repeat' : kind);
  const reasons = new Map(problems.map(({ row, column, reason }) => [`${row} ${column}`, reason]));
  for (const { row, reason } of left_out) reasons.set(`${row} 0`, `Left out: ${reason}`);
  return { kinds, reasons };
}

export function list_problems(problems: Findings['problems'], go_to: (position: Position) => void): void {
  const items = problems.slice(0, MAX_LISTED).map(({ address, row, column, reason }) => {
    const item = document.createElement('li');
    item.append(
      Object.assign(document.createElement('button'), { textContent: address, onclick: () => go_to({ row, column }) }),
      reason,
    );
    return item;
  });
  if (problems.length > MAX_LISTED)
    items.push(
      Object.assign(document.createElement('li'), {
        textContent: `and ${counted(problems.length - MAX_LISTED, 'more problem')}`,
      }),
    );
  elements.problems.replaceChildren(...items);
}
