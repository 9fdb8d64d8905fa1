/** A timetable in our own form, changed a row at a time. Its other lines stay as they were written. */
import { stringify } from 'csv-stringify/sync';
import { Untimely } from '../input-error.ts';
import { SHEET_MARK, sheetsOf } from '../sheets/grid.ts';
import { actionOf, columnOf, TIMETABLE_COLUMNS, type TimetableColumn } from '../sheets/headings.ts';
import type { Renaming } from './names.ts';
import { discard } from './plan.ts';

export type Booking = Partial<Record<TimetableColumn, string>>;

/** `line` is the last that it is written on. It has none until it has been written. */
interface TableRow {
  cells: string[];
  line?: number;
}

const USUAL: TimetableColumn[] = ['train', 'action', 'place', 'track', 'arrive', 'depart', 'type'];

export class TimetableTable {
  /** The file's own, and then those of ours that it lacks. */
  readonly headings: string[];
  readonly meanings: (TimetableColumn | undefined)[];
  readonly rows: TableRow[];
  readonly #lines: string[];
  readonly #delimiter: string;
  readonly #header: Required<TableRow>;
  readonly #written: Map<TableRow, { first: number; last: number; cells: string }>;

  private constructor(text: string, delimiter: string, header: Required<TableRow>, rows: Required<TableRow>[]) {
    const own = header.cells.map((heading) => TIMETABLE_COLUMNS.find((column) => column === columnOf(heading)));
    const width = rows.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), own.length);
    const lacking = TIMETABLE_COLUMNS.filter((column) => !own.includes(column));
    const stray = Array.from({ length: width - own.length }, () => undefined);
    this.headings = [...header.cells, ...stray.map(() => ''), ...lacking];
    this.meanings = [...own.map((each, index) => (own.indexOf(each) < index ? undefined : each)), ...stray, ...lacking];
    this.rows = rows;
    this.#lines = text.split('\n');
    this.#delimiter = delimiter;
    this.#header = header;
    this.#written = new Map(
      [header, ...rows].map((row) => [
        row,
        { first: row.line - row.cells.join().split('\n').length, last: row.line, cells: JSON.stringify(row.cells) },
      ]),
    );
  }

  /** Undefined for a workbook, or a timetable with no column of actions. */
  static read(path: string, text: string): TimetableTable | undefined {
    const [sheet] = text.startsWith(SHEET_MARK) ? [] : sheetsOf(path, text);
    const { rows = [], delimiter = ',' } = sheet ?? {};
    const at = rows
      .slice(0, 50)
      .findIndex(({ cells }) => ['train', 'action'].every((column) => cells.some((cell) => columnOf(cell) === column)));
    const header = rows[at];
    return header && new TimetableTable(text, delimiter, header, rows.slice(at + 1));
  }

  static of(bookings: Booking[]): TimetableTable {
    const table = new TimetableTable(`${USUAL.join()}\n`, ',', { cells: [...USUAL], line: 1 }, []);
    table.add(bookings);
    return table;
  }

  cellOf({ cells }: TableRow, column: TimetableColumn): string {
    return cells[this.meanings.indexOf(column)] ?? '';
  }

  add(bookings: Booking[]): void {
    for (const booking of bookings)
      this.rows.push({ cells: this.meanings.map((column) => (column && booking[column]) ?? '') });
  }

  set(index: number, column: number, value: string): void {
    const row = this.rows[index];
    if (!row || column >= this.headings.length) throw new Untimely('That row is no longer there.');
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = value.replaceAll(/\p{Cc}/gu, ' ').trim();
  }

  splice(index: number, count: number, rows: string[][]): void {
    if (index + count > this.rows.length) throw new Untimely('That row is no longer there.');
    this.rows.splice(index, count, ...rows.map((): TableRow => ({ cells: [] })));
    for (const [offset, cells] of rows.entries())
      for (const [column, value] of cells.entries()) this.set(index + offset, column, value);
  }

  cancel(train: string): void {
    discard(this.rows, (row) => this.cellOf(row, 'train').toLowerCase() === train.toLowerCase());
  }

  rename({ column, from, to, place, isBoundary = false }: Renaming): void {
    for (const [index, row] of this.rows.entries()) {
      const is = (each: TimetableColumn, name: string): boolean =>
        this.cellOf(row, each).toLowerCase() === name.toLowerCase();
      const isAtBoundary = ['enter', 'leave'].includes(actionOf(this.cellOf(row, 'action')) ?? '');
      const applies = column === 'place' ? isAtBoundary === isBoundary : !place || is('place', place);
      if (applies && is(column, from)) this.set(index, this.meanings.indexOf(column), to);
    }
  }

  get text(): string {
    // Our columns are written only as far as the last that holds something.
    const kept = this.headings.slice(
      0,
      this.rows.reduce(
        (most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1),
        this.#header.cells.length,
      ),
    );
    const lineOf = (cells: string[]): string =>
      stringify([kept.map((_, index) => cells[index] ?? '')], { delimiter: this.#delimiter, eof: false });
    const header = kept.length > this.#header.cells.length ? { ...this.#header, cells: this.headings } : this.#header;
    const owned = new Set(
      [...this.#written.values()].flatMap(({ first, last }) =>
        Array.from({ length: last - first }, (_, n) => first + n),
      ),
    );
    const lines: string[] = [];
    let next = 0;
    const passTo = (end: number): void => {
      for (; next < end; next++) if (!owned.has(next)) lines.push(this.#lines[next] ?? '');
    };
    for (const [index, row] of [header, ...this.rows].entries()) {
      const was = this.#written.get(index === 0 ? this.#header : row);
      if (was) passTo(was.last);
      const isSame = was?.cells === JSON.stringify(row.cells);
      lines.push(...(isSame ? this.#lines.slice(was.first, was.last) : [lineOf(row.cells)]));
    }
    passTo(this.#lines.length);
    return `${lines.join('\n').replace(/\n$/, '')}\n`;
  }
}
