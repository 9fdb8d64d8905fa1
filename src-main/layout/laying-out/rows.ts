/** Gives each length of line a row: near to what it meets, and where it crosses as little as it can. */
import { sure } from '../model.ts';
import { SLOPE } from './columns.ts';
import { lengthKm, type Station, type Strand } from './strands.ts';

/** A line between its ends and its diamonds. One with no row runs straight from one to the other. */
export interface Span {
  left: Station;
  right: Station;
  row?: number;
}

const CROSSING_COST = 6;
const WRONG_SIDE_COST = 40;
const [OUTER_ROW_COST, INNER_ROW_COST] = [0.6, 0.9];
/** Room for the names of two ends that face each other. */
const BETWEEN_ENDS = 120;
const LONGEST_STRAIGHT = 5 * SLOPE;

/** A line comes in to a span from this row, at this x. */
interface Anchor {
  x: number;
  row: number;
  /** At a diamond, the row on the far side. */
  beyond?: number;
  joins?: Station;
}

export class Rows {
  readonly spans = new Map<Strand, Span[]>();
  /** The way back, for an end that turns. */
  readonly returns = new Map<Station, number>();
  readonly #rowOf = new Map<Station, number>();
  readonly #taken = new Map<number, Pick<Span, 'left' | 'right'>[]>();
  readonly #slopes: { x: number; rows: [number, number] }[] = [];

