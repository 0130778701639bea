// Every place in a workbook that holds a reference or a position, beside the formulas in cells, and how it follows the cells that have moved.

import { unescape_xml } from '../../formats/xml/text.js';
import { carried, type Displacement, displaced } from '../../formula/displacement.js';
import { type Displacements, follow, type Standpoint } from '../../formula/follow.js';
import { type Area, MAX_COLUMNS, MAX_ROWS, stored_area, text_of_area } from '../../model/area.js';
import { follow_anchors, follow_shapes } from './anchors.js';
import { attribute, type Element, edited, escape_xml, first, with_attributes } from './xml.js';

/** The sheet that a part belongs to, if any, and all that has moved. */
export interface Setting {
  sheet: string | undefined;
  displacements: Displacements;
}

/** Gives an element as it is after the displacements, or nothing if it stays as it is. */
type Follower = (element: Element, setting: Setting) => Element | undefined;

/** By the type of a part's relationship, the names of its elements that hold something, and what. */
const PLACES: Record<string, [elements: string, follower: Follower][]> = {
  workbook: [['definedName', defined_name]],
  worksheet: [
    ['mergeCell hyperlink', positions('ref')],
    ['inputCells cellWatch', positions('r')],
    ['autoFilter sortState sortCondition', ranges('ref')],
    ['protectedRange ignoredError', ranges('sqref')],
    ['hyperlink', formula_in('location')],
    ['dataRef', source],
    ['conditionalFormatting dataValidation', rule],
    ['sparklineGroup', sparklines],
    ['rowBreaks', page_breaks],
    ['anchor', anchor],
    ['controlPr', formula_in('linkedCell')],
    ['controlPr', formula_in('listFillRange')],
  ],
  table: [['table', table]],
  comments: [['comment', positions('ref')]],
  threadedComment: [['threadedComment', positions('ref')]],
  drawing: [
    ['twoCellAnchor oneCellAnchor', anchor],
    ['sp', formula_in('textlink')],
  ],
  vmlDrawing: [
    ['ClientData', (element, { sheet, displacements }) => follow_shapes(element, displacements.on(sheet))],
    ['FmlaLink FmlaRange FmlaTxbx', formula],
  ],
  ctrlProp: [
    ['formControlPr', formula_in('fmlaLink')],
    ['formControlPr', formula_in('fmlaRange')],
  ],
  chart: [['chartSpace', chart]],
  chartEx: [['f', formula]],
  chartUserShapes: [['sp', formula_in('textlink')]],
  pivotTable: [['location', positions('ref')]],
  pivotCacheDefinition: [['worksheetSource rangeSet', source]],
};

export function holds_places(type: string): boolean {
  return Object.hasOwn(PLACES, type);
}

/** The XML of a part of some type, or of a worksheet without its cells. */
export function follow_in_part(xml: string, type: string, setting: Setting): string {
  return (PLACES[type] ?? []).reduce((text, [names, follower]) => within(text, names, follower, setting), xml);
}

function within(xml: string, names: string, follower: Follower, setting: Setting): string {
  return names.split(' ').reduce((text, name) => edited(text, name, (element) => follower(element, setting)), xml);
}

function with_inner(element: Element, inner: string): Element | undefined {
  return inner === element.inner ? undefined : { ...element, inner };
}

function with_attribute(element: Element, name: string, change: (text: string) => string): Element | undefined {
  const old = attribute(element, name);
  const text = old && change(old);
  return text === old ? undefined : with_attributes(element, { [name]: text });
}

// Formulas.

function formula(
  element: Element,
  { sheet, displacements }: Setting,
  standpoint: Standpoint = {},
): Element | undefined {
  if (element.inner.includes('<')) return undefined;
  const old = unescape_xml(element.inner);
  const text = follow(old, displacements, { sheet, ...standpoint });
  return text === old ? undefined : { ...element, inner: escape_xml(text) };
}

