/** The diagram's symbols. The legend draws these same ones. */
import type { DiagramPost, Point, PostKind, Stroke } from '../../src-main/protocol/diagram.ts';
import type { Aspect } from '../../src-main/protocol/terms.ts';
import { boxAround, fromPost, hasRunningHead, HEAD, headOf, MAST, scaled, stemOf, symbolScale } from './geometry.ts';
import { trackWidth, type Label } from './labels.ts';
import { COLOURS } from './palette.ts';
import type { Ink, Pen } from './pen.ts';
import { leaderOf, type TrainLabel } from './train-labels.ts';

export type TrackLook =
  | 'unindicated'
  | 'undetected'
  | 'can'
  | 'free'
  | 'routed'
  | 'overlap'
  | 'occupied'
  | 'failed'
  | 'blocked'
  | 'path'
  | 'scenery';

/** Widths and dashes are in track widths. */
const LOOKS: Record<TrackLook, (Ink & { width: number })[]> = {
  free: [{ colour: COLOURS.track, width: 1 }],
  unindicated: [{ colour: COLOURS.scenery, width: 1, dash: [5, 2] }],
  undetected: [
    { colour: COLOURS.track, width: 1.5 },
    { colour: COLOURS.ground, width: 0.7 },
  ],
  can: [{ colour: COLOURS.yellow, width: 4.4, dash: [0.35, 1.4], opacity: 0.75 }],
  routed: [{ colour: COLOURS.green, width: 1.8 }],
  overlap: [{ colour: COLOURS.green, width: 1, dash: [1, 1] }],
  occupied: [
    { colour: COLOURS.red, width: 2.2 },
    { colour: COLOURS.ground, width: 0.6, dash: [1.2, 1.6] },
  ],
  failed: [{ colour: COLOURS.yellow, width: 2.2, dash: [2.5, 2.5] }],
  blocked: [{ colour: COLOURS.blue, width: 4, dash: [0.8, 1.7] }],
  path: [{ colour: COLOURS.white, width: 4.4, opacity: 0.28 }],
  scenery: [{ colour: COLOURS.scenery, width: 0.7 }],
};

export function drawTrack(pen: Pen, strokes: readonly Stroke[], look: TrackLook, scale: number): void {
  const unit = trackWidth(scale);
  for (const { width, dash, ...ink } of LOOKS[look])
    pen.lines(strokes, scale, { ...ink, width: width * unit, dash: dash?.map((length) => length * unit) });
}

const INKS: Record<Label['style'], string> = {
  signal: COLOURS.text,
  points: COLOURS.quiet,
  track: COLOURS.faint,
  note: COLOURS.quiet,
  heading: COLOURS.text,
};

export function drawLabel(pen: Pen, { text, style, size, box, tick }: Label): void {
  const face = style === 'signal' || style === 'heading' ? '600' : tick ? 'italic 400' : '400';
  if (tick) pen.line(tick, { colour: COLOURS.quiet });
  pen.text(text, box, { size, face, colour: tick ? COLOURS.quiet : INKS[style] });
}

/** The bar across a head lies like a semaphore arm, so that an aspect can be read without its colour. */
const LAMPS: Record<Aspect, { colour: string; bar: Point }> = {
  STOP: { colour: COLOURS.red, bar: [1, 0] },
  SHUNT: { colour: COLOURS.red, bar: [1, 0] },
  CAUTION: { colour: COLOURS.yellow, bar: [0.7, -0.7] },
  'CAUTION TURNOUT': { colour: COLOURS.yellow, bar: [0.7, -0.7] },
  MEDIUM: { colour: COLOURS.yellow, bar: [0, 1] },
  'MEDIUM TURNOUT': { colour: COLOURS.yellow, bar: [0, 1] },
  'PRELIMINARY MEDIUM': { colour: COLOURS.yellow, bar: [0, 1] },
  'LOW SPEED': { colour: COLOURS.red, bar: [0.7, -0.7] },
  'CLOSE UP': { colour: COLOURS.red, bar: [0.7, -0.7] },
  CLEAR: { colour: COLOURS.green, bar: [0, 1] },
};

interface PostState {
  aspect?: Aspect;
  routeSet?: boolean;
  auto?: boolean;
}

