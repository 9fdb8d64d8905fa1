/** Where things are on the diagram, and how large they are drawn at each zoom. */
import type { Diagram, DiagramPiece, DiagramPost, Point, Stroke } from '../../src-main/protocol/diagram.ts';

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Segment = readonly [from: Point, to: Point];

export const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

/** Pixels to one unit of a symbol. Symbols follow the zoom, but stay legible far out and modest close in. */
export const symbolScale = (scale: number): number => clamp(scale * 1.15, Math.min(0.68, scale * 1.4), 2);

/** In symbol units: how far a signal stands from its line, how far its head is past its post, and the head's radius. */
export const MAST = 11;
const STEM = 16;
export const HEAD = 5;

export const hasRunningHead = ({ kind }: DiagramPost): boolean =>
  kind === 'controlled' || kind === 'automatic' || kind === 'repeater' || kind === 'unattended';
export const isSignal = (post: DiagramPost): boolean =>
  hasRunningHead(post) || post.kind === 'shunt' || post.kind === 'not-in-use';
export const isLineEnd = ({ kind }: DiagramPost): boolean => kind === 'buffer' || kind === 'boundary';

/** A place in pixels, given in symbol units along a post's heading and out to its side. */
export function fromPost(
  { at, heading: [dx, dy], side }: DiagramPost,
  scale: number,
  along: number,
  out: number,
): Point {
  const unit = symbolScale(scale);
  const outward = side === 'left' ? out : -out;
  return [at[0] * scale + (dx * along + dy * outward) * unit, at[1] * scale + (dy * along - dx * outward) * unit];
}

export const stemOf = (post: DiagramPost): number => (hasRunningHead(post) ? STEM : 8);

/** What the eye and the pointer go to. */
export const headOf = (post: DiagramPost, scale: number): Point =>
  isLineEnd(post) ? fromPost(post, scale, 2, 0) : fromPost(post, scale, stemOf(post), MAST);

export const scaled = ([x, y]: Point, scale: number): Point => [x * scale, y * scale];

export const segmentsOf = (strokes: readonly Stroke[], scale: number): Segment[] =>
  strokes.flatMap((stroke) =>
    stroke.slice(1).map((to, index): Segment => [scaled(stroke[index] ?? to, scale), scaled(to, scale)]),
  );

export const lengthOf = ([[x1, y1], [x2, y2]]: Segment): number => Math.hypot(x2 - x1, y2 - y1);

export const between = ([[x1, y1], [x2, y2]]: Segment, share: number): Point => [
  x1 + (x2 - x1) * share,
  y1 + (y2 - y1) * share,
];

export function longestSegment({ strokes }: DiagramPiece, scale: number): Segment | undefined {
  return segmentsOf(strokes, scale).toSorted((a, b) => lengthOf(b) - lengthOf(a))[0];
}

export function distanceTo(segment: Segment, point: Point): number {
  const [[x1, y1], [x2, y2]] = segment;
  const share = ((point[0] - x1) * (x2 - x1) + (point[1] - y1) * (y2 - y1)) / (lengthOf(segment) ** 2 || 1);
  return lengthOf([between(segment, clamp(share, 0, 1)), point]);
}

export const boxAround = ([x, y]: Point, width: number, height = width): Box => ({
  x: x - width / 2,
  y: y - height / 2,
  width,
  height,
});

export function boxOver(points: readonly Point[], margin = 0): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points)
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
  return { x: left - margin, y: top - margin, width: right - left + 2 * margin, height: bottom - top + 2 * margin };
}

export const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

export function extentOf({ pieces, posts, platforms, labels, scenery }: Diagram): Box {
  return boxOver([
    ...[...pieces.flatMap(({ strokes }) => strokes), ...scenery].flat(),
    ...[...posts, ...labels].map(({ at }) => at),
    ...platforms.flatMap(({ x, y, width, height }): Point[] => [
      [x, y],
      [x + width, y + height],
    ]),
  ]);
}

/** Pixels left round a fitted diagram. */
export const FIT_MARGIN = 28;
