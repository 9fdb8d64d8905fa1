/** From a timetable in any of the forms that railways keep, to rows in our own. */
import { listed } from '../../protocol/prose.ts';
import { InputError, knownNames, type Problem } from '../input-error.ts';
import { boundariesOf, type Graph } from '../model.ts';
import type { LayoutFile } from '../schema.ts';
import { withActions } from './actions.ts';
import { Clock } from './clock.ts';
import { Gazetteer } from './gazetteer.ts';
import { problemAt, sheetsOf, type Remark, type Sheet } from './grid.ts';
import type { Heading } from './headings.ts';
import { listedRows } from './listed-rows.ts';
import { spotOf, type Row, type Run } from './row.ts';
import { trainColumns } from './train-columns.ts';

export interface TimetableRows {
  rows: Row[];
  warnings: Problem[];
  /** The headings that were taken for ours, where the timetable could be read without them. */
  guessed: Map<Heading, string>;
}

const MOST_REMARKS = 50;
const DAYS = /\b(week ?(day|end)s?|(mon|fri|sat|satur|sun)(days?)?|m-f|holidays?)\b/i;

function chosen(path: string, sheets: Sheet[], wanted: string[] | undefined): Sheet[] {
  if (!wanted || sheets[0]?.name === undefined) return sheets.filter(({ rows }) => rows.length > 0);
  return wanted.map((each) => {
    const sheet = sheets.find(({ name }) => name?.trim().toLowerCase() === each.toLowerCase());
    if (sheet) return sheet;
    const known = knownNames(sheets.map(({ name }) => name ?? ''));
    throw new InputError({ file: path, message: `there is no sheet called "${each}", or it is hidden. ${known}` });
  });
}

function warnOfNumber(row: Row, warn: Remark): void {
  const { train } = row.cells;
  const [, digit, power] = /^(\d)[.,]?0*E\+(\d+)$/i.exec(train) ?? [];
  const made = power ? `${digit}E${power}` : /^\d[.,]\d+E\+\d+$/i.test(train) ? 'a number with an E in it' : undefined;
  const dated = /^(\d\d?-(jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)|\d{4}-\d\d-\d\d .*|\d+\/\d+\/\d{4})$/i;
  if (made || dated.test(train))
    warn(
      spotOf(row, 'train'),
      `the train number ${train} is what Excel makes of ${made ?? 'a number that looks like a date'}. Format the column as Text, and type it again.`,
    );
}

const byTrain = (rows: Row[]): Map<string, Row[]> => Map.groupBy(rows, ({ cells }) => cells.train.toLowerCase());

/** `without` are columns that are to be read only under our own heading. */
export function timetableRows(
  path: string,
  text: string,
  file: LayoutFile,
  graph: Graph,
  without: ReadonlySet<Heading> = new Set(),
): TimetableRows {
  const [warnings, problems]: [Problem[], Problem[]] = [[], []];
  const into =
    (list: Problem[]): Remark =>
    (at, message) =>
      list.length < MOST_REMARKS && list.push(problemAt(path, at, message));
  const [warn, fail] = [into(warnings), into(problems)];
  const names = new Gazetteer(file, graph);
  const known = knownNames([...file.places.map(({ name }) => name), ...boundariesOf(graph).map(({ id }) => id)]);

  const guessed = new Map<Heading, string>();
  const [acted, runs, read]: [Row[][], Run[][], string[]] = [[], [], []];
  for (const sheet of chosen(path, sheetsOf(path, text), file.sheets)) {
    const listing = listedRows(sheet, without, warn, fail);
    const found = listing ? [] : trainColumns(sheet, names, warn, fail);
    if (!found) {
      warn({ sheet: sheet.name, line: 1 }, 'no timetable was found, so it is passed over.');
      continue;
    }
    read.push(sheet.name ?? '');
    for (const [column, title] of listing?.guessed ?? []) guessed.set(column, title);
    if (listing?.hasActions) acted.push(listing.rows);
    else runs.push(listing ? [...byTrain(listing.rows).values()].map((rows) => ({ rows })) : found);
  }
  if (read.length === 0)
    throw new InputError({
      file: path,
      line: 1,
      message: `${text.trim() ? '' : 'this file is empty, so '}no header row was found. It needs the columns train and action; or train, place and a time; or a row of train numbers, with times under them beside this railway's places. ${known}`,
    });
  if (read.length > 1 && !file.sheets && read.some((name) => DAYS.test(name)))
    warnings.push({
      file: path,
      message: `the trains of the sheets ${listed(read)} all run on the one day. To choose, list those wanted under "sheets" in the layout.`,
    });

  const clock = new Clock([...acted.flat(), ...runs.flat().flatMap(({ rows }) => rows)], file.start, warn);
  const settled = new Map<Row, Row>();
  for (const rows of byTrain(acted.flat()).values())
    for (const [index, row] of clock.settle(rows).entries()) settled.set(rows[index] ?? row, row);

  const trains = new Map<string, Row[]>();
  const elsewhere = new Map<string, Row>();
  for (const run of runs.flat()) {
    const timed = run.rows.filter(({ cells }) => cells.arrive || cells.depart || cells.action || !run.eitherWay);
    const rows = clock.settle(clock.inOrder({ ...run, rows: timed }));
    const [first] = rows;
    const [untimed] = first ? [] : run.rows;
    if (untimed) warn(untimed, `${untimed.cells.train} has no times, and is passed over.`);
    if (!first) continue;
    for (const row of rows) if (!names.knows(row.cells.place)) elsewhere.set(row.cells.place, row);
    const earlier = trains.get(first.cells.train.toLowerCase()) ?? [];
    const here = (each: Row[]): boolean => each.some(({ cells }) => names.knows(cells.place));
    if (here(earlier) && here(rows))
      fail(
        spotOf(first, 'train'),
        `${first.cells.train} is in the timetable twice. Give the second its own number${read.length > 1 ? ', or list the sheets wanted under "sheets" in the layout' : ''}.`,
      );
    trains.set(first.cells.train.toLowerCase(), [...earlier, ...rows]);
  }
  const [away] = elsewhere.values();
  if (away) {
    const some = [...elsewhere.keys()].slice(0, 12).map((name) => `"${name}"`);
    const all = listed(elsewhere.size > 12 ? [...some, `${elsewhere.size - 12} more`] : some);
    const none = ![...trains.values()].flat().some(({ cells }) => names.knows(cells.place));
    if (none) fail(spotOf(away, 'place'), `none of the places here is on this railway: ${all}. ${known}`);
    else warn(spotOf(away, 'place'), `times at ${all} are passed over: this railway has no such place. ${known}`);
  }
  if (problems.length > 0) throw new InputError(...problems);

  const rows = [...acted.flat().map((row) => settled.get(row) ?? row), ...withActions(trains, names, warn)];
  for (const [first] of byTrain(rows).values()) if (first) warnOfNumber(first, warn);
  return { rows, warnings, guessed };
}
