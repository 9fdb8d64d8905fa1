/** Reads a working timetable: a column for each train and a row for each place, or the same turned on its side. */
import { listed } from '../../protocol/prose.ts';
import type { Cell, Remark, Sheet } from './grid.ts';
import { columnOf, isNothing, plainWords, type Heading } from './headings.ts';
import type { Gazetteer } from './gazetteer.ts';
import { unpaired } from './paired-columns.ts';
import { rowOf, type Row, type Run } from './row.ts';
import { looksLikeTime } from './written-times.ts';

/** The cells of a row, or of a column of a sheet that is on its side. */
type Strip = Cell[];

/** What a strip is headed by: a place, a word such as arr, or both. */
interface Label {
  name: string;
  heading?: Heading;
}

const headingOf = (text: string): Heading | undefined =>
  ({ a: 'arrive' as const, d: 'depart' as const, p: 'pass' as const })[plainWords(text)] ?? columnOf(text);

const OF_A_CALL = new Set<Heading | undefined>(['arrive', 'depart', 'pass', 'time', 'track']);

function labelOf(texts: string[], names: Gazetteer): Label {
  const label: Label = { name: '' };
  for (const text of texts.filter((each) => !isNothing(each) && !/^["〃”]$/.test(each))) {
    const [, before = '', last = ''] = /^(.*[^\s.,:(-])[\s.,:(-]+(\p{L}+)[.)]?$/u.exec(text.slice(0, 100)) ?? [];
    const [, first = '', after = ''] = /^(\p{L}{3,})[\s.:-]+(.+)$/u.exec(text) ?? [];
    const isNamedCall = names.knows(before) && OF_A_CALL.has(headingOf(last));
    if (names.knows(text)) label.name = text;
    else if (headingOf(text) && !isNamedCall) label.heading = label.heading === 'train' ? 'train' : headingOf(text);
    else if (OF_A_CALL.has(headingOf(last))) Object.assign(label, { name: before, heading: headingOf(last) });
    else if (OF_A_CALL.has(headingOf(first))) Object.assign(label, { name: after, heading: headingOf(first) });
    else if (!label.name || /^[\d.,]+$/.test(label.name)) label.name = text;
  }
  return label;
}

const PASS_MARK = /^(pass(es)?|p|thru|through|non.?stop|[|↓↑▼▲│/]+)$/i;
const HALF_MARK = /^([ap])\.? ?m\.?$/i;

/** A cell may hold an arrival, a departure and a track: "8:05/8:08", "8:05 (Loop)". */
function partsOf(text: string): { arrive: string; depart: string; track: string } | undefined {
  const [, arrive = '', depart = '', track = ''] =
    /^(\d[\d:.½]{2,8})(?:[\s/–-]+(\d[\d:.½]{2,8}))?(?:\s+\(?([\p{L}\d ]+)\)?)?$/u.exec(text) ?? [];
  const isRead = looksLikeTime(arrive) && (depart ? looksLikeTime(depart) : track !== '');
  return isRead ? { arrive, depart, track } : undefined;
}

const holdsTime = (text: string): boolean => looksLikeTime(text) || partsOf(text) !== undefined;

function runOf(number: Cell, block: { label: Label; strip: Strip }[], index: number, names: Gazetteer): Run {
  const shared: Partial<Record<'type' | 'description' | 'facing' | 'forms', Cell>> = {};
  const rows: Row[] = [];
  let call: { place: Cell; seen: Set<Heading | undefined>; row?: Row } | undefined;
  let half = '';
  for (const { label, strip } of block) {
    const cell = strip[index] ?? { ...number, text: '' };
    const text = isNothing(cell.text) ? '' : cell.text;
    const { name, heading } = label;
    if (HALF_MARK.test(text)) half = text;
    if (heading === 'type' || heading === 'description' || heading === 'facing' || heading === 'forms') {
      if (text) shared[heading] ??= cell;
      continue;
    }
    if (!OF_A_CALL.has(heading) && (heading || !name)) continue;
    // A name begins a call, unless it is only written again beside its dep.
    if (name && (!call || !names.same(name, call.place.text) || call.seen.has(heading)))
      call = { place: { ...cell, text: name }, seen: new Set() };
    if (!call) continue;
    call.seen.add(heading);
    if (!text || HALF_MARK.test(text)) continue;
    const isTrack = heading === 'track';
    if (!isTrack && !names.knows(call.place.text) && !looksLikeTime(text)) {
      if (!heading && names.trainType(text)) shared.type ??= cell;
      continue;
    }
    if (!call.row) rows.push((call.row = rowOf(cell, { train: number, place: call.place })));
    const passes = !isTrack && PASS_MARK.test(text);
    if (passes || heading === 'pass') call.row.cells.action = 'pass';
    if (passes) continue;
    const parts = isTrack || looksLikeTime(text) ? undefined : partsOf(text);
    if (parts) {
      Object.assign(
        call.row.cells,
        parts.depart ? parts : { track: parts.track, [heading === 'arrive' ? heading : 'depart']: parts.arrive },
      );
      call.row.spots = { ...call.row.spots, arrive: cell, depart: cell, track: cell };
      continue;
    }
    const column = isTrack || heading === 'arrive' ? heading : 'depart';
    // Of two times with no word beside them, the first is the arrival.
    if (column === 'depart' && call.row.cells.depart && !call.row.cells.arrive)
      call.row.cells.arrive = call.row.cells.depart;
    call.row.cells[column] = isTrack || !half || /m\.?$/i.test(text) ? text : `${text} ${half}`;
    call.row.spots = { ...call.row.spots, [column]: cell };
    if (!isTrack) half = '';
  }
  for (const row of rows) {
    for (const [column, cell] of Object.entries(shared)) {
      Object.assign(row.cells, { [column]: cell.text });
      row.spots = { ...row.spots, [column]: cell };
    }
  }
  return { rows, eitherWay: true };
}

function runsIn(strips: Strip[], names: Gazetteer, warn: Remark): Run[] | undefined {
  const width = strips.reduce((most, { length }) => Math.max(most, length), 0);
  const all = [...Array.from({ length: width }).keys()];
  // A strip of places has no times beside them. One of platforms, or a train's "From" and "To", has.
  const isLabel = (index: number): boolean => {
    const labels = strips.map((strip) => strip[index]?.text ?? '').filter(Boolean);
    if (labels.some((text) => /\d/.test(text) && !names.knows(text) && /^\d+\D?\d\d/.test(text) && looksLikeTime(text)))
      return false;
    return labels.some((text) => {
      const { name, heading } = labelOf([text], names);
      return heading === 'train' || (!name && OF_A_CALL.has(heading) && heading !== 'pass') || names.knows(name);
    });
  };
  const beside = new Set(all.filter(isLabel));
  const labelled = strips.map((strip) => ({
    strip,
    label: labelOf(
      [...beside].map((index) => strip[index]?.text ?? ''),
      names,
    ),
  }));
  const others = (strip: Strip): Cell[] => strip.filter(({ text }, index) => text && !beside.has(index));
  const isCall = ({ label, strip }: (typeof labelled)[number]): boolean =>
    names.knows(label.name) && others(strip).some(({ text }) => holdsTime(text));
  const firstCall = labelled.findIndex(isCall);
  if (firstCall < 0) return undefined;

  const isNumbers = ({ label, strip }: (typeof labelled)[number]): boolean =>
    others(strip).length > 0 &&
    (label.heading === 'train' ||
      strip.some(({ text }, index) => !beside.has(index) && index < 3 && columnOf(text) === 'train'));
  let heads = labelled.filter(isNumbers);
  // With no word such as "Train" beside them, the numbers are the nearest strip that is not of times or types.
  if (!labelled.slice(0, firstCall).some(isNumbers)) {
    const isNumber = ({ text }: Cell): boolean => /\d/.test(text) && !/[:.\s]/.test(text) && !names.trainType(text);
    const head = labelled
      .slice(0, firstCall)
      .find(({ strip }) => others(strip).filter(isNumber).length * 2 >= Math.max(others(strip).length, 1));
    if (!head) return undefined;
    heads = [head, ...heads];
  }
  // A second strip of numbers above the same times, as a run number is, begins nothing.
  const starts = heads
    .map((head) => labelled.indexOf(head))
    .filter((start, at, each) => at === 0 || labelled.slice(each[at - 1], start).some(isCall));

  // A table may give its trains' types above their numbers. The first shows whether this one does.
  const above = labelled.slice(0, starts[0]).findLastIndex(({ label }) => label.heading === 'type');
  const leading = above < 0 ? 0 : (starts[0] ?? 0) - above;

  const runs = starts.flatMap((start, at) => {
    const end = (starts[at + 1] ?? Infinity) - leading;
    const block = [...labelled.slice(start - leading, start), ...labelled.slice(start + 1, end)];
    const numbers = labelled[start]?.strip ?? [];
    const unread = block.filter(
      ({ label: { name, heading }, strip }) =>
        others(strip).some(({ text }) => !isNothing(text) && !HALF_MARK.test(text) && !names.trainType(text)) &&
        (heading ? ['line', 'action', 'train', 'place'].includes(heading) : !names.knows(name)) &&
        (heading || !name || !others(strip).some(({ text }) => looksLikeTime(text))),
    );
    for (const { strip } of unread) {
      const texts = strip.filter(({ text }) => text);
      const words = listed(texts.slice(0, 3).map(({ text }) => `"${text}"`));
      if (texts[0] && !texts[0].text.startsWith('#'))
        warn(texts[0], `${words}${texts.length > 3 ? ' and the rest' : ''} here are passed over.`);
    }
    return all.flatMap((index) => {
      const number = numbers[index];
      const heading = columnOf(number?.text ?? '');
      const isDistance = block.some(({ strip }) => columnOf(strip[index]?.text ?? '') === 'km');
      if (beside.has(index) || heading || isDistance) return [];
      const first = block.map(({ strip }) => strip[index]).find((cell) => cell && looksLikeTime(cell.text));
      if (number && !isNothing(number.text)) return [runOf(number, block, index, names)];
      if (first && index > Math.min(...beside))
        warn(first, `"${first.text}" and what follows it have no train number, and are passed over.`);
      return [];
    });
  });
  return runs.some(({ rows }) => rows.length > 0) ? runs : undefined;
}

const MOST_CELLS = 250_000;

/** Undefined if the sheet is not of this form. */
export function trainColumns(
  { name: sheet, rows }: Sheet,
  names: Gazetteer,
  warn: Remark,
  fail: Remark,
): Run[] | undefined {
  const widest = rows.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  if (rows.length * widest > MOST_CELLS) {
    fail(
      { sheet, line: 1 },
      `no header row was found with train and action, or train, place and a time. With trains as columns, a sheet may have at most ${MOST_CELLS} cells.`,
    );
    return [];
  }
  const across = rows.map(({ line, cells }) =>
    cells.slice(0, widest).map((text, index) => ({ sheet, line, column: index + 1, text })),
  );
  const downward = (): Strip[] => {
    const body = across.filter((strip) => strip.filter(({ text }) => text).length > 1);
    const width = body.reduce((most, { length }) => Math.max(most, length), 0);
    return Array.from({ length: width }, (_, index) =>
      body.map((strip) => strip[index] ?? { sheet, line: strip[0]?.line ?? 1, column: index + 1, text: '' }),
    );
  };
  return (
    runsIn(
      unpaired(across, (text) => names.knows(text)),
      names,
      warn,
    ) ?? runsIn(downward(), names, warn)
  );
}