  constructor(strands: Strand[]) {
    const hosts = ({ stations }: Strand): Strand[] =>
      stations.flatMap(({ meets }) => (meets?.is === 'points' ? meets.strand : []));
    // Trains keep left, so the line that runs to the right is the upper one.
    const lean = ({ line: { traffic }, sign }: Strand): number =>
      traffic === 'down' ? -sign : traffic === 'up' ? sign : 0;
    const isRoot = (strand: Strand): boolean => hosts(strand).every((host) => host === strand);
    const begun = new Set<Strand>();
    const place = (first: Strand): void => {
      const chain = [first];
      for (const strand of chain) {
        if (begun.has(strand)) continue;
        begun.add(strand);
        hosts(strand).forEach(place);
        this.#place(strand);
        chain.push(...strand.stations.flatMap(({ meets }) => (meets?.is === 'end' ? meets.strand : [])));
      }
    };
    const roots = strands.filter(isRoot).toSorted((a, b) => lean(a) - lean(b) || lengthKm(b) - lengthKm(a));
    const links = strands.map(hosts).filter((ends) => new Set(ends).size === 2);
    // Lines with a crossover between them lie side by side.
    for (let last: Strand | undefined; roots.length > 0;) {
      const beside = new Set(links.filter((ends) => ends.some((end) => end === last)).flat());
      [last] = roots.splice(
        Math.max(
          roots.findIndex((root) => beside.has(root)),
          0,
        ),
        1,
      );
      place(sure(last));
    }
    // A short loop lies inside a long one.
    strands
      .toSorted((a, b) => Number(hosts(b).length) - Number(hosts(a).length) || lengthKm(a) - lengthKm(b))
      .forEach(place);
    for (const end of strands.flatMap(({ stations }) => stations.filter(({ turnsBack }) => turnsBack))) {
      const ends = [end, sure(end.meets)].toSorted((a, b) => a.x - b.x);
      const anchors = ends.map((each): Anchor => ({ x: each.x, row: this.rowOf(each) }));
      this.returns.set(end, this.#take({ left: sure(ends[0]), right: sure(ends[1]) }, anchors));
    }
  }

  /** Rows are numbered with fractions, so that one can be put between two. These are all of them, from the top. */
  get inOrder(): number[] {
    return [...this.#taken.keys()].toSorted((a, b) => a - b);
  }

  rowOf(station: Station): number {
    const met = station.meets?.is === 'points' && !station.turnsBack ? station.meets : station;
    return this.#rowOf.get(met) ?? this.#rowOf.get(station.meets ?? met) ?? 0;
  }

  #anchorAt(station: Station): Anchor | undefined {
    const { meets, x, turnsBack } = station;
    const row = meets && !turnsBack && !meets.turnsBack ? this.#rowOf.get(meets) : undefined;
    return row === undefined ? undefined : { x, row, joins: meets?.is === 'end' ? meets : undefined };
  }

  #place(strand: Strand): void {
    const { stations } = strand;
    const cuts = stations.filter((station) => station.is === 'end' || this.#anchorAt(station));
    const spans = cuts.slice(1).map((right, index): Span => ({ left: sure(cuts[index]), right }));
    this.spans.set(strand, spans);
    const anchors = new Map(cuts.map((cut) => [cut, this.#anchorAt(cut)]));
    // It is laid outwards from the end that is fixed.
    for (const span of anchors.get(sure(cuts[0])) ? spans : spans.toReversed()) {
      const inner = stations.slice(stations.indexOf(span.left) + 1, stations.indexOf(span.right));
      const [left, right] = [anchors.get(span.left), anchors.get(span.right)];
      const isBare = inner.every(({ is }) => is === 'diamond') && span.right.x - span.left.x <= LONGEST_STRAIGHT;
      const isStraight = isBare && left && right && left.row !== right.row;
      if (isStraight) this.#slopes.push({ x: (left.x + right.x) / 2, rows: [left.row, right.row] });
      else span.row = this.#take(span, [left ?? [], right ?? []].flat());
      for (const station of [span.left, ...inner, span.right]) {
        const row = anchors.get(station)?.row ?? span.row;
        if (row !== undefined) this.#rowOf.set(station, row);
      }
      if (left) left.beyond = span.row ?? right?.row;
      if (right) right.beyond = span.row ?? left?.row;
    }
  }

  #take(span: Pick<Span, 'left' | 'right'>, anchors: Anchor[]): number {
    const rows = this.inOrder;
    const [from, to] = [span.left.x, span.right.x];
    const isFree = (row: number): boolean =>
      sure(this.#taken.get(row)).every(({ left, right }) => {
        if (anchors.some(({ joins }) => joins === left || joins === right)) return true;
        const room = (one: Station, other: Station): number => (one.meets && other.meets ? 0 : BETWEEN_ENDS);
        return right.x + room(right, span.left) <= from || to + room(span.right, left) <= left.x;
      });
    const isBetween = (row: number, a: number, b: number): boolean => (row - a) * (row - b) < 0;
    const costFrom = (anchor: Anchor, row: number): number => {
      const passed = rows.filter((each) => isBetween(each, anchor.row, row));
      const crossed = passed.filter((each) =>
        this.#taken.get(each)?.some(({ left, right }) => left.x < anchor.x + SLOPE && anchor.x - SLOPE < right.x),
      );
      if (row === anchor.row) return anchor.joins ? 0 : Infinity;
      const isWrongSide = anchor.beyond !== undefined && !isBetween(anchor.row, anchor.beyond, row);
      return 1 + passed.length + crossed.length * CROSSING_COST + (isWrongSide ? WRONG_SIDE_COST : 0);
    };
    const slopes = this.#slopes.filter(({ x }) => x > from && x < to);
    const cost = (row: number): number =>
      anchors.reduce((sum, anchor) => sum + costFrom(anchor, row), 0) +
      slopes.filter((slope) => isBetween(row, ...slope.rows)).length * CROSSING_COST +
      (this.#taken.has(row) ? 0 : isBetween(row, rows[0] ?? row, rows.at(-1) ?? row) ? INNER_ROW_COST : OUTER_ROW_COST);

    const below = (rows.at(-1) ?? -1) + 1;
    const fresh = rows.map((row, index) => (row + (rows[index - 1] ?? row - 2)) / 2);
    const choices = [...rows.filter(isFree), ...(anchors.length > 0 ? fresh : []), below];
    const [row] = choices.map((each) => [each, cost(each)] as const).reduce((a, b) => (b[1] < a[1] ? b : a));
    this.#taken.set(row, [...(this.#taken.get(row) ?? []), span]);
    for (const anchor of anchors) this.#slopes.push({ x: anchor.x, rows: [anchor.row, row] });
    return row;
  }
}
