/** Draws a layout from its kilometrages and connections alone. */
import type { Point } from '../../protocol/diagram.ts';
import { apart, meeting, plus, ROW, straightsOf, towards } from '../../protocol/plane.ts';
import { sure } from '../model.ts';
import { placeColumns, SLOPE } from './columns.ts';
import { Rows } from './rows.ts';
import { hooks, sideOf, strandsOf, type Station, type Strand, type Undrawn } from './strands.ts';

type Corner = Undrawn['lines'][number]['draw'][number];

const BRIDGE = 8;
const LEAST_LABELLED = 70;

export const isUndrawn = ({ lines }: Pick<Undrawn, 'lines'>): boolean =>
  lines.length > 0 && lines.every(({ draw }) => draw.length === 0);

const rounded = ([x, y]: Point): [number, number] => [Math.round(x * 10) / 10 + 0, Math.round(y * 10) / 10 + 0];

/** From left to right. */
function cornersOf(strand: Strand, rows: Rows, yOf: (row: number) => number): Point[] {
  const placeOf = (station: Station): Point => [station.x, yOf(rows.rowOf(station))];
  const corners = sure(rows.spans.get(strand)).flatMap(({ left, right, row }): Point[] => {
    const [from, to] = [placeOf(left), placeOf(right)];
    const [y, slope] = [row === undefined ? undefined : yOf(row), Math.min(SLOPE, (right.x - left.x) / 2)];
    const bend = (end: Station, [x, own]: Point, far: Point, sign: number): Point[] => {
      const hook: Point[] = hooks(end) ? [[x - (sign * SLOPE) / 2, (own + (y ?? far[1])) / 2]] : [];
      return y === undefined || y === own ? hook : [...hook, [hooks(end) ? x : x + sign * slope, y]];
    };
    return [from, ...bend(left, from, to, 1), ...bend(right, to, from, -1).toReversed(), to];
  });
  const wayBack = (end: Station | undefined): Point[] => {
    const row = end && rows.returns.get(end);
    if (!end?.meets || row === undefined) return [];
    const [[x, y], met, back] = [placeOf(end), placeOf(end.meets), yOf(row)];
    const turn: Point[] = [
      [x + (sideOf(end) * SLOPE) / 2, (y + back) / 2],
      [x, back],
    ];
    const side = sideOf(end.meets);
    if (side === sideOf(end)) return [...turn, [met[0] + side * SLOPE, back], met];
    return [...turn, [met[0], back], [met[0] + (side * SLOPE) / 2, (back + met[1]) / 2], met];
  };
  return [...wayBack(strand.stations[0]).toReversed(), ...corners, ...wayBack(strand.stations.at(-1))].filter(
    (at, index, all) => index === 0 || apart(at, sure(all[index - 1])) > 0,
  );
}

interface Drawn {
  strand: Strand;
  /** The way that its kilometrage rises. */
  corners: Point[];
  reach: [left: number, right: number];
}

const isCrossover = ({ strand: { line }, corners }: Drawn): boolean =>
  corners.length === 2 && !!line.from.points && !!line.to.points;

/** Moves each diamond to where its lines cross. Anywhere else that they cross is a bridge. */
function withBridges(own: Drawn, earlier: Drawn[]): Corner[] {
  const { strand, corners, reach } = own;
  const near = earlier.filter((other) => other.reach[0] < reach[1] && reach[0] < other.reach[1]);
  const bridgesOn = (straight: readonly [Point, Point]): Point[] =>
    near.flatMap((other) => {
      const ends = [corners, other.corners].flatMap((each) => [sure(each[0]), sure(each.at(-1))]);
      return straightsOf([other.corners]).flatMap((theirs) => {
        const at = meeting(straight, theirs);
        if (!at || ends.some((end) => apart(end, at) < 1)) return [];
        const [diamond] = strand.stations
          .filter(({ is, meets }) => is === 'diamond' && meets?.strand === other.strand)
          .toSorted((a, b) => Math.abs(a.x - at[0]) - Math.abs(b.x - at[0]));
        for (const side of diamond ? [diamond, sure(diamond.meets)] : []) sure(side.item).at = rounded(at);
        // Two crossovers that cross are a scissors whose diamond has been forgotten, which `check` should name.
        return diamond || [own, other].every(isCrossover) ? [] : [at];
      });
    });
  return [
    rounded(sure(corners[0])),
    ...straightsOf([corners]).flatMap(([from, to]): Corner[] => {
      const way = towards(from, to);
      const gaps = bridgesOn([from, to])
        .toSorted((a, b) => apart(a, from) - apart(b, from))
        .filter((at, index, all) => apart(at, all[index - 1] ?? from) > 2 * BRIDGE && apart(at, to) > BRIDGE)
        .flatMap((at): Corner[] => [rounded(plus(at, way, -BRIDGE)), [...rounded(plus(at, way, BRIDGE)), 'gap']]);
      return [...gaps, rounded(to)];
    }),
  ];
}

/** Under its longest level length that has nothing on it. */
function labelPlace({ stations }: Strand, corners: Point[]): [number, number] | undefined {
  const clear = straightsOf([corners])
    .filter(([from, to]) => from[1] === to[1] && from[0] < to[0])
    .flatMap(([[from, y], [to]]) =>
      straightsOf([
        [from, ...stations.map(({ x }) => x).filter((x) => x > from && x < to), to].map((x): Point => [x, y]),
      ]),
    );
  const [from, to] = clear.toSorted((a, b) => apart(...b) - apart(...a))[0] ?? [];
  return from && to && apart(from, to) >= LEAST_LABELLED ? [(from[0] + to[0]) / 2, from[1] + 18] : undefined;
}

/** Replaces whatever drawing it has. Gives a label for each line that has room for one. */
export function layOut(file: Undrawn): Undrawn['labels'] {
  const strands = strandsOf(file);
  placeColumns(strands);
  const rows = new Rows(strands);
  const ys = new Map(rows.inOrder.map((row, index) => [row, (index + 1) * ROW]));
  const yOf = (row: number): number => ys.get(row) ?? ROW;
  for (const station of strands.flatMap(({ stations }) => stations)) {
    if (!station.item) continue;
    delete station.item.x;
    station.item.at = [station.x, yOf(rows.rowOf(station))];
  }

  const drawn: Drawn[] = [];
  const labels: Undrawn['labels'] = [];
  for (const strand of strands) {
    const { line, sign } = strand;
    const corners = cornersOf(strand, rows, yOf);
    const xs = corners.map(([x]) => x);
    const own: Drawn = {
      strand,
      corners: sign < 0 ? corners.toReversed() : corners,
      reach: [Math.min(...xs), Math.max(...xs)],
    };
    line.draw = withBridges(own, drawn).slice(line.from.points ? 1 : 0, line.to.points ? -1 : undefined);
    drawn.push(own);
    const at = labelPlace(strand, corners);
    if (at) labels.push({ text: line.name, at });
  }
  return labels;
}