function drawPlate(pen: Pen, post: DiagramPost, plate: string, scale: number): void {
  const unit = symbolScale(scale);
  const [x, y] = fromPost(post, scale, 4.5, MAST);
  const box = boxAround([x, y], 9 * unit, 10 * unit);
  // An outlined A would say that the signal is permissive.
  const isMadeAbsolute = plate === 'A' && !post.permissive;
  const [ink, paper] = isMadeAbsolute ? [COLOURS.ground, COLOURS.text] : [COLOURS.text, COLOURS.ground];
  pen.box(box, { fill: paper, colour: COLOURS.quiet, width: 0.8 * unit });
  if (plate === '■') pen.box(boxAround([x, y], 4.7 * unit), { fill: ink });
  else if (plate === '▲')
    pen.line(
      [
        [x, y - 3.3 * unit],
        [x + 2.9 * unit, y + 1.7 * unit],
        [x - 2.9 * unit, y + 1.7 * unit],
      ],
      { fill: ink },
    );
  else pen.text(plate, box, { size: 9.5 * unit, face: '600', colour: ink });
}

/** With no aspect, the diagram has no indication of the signal, and its head is hollow. */
function drawRunningHead(pen: Pen, post: DiagramPost, scale: number, aspect: Aspect | undefined): void {
  const unit = symbolScale(scale);
  const [x, y] = headOf(post, scale);
  const { colour, bar } = aspect ? LAMPS[aspect] : { colour: COLOURS.ground, bar: [0, 0] as Point };
  const ring = !aspect ? COLOURS.quiet : /MEDIUM|LOW|CLOSE/.test(aspect) ? COLOURS.green : undefined;
  const radius = (post.kind === 'repeater' ? HEAD - 1 : HEAD) * unit;
  const [dx, dy] = [bar[0] * HEAD * 0.68 * unit, bar[1] * HEAD * 0.68 * unit];
  const barWidth = 1.7 * unit;
  pen.circle([x, y], radius, { fill: colour, colour: ring, width: 1.6 * unit }, barWidth);
  pen.line(
    [
      [x - dx, y - dy],
      [x + dx, y + dy],
    ],
    { colour: COLOURS.ground, width: barWidth },
  );
  if (post.subsidiary) {
    const lit = aspect === 'SHUNT' ? COLOURS.yellow : undefined;
    pen.line(outlineOn(post, scale, [2.5, MAST - 4], [2.5, MAST + 4], [9, MAST]), {
      fill: lit ?? COLOURS.ground,
      colour: lit ?? COLOURS.quiet,
      width: unit,
    });
  }
  if (post.plate) drawPlate(pen, post, post.plate, scale);
}

/** The letter on each kind of sign. A sign at which trains stop is solid. */
const SIGN_FACES: Partial<Record<PostKind, { letter: string; solid?: true }>> = {
  stop: { letter: '', solid: true },
  'shunt-limit': { letter: '' },
  landmark: { letter: 'L' },
  location: { letter: 'L' },
  'yard-limit': { letter: 'Y' },
  'yard-limit-departure': { letter: 'Y' },
  'yard-limit-absolute': { letter: 'Y', solid: true },
  'yard-limit-permissive': { letter: 'Y', solid: true },
  'yard-limit-order': { letter: 'Y', solid: true },
  'control-boundary': { letter: 'C', solid: true },
  'hand-points': { letter: 'H' },
};

function drawSign(pen: Pen, post: DiagramPost, scale: number): void {
  const face = SIGN_FACES[post.kind];
  if (!face) return;
  const unit = symbolScale(scale);
  const box = boxAround(headOf(post, scale), (face.letter ? 10 : 8) * unit);
  const [ink, paper] = face.solid ? [COLOURS.ground, COLOURS.text] : [COLOURS.text, COLOURS.ground];
  pen.box(box, { fill: paper, colour: COLOURS.text, width: unit });
  pen.text(face.letter, box, { size: 9 * unit, face: '600', colour: ink });
}

const outlineOn = (post: DiagramPost, scale: number, ...places: [along: number, out: number][]): Stroke =>
  places.map(([along, out]) => fromPost(post, scale, along, out));

