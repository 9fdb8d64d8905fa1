/** Points and directions on the diagram. */
import type { Point, Stroke } from './diagram.ts';

/** The editor's grid, in the diagram's units. */
export const GRID = 20;
/** From one line to the next. */
export const ROW = 3 * GRID;

export const plus = ([x, y]: Point, [dx, dy]: Point, times = 1): Point => [x + dx * times, y + dy * times];
export const minus = (to: Point, from: Point): Point => plus(to, from, -1);
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
/** Positive where `b` points to the right of `a`, as the screen shows them. */
export const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];
export const apart = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export function towards(from: Point, to: Point): Point {
  return plus([0, 0], minus(to, from), 1 / (apart(from, to) || 1));
}

export const onGrid = ([x, y]: Point, step = GRID): Point => [
  Math.round(x / step) * step + 0,
  Math.round(y / step) * step + 0,
];

export type Straight = readonly [from: Point, to: Point];

export const straightsOf = (strokes: readonly Stroke[]): Straight[] =>
  strokes.flatMap((stroke) => stroke.slice(1).map((to, index): Straight => [stroke[index] ?? to, to]));

export function nearestOn([from, to]: Straight, at: Point): Point {
  const way = towards(from, to);
  return plus(from, way, Math.min(Math.max(dot(minus(at, from), way), 0), apart(from, to)));
}

/** Where two meet, unless they are parallel. */
export function meeting([a, b]: Straight, [c, d]: Straight): Point | undefined {
  const [first, second] = [minus(b, a), minus(d, c)];
  const turn = cross(first, second);
  const [share, other] = [cross(minus(c, a), second) / turn, cross(minus(c, a), first) / turn];
  return share >= 0 && share <= 1 && other >= 0 && other <= 1 ? plus(a, first, share) : undefined;
}