function formula_in(name: string): Follower {
  return (element, { sheet, displacements }) =>
    with_attribute(element, name, (text) => follow(text, displacements, { sheet }));
}

/** A name's relative rows count from the cell that uses it, and so mean no cell of their own. */
function defined_name(element: Element, setting: Setting): Element | undefined {
  const is_cover = /^_xlnm\.(?:Print_Area|_FilterDatabase)$|^Z_.*\.wvu\./i.test(attribute(element, 'name') ?? '');
  return formula(element, setting, is_cover ? { role: 'cover' } : { keeps_offsets: element.inner.includes('$') });
}

/** A series' name is one cell, and its values and categories are columns. */
function chart(element: Element, setting: Setting): Element | undefined {
  const series = /(<(?:[\w.-]+:)?(val|cat|xVal|yVal|bubbleSize|datalabelsRange|plus|minus)>.*?<\/(?:[\w.-]+:)?\2>)/s;
  const pieces = element.inner.split(series).map((piece, index) => {
    const role = index % 3 === 1 ? 'series' : undefined;
    return index % 3 === 2 ? '' : within(piece, 'f sqref', (own) => formula(own, setting, { role }), setting);
  });
  return with_inner(element, pieces.join(''));
}

function table(element: Element, setting: Setting): Element | undefined {
  const area = stored_area(attribute(element, 'ref'));
  if (!area) return undefined;
  const [top, column] = [area.top + Number(attribute(element, 'headerRowCount') ?? 1), area.left];
  const calculated: Follower = (own) =>
    formula(own, setting, { cell: { row: top, column }, is_filled_down: () => true });
  const totals: Follower = (own) => formula(own, setting, { cell: { row: area.bottom, column } });
  const inner = [
    ['calculatedColumnFormula', calculated],
    ['totalsRowFormula', totals],
    ['autoFilter sortState sortCondition', ranges('ref')],
  ].reduce((xml, [names, follower]) => within(xml, names as string, follower as Follower, setting), element.inner);
  const placed = ranges('ref')(element, setting) ?? element;
  return placed === element && inner === element.inner ? undefined : { ...placed, inner };
}

// Areas.

function areas_in(text: string): Area[] {
  return text.split(/\s+/).flatMap((range) => stored_area(range) ?? []);
}

/** The text with each of its areas changed. It stays as it was written if none is. */
function with_areas(
  text: string,
  displacements: readonly Displacement[],
  change: (area: Area, displacement: Displacement) => Area[],
): string {
  const old = displacements.length > 0 ? areas_in(text) : [];
  const areas = old.flatMap((first) =>
    displacements.reduce(
      (pieces, one) =>
        pieces.every(({ bottom }) => bottom < one.grown.top) ? pieces : pieces.flatMap((area) => change(area, one)),
      [first],
    ),
  );
  return areas.length === old.length && areas.every((area, index) => area === old[index])
    ? text
    : areas.map(text_of_area).join(' ');
}

/** What is at some cells, and goes with them. */
export function positions(name: string): Follower {
  return (element, { sheet, displacements }) =>
    with_attribute(element, name, (text) =>
      with_areas(text, displacements.on(sheet), (area, one) => [carried(area, one)]),
    );
}

/** What applies to some cells, and to new rows below them. */
function ranges(name: string): Follower {
  const change = name === 'sqref' ? applied_to : (area: Area, one: Displacement): Area[] => [stretched(area, one)];
  return (element, { sheet, displacements }) =>
    with_attribute(element, name, (text) => with_areas(text, displacements.on(sheet), change));
}

/** An area that must stay one. It may gain cells beside those that have moved, and so loses none. */
function stretched(area: Area, displacement: Displacement): Area {
  return carried(area, { ...displacement, has_values_beside: () => displacement.by < 0 }, { stretches: true });
}

