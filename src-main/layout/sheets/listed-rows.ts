/** Reads a sheet that has headings along the top, and a row for each thing that a train does or each place it calls at. */
import { listed } from '../../protocol/prose.ts';
import type { Cell, Remark, Sheet } from './grid.ts';
import { actionOf, columnOf, isNothing, plainWords, TIMETABLE_COLUMNS, type Heading } from './headings.ts';
import { rowOf, type Row } from './row.ts';
import { looksLikeTime } from './written-times.ts';

export interface Listing {
  rows: Row[];
  hasActions: boolean;
  /** The columns taken from another word, where the sheet could be read without them. */
  guessed: Map<Heading, string>;
}

const TIMES = ['arrive', 'depart', 'time', 'pass'] as const;

const isOurs = ({ cells }: Sheet['rows'][number]): boolean =>
  ['train', 'action'].every((word) => cells.some((cell) => cell.toLowerCase() === word));

/** With these two, a row is a whole run: it departs from the one, and arrives at the other. */
const ENDS = [/^(from|origin)$/, /^(to|destination|dest)$/];
const endsIn = (titles: string[]): number[] =>
  ENDS.map((end) => titles.findIndex((title) => end.test(plainWords(title))));

function isHeader(cells: string[]): boolean {
  const titles = cells.slice(0, 200);
  const found = new Set(titles.map(columnOf));
  if (!found.has('train')) return false;
  const isPlaced = found.has('place') || !endsIn(titles).includes(-1);
  return found.has('action') || (isPlaced && TIMES.some((each) => found.has(each)));
}

/** Headings may take two rows, as "Booked" over "Arr" and "Dep" does. */
function overTwoRows(upper: string[], lower: string[]): string[] {
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, index) => {
    const [over = '', under = ''] = [upper[index], lower[index]];
    return [`${over} ${under}`.trim(), under].find((title) => columnOf(title)) ?? (over || under);
  });
}

function headerIn(rows: Sheet['rows']): Sheet['rows'][number] | undefined {
  const top = rows.slice(0, 50);
  const single = top.find(isOurs) ?? top.find(({ cells }) => isHeader(cells));
  const doubles = top
    .slice(1)
    .flatMap(({ line, cells }, index) =>
      cells.some((cell) => /\d/.test(cell)) ? [] : { line, cells: overTwoRows(top[index]?.cells ?? [], cells) },
    );
  return single ?? doubles.find(({ cells }) => isHeader(cells));
}

/** Our own word for a column comes before any other. */
function indexesOf(titles: string[], without: ReadonlySet<Heading>): Map<Heading, number> {
  const indexes = new Map<Heading, number>();
  const lower = titles.map((title) => title.toLowerCase());
  for (const column of TIMETABLE_COLUMNS) if (lower.includes(column)) indexes.set(column, lower.indexOf(column));
  for (const [index, title] of titles.entries()) {
    const column = title.startsWith('#') ? undefined : columnOf(title);
    if (column && !indexes.has(column) && !without.has(column)) indexes.set(column, index);
  }
  return indexes;
}

