/** Places every label so that it touches no track, symbol or other label. One with no room is left off until zoomed in. */
import type { Diagram, DiagramPost, Point } from '../../src-main/protocol/diagram.ts';
import { Clutter } from './clutter.ts';
import {
  between,
  boxAround,
  boxOver,
  clamp,
  extentOf,
  FIT_MARGIN,
  fromPost,
  HEAD,
  headOf,
  isLineEnd,
  isSignal,
  lengthOf,
  longestSegment,
  MAST,
  overlap,
  scaled,
  segmentsOf,
  stemOf,
  symbolScale,
  type Box,
  type Segment,
} from './geometry.ts';
import { kilometrageOf } from './kilometrage.ts';
import { kmMarks, type KmMark } from './km-marks.ts';
import { FONT_ADVANCE } from './palette.ts';

export interface Label {
  text: string;
  /** `track` is for a track circuit's name or a kilometrage. */
  style: 'signal' | 'points' | 'track' | 'note' | 'heading';
  size: number;
  /** In pixels at this zoom, before any panning. */
  box: Box;
  /** Joins a kilometrage to its place on the line. */
  tick?: Segment;
}

export interface Lettering {
  labels: Label[];
  /** Everything but kilometrages and the names of track circuits, which give way to train numbers. */
  clutter: Clutter;
  /** The lines alone. */
  tracks: Clutter;
}

/** Buffer stops and track circuits are named only when zoomed in this far. */
const DETAIL_SCALE = 0.66;
/** Points are named further out than tracks are, because findings and refusals speak of them. */
const POINTS_SCALE = 0.55;
/** The least distance between kilometrages on one line, in font sizes. */
const KM_APART = 6;

export const trackWidth = (scale: number): number => clamp(2.4 * scale, 1.5, 4);
export const fontSize = (scale: number): number => Math.round(clamp(12 * scale, 9, 17));

