// For each kind of column, the function that converts its cells.
import { describe, message_of } from '../../core/describe.js';
import type { Phrase } from '../../core/phrase.js';
import { GUARDED, type Line } from '../detect/line.js';
import { is_missing } from '../detect/sorts.js';
import { type Cell, cell_text } from '../model/cell.js';
import type { Column } from '../model/column-types.js';
import { address_of, Fault } from '../model/failure.js';
import { link_of } from '../model/links.js';
import type { Display } from '../model/number-format/display.js';
import type { ColumnEvidence, Evidence } from './evidence.js';
import { fits, type Notation } from './notation.js';

/** Gives the value of a row's cell in one column, or a {@link ConversionError}. */
export type Converter = (cell: Cell, line: Line) => unknown;

export interface Field {
  key: string;
  index: number;
  convert: Converter;
  is_inferred: boolean;
  /** For a column that is text only because some cell did not fit, the conversion that the others had. */
  first_choice?: Converter;
}

export interface CellError {
  key: string;
  index: number;
  error: ConversionError;
}

/** What the columns of one table share. */
export interface Conversions {
  number: ColumnEvidence;
  date: ColumnEvidence;
  display: Display;
}

/** Why a cell does not fit its column. It is returned and not thrown, since there may be one in every row. */
export class ConversionError {
  constructor(
    readonly reason: string,
    readonly advice?: Phrase,
    readonly cause?: unknown,
  ) {}
}

/** A number or a date in another style than its column's. */
export class StyleError extends ConversionError {
  /** @param settled_by The advice for a stream, whose first rows may have misled it. */
  constructor(
    reason: string,
    readonly settled_by: Phrase,
  ) {
    super(reason);
  }
}

/** A number or a date whose style nothing shows. */
export class Doubt extends ConversionError {}

/** A cell after the first rows which shows that those were read wrongly, or may have been. */
export class Contradiction extends ConversionError {}

const BOOLEANS = new Map([
  ...[
    'true',
    'yes',
    'y',
    't',
    'on',
    '1',
    'wahr',
    'ja',
    'vrai',
    'oui',
    'verdadero',
    'sí',
    'verdadeiro',
    'sim',
    'vero',
    'waar',
    'prawda',
    'истина',
  ].map((word) => [word, true] as const),
  ...[
    'false',
    'no',
    'n',
    'f',
    'off',
    '0',
    'falsch',
    'nein',
    'faux',
    'non',
    'falso',
    'não',
    'onwaar',
    'fałsz',
    'ложь',
  ].map((word) => [word, false] as const),
]);

/** For a column whose type the user gave. */
export function declared(key: string, type: Column, index: number, shared: Conversions): Converter {
  if (typeof type === 'function') return guarded(type);
  const name = type.replace('?', '');
  const convert = converter_named(name, index, shared);
  if (type.endsWith('?')) return convert;
  return (cell, line) => {
    const value = convert(cell, line);
    if (value !== undefined) return value;
    const found =
      cell === undefined ? 'the cell is empty' : `${show(cell)} ${name === 'link' ? 'has no link' : 'counts as empty'}`;
    return new ConversionError(`${found}, but ${describe(key)} needs a value`, `write '${name}?' to allow that`);
  };
}

/**
 * For a column whose first value is in `line`, unless that is text. Any cell that is not of the same type beyond doubt is
 * an error.
 */
export function inferred(line: Line, index: number, shared: Conversions): Converter | undefined {
  const first = line.values[index] as NonNullable<Cell>;
  if (is_code(line, index, shared.display)) return undefined;
  if (!(as_true_or_false(first) instanceof ConversionError)) return as_true_or_false;
  const evidence = [shared.number, shared.date].find(
    ({ notation }) => notation.certainty_test()(first) && fits(notation, first),
  );
  if (!evidence) return undefined;
  const convert = styled(evidence, index, evidence.notation.certainty_test());
  return (cell, own) =>
    own.details && is_code(own, index, shared.display)
      ? new ConversionError(`${show(cell)} is a code`)
      : convert(cell, own);
}

export function as_text(index: number, display: Display): Converter {
  return (cell, line) => {
    if (cell === undefined || typeof cell === 'string') return cell;
    return is_code(line, index, display) ? display.text_of(cell, line.details?.[index]).trim() : cell_text(cell);
  };
}

function converter_named(name: string, index: number, shared: Conversions): Converter {
  switch (name) {
    case 'number':
    case 'date':
      return styled(shared[name], index);
    case 'boolean':
      return as_boolean;
    case 'shown':
      return (cell, { details }) => shared.display.text_of(cell, details?.[index]).trim() || undefined;
    case 'link':
      return (_, { details }) => link_of(details?.[index]);
    default:
      return as_text(index, shared.display);
  }
}