/** Undefined if the sheet is not of this form. `without` are columns not to be guessed. */
export function listedRows(
  { name: sheet, rows, delimiter }: Sheet,
  without: ReadonlySet<Heading>,
  warn: Remark,
  fail: Remark,
): Listing | undefined {
  const header = headerIn(rows);
  if (!header) return undefined;
  const titles = header.cells;
  const indexes = indexesOf(titles, without);
  for (const column of TIMETABLE_COLUMNS) {
    const last = titles.findLastIndex((title) => title.toLowerCase() === column);
    if (last > (indexes.get(column) ?? last))
      fail({ sheet, line: header.line, column: last + 1 }, `the column "${titles[last]}" is repeated. Keep one.`);
  }

  // What is above the headings is a title, unless it looks like a train.
  const early = rows.find(
    ({ line, cells }) => line < header.line && cells.filter(Boolean).length > 3 && cells.some(looksLikeTime),
  );
  if (early)
    warn({ sheet, line: early.line }, `this row is above the headings, on row ${header.line}, and is passed over.`);

  const ends = indexes.has('place') || indexes.has('action') ? [] : endsIn(titles);
  const filled = new Set<number>();
  const read: { row: Row; order: number }[] = [];
  let train: Cell | undefined;
  for (const { line, cells } of rows.filter((row) => row.line > header.line)) {
    const cell = (column: Heading): Cell | undefined => {
      const index = indexes.get(column) ?? -1;
      const text = cells[index] ?? '';
      const blank =
        TIMES.some((each) => each === column) || column === 'forms' ? isNothing(text) : /^[-–—]$/.test(text);
      return index < 0 ? undefined : { sheet, line, column: index + 1, text: blank && column !== 'train' ? '' : text };
    };
    const action = actionOf(cell('action')?.text ?? '');
    if (cells.every((text, index) => text === (titles[index] ?? ''))) continue;
    if (!action && (cells[0]?.startsWith('#') || cells.every((text) => /^[-=:_ ]*$/.test(text)))) continue;
    if (!action && !cell('action')?.text && !cell('place')?.text && !ends.some((index) => cells[index])) {
      warn({ sheet, line }, `the row "${cells.find(Boolean)}" has no action or place, and is passed over.`);
      continue;
    }
    const stray = cells.findIndex((text, index) => text && index >= titles.length);
    // In a workbook it cannot have come of a comma, and is a note at the side.
    if (stray >= 0 && sheet === undefined)
      fail(
        { sheet, line, column: stray + 1 },
        `"${cells[stray]}" is under no heading. Put quotes round any text that holds "${delimiter}".`,
      );
    for (const [index, text] of cells.entries()) if (text) filled.add(index);

    // A train's number may be written once, or in a merged cell.
    if (!/^["〃”]?$/.test(cell('train')?.text ?? '') || !train) train = cell('train');
    const found = Object.fromEntries(TIMETABLE_COLUMNS.map((column) => [column, cell(column)]));
    const depart = (['depart', 'pass', 'time'] as const).map(cell).find((each) => each?.text) ?? cell('depart');
    const row = rowOf({ sheet, line }, { ...found, train, depart });
    if (action) row.cells.action = action;
    else if (!indexes.has('action') && cell('pass')?.text) row.cells.action = 'pass';
    const order = indexes.has('action') ? 0 : Number(cell('sequence')?.text) || 0;
    if (ends.length === 0) read.push({ row, order });
    for (const [end, index] of ends.entries()) {
      const place = { sheet, line, column: index + 1, text: cells[index] ?? '' };
      const times = end === 0 ? { depart, arrive: undefined } : { depart: undefined };
      read.push({ row: rowOf({ sheet, line }, { ...found, train, place, ...times }), order });
    }
  }

  const used = new Set([...indexes.values(), ...ends]);
  for (const index of [...filled].filter((each) => !used.has(each)).toSorted((a, b) => a - b)) {
    const title = titles[index] ?? '';
    if (title.startsWith('#') || [...without].some((column) => column === columnOf(title))) continue;
    const spare = TIMETABLE_COLUMNS.filter((column) => !indexes.has(column));
    const advice = spare.length > 0 ? `If it is ${listed(spare, 'or')}, head it so; if` : 'If';
    warn(
      { sheet, line: header.line, column: index + 1 },
      `${title ? `the column "${title}"` : 'this column has no heading, and'} is passed over. ${advice} it is your own, begin its heading with #.`,
    );
  }
  const guessed = [...indexes]
    .map(([column, index]) => [column, titles[index] ?? ''] as const)
    .filter(([column, title]) => isOurs(header) && (title.toLowerCase() !== column || /time|pass/.test(column)));
  return {
    rows: read.toSorted((a, b) => a.order - b.order).map(({ row }) => row),
    hasActions: indexes.has('action'),
    guessed: new Map(guessed),
  };
}
