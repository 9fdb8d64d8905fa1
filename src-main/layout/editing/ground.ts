/** Where everything in a plan lies on the diagram, whether or not the railway is sound. */
import type { Point, Stroke } from '../../protocol/diagram.ts';
import { apart, onGrid } from '../../protocol/plane.ts';
import { Untimely } from '../input-error.ts';
import { sure } from '../model.ts';
import { Polyline, type Corner } from '../polyline.ts';
import { PLACED, type Line, type Placed, type Plan } from './plan.ts';

/** Until kilometrages are given, a square of the grid is 50 m. */
export const KM_A_UNIT = 0.0025;

export interface Mark {
  item: Placed;
  list: (typeof PLACED)[number] | 'crossings';
  along: number;
  at: Point;
}

export interface Laid {
  line: Line;
  corners: Corner[];
  polyline: Polyline;
  fromKm: number;
  toKm: number;
  /** In order of kilometrage. */
  marks: Mark[];
}

export interface Spot {
  laid: Laid;
  along: number;
  at: Point;
}

export const toTheMetre = (km: number): number => Math.round(km * 1000) / 1000 + 0;
export const written = (at: Point): [number, number] => [Number(at[0].toFixed(1)) + 0, Number(at[1].toFixed(1)) + 0];
export const isJunction = ({ list }: Mark): boolean => list === 'points' || list === 'crossings';
export const strokesOf = ({ polyline }: Laid): Stroke[] => polyline.strokes(0, polyline.length);

/** Reads between pairs that are in order of their first number. Beyond them it goes on at `slope`. */
export function interpolate(pairs: readonly (readonly [number, number])[], value: number, slope = 0): number {
  const next = pairs.findIndex(([from]) => from >= value);
  const [low, high] = [pairs[next - 1], pairs[next]];
  if (low && high) return low[1] + ((high[1] - low[1]) * (value - low[0])) / (high[0] - low[0]);
  const [from, to] = high ?? sure(pairs.at(-1));
  return to + (value - from) * slope;
}

const pinsOf = ({ fromKm, toKm, polyline, marks }: Laid): [km: number, along: number][] => [
  [fromKm, 0],
  ...marks
    .filter(({ item: { km } }) => km > fromKm && km < toKm)
    .map(({ item, along }): [number, number] => [item.km, along]),
  [toKm, polyline.length],
];

export const alongAt = (laid: Laid, km: number): number => interpolate(pinsOf(laid), km);
export const pointAtKm = (laid: Laid, km: number): Point => laid.polyline.pointAt(alongAt(laid, km));

export const kmAt = (laid: Laid, along: number): number =>
  toTheMetre(
    interpolate(
      pinsOf(laid).map(([km, at]) => [at, km]),
      along,
    ),
  );

export class Ground {
  readonly #plan: Plan;
  readonly #marks: Map<string, Pick<Mark, 'item' | 'list'>[]>;
  readonly #points: Map<string, Placed>;
  readonly #named: Map<string, Line>;
  readonly #laid = new Map<Line, Laid | undefined>();
  readonly lines: Laid[];