/** Capitals and figures have nothing below the line, which lets them fit between close tracks. */
const heightOf = (text: string, size: number): number => size * (/[gjpqy_(/]/.test(text) ? 1.1 : 0.76);

type Spots = (width: number, height: number) => Point[];

function postSpots(post: DiagramPost, scale: number): Spots {
  const unit = symbolScale(scale);
  return (width, height) => {
    const [dx, dy] = post.heading.map(Math.abs) as [number, number];
    const [halfAlong, halfOut] = [(dx * width + dy * height) / 2 / unit, (dy * width + dx * height) / 2 / unit];
    const past = stemOf(post) + HEAD + 4.5 + halfAlong;
    const spots: [number, number][] = isLineEnd(post)
      ? [1, 2, 3].flatMap(
          (step) =>
            [
              [8 - halfAlong, step * 11 + halfOut],
              [8 - halfAlong, -step * 11 - halfOut],
              [12 + halfAlong, 0],
            ] as [number, number][],
        )
      : [
          [-4 - halfAlong, MAST],
          [-4 - halfAlong, MAST - 2],
          [stemOf(post) / 2, MAST + HEAD + 4 + halfOut],
          [past, MAST],
          [past, MAST - 2],
          [-4 - halfAlong, MAST + 5],
          [stemOf(post) / 2, -6 - halfOut],
        ];
    return spots.map(([along, out]) => fromPost(post, scale, along, out));
  };
}

/** Around a point, nearest first. */
function spotsAround([x, y]: Point, gaps: number[]): Spots {
  return (width, height) =>
    gaps.flatMap((gap) => {
      const [dx, dy] = [width / 2 + gap, height / 2 + gap];
      const offsets = [
        [0, -dy],
        [0, dy],
        [-dx / 2, -dy],
        [dx / 2, -dy],
        [-dx / 2, dy],
        [dx / 2, dy],
        [-dx, -dy],
        [dx, -dy],
        [-dx, dy],
        [dx, dy],
      ] as const;
      return offsets.map(([right, down]): Point => [x + right, y + down]);
    });
}

/** A note may name the line beside it, so it is not moved far enough to name another. A heading may be. */
function nudged([x, y]: Point, heading: boolean): Spots {
  const downs = [0, -1, 1, -2, 2, -3, 3, -5, 5, ...(heading ? [-10, 10, -16, 16, -28, 28, -44, 44] : [])];
  return (width) =>
    downs.flatMap((down) => [0, -6, 6, -width / 2, width / 2].map((right): Point => [x + right, y + down]));
}

function clutterOf(diagram: Diagram, scale: number): Clutter {
  const unit = symbolScale(scale);
  const { x, y, width, height } = extentOf(diagram);
  const bounds = boxOver(
    [scaled([x, y], scale), scaled([x + width, y + height], scale)],
    FIT_MARGIN * Math.max(scale, 1) - 2,
  );
  const clutter = new Clutter(trackWidth(scale) + 0.5, bounds);
  const strokes = [
    ...diagram.pieces.flatMap((piece) => piece.strokes),
    ...diagram.scenery,
    ...diagram.points.flatMap(({ runOff }) => (runOff ? [runOff] : [])),
  ];
  for (const segment of segmentsOf(strokes, scale)) clutter.addTrack(segment);

  for (const post of diagram.posts) {
    clutter.addBox(boxAround(headOf(post, scale), 2 * (HEAD + 3) * unit));
    if (!isLineEnd(post))
      clutter.addBox(
        boxOver([fromPost(post, scale, 0, 0), fromPost(post, scale, 0, MAST), headOf(post, scale)], 2 * unit),
      );
  }
  for (const { at } of diagram.levelCrossings) clutter.addBox(boxAround(scaled(at, scale), 12 * unit, 24 * unit));
  return clutter;
}

export const grown = ({ x, y, width, height }: Box, by: number): Box => ({
  x: x - 2 * by,
  y: y - by,
  width: width + 4 * by,
  height: height + 2 * by,
});

/** Under the line, and then over it, each with its tick and the part of that which stands clear of the track. */
function kmSpots(
  { text, at: [x, y], heading: [dx, dy] }: KmMark,
  size: number,
  scale: number,
): { box: Box; tick: Segment; tip: Box }[] {
  const [width, height] = [text.length * size * FONT_ADVANCE, heightOf(text, size)];
  const reach = trackWidth(scale) + 5;
  return (dx < 0 ? [-1, 1] : [1, -1]).map((side) => {
    const out = (by: number): Point => [x - dy * side * by, y + dx * side * by];
    return {
      box: boxAround(out(reach + 2 + (Math.abs(dy) * width + Math.abs(dx) * height) / 2), width, height),
      tick: [out(trackWidth(scale) / 2), out(reach)],
      tip: boxAround(out(reach - 1), 2),
    };
  });
}

export function letter(diagram: Diagram, scale: number, kilometrage = kilometrageOf(diagram)): Lettering {
  const clutter = clutterOf(diagram, scale);
  const tracks = clutterOf({ ...diagram, posts: [] }, scale);
  const platforms = diagram.platforms.map(({ x, y, width, height }) =>
    boxOver([scaled([x, y], scale), scaled([x + width, y + height], scale)]),
  );
  const labels: Label[] = [];
  const base = fontSize(scale);
  // Between close tracks a name could belong to either, so it waits for a closer zoom.
  const isRoomy = (box: Box): boolean =>
    [-3, 0].some((lines) => tracks.isFree({ ...box, y: box.y + lines * box.height, height: 4 * box.height })) &&
    !labels.some((other) => overlap(other.box, grown(box, 2)));
  const place = (text: string, style: Label['style'], size: number, spots: Spots): void => {
    const [width, height] = [text.length * size * FONT_ADVANCE, heightOf(text, size)];
    const fits = (box: Box): boolean =>
      clutter.isFree(box) &&
      (style !== 'track' || isRoomy(box)) &&
      (style === 'signal' || !platforms.some((platform) => overlap(platform, box)));
    const box = spots(width, height)
      .map((spot) => boxAround(spot, width, height))
      .find(fits);
    if (!box) return;
    labels.push({ text, style, size, box });
    if (style !== 'track') clutter.addBox(grown(box, style === 'signal' ? 1.5 : 2.5));
  };

  for (const post of diagram.posts.filter(isSignal)) place(post.name, 'signal', base, postSpots(post, scale));
  for (const { text, at, heading } of diagram.labels)
    place(
      text,
      heading ? 'heading' : 'note',
      heading ? base + 2 : Math.max(base - 1, 9),
      nudged(scaled(at, scale), heading),
    );
  for (const post of diagram.posts)
    if (!isSignal(post) && (post.kind !== 'buffer' || scale >= DETAIL_SCALE))
      place(post.name, 'note', Math.max(base - 1, 9), postSpots(post, scale));
  for (const { name, at } of diagram.levelCrossings)
    place(
      name,
      'note',
      Math.max(base - 1, 9),
      spotsAround(
        scaled(at, scale),
        [15, 26].map((gap) => gap * symbolScale(scale)),
      ),
    );
  for (const { name, at } of scale < POINTS_SCALE ? [] : diagram.points)
    place(name, 'points', base - 1, spotsAround(scaled(at, scale), [9.5 * symbolScale(scale)]));
  const kmSize = Math.max(base - 3, 9);
  const marked: KmMark[] = [];
  for (const mark of kmMarks(kilometrage, diagram, scale)) {
    if (marked.some(({ line, at }) => line === mark.line && lengthOf([at, mark.at]) < KM_APART * kmSize)) continue;
    const { box, tick } =
      kmSpots(mark, kmSize, scale).find(
        (spot) =>
          clutter.isFree(spot.box) &&
          clutter.isFree(spot.tip) &&
          ![...platforms, ...labels.map((other) => other.box)].some(
            (other) => overlap(other, grown(spot.box, 2)) || overlap(other, spot.tip),
          ),
      ) ?? {};
    if (!box) continue;
    marked.push(mark);
    labels.push({ text: mark.text, style: 'track', size: kmSize, box, tick });
  }
  if (scale < DETAIL_SCALE) return { labels, clutter, tracks };

  for (const { track, branch, ...piece } of diagram.pieces) {
    const segment = (branch ?? piece.undetected) ? undefined : longestSegment({ track, ...piece }, scale);
    const size = Math.max(base - 3, 8);
    if (
      !segment ||
      lengthOf(segment) < (track.length + 2) * size * FONT_ADVANCE ||
      labels.some(({ text }) => text === track)
    )
      continue;
    place(track, 'track', size, (width, height) =>
      [0.5, 0.3, 0.7].flatMap((share) =>
        spotsAround(between(segment, share), [trackWidth(scale) + 4])(width, height)
          .slice(0, 2)
          .toReversed(),
      ),
    );
  }
  return { labels, clutter, tracks };
}