/** Whether digits are marked as a code, whose zeros matter. */
function is_code({ values, details }: Line, index: number, display: Display): boolean {
  const detail = details?.[index];
  return detail !== undefined && (detail === GUARDED || display.is_code(values[index], detail));
}

function as_boolean(cell: Cell): unknown {
  if (is_missing(cell)) return undefined;
  return (
    BOOLEANS.get(`${cell}`.toLowerCase()) ??
    new ConversionError(`${show(cell)} is not a boolean, such as true, no or 1`)
  );
}

function as_true_or_false(cell: Cell): unknown {
  if (cell === 'true' || cell === 'false') return cell === 'true';
  const word = `${cell}`.toLowerCase();
  if (word === 'true' || word === 'false') return word === 'true';
  return is_missing(cell) ? undefined : new ConversionError(`${show(cell)} is neither true nor false`);
}

function guarded(convert: (cell: Cell) => unknown): Converter {
  return (cell) => {
    try {
      return convert(cell);
    } catch (cause) {
      return new ConversionError(message_of(cause), undefined, cause);
    }
  };
}

/** For numbers or dates. Evidence of their style is sought only once a cell needs it. */
function styled(source: ColumnEvidence, index: number, is_certain?: (cell: NonNullable<Cell>) => boolean): Converter {
  const { notation } = source;
  source.styled.add(index);
  let evidence: Evidence | undefined;
  const read_written = (cell: NonNullable<Cell>): unknown => {
    if (is_certain && !is_certain(cell)) return new ConversionError(`${show(cell)} may not be ${notation.noun}`);
    let style = evidence ? evidence.style : notation.styles[0];
    if (!evidence?.is_own && typeof cell === 'string' && notation.may_depend(cell)) {
      if (source.has_missed_rows && notation.told === undefined)
        return new Contradiction(`${show(cell)} ${notation.doubt}`);
      evidence = source.for_column(index);
      const depends = depends_on_style(notation, cell);
      if (evidence || depends) style = evidence ? evidence.style : notation.usual_style(cell);
      // The first style that mattered stays on record, so that a later row which overturns it is noticed.
      if (style === undefined || ((evidence || depends) && !source.used.has(index))) source.used.set(index, style);
      if (evidence?.is_own !== true && (depends || evidence)) source.open.add(index);
      if (evidence?.is_own === false) source.borrowed.add(index);
      if (style === undefined) return new Doubt(`${show(cell)} ${notation.doubt}`, notation.advice);
      if (evidence?.suspicion && evidence.votes) {
        const { reason, advice } = evidence.suspicion;
        const doubt = new Doubt(`${show(evidence.votes.text)} ${reason}`, advice);
        // The whole column is in doubt, and not some of its cells.
        if (!is_certain) throw new Fault('SHEET_CELL', doubt.reason, { advice, place: { ...evidence.votes.place } });
        return doubt;
      }
    }
    return notation.read(cell, style) ?? why_not(notation, cell, evidence);
  };
  const { read_plain } = notation;
  return (cell) => {
    const plain =
      typeof cell === 'string' ? read_plain(cell, evidence?.is_own ? evidence.style : undefined) : undefined;
    return plain ?? (cell === undefined || is_missing(cell) ? undefined : read_written(cell));
  };
}

function depends_on_style(notation: Notation, text: string): boolean {
  const [first, second] = notation.styles;
  return notation.read(text, first)?.valueOf() !== notation.read(text, second)?.valueOf();
}

function why_not(notation: Notation, cell: NonNullable<Cell>, evidence: Evidence | undefined): ConversionError {
  const claim = `${show(cell)} is not ${notation.noun}`;
  if (evidence && fits(notation, cell)) {
    const reason = `${claim} ${notation.describe(evidence.style)}`;
    return evidence.votes
      ? new StyleError(`${reason}, as ${address_of(evidence.votes.place)} is`, notation.advice)
      : new ConversionError(reason, 'it was read as the options say');
  }
  if (typeof cell === 'string' && /^=[A-Z$(]/.test(cell))
    return new ConversionError(
      `${claim}, but a formula without a result`,
      'open the file in a spreadsheet program, and save it',
    );
  const [detail, advice] = notation.explain?.(cell) ?? [];
  return new ConversionError(detail ? `${claim}: ${detail}` : claim, advice);
}

export function show(cell: Cell): string {
  return typeof cell === 'string' ? describe(cell) : cell_text(cell);
}
