/** A railway's timetable as the editor shows it, whatever form its file has. */
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { Plan } from '../../layout/editing/plan.ts';
import { TimetableTable } from '../../layout/editing/timetable-table.ts';
import { attempt } from '../../layout/input-error.ts';
import { boundariesOf, type Layout } from '../../layout/model.ts';
import { ACTIONS, type TimetableColumn } from '../../layout/sheets/headings.ts';
import type { Row } from '../../layout/sheets/row.ts';
import { timetableRows } from '../../layout/sheets/timetable-rows.ts';
import { readTimetableText } from '../../layout/timetable-file.ts';
import { readTimetable } from '../../layout/timetable.ts';
import type { MarkedProblem, TimetableSheet } from '../../protocol/editing.ts';
import { DIRECTIONS } from '../../protocol/terms.ts';
import type { RailwayFiles } from './railway-files.ts';

export interface OpenTimetable {
  table: TimetableTable;
  /** For a copy in our own form, the rows that it was made from. */
  copied?: Row[];
}

/** Undefined if it has a timetable that cannot be read into rows. One in another form needs the `track` to be sound. */
export function openTimetable(
  { timetable: path }: RailwayFiles,
  track: () => Layout | undefined,
): OpenTimetable | undefined {
  if (path === undefined || !existsSync(path)) return { table: TimetableTable.of([]) };
  return attempt(() => {
    const text = readTimetableText(path);
    const table = text.trim() === '' ? TimetableTable.of([]) : TimetableTable.read(path, text);
    const layout = table ? undefined : track();
    if (!layout) return table && { table };
    const { rows } =
      attempt(() => readTimetable(path, text, layout.file, layout)) ?? timetableRows(path, text, layout.file, layout);
    const short = (time: string): string => time.replace(/^(\d\d:\d\d):00$/, '$1');
    const bookings = rows.map(({ cells }) => ({ ...cells, arrive: short(cells.arrive), depart: short(cells.depart) }));
    return { table: TimetableTable.of(bookings), copied: rows };
  });
}

/** The row that a problem of the timetable is on. */
export function rowOf({ table, copied }: OpenTimetable, { line, column, message }: MarkedProblem): number | undefined {
  const isThere = ({ sheet, spots = {}, ...own }: Row): boolean =>
    (sheet === undefined || message.includes(`"${sheet}"`)) &&
    [own, ...Object.values(spots)].some((spot) => spot.line === line && (!column || spot.column === column));
  const train = /^[^\s:]+/.exec(message)?.[0];
  const index = !line
    ? table.rows.findIndex((row) => table.cellOf(row, 'train') === train)
    : (copied?.findIndex(isThere) ?? table.rows.findIndex((row) => row.line === line));
  return index < 0 ? undefined : index;
}

export function sheetOf(
  files: RailwayFiles,
  plan: Plan,
  { table, copied }: OpenTimetable,
  track?: Layout,
): TimetableSheet {
  const boundaries = track ? boundariesOf(track) : [];
  const stops = plan.places.flatMap(({ name: place, tracks }) => tracks.map(({ name }) => ({ place, track: name })));
  const exits = boundaries.filter(({ approach: { line, direction } }) => [direction, 'both'].includes(line.traffic));
  const choices: Partial<Record<TimetableColumn, readonly string[]>> = {
    action: ACTIONS,
    place: [...stops.map(({ place }) => place), ...boundaries.map(({ id }) => id)],
    track: stops.map((stop) => stop.track),
    type: plan.trainTypes.map(({ name }) => name),
    facing: DIRECTIONS,
    line: plan.lines.map(({ name }) => name),
  };
  return {
    file: basename(files.timetable ?? 'timetable.csv'),
    isCopy: copied !== undefined,
    columns: table.headings.map((heading, index) => {
      const is = table.meanings[index];
      return { heading, is, choices: is && choices[is] && [...new Set(choices[is])] };
    }),
    rows: table.rows.map(({ cells }) => cells),
    entrances: boundaries.filter(({ inward }) => inward).map(({ id }) => id),
    exits: exits.map(({ id }) => id),
    stops,
    startS: track?.startS ?? 0,
  };
}
