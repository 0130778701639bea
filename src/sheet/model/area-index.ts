import { type Area, contains, MAX_COLUMNS, MAX_ROWS } from './area.js';

/** Items whose areas are of about one size, by the tiles of that size which they touch. */
interface Layer<T> {
  height: number;
  width: number;
  tiles: Map<number, T[]>;
}

/** Finds the item whose area holds a cell, in a time that does not grow with their number. */
export class AreaIndex<T extends { area: Area }> {
  readonly #layers: Layer<T>[];

  constructor(items: readonly T[]) {
    const layers = new Map<number, Layer<T>>();
    for (const item of items) {
      const { top, left } = item.area;
      const [bottom, right] = [Math.min(item.area.bottom, MAX_ROWS), Math.min(item.area.right, MAX_COLUMNS)];
      // A tile is at least as large as the area, which therefore touches four at most.
      const [height, width] = [bottom - top + 1, right - left + 1].map(
        (size) => 4 ** Math.ceil(Math.log2(Math.max(size, 1)) / 2),
      ) as [number, number];
      const layer = layers.get(height * 2 * MAX_COLUMNS + width) ?? { height, width, tiles: new Map() };
      layers.set(height * 2 * MAX_COLUMNS + width, layer);
      for (const key of new Set(
        [top, bottom].flatMap((row) => [left, right].map((column) => tile_of(layer, row, column))),
      ))
        if (!layer.tiles.get(key)?.push(item)) layer.tiles.set(key, [item]);
    }
    this.#layers = [...layers.values()];
  }

  at(row: number, column: number): T | undefined {
    for (const layer of this.#layers) {
      const found = layer.tiles.get(tile_of(layer, row, column))?.find(({ area }) => contains(area, row, column));
      if (found) return found;
    }
    return undefined;
  }

  /** Gives the items that hold a cell, and forgets them near it. One that spans several tiles may be given again. */
  take(row: number, column: number): T[] {
    return this.#layers.flatMap((layer) => {
      const key = tile_of(layer, row, column);
      const items = layer.tiles.get(key) ?? [];
      const found = items.filter(({ area }) => contains(area, row, column));
      if (found.length > 0)
        layer.tiles.set(
          key,
          items.filter(({ area }) => !contains(area, row, column)),
        );
      return found;
    });
  }
}

function tile_of({ height, width }: Layer<unknown>, row: number, column: number): number {
  return Math.floor(row / height) * 2 * MAX_COLUMNS + Math.floor(column / width);
}
