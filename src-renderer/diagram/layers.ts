/** The diagram's three layers: what stands still, what changes, and what flashes. All are in pixels, before panning. */
import type { Diagram, DiagramPiece, Point, Stroke } from '../../src-main/protocol/diagram.ts';
import { boxOver, headOf, overlap, scaled } from './geometry.ts';
import { strokesOver, type Kilometrage } from './kilometrage.ts';
import type { Label } from './labels.ts';
import type { Paint } from './Painting.tsx';
import { COLOURS } from './palette.ts';
import type { Pen } from './pen.ts';
import type { States } from './states.ts';
import {
  drawLabel,
  drawLevelCrossing,
  drawMark,
  drawPost,
  drawTrack,
  drawTrainNumber,
  type Mark,
  type TrackLook,
} from './symbols.ts';
import type { TrainLabel } from './train-labels.ts';

/** A CAN at one spot is drawn this long, in pixels. */
const LEAST_CAN = 18;

export const stillLayer =
  ({ platforms, scenery, levelCrossings }: Diagram, scale: number, labels: Label[]): Paint =>
  (pen) => {
    for (const { x, y, width, height } of platforms)
      pen.box(boxOver([scaled([x, y], scale), scaled([x + width, y + height], scale)]), { fill: COLOURS.platform });
    drawTrack(pen, scenery, 'scenery', scale);
    for (const crossing of levelCrossings) drawLevelCrossing(pen, crossing, scale);
    for (const label of labels) if (label.style !== 'track') drawLabel(pen, label);
  };

/** Points part the track on the side that they do not lie, and on both sides when nothing shows how they lie. */
function pieceLook(
  { track, strokes, branch, unindicated, undetected }: DiagramPiece,
  index: number,
  states: States,
): { strokes: DiagramPiece['strokes']; look: TrackLook } {
  if (unindicated && !states.occupied.has(track)) return { strokes, look: 'unindicated' };
  const points = branch && states.points.get(branch.points);
  const called = points?.called === branch?.lie;
  const drawn = !branch || (called && points?.state === 'detected') ? strokes : branch.parted;
  if (states.occupied.has(track) && called) return { strokes: drawn, look: 'occupied' };
  if (states.routed.has(index)) return { strokes: drawn, look: 'routed' };
  return { strokes: drawn, look: undetected ? 'undetected' : states.overlap.has(index) ? 'overlap' : 'free' };
}

export interface Live {
  diagram: Diagram;
  scale: number;
  kilometrage: Kilometrage;
  states: States;
  labels: Label[];
  trains: TrainLabel[];
  /** Pieces in the path of an authority, or of the form in hand. */
  path: ReadonlySet<number>;
  entry: string | undefined;
  exits: ReadonlySet<string>;
}

const strokesWhere = ({ pieces }: Diagram, isSo: (track: string, index: number) => boolean): Stroke[] =>
  pieces.filter(({ track }, index) => isSo(track, index)).flatMap(({ strokes }) => strokes);

/** Where two meet, the later is on top. */
const PIECE_LOOKS: TrackLook[] = ['unindicated', 'undetected', 'free', 'overlap', 'routed', 'occupied'];

function drawTracks(pen: Pen, { diagram, scale, kilometrage, states, path }: Live): void {
  const underCans = states.placedCans.flatMap(({ tracks, extent }) => {
    const placed = extent.flatMap((span) => strokesOver(kilometrage, span, LEAST_CAN / scale));
    return placed.length > 0 ? placed : strokesWhere(diagram, (track) => tracks.includes(track));
  });
  drawTrack(
    pen,
    strokesWhere(diagram, (_, index) => path.has(index)),
    'path',
    scale,
  );
  drawTrack(pen, [...strokesWhere(diagram, (track) => states.underCan.has(track)), ...underCans], 'can', scale);
  drawTrack(
    pen,
    strokesWhere(diagram, (track) => states.blocksOn('track', track).length > 0),
    'blocked',
    scale,
  );
  const byLook = Map.groupBy(
    diagram.pieces.map((piece, index) => pieceLook(piece, index, states)),
    ({ look }) => look,
  );
  for (const look of PIECE_LOOKS)
    drawTrack(pen, byLook.get(look)?.flatMap(({ strokes }) => strokes) ?? [], look, scale);
}

export const liveLayer =
  (live: Live): Paint =>
  (pen) => {
    const { diagram, scale, states, labels, trains, entry, exits } = live;
    drawTracks(pen, live);
    for (const { points: control, at, runOff } of diagram.points) {
      const { called, ground } = states.points.get(control) ?? {};
      if (runOff && called === 'normal') drawTrack(pen, [runOff], 'free', scale);
      if (ground?.clipped) drawMark(pen, scaled(at, scale), 'clipped', scale);
      if (states.blocksOn('points', control).length > 0) drawMark(pen, scaled(at, scale), 'blocked', scale);
    }
    for (const post of diagram.posts) {
      const { aspect, route, auto } = states.signals.get(post.name) ?? {};
      drawPost(pen, post, scale, { aspect, routeSet: route !== undefined, auto });
      if (states.blocksOn('signal', post.name).length > 0) drawMark(pen, headOf(post, scale), 'blocked', scale);
      if (post.name === entry || exits.has(post.name))
        drawMark(pen, headOf(post, scale), post.name === entry ? 'entry' : 'exit', scale);
    }
    for (const label of labels)
      if (label.style === 'track' && !trains.some(({ box }) => overlap(box, label.box))) drawLabel(pen, label);
    for (const train of trains) drawTrainNumber(pen, train, scale);
  };

/** All that shows as failed or on the move. The marks are in pixels at this zoom. */
export function troubleOn(
  diagram: Diagram,
  states: States,
  scale: number,
): { tracks: Stroke[]; marks: [Point, Mark][] } {
  const marks: [Point, Mark][] = [];
  for (const { name, points, at } of diagram.points) {
    const { state, faulty, lostEnd = name } = states.points.get(points) ?? {};
    if ((faulty ?? state !== 'detected') && lostEnd === name)
      marks.push([scaled(at, scale), state === 'moving' ? 'moving' : 'failed']);
  }
  for (const { name, at } of diagram.levelCrossings)
    if (states.failedCrossings.has(name)) marks.push([scaled(at, scale), 'failed']);
  for (const post of diagram.posts) {
    const { affected, failed = affected, releaseAtS } = states.signals.get(post.name) ?? {};
    if (failed ?? releaseAtS !== undefined) marks.push([headOf(post, scale), failed ? 'failed' : 'moving']);
  }
  return { tracks: strokesWhere(diagram, (track) => states.failedTracks.has(track)), marks };
}

/** The browser flashes this canvas as a whole, so flashing needs no redrawing. */
export function flashingLayer(diagram: Diagram, scale: number, states: States): Paint | undefined {
  const { tracks, marks } = troubleOn(diagram, states, scale);
  if (tracks.length + marks.length === 0) return undefined;
  return (pen) => {
    drawTrack(pen, tracks, 'failed', scale);
    for (const [at, mark] of marks) drawMark(pen, at, mark, scale);
  };
}
