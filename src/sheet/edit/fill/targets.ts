// Puts each value where it is meant to go. All cells move first, then all references follow, and only then is anything
// written. So the result does not depend on the order of the keys.
import { group_by } from '../../../tablex/index.js';
import { type Area, MAX_COLUMNS, overlap } from '../../model/area.js';
import type { BookEditor } from './book.js';
import { copy_last_row, dress_rows, type NewRows, with_own_formulas } from './new-rows.js';
import { check_fit, fill_range, is_one_cell, type Rows, width_of } from './range.js';
import { make_room, type Occupant } from './room.js';
import type { SheetEditor } from './sheet.js';
import { data_of, fill_table, type TablePart, type TableValues } from './table.js';

export type Target = { sheet: string } & ({ table: TablePart; values: TableValues } | { area: Area; rows: Rows });

/** A target, with the cells that it takes up as they move. */
interface Job {
  target: Target;
  occupant: Occupant;
  by: number;
  is_inserted_whole?: boolean;
}

export function fill_targets(book: BookEditor, targets: readonly Target[], grow: boolean): void {
  const sheets = Array.from(group_by(targets, 'sheet'), ([sheet, own]) => ({
    sheet,
    jobs: book.on_sheet(sheet, (editor) => resized(book, editor, own, grow)),
  }));
  book.follow();
  for (const { sheet, jobs } of sheets) {
    book.on_sheet(sheet, (editor) => {
      for (const job of jobs) if (job.by > 0) add_rows(editor, job);
      for (const {
        target,
        occupant: { area },
        by,
      } of jobs) {
        if ('table' in target) fill_table(editor, book.parts, target.table, target.values, by);
        else if (is_one_cell(target.area))
          fill_range(editor, { ...area, bottom: area.top, right: area.left }, target.rows, grow);
        else fill_range(editor, { ...area, left: target.area.left, right: target.area.right }, target.rows, grow);
      }
    });
  }
}

/** Gives each target of a sheet its size. Those that shrink come first, since they leave room, and then each from the top. */
function resized(book: BookEditor, editor: SheetEditor, targets: readonly Target[], grow: boolean): Job[] {
  const jobs = targets.map((target) => job_for(editor, target, grow));
  if (new Set(jobs.map(({ occupant }) => occupant)).size < jobs.length) {
    const { area } = (
      jobs.find(({ occupant }, index) => jobs.findIndex((job) => job.occupant === occupant) < index) as Job
    ).occupant;
    editor.refuse(area.top, area.left, 'two of the ranges hold this cell');
  }
  join_neighbours(jobs);
  const changing = jobs.filter(({ by }) => by !== 0);
  if (changing.length === 0) return jobs;
  const occupants = [...new Set([...book.occupants_of(editor), ...jobs.map(({ occupant }) => occupant)])];
  changing.sort(
    (a, b) =>
      Math.sign(a.by) - Math.sign(b.by) ||
      a.occupant.area.bottom - b.occupant.area.bottom ||
      a.occupant.area.left - b.occupant.area.left,
  );
  for (const job of changing) {
    const { target, occupant: subject, by } = job;
    const displacement = make_room(editor, occupants, {
      subject,
      rows: 'table' in target ? data_of(target.table) : subject.area,
      by,
    });
    job.is_inserted_whole = displacement.moved.left === 1 && displacement.moved.right === MAX_COLUMNS;
    book.displacements.add(displacement);
  }
  return jobs;
}

/** Ranges of the same rows that share a formula beside them grow as one. */
function join_neighbours(jobs: readonly Job[]): void {
  const ranges = jobs.filter(({ target, by }) => by > 0 && !('table' in target));
  for (const own of group_by(ranges, ({ occupant: { area } }) => `${area.top} ${area.bottom}`).values()) {
    let leader: Job | undefined;
    for (const job of own.toSorted((a, b) => a.occupant.area.left - b.occupant.area.left)) {
      if (!leader || !overlap(leader.occupant.area, job.occupant.area)) leader = job;
      else {
        const { area } = leader.occupant;
        leader.occupant.area = { ...area, right: Math.max(area.right, job.occupant.area.right) };
        leader.by = Math.max(leader.by, job.by);
        Object.assign(job, { occupant: leader.occupant, by: 0 });
      }
    }
  }
}

function job_for(editor: SheetEditor, target: Target, grow: boolean): Job {
  if ('table' in target) {
    const { top, bottom } = data_of(target.table);
    // A table keeps one row of data, even if that is empty.
    return { target, occupant: target.table, by: Math.max(target.values.rows.length, 1) - (bottom - top + 1) };
  }
  const { area, rows } = target;
  check_fit(area, rows, grow);
  const by = is_one_cell(area) ? 0 : Math.max(rows.length - (area.bottom - area.top + 1), 0);
  const given = {
    ...area,
    bottom: area.top + Math.max(rows.length, 1) - 1,
    right: area.left + Math.max(width_of(rows), 1) - 1,
  };
  if (by === 0) return { target, occupant: { area: is_one_cell(area) ? given : area, name: 'the range' }, by };
  const table = editor.tables.find((own) => overlap(own.area, { ...area, top: area.bottom }));
  if (table)
    editor.refuse(
      area.bottom,
      Math.max(area.left, table.area.left),
      `the range ends within ${table.name}, which grows when it is filled by its name`,
    );
  editor.unshare();
  return { target, occupant: { area: with_own_formulas(editor, area), name: 'the range' }, by };
}

function add_rows(editor: SheetEditor, { target, occupant, by: count, is_inserted_whole }: Job): void {
  const area = 'table' in target ? data_of(target.table) : occupant.area;
  const rows: NewRows = {
    model: { ...area, top: area.bottom - count, bottom: area.bottom - count },
    count,
    are_whole: Boolean(is_inserted_whole),
  };
  dress_rows(editor, rows);
  if (!('table' in target)) copy_last_row(editor, rows);
}
