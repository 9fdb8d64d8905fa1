/** A row of a timetable in our own form, whatever form it was written in. */
import type { Cell, Spot } from './grid.ts';
import { TIMETABLE_COLUMNS, type TimetableColumn } from './headings.ts';

export interface Row extends Spot {
  cells: Record<TimetableColumn, string>;
  /** Where each cell was written. */
  spots?: Partial<Record<TimetableColumn, Spot>>;
}

export function rowOf(at: Spot, found: Partial<Record<TimetableColumn, Cell>>): Row {
  const cells = Object.fromEntries(TIMETABLE_COLUMNS.map((column) => [column, found[column]?.text ?? '']));
  return { sheet: at.sheet, line: at.line, column: at.column, cells: cells as Row['cells'], spots: found };
}

export const spotOf = (row: Row, column: TimetableColumn): Spot => row.spots?.[column] ?? row;

export const changed = (row: Row, cells: Partial<Row['cells']>): Row => ({ ...row, cells: { ...row.cells, ...cells } });

/** One train's rows. Where they have no actions, those are still to be worked out from its calls. */
export interface Run {
  rows: Row[];
  /** It may be printed to be read from the bottom up. */
  eitherWay?: boolean;
}
