// Picking an area of the grid: by dragging, by a tap on each corner, or with the arrows and Shift.
import { clamp, type Grid, type Position } from './grid.js';
import type { Area } from './selection.js';

export function on_pick(grid: Grid, report: (area: Area) => void): void {
  const { view } = grid;
  let anchor = grid.cursor;
  let picked = grid.cursor;
  let tapped = false;

  function pick(end: Position, extends_area: boolean): void {
    // A typed range or a new sheet moves the cursor too, and Shift then extends from there.
    if (grid.cursor !== picked) anchor = grid.cursor;
    if (!extends_area) anchor = end;
    grid.move_to({ row: anchor.row && end.row, column: anchor.column && end.column });
    picked = grid.cursor;
    const [top, bottom] = span(anchor.row, grid.cursor.row);
    const [left, right] = span(anchor.column, grid.cursor.column);
    report({ top, left, bottom, right });
  }

  /** Nothing for the scroll bars. */
  function pressed(event: MouseEvent): Position | undefined {
    const { role, parentElement, previousElementSibling } = event.target as HTMLElement;
    if (parentElement?.role !== 'row') return undefined;
    const { row, column } = grid.position_of(event);
    return { row: role === 'columnheader' ? 0 : row, column: previousElementSibling ? column : 0 };
  }

  view.addEventListener('pointerdown', (event) => {
    const position = pressed(event);
    // A finger that drags is scrolling.
    if (!position || event.button !== 0 || event.pointerType === 'touch') return;
    event.preventDefault();
    view.focus({ preventScroll: true });
    view.setPointerCapture(event.pointerId);
    pick(position, event.shiftKey);
  });
  view.addEventListener('pointermove', (event) => {
    if (view.hasPointerCapture(event.pointerId)) pick(grid.position_of(event), true);
  });
  view.addEventListener('pointerup', (event) => {
    const position = event.pointerType === 'touch' && pressed(event);
    if (!position) return;
    pick(position, tapped);
    tapped = !tapped;
  });
  view.addEventListener('keydown', (event) => {
    const step = step_of(event, grid.rows_in_view);
    if (!step) return;
    event.preventDefault();
    const { cursor, last } = grid;
    const end = {
      row: clamp(cursor.row + step[0], 1, last.row),
      column: clamp(cursor.column + step[1], 1, last.column),
    };
    pick(end, event.shiftKey);
  });
}

/** From a letter or a number, the span is the whole column or row. */
function span(anchor: number, end: number): [first: number, last: number] {
  return anchor === 0 ? [1, Infinity] : [Math.min(anchor, end), Math.max(anchor, end)];
}

function step_of({ key, ctrlKey, metaKey }: KeyboardEvent, page: number): [rows: number, columns: number] | undefined {
  const far = ctrlKey || metaKey ? Infinity : 1;
  const steps: Record<string, [number, number]> = {
    ArrowUp: [-far, 0],
    ArrowDown: [far, 0],
    ArrowLeft: [0, -far],
    ArrowRight: [0, far],
    PageUp: [-page, 0],
    PageDown: [page, 0],
    Home: [0, -Infinity],
    End: [0, Infinity],
  };
  return steps[key];
}
