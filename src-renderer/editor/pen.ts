/** Where a stroke of track goes: on the grid, level or at 45 degrees, and onto any line that it comes near. */
import type { Point, Stroke } from '../../src-main/protocol/diagram.ts';
import { apart, GRID, minus, nearestOn, onGrid, straightsOf } from '../../src-main/protocol/plane.ts';

const END_PX = 12;
const LINE_PX = 7;

export interface Nib {
  at: Point;
  on?: 'end' | 'line';
}

export interface Sheet {
  lines: readonly Stroke[];
  /** Those that track can be drawn on from. */
  ends: readonly Point[];
  scale: number;
}

const nearest = (places: readonly Point[], to: Point, within: number): Point | undefined =>
  places.filter((at) => apart(at, to) <= within).toSorted((a, b) => apart(a, to) - apart(b, to))[0];

/** `drawn` is the stroke so far, which it may come back to. */
export function nibAt({ lines, ends, scale }: Sheet, pointer: Point, isFree: boolean, drawn: Stroke = []): Nib {
  const end = nearest(ends, pointer, END_PX / scale);
  if (end) return { at: end, on: 'end' };
  const snapped = onGrid(pointer, isFree ? 1 : GRID);
  const onLines = straightsOf([...lines, drawn.slice(0, -2)])
    .filter((straight) => [pointer, snapped].some((at) => apart(nearestOn(straight, at), at) * scale <= LINE_PX))
    .map((straight) => onGrid(nearestOn(straight, snapped), 0.1));
  const at = nearest(onLines, pointer, Infinity);
  return at ? { at, on: 'line' } : { at: snapped };
}

/** The corners after `from`. Track leaves a line on the slope, and comes to one on the slope. */
export function cornersTo(from: Nib, to: Nib, isFree: boolean): Point[] {
  const [dx, dy] = minus(to.at, from.at);
  const slope = Math.sign(dx) * Math.abs(dy);
  if (isFree || dy === 0 || Math.abs(dy) >= Math.abs(dx) || (from.on === 'line' && to.on === 'line')) return [to.at];
  // A hand wanders over a long way.
  if (!to.on && from.on !== 'line' && Math.abs(dy) <= GRID && Math.abs(dx) > 10 * GRID) return [[to.at[0], from.at[1]]];
  return [from.on === 'line' ? [from.at[0] + slope, to.at[1]] : [to.at[0] - slope, from.at[1]], to.at];
}
