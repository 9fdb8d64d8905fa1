/** The shape of each ready-made piece of track. A window shows it under the pointer, and the main process lays it. */
import type { Point, Stroke } from './diagram.ts';
import {
  apart,
  cross,
  dot,
  GRID,
  meeting,
  minus,
  nearestOn,
  onGrid,
  plus,
  ROW,
  straightsOf,
  towards,
} from './plane.ts';
import type { Straight } from './plane.ts';

export const PIECES = [
  'branch',
  'dead-end',
  'crossover',
  'loop',
  'scissors',
  'single-slip',
  'double-slip',
  'triangle',
  'balloon',
] as const;
export type TrackPiece = (typeof PIECES)[number];

/** A piece is laid on a line that is no further than this from the pointer. */
const REACH = 5 * GRID;
const WIDEST_CROSSOVER = 10 * GRID;
/** Room for a signal, between a piece and the end of its line. */
const LEAD = 3 * GRID;
const LOOP = { least: 14 * GRID, usual: 20 * GRID };

/** A place on a line. `along` is the way that a piece there faces, and `out` the side that it lies on. */
interface Footing {
  straight: Straight;
  origin: Point;
  along: Point;
  out: Point;
}

function footingAt(straights: Straight[], at: Point, reach: number): Footing | undefined {
  const away = (straight: Straight): number => apart(nearestOn(straight, at), at);
  const [straight] = straights.filter((each) => away(each) <= REACH).toSorted((a, b) => away(a) - away(b));
  if (!straight) return undefined;
  const way = towards(...straight);
  const along = plus([0, 0], way, (way[0] || way[1]) * (reach < 0 ? -1 : 1) < 0 ? -1 : 1);
  const side = Math.sign(cross(along, minus(at, straight[0]))) || (reach < 0 ? 1 : -1);
  return { straight, origin: nearestOn(straight, onGrid(at)), along, out: [-along[1] * side, along[0] * side] };
}

type Shape = readonly (readonly Point[])[];

const placed = ({ origin, along, out }: Footing, shape: Shape): Stroke[] =>
  shape.map((stroke) => stroke.map(([x, y]) => onGrid(plus(plus(origin, along, x), out, y), 0.01)));

/** From pairs of numbers: along the line, and then out from it. */
const stroke = (...numbers: number[]): Point[] =>
  numbers.flatMap((x, index): Point[] => (index % 2 === 0 ? [[x, numbers[index + 1] ?? 0]] : []));

/** How far the straight runs behind the footing, which is negative, and ahead of it. */
function roomAt({ straight, origin, along }: Footing): [behind: number, ahead: number] {
  const ends = straight.map((end) => dot(minus(end, origin), along));
  return [Math.min(...ends), Math.max(...ends)];
}

/** Slides a shape along until the part from `first` to `last` is on the straight. */
function fitted(footing: Footing, first: number, last: number, shape: Shape): Stroke[] | string {
  const [behind, ahead] = roomAt(footing);
  const [least, most] = [behind + LEAD - first, ahead - LEAD - last];
  if (least > most) return 'There is not enough straight line here. Draw it longer first.';
  const origin = plus(footing.origin, footing.along, Math.min(Math.max(0, least), most));
  return placed({ ...footing, origin }, shape);
}

function gapBeside(straights: Straight[], { origin, out, along }: Footing): number | undefined {
  const ray: Straight = [plus(origin, out, GRID / 2), plus(origin, out, WIDEST_CROSSOVER)];
  const gaps = straights
    .filter((straight) => Math.abs(cross(towards(...straight), along)) < 0.01)
    .flatMap((straight) => {
      const met = meeting(ray, straight);
      return met ? apart(met, origin) : [];
    });
  return gaps.length > 0 ? Math.min(...gaps) : undefined;
}

function between(piece: 'crossover' | 'scissors', straights: Straight[], footing: Footing): Stroke[] | string {
  const gap = gapBeside(straights, footing);
  if (gap === undefined) return `A ${piece} goes between two lines that run side by side. Point between them.`;
  const half = Math.ceil(Math.max(gap, 4 * GRID) / 2 / GRID) * GRID;
  const shape = [stroke(-half, 0, half, gap), stroke(-half, gap, half, 0)];
  return fitted(footing, -half, half, piece === 'scissors' ? shape : shape.slice(0, 1));
}

function loop(footing: Footing, reach: number): Stroke[] | string {
  const [behind, ahead] = roomAt(footing);
  const wanted = Math.abs(reach) > GRID ? Math.abs(reach) : Math.min(LOOP.usual, ahead - behind - 4 * LEAD);
  const half = Math.round(Math.max(wanted, LOOP.least) / 2 / GRID) * GRID;
  const first = Math.abs(reach) > GRID ? 0 : -half;
  const last = first + 2 * half;
  return fitted(footing, first, last, [stroke(first, 0, first + ROW, ROW, last - ROW, ROW, last, 0)]);
}

function balloon(lines: readonly Stroke[], footing: Footing): Stroke[] | string {
  const ring = (x: number, y: number): number[] =>
    stroke(460, 0, 500, 40, 500, 80, 460, 120, 240, 120, 120, 0).flatMap(([along, out]) => [x + along, y + out]);
  const end = lines
    .flatMap((line) => [line[0], line.at(-1)])
    .find((at) => at && footing.straight.includes(at) && apart(at, footing.origin) <= LEAD);
  if (!end) return fitted(footing, 0, 0, [stroke(0, 0, ROW, ROW, ...ring(240, ROW))]);
  const other = footing.straight.find((at) => at !== end) ?? end;
  return placed({ ...footing, origin: end, along: towards(other, end) }, [stroke(0, 0, ...ring(0, 0))]);
}

/** The strokes to be drawn, in order, or the reason why it cannot go there. */
export function shapeOf(piece: TrackPiece, lines: readonly Stroke[], at: Point, reach: number): Stroke[] | string {
  const straights = straightsOf(lines);
  const footing = footingAt(straights, at, reach);
  if (!footing) return 'Point at a line, on the side where it is to go. If there is none, draw one first.';
  switch (piece) {
    case 'branch':
    case 'dead-end': {
      const length = Math.abs(reach) > GRID ? Math.max(Math.round(Math.abs(reach) / GRID) * GRID, 200) : 300;
      return fitted(footing, 0, 0, [stroke(0, 0, ROW, ROW, length, ROW)]);
    }
    case 'crossover':
    case 'scissors':
      return between(piece, straights, footing);
    case 'loop':
      return loop(footing, reach);
    case 'single-slip':
    case 'double-slip': {
      const roads = [stroke(-60, 0, 40, 40), stroke(-40, -40, 60, 0)];
      const across = stroke(-280, -80, -80, -80, 80, 80, 280, 80);
      return fitted(footing, -60, 60, [across, ...roads.slice(0, piece === 'single-slip' ? 1 : 2)]);
    }
    case 'triangle':
      return fitted(footing, -120, 120, [
        stroke(-120, 0, -20, 80, 0, 120, 0, 140, 40, 180, 280, 180),
        stroke(0, 120, 20, 80, 120, 0),
      ]);
    case 'balloon':
      return balloon(lines, footing);
  }
}
