/** What is under the pointer, or inside a box. Places are in the diagram's units. */
import type { Diagram, Point } from '../../src-main/protocol/diagram.ts';
import type { Thing } from '../../src-main/protocol/editing.ts';
import { apart, nearestOn, plus, straightsOf } from '../../src-main/protocol/plane.ts';
import { boxOver, headOf, isLineEnd, scaled, symbolScale, type Box } from '../diagram/geometry.ts';

/** With where its symbol is at this zoom. */
export interface Shape {
  thing: Thing;
  spot?: Point;
}

export function shapesOf(things: Thing[], { posts }: Diagram, scale: number): Shape[] {
  const heads = new Map(posts.filter((post) => !isLineEnd(post)).map((post) => [post.name, post]));
  return things
    .filter(({ at, kind }) => at && kind !== 'tracing')
    .map((thing) => {
      const post = thing.kind === 'end' ? undefined : heads.get(thing.post ?? '');
      return { thing, spot: thing.strokes ? undefined : post ? scaled(headOf(post, scale), 1 / scale) : thing.at };
    });
}

export const placesOf = ({ strokes, at }: Thing): Point[] => strokes?.flat() ?? (at ? [at] : []);

export const isIn = ({ x, y, width, height }: Box, at: Point): boolean =>
  at[0] >= x && at[0] <= x + width && at[1] >= y && at[1] <= y + height;

const awayFrom = ({ strokes = [] }: Thing, at: Point): number =>
  straightsOf(strokes).reduce((least, straight) => Math.min(least, apart(nearestOn(straight, at), at)), Infinity);

const TRACK_PX = 7;
const NAME_PX = 26;
const LETTER_PX = 3.6;
/** From the middle of a platform to the line that it serves. */
const BESIDE = 30;

/** The likeliest first. Clicking again goes on to the next. */
export function thingsAt(shapes: Shape[], at: Point, scale: number): Thing[] {
  const reach = Math.max(10 * symbolScale(scale), 9) / scale;
  const ranked = shapes.flatMap(({ thing, spot }): [Thing, number][] => {
    if (thing.kind === 'label' && spot) {
      const [dx, dy] = [Math.abs(at[0] - spot[0]) * scale, Math.abs(at[1] - spot[1]) * scale];
      return dy < 9 && dx < String(thing.values.text).length * LETTER_PX + 4 ? [[thing, 4]] : [];
    }
    if (spot) return apart(spot, at) <= reach ? [[thing, apart(spot, at) / reach]] : [];
    if (thing.kind === 'platform') {
      if (!isIn(boxOver(placesOf(thing), 1 / scale), at)) return [];
      const away = (stop: Thing): number => awayFrom(stop, thing.at ?? at);
      const [stop] = shapes
        .flatMap((each) => (each.thing.kind === 'stop' && away(each.thing) < BESIDE ? each.thing : []))
        .toSorted((a, b) => away(a) - away(b));
      return [...(stop ? [[stop, 1.1] satisfies [Thing, number]] : []), [thing, 1.2]];
    }
    const share = (awayFrom(thing, at) * scale) / TRACK_PX;
    return share <= 1 ? [[thing, (thing.kind === 'line' ? 2 : 3) + share]] : [];
  });
  return [...new Set(ranked.toSorted((a, b) => a[1] - b[1]).map(([thing]) => thing))];
}

/** A thing's name is written near it, and a click on that should do as well. */
export function thingNear(shapes: Shape[], at: Point, scale: number): Thing | undefined {
  const away = ({ thing, spot }: Shape): number =>
    spot && thing.kind !== 'label'
      ? (apart(spot, at) * scale) / (thing.kind === 'end' ? 2 * NAME_PX : NAME_PX)
      : Infinity;
  return shapes.filter((shape) => away(shape) <= 1).toSorted((a, b) => away(a) - away(b))[0]?.thing;
}

export const thingsIn = (shapes: Shape[], box: Box): Thing[] =>
  shapes.flatMap(({ thing, spot }) => ((spot ? [spot] : placesOf(thing)).every((at) => isIn(box, at)) ? thing : []));

/** A corner of a line that can be dragged, or with `fresh` the place where a new one can be pulled out. */
export interface Handle {
  at: Point;
  corner: number;
  fresh?: boolean;
}

const LEAST_BENT_PX = 50;

export function handlesOf({ corners = [] }: Thing, scale: number): Handle[] {
  return corners.flatMap(({ at, fixed }, corner): Handle[] => {
    const before = corners[corner - 1]?.at;
    const isLong = before && apart(before, at) * scale > LEAST_BENT_PX;
    return [
      ...(isLong ? [{ at: scaled(plus(before, at), 0.5), corner, fresh: true }] : []),
      ...(fixed ? [] : [{ at, corner }]),
    ];
  });
}
