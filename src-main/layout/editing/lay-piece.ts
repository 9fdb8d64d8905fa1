/** Lays track, drawn or ready-made, with the signals and the stopping places that it needs to be worked. */
import type { Stroke } from '../../protocol/diagram.ts';
import type { EditOf } from '../../protocol/editing.ts';
import { GRID } from '../../protocol/plane.ts';
import { shapeOf, type TrackPiece } from '../../protocol/track-pieces.ts';
import { Untimely } from '../input-error.ts';
import { drawTrack, type Drawing, type Drawn } from './draw-track.ts';
import { Ground, NoRoom, strokesOf, toTheMetre } from './ground.ts';
import { freshName, namesOf, postNames } from './names.ts';
import type { Line, Plan } from './plan.ts';
import { protect, standingRoom } from './protect.ts';

/** Tracks that are no further apart than this are at one place. */
const ONE_PLACE_KM = 0.3;

/** Names a stretch as somewhere for trains to stop, unless it already is. */
export function addStop(plan: Plan, line: Line, fromKm: number, toKm: number, name?: string): Plan['sections'][number] {
  const isNear = (within: number) => (track: Plan['sections'][number]) =>
    track.fromKm < toKm + within && fromKm - within < track.toKm;
  const known = plan.places.flatMap(({ tracks }) => tracks).find((each) => each.line === line.name && isNear(0)(each));
  if (known) return known;
  let place = plan.places.find(({ tracks }) => tracks.some(isNear(ONE_PLACE_KM)));
  if (!place) {
    place = { name: freshName(plan.location ?? 'Station', [...namesOf(plan.places), ...postNames(plan)]), tracks: [] };
    plan.places.push(place);
  }
  const taken = namesOf(place.tracks);
  let number = 1;
  while (taken.includes(String(number))) number++;
  const track = {
    name: name ? freshName(name, taken) : String(number),
    line: line.name,
    fromKm: toTheMetre(fromKm),
    toKm: toTheMetre(toKm),
  };
  place.tracks.push(track);
  return track;
}

function addStops(plan: Plan, { line, loopOff }: Drawn): void {
  const { fromKm, toKm } = new Ground(plan).of(line);
  const own = plan.points.find(({ name, line: on }) => name === line.to.points && on === line.name);
  const isDeadEnd = (line.from.points ?? line.to.points) && (line.from.buffer ?? line.to.buffer);
  for (const each of loopOff ? [loopOff, line] : (own ?? isDeadEnd) ? [line] : []) {
    const room = standingRoom(plan, each, own?.km ?? fromKm, toKm);
    const stop = addStop(plan, each, ...room, each.name);
    // A train that stopped short of the new points would never reach the new loop.
    if (stop.fromKm < fromKm && stop.toKm > toKm) [stop.fromKm, stop.toKm] = [toTheMetre(room[0]), toTheMetre(room[1])];
  }
}

/** A dead end beside a line that also ends at a buffer stop makes a terminus, and trains can stop on either. */
function addStopBeside(plan: Plan, { from, to }: Line): void {
  const points = plan.points.find(({ name }) => name === (from.points ?? to.points));
  const host = plan.lines.find(({ name }) => name === points?.line);
  const end = host?.[from.points ? 'to' : 'from'];
  if (!points || !host || !(from.buffer ?? to.buffer) || !end?.buffer || end.km === undefined) return;
  addStop(plan, host, ...standingRoom(plan, host, Math.min(points.km, end.km), Math.max(points.km, end.km)), host.name);
}

export function layStrokes(plan: Plan, strokes: readonly Stroke[], signalled: boolean, drawings: Drawing[]): Line[] {
  const drawn = strokes.map((stroke, index) => drawTrack(plan, stroke, drawings[index]));
  if (signalled)
    protect(
      plan,
      drawn.flatMap(({ junctions }) => junctions),
    );
  for (const each of drawn) {
    addStops(plan, each);
    addStopBeside(plan, each.line);
  }
  return drawn.map(({ line }) => line);
}

const SLIP = [{ name: 'Cross Line' }];

const DRAWINGS: Partial<Record<TrackPiece, Drawing[]>> = {
  'dead-end': [{ name: 'Refuge', deadEnd: true }],
  'single-slip': SLIP,
  'double-slip': SLIP,
  triangle: [{ bothWays: true }, { name: 'Fork', bothWays: true }],
};

/** If other points are in the way, a loop is made to reach round them, and anything else is slid along. */
export function layPiece(plan: Plan, { piece, at, reach, signalled }: EditOf<'lay'>): Line[] {
  const lines = new Ground(plan).lines.flatMap(strokesOf);
  const asked = shapeOf(piece, lines, at, reach);
  if (typeof asked === 'string') throw new Untimely(asked);
  const xs = asked.flat().map(([x]) => x);
  const [left, right] = [Math.min(...xs), Math.max(...xs)];
  const others = [2, -2, 1, -1].flatMap((squares) => {
    const by = squares * GRID;
    const shape =
      piece === 'loop'
        ? shapeOf(piece, lines, [left - by, at[1]], right - left + 2 * by)
        : shapeOf(piece, lines, [at[0] + by, at[1]], reach);
    return typeof shape === 'string' ? [] : [shape];
  });
  const lay = (on: Plan, strokes: Stroke[]): Line[] => layStrokes(on, strokes, signalled, DRAWINGS[piece] ?? []);
  const isInTheWay = (strokes: Stroke[]): boolean => {
    try {
      lay(structuredClone(plan), strokes);
      return false;
    } catch (error) {
      if (error instanceof NoRoom) return true;
      throw error;
    }
  };
  return lay(plan, [asked, ...others].find((strokes) => !isInTheWay(strokes)) ?? asked);
}