/** A list of areas can split one that is torn. */
function applied_to(area: Area, displacement: Displacement): Area[] {
  const { left, right } = displacement.moved;
  const result = displaced(area, displacement, { stretches: true });
  if (result !== 'torn') return [result === 'gone' ? area : result];
  const middle = { ...area, left: Math.max(area.left, left), right: Math.min(area.right, right) };
  const pieces = [
    { ...area, right: left - 1 },
    carried(middle, displacement, { stretches: true }),
    { ...area, left: right + 1 },
  ];
  return pieces.filter((piece) => piece.left <= piece.right);
}

/** A pivot table's or a consolidation's, on the sheet that it names. */
function source(element: Element, { displacements }: Setting): Element | undefined {
  if (/\s\w+:id=/.test(element.attributes)) return undefined;
  return ranges('ref')(element, { sheet: attribute(element, 'sheet'), displacements });
}

/** A conditional format or a validation. Its formulas are written for the top left of its cells. */
function rule(element: Element, setting: Setting): Element | undefined {
  const own = setting.displacements.on(setting.sheet);
  const listed = attribute(element, 'sqref') ?? first(element.inner, 'sqref')?.inner ?? '';
  const areas = areas_in(listed);
  const applies_to = with_areas(listed, own, applied_to);
  const after = areas_in(applies_to);
  const top_of = (list: Area[]): number => list.reduce((top, area) => Math.min(top, area.top), Infinity);
  const standpoint: Standpoint = {
    cell: { row: top_of(areas), column: areas[0]?.left ?? 1 },
    is_filled_down: () => after.some(({ top, bottom }) => top < bottom),
    keeps_offsets: after.length > areas.length && top_of(after) === top_of(areas),
  };
  const value: Follower = (own_element) =>
    with_attribute(own_element, 'val', (text) =>
      follow(text, setting.displacements, { sheet: setting.sheet, ...standpoint }),
    );
  let inner = within(
    element.inner,
    'formula formula1 formula2 f',
    (found) => formula(found, setting, standpoint),
    setting,
  );
  inner = within(within(inner, 'cfvo', value, setting), 'sqref', (found) => with_inner(found, applies_to), setting);
  const placed = with_attribute(element, 'sqref', () => applies_to) ?? element;
  return placed === element && inner === element.inner ? undefined : { ...placed, inner };
}

/** Each sparkline is in one cell, and is like a formula there. */
function sparklines(group: Element, setting: Setting): Element | undefined {
  const own = setting.displacements.on(setting.sheet);
  const list = first(group.inner, 'sparklines');
  if (!list) return undefined;
  const one: Follower = (element) => {
    const area = stored_area(first(element.inner, 'sqref')?.inner);
    if (!area) return undefined;
    const standpoint = { cell: { row: area.top, column: area.left } };
    const inner = within(element.inner, 'f', (found) => formula(found, setting, standpoint), setting);
    const at: Follower = (found) =>
      with_inner(
        found,
        with_areas(found.inner, own, (cell, displacement) => [carried(cell, displacement)]),
      );
    return with_inner(element, within(inner, 'sqref', at, setting));
  };
  // Before the list there may be a range of dates.
  const dates = within(group.inner.slice(0, list.start), 'f', formula, setting);
  return with_inner(group, dates + within(group.inner.slice(list.start), 'sparkline', one, setting));
}

/** A break is stored by the row above it, and goes with the row below. */
function page_breaks(list: Element, setting: Setting): Element | undefined {
  const inserted = setting.displacements
    .on(setting.sheet)
    .filter(({ moved }) => moved.left === 1 && moved.right === MAX_COLUMNS);
  const moved = (id: string): string =>
    `${inserted.reduce((row, { moved, by }) => (row + 1 >= moved.top ? Math.min(row + by, MAX_ROWS - 1) : row), Number(id))}`;
  return with_inner(
    list,
    within(list.inner, 'brk', (own) => with_attribute(own, 'id', moved), setting),
  );
}

function anchor(element: Element, { sheet, displacements }: Setting): Element | undefined {
  return with_inner(element, follow_anchors(element, displacements.on(sheet)));
}
