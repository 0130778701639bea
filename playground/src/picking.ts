// Picking an area of the grid: by dragging, by a tap on each corner, or with the arrows and Shift.
import type { Grid, Position } from './grid.js';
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
    const target = target_of(event, grid);
    if (!target) return;
    event.preventDefault();
    pick({ row: Math.max(target.row, 1), column: Math.max(target.column, 1) }, event.shiftKey);
  });
}

/** From a letter or a number, the span is the whole column or row. */
function span(anchor: number, end: number): [first: number, last: number] {
  return anchor === 0 ? [1, Infinity] : [Math.min(anchor, end), Math.max(anchor, end)];
}

/** With Ctrl, a key goes to the edge of the values. */
function target_of({ key, ctrlKey, metaKey }: KeyboardEvent, grid: Grid): Position | undefined {
  const { cursor, end, rows_in_view } = grid;
  const far = ctrlKey || metaKey;
  const changes: Record<string, Partial<Position>> = {
    ArrowUp: { row: far ? 1 : cursor.row - 1 },
    ArrowDown: { row: far ? end.row : cursor.row + 1 },
    ArrowLeft: { column: far ? 1 : cursor.column - 1 },
    ArrowRight: { column: far ? end.column : cursor.column + 1 },
    PageUp: { row: cursor.row - rows_in_view },
    PageDown: { row: cursor.row + rows_in_view },
    Home: { row: far ? 1 : cursor.row, column: 1 },
    End: far ? end : { column: end.column },
  };
  return changes[key] && { ...cursor, ...changes[key] };
}
