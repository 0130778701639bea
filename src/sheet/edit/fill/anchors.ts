// Where pictures, charts, controls and the boxes of comments are on a sheet. Their rows and columns count from 0.
import { type Displacement, row_after } from '../../formula/displacement.js';
import { type Area, MAX_ROWS, overlap } from '../../model/area.js';
import { attribute, type Element, edited, elements, first } from './xml.js';

/** The cells that each thing in a drawing lies over. Of one that has only a size, that is its first cell. */
export function anchored_areas(drawing: string): Area[] {
  return ['twoCellAnchor', 'oneCellAnchor'].flatMap((name) =>
    [...elements(drawing, name)].flatMap(({ inner }) => area_of_anchor(inner) ?? []),
  );
}

/** The content of an anchor afterwards. */
export function follow_anchors(anchor: Element, displacements: readonly Displacement[]): string {
  const old = area_of_anchor(anchor.inner);
  if (!old) return anchor.inner;
  const is_elastic = anchor.name === 'twoCellAnchor' && (attribute(anchor, 'editAs') ?? 'twoCell') === 'twoCell';
  const { top, bottom } = followed(old, displacements, is_elastic);
  const with_row = (xml: string, corner: string, row: number): string =>
    edited(xml, corner, (found) => ({
      ...found,
      inner: edited(found.inner, 'row', (own) => ({ ...own, inner: `${row - 1}` })),
    }));
  return top === old.top && bottom === old.bottom
    ? anchor.inner
    : with_row(with_row(anchor.inner, 'from', top), 'to', bottom);
}

/** The older kind of drawing. A comment's box goes with its cell, and any other shape with its own corner. */
export function follow_shapes(data: Element, displacements: readonly Displacement[]): Element | undefined {
  const anchor = first(data.inner, 'Anchor')?.inner.split(',').map(Number) ?? [];
  const [left = 0, , top = 0, , right = 0, , bottom = 0] = anchor;
  const [row, column] = ['Row', 'Column'].map((name) => Number(first(data.inner, name)?.inner) + 1) as [number, number];
  const by = Number.isInteger(row + column)
    ? displacements.reduce((own, displacement) => row_after(own, column, displacement), row) - row
    : followed({ top: top + 1, left: left + 1, bottom: bottom + 1, right: right + 1 }, displacements, false).top -
      top -
      1;
  if (!by) return undefined;
  const moved = anchor
    .map((number, index) => (index === 2 || index === 6 ? Math.max(number + by, 0) : number))
    .join(', ');
  const inner = edited(data.inner, 'Row', (own) => ({ ...own, inner: `${row + by - 1}` }));
  return { ...data, inner: edited(inner, 'Anchor', (own) => ({ ...own, inner: moved })) };
}

/** A thing moves with its top. If that stays, one that `is_elastic` grows with whole rows that are inserted within it. */
function followed(old: Area, displacements: readonly Displacement[], is_elastic: boolean): Area {
  const area = { ...old };
  for (const { moved, by } of displacements) {
    if (!overlap(area, moved)) continue;
    const moves = area.top >= moved.top;
    const stretches = is_elastic && moved.bottom === Infinity && area.left >= moved.left && area.right <= moved.right;
    if (moves) area.top = Math.min(area.top + by, MAX_ROWS);
    if (moves || stretches) area.bottom = Math.min(area.bottom + by, MAX_ROWS);
  }
  return area;
}

function area_of_anchor(xml: string): Area | undefined {
  const [from, to = from] = ['from', 'to'].map((name) => first(xml, name)?.inner);
  const at = (corner: string | undefined, name: string): number => Number(first(corner ?? '', name)?.inner) + 1;
  const area = { top: at(from, 'row'), left: at(from, 'col'), bottom: at(to, 'row'), right: at(to, 'col') };
  return Object.values(area).every(Number.isInteger) ? area : undefined;
}
