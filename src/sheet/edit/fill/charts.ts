// A chart keeps a copy of its values, which is what a preview and Excel's Protected View show.
import { unescape_xml } from '../../formats/xml/text.js';
import { area_of_corners, pieces_of, references_in } from '../../formula/references.js';
import type { Area } from '../../model/area.js';
import { escape_text } from '../write/values.js';
import { type Element, edited, first, xml_of } from './xml.js';

/** The cells that a name stands for now, if that is known. */
export type Resolver = (formula: string) => [sheet: string, area: Area][] | undefined;

/** What a chart needs of the workbook. */
export interface ChartSource {
  resolve?: Resolver | undefined;
  /** Whether a value in the area may be other than it was. */
  has_changed(sheet: string, area: Area): boolean;
  /** The values that an area has, with their rows and columns. */
  values_in(
    sheet: string,
    area: Area,
  ): Iterable<[row: number, column: number, value: string | number | boolean, shown: () => string]>;
}

const CACHES = [
  ['numRef', 'numCache'],
  ['strRef', 'strCache'],
  ['multiLvlStrRef', 'multiLvlStrCache'],
  ['datalabelsRange', 'dlblRangeCache'],
] as const;

/** The chart with each copy renewed whose range has other values, or is not among `old_ranges` because it has moved. */
export function with_renewed_caches(xml: string, old_ranges: ReadonlySet<string>, source: ChartSource): string {
  return CACHES.reduce(
    (text, [holder, cache]) =>
      edited(text, holder, (reference) => {
        const written = first(reference.inner, 'f')?.inner ?? '';
        const areas = areas_of(unescape_xml(written));
        if (
          !written ||
          (areas && old_ranges.has(written) && !areas.some(([sheet, area]) => source.has_changed(sheet, area)))
        )
          return undefined;
        if (!areas && /^\[[1-9]|^'\[[1-9]/.test(written)) return undefined;
        const cells = areas ?? source.resolve?.(unescape_xml(written)) ?? [];
        return { ...reference, inner: edited(reference.inner, cache, (old) => renewed(old, cells, source)) };
      }),
    xml,
  );
}

/** Nothing unless the formula is just ranges of this workbook. */
function areas_of(formula: string): [sheet: string, area: Area][] | undefined {
  const pieces = pieces_of(formula);
  const is_plain = pieces.every((piece) =>
    typeof piece === 'string' ? '(),'.includes(piece) : piece.sheets.length === 1 && !piece.is_in_other_workbook,
  );
  return is_plain
    ? references_in(pieces).map(({ sheets, corners }) => [sheets[0] as string, area_of_corners(corners)])
    : undefined;
}

function renewed(cache: Element, areas: readonly [string, Area][], source: ChartSource): Element {
  // The points are of the chart's own namespace, also within an extension's element.
  const prefix = first(cache.inner, 'ptCount')?.prefix ?? cache.prefix;
  const levels: string[][] = [];
  let count = 0;
  for (const [sheet, area] of areas) {
    const [height, width] = [area.bottom - area.top + 1, area.right - area.left + 1];
    const has_levels = cache.name === 'multiLvlStrCache';
    // Categories of several levels run along the longer side, unless the old copy has as many levels as there are columns.
    const runs_down = cache.inner.split(/<(?:[\w.-]+:)?lvl[\s/>]/).length - 1 === width || height >= width;
    for (const [row, column, value, shown] of source.values_in(sheet, area)) {
      if (cache.name === 'numCache' && typeof value !== 'number') continue;
      const [i, j] = [row - area.top, column - area.left];
      const [level, index] = !has_levels ? [0, i * width + j] : runs_down ? [width - 1 - j, i] : [height - 1 - i, j];
      levels[level] ??= [];
      levels[level].push(
        `<${prefix}pt idx="${count + index}"><${prefix}v>${cache.name === 'numCache' ? value : escape_text(shown())}</${prefix}v></${prefix}pt>`,
      );
    }
    count += has_levels ? (runs_down ? height : width) : height * width;
  }
  const points = Array.from(levels, (own = []) =>
    cache.name === 'multiLvlStrCache' ? `<${prefix}lvl>${own.join('')}</${prefix}lvl>` : own.join(''),
  );
  const format = first(cache.inner.split(/<(?:[\w.-]+:)?pt\s/, 1)[0] as string, 'formatCode');
  return { ...cache, inner: `${format ? xml_of(format) : ''}<${prefix}ptCount val="${count}"/>${points.join('')}` };
}