  /** It does not follow later changes to the plan. */
  constructor(plan: Plan) {
    this.#plan = plan;
    this.#points = new Map(plan.points.map((points) => [points.name, points]));
    this.#named = new Map(plan.lines.map((line) => [line.name, line]));
    const marks = [
      ...PLACED.flatMap((list) => plan[list].map((item: Placed) => ({ item, list }))),
      ...plan.crossings.flatMap(({ first, second }) =>
        [first, second].map((item) => ({ item, list: 'crossings' as const })),
      ),
    ];
    this.#marks = Map.groupBy(marks, ({ item }) => item.line);
    this.lines = plan.lines.flatMap((line) => this.#lay(line) ?? []);
  }

  named(name: string): Laid | undefined {
    const line = this.#named.get(name);
    return line && this.#lay(line);
  }

  of(line: Line): Laid {
    return sure(this.#lay(line));
  }

  markOf(item: Placed): Mark | undefined {
    return this.named(item.line)?.marks.find((mark) => mark.item === item);
  }

  /** The line that leaves some points, and by which of its ends. */
  branchAt(points: string): { laid: Laid; end: 'from' | 'to' } | undefined {
    const line = this.#plan.lines.find(({ from, to }) => from.points === points || to.points === points);
    return line && { laid: this.of(line), end: line.from.points === points ? 'from' : 'to' };
  }

  /** The nearest place on any line. */
  spotNear(at: Point, within: number, lines = this.lines): Spot | undefined {
    let best: Spot | undefined;
    for (const laid of lines) {
      const spot = spotOn(laid, at);
      if (apart(spot.at, at) < (best ? apart(best.at, at) : within)) best = spot;
    }
    return best;
  }

  #lay(line: Line): Laid | undefined {
    if (this.#laid.has(line)) return this.#laid.get(line);
    // A line may end at points that are on itself.
    this.#laid.set(line, undefined);
    const [start, finish] = [line.from, line.to].map(({ points }) => this.#points.get(points ?? ''));
    const cornerAt = (points: Placed | undefined): Corner[] => {
      const at = points && (points.at ?? this.markOf(points)?.at);
      return at ? [{ at, gap: false }] : [];
    };
    const corners = [
      ...cornerAt(start),
      ...line.draw.map(([x, y, gap]): Corner => ({ at: [x, y], gap: gap !== undefined })),
      ...cornerAt(finish),
    ];
    const polyline = new Polyline(corners);
    const fromKm = line.from.km ?? start?.km ?? 0;
    const toKm = line.to.km ?? finish?.km ?? fromKm + polyline.length * KM_A_UNIT;
    const laid: Laid = { line, corners, polyline, fromKm, toKm, marks: [] };

    const own = (this.#marks.get(line.name) ?? []).toSorted((a, b) => a.item.km - b.item.km);
    const pinned = new Map<Placed, number>();
    let after = 0;
    for (const { item, list } of own) {
      const { at, x } = item;
      const inOrder = at ? polyline.findNearest(at, after) : x === undefined ? undefined : polyline.findX(x, after);
      const isThere = inOrder !== undefined && (!at || apart(polyline.pointAt(inOrder), at) < 1);
      const along = isThere ? inOrder : at ? polyline.findNearest(at, 0) : polyline.findX(x ?? NaN, 0);
      if (along === undefined) continue;
      if (isThere) after = along;
      pinned.set(item, along);
      laid.marks.push({ item, list, along, at: polyline.pointAt(along) });
    }
    laid.marks = own.map(({ item, list }) => {
      const along = pinned.get(item) ?? alongAt(laid, item.km);
      return { item, list, along, at: polyline.pointAt(along) };
    });
    this.#laid.set(line, laid);
    return laid;
  }
}

export function spotOn(laid: Laid, at: Point): Spot {
  const along = laid.polyline.findNearest(at, 0);
  return { laid, along, at: laid.polyline.pointAt(along) };
}

export const spotAlong = (laid: Laid, along: number): Spot => ({ laid, along, at: laid.polyline.pointAt(along) });

/** Nothing can be put nearer than this to points, a diamond or the end of a line. */
export const ELBOW = 6;

export const hasRoom = ({ laid, along }: Spot, isInTheWay: (mark: Mark) => boolean = isJunction): boolean =>
  along >= ELBOW &&
  along <= laid.polyline.length - ELBOW &&
  !laid.marks.some((mark) => isInTheWay(mark) && Math.abs(mark.along - along) < ELBOW);

export class NoRoom extends Untimely {}

/** The fields that put something new at a spot. */
export function placing(spot: Spot, isInTheWay?: (mark: Mark) => boolean): Placed {
  if (!hasRoom(spot, isInTheWay))
    throw new NoRoom(`There is no room just there on ${spot.laid.line.name}. Try a little further along.`);
  return { line: spot.laid.line.name, km: kmAt(spot.laid, spot.along), at: written(spot.at) };
}

/** The spot on a line for something that is dropped beside it. */
export function spotBeside(ground: Ground, at: Point, step: number): Spot {
  const near = ground.spotNear(at, 50);
  if (!near) throw new Untimely('Point at a line, or just beside one.');
  return spotOn(near.laid, onGrid(near.at, step));
}
