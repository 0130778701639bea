// The definitions of a sheet's columns.
import { MAX_COLUMNS } from '../../model/area.js';
import type { Grid } from './grid.js';
import { attribute, type Element, edited, elements, first, xml_of } from './xml.js';

export class Columns {
  readonly #grid: Grid;
  /** By column. */
  readonly #definitions: (Element | undefined)[] = [];
  readonly #widths = new Map<number, number>();

  constructor(grid: Grid) {
    this.#grid = grid;
    for (const own of elements(grid.head, 'col')) {
      const last = Math.min(Number(attribute(own, 'max')), MAX_COLUMNS);
      for (
        let column = Math.max(Number(attribute(own, 'min')), 1);
        column <= last && !this.#definitions[column];
        column++
      )
        this.#definitions[column] = own;
    }
  }

  style_of(column: number): number {
    const definition = this.#definitions[column];
    return Number((definition && attribute(definition, 'style')) ?? 0);
  }

  /** Gives a column at least this width, unless it has one of its own. */
  widen(column: number, width: number): void {
    if (!this.#definitions[column]) this.#widths.set(column, Math.max(width, this.#widths.get(column) ?? 0));
  }

  /** The definitions are in order, right before the rows. */
  save(): void {
    const grid = this.#grid;
    const sizes = first(grid.head, 'sheetFormatPr');
    const usual = Number((sizes && (attribute(sizes, 'defaultColWidth') ?? attribute(sizes, 'baseColWidth'))) ?? 0);
    const added = [...this.#widths].filter(([, width]) => width > usual);
    if (added.length === 0) return;
    const all = [
      ...Array.from(elements(grid.head, 'col'), (own): [number, string] => [
        Number(attribute(own, 'min')),
        xml_of(own),
      ]),
      ...added.map(([column, width]): [number, string] => [
        column,
        `<${grid.prefix}col min="${column}" max="${column}" width="${width}" customWidth="1"/>`,
      ]),
    ];
    const inner = all
      .sort(([a], [b]) => a - b)
      .map(([, xml]) => xml)
      .join('');
    grid.head =
      edited(grid.head, 'cols', () => '') + xml_of({ prefix: grid.prefix, name: 'cols', attributes: '', inner });
  }
}