export function drawPost(pen: Pen, post: DiagramPost, scale: number, { aspect, routeSet, auto }: PostState): void {
  const unit = symbolScale(scale);
  const outline = outlineOn.bind(undefined, post, scale);
  if (post.kind === 'buffer')
    return pen.line(outline([-3, 6], [0, 6], [0, -6], [-3, -6]), { colour: COLOURS.quiet, width: 2 * unit });
  if (post.kind === 'boundary')
    return pen.line(outline([4, 0], [14, 0]), {
      colour: COLOURS.track,
      width: trackWidth(scale),
      dash: [2 * unit, 2.5 * unit],
    });

  pen.line(outline([0, 2], [0, MAST], [stemOf(post) - 3, MAST]), {
    colour: routeSet ? COLOURS.green : COLOURS.quiet,
    width: (routeSet ? 2.2 : 1.3) * unit,
  });
  const width = 1.6 * unit;
  if (auto) pen.line(outline([3.5, 3], [3.5, MAST - 3.5], [9, MAST - 3.5]), { colour: COLOURS.green, width });
  if (hasRunningHead(post)) drawRunningHead(pen, post, scale, aspect);
  else if (post.kind === 'not-in-use')
    pen.line(outline([4, MAST - 4], [12, MAST + 4], [8, MAST], [4, MAST + 4], [12, MAST - 4]), {
      colour: COLOURS.text,
      width,
    });
  else if (post.kind === 'shunt') {
    const lit = aspect === 'SHUNT' ? COLOURS.yellow : aspect === 'CLEAR' ? COLOURS.green : undefined;
    pen.line(outline([4, MAST - 4.5], [4, MAST + 4.5], [13, MAST]), {
      fill: lit ?? COLOURS.ground,
      colour: lit ?? COLOURS.red,
      width,
    });
  } else drawSign(pen, post, scale);
}

export function drawLevelCrossing(pen: Pen, { at, heading }: { at: Point; heading: Point }, scale: number): void {
  const unit = symbolScale(scale);
  const [x, y] = scaled(at, scale);
  const [dx, dy] = [heading[0] * unit, heading[1] * unit];
  const sides = [-4, 4].map((along) =>
    [-11, 11].map((out): Point => [x + dx * along + dy * out, y + dy * along - dx * out]),
  );
  pen.lines(sides, 1, { colour: COLOURS.quiet, width: 1.2 * unit });
}

const MARKS = {
  blocked: { colour: COLOURS.blue, square: true, radius: 7.5, dash: undefined },
  clipped: { colour: COLOURS.text, square: true, radius: 4.5, dash: undefined },
  failed: { colour: COLOURS.yellow, square: false, radius: 9, dash: [3, 2] },
  moving: { colour: COLOURS.text, square: false, radius: 6, dash: [3, 2] },
  entry: { colour: COLOURS.white, square: false, radius: 9, dash: undefined },
  exit: { colour: COLOURS.white, square: false, radius: 11, dash: [4, 2.5] },
};
export type Mark = keyof typeof MARKS;

/** A ring or a frame round a symbol. */
export function drawMark(pen: Pen, at: Point, mark: Mark, scale: number): void {
  const unit = symbolScale(scale);
  const { colour, square, radius, dash } = MARKS[mark];
  const ink = { colour, width: 2 * unit, dash: dash?.map((length) => length * unit) };
  if (square) pen.box(boxAround(at, 2 * radius * unit), ink);
  else pen.circle(at, radius * unit, ink, 1.7 * unit);
}

/** One that is not on its line is pinned to it. */
export function drawTrainNumber(pen: Pen, { text, size, box, anchor, rightward }: TrainLabel, scale: number): void {
  const { x, y, width, height } = box;
  const tip = size / 2;
  const outline: Stroke = [
    [0, 0],
    [width - tip, 0],
    [width, height / 2],
    [width - tip, height],
    [0, height],
  ];
  pen.line(leaderOf({ anchor, box }), { colour: COLOURS.text, width: 1.4 });
  pen.circle(anchor, trackWidth(scale) + 1.5, { fill: COLOURS.text });
  pen.line(
    outline.map(([along, down]) => [rightward ? x + along : x + width - along, y + down]),
    { fill: COLOURS.text, colour: COLOURS.ground },
  );
  pen.text(
    text,
    { ...box, x: rightward ? x : x + tip / 2, width: width - tip / 2 },
    { size, face: '600', colour: COLOURS.ground },
  );
}
