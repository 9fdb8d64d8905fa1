/** Puts a signal on each approach to new points and diamonds that has none. */
import { apart } from '../../protocol/plane.ts';
import { DIRECTIONS, type Direction } from '../../protocol/terms.ts';
import { Ground, hasRoom, isJunction, kmAt, placing, spotAlong, type Laid } from './ground.ts';
import { postNumber } from './names.ts';
import type { Line, Placed, Plan } from './plan.ts';

/** How far before a junction its signal is drawn, where there is room. */
const BEFORE = 80;
/** Junctions nearer together than this are protected as one, because no train could stand between them. */
const ONE_JUNCTION = 270;
/** A signal that is further off than this belongs to something else. */
const FURTHEST = 240;
/** So that a train can come in to a loop while another comes in from the far end. */
const SHORT_OVERLAP_M = 50;
const CLEARANCE_KM = 0.045;

const isControlled = (kind: unknown): boolean => /home|accept|starting|departure/.test(String(kind));
const isAutomatic = (kind: unknown): boolean => kind === 'automatic' || kind === 'intermediate';

/** For trains that run `facing` along a line to a junction at `along`. */
function protectApproach(
  plan: Plan,
  laid: Laid,
  along: number,
  facing: Direction,
  before: number,
  isFacing: boolean,
): void {
  const { line, polyline } = laid;
  if (line.traffic !== undefined && line.traffic !== 'both' && line.traffic !== facing) return;
  const back = facing === 'down' ? -1 : 1;
  const end = facing === 'down' ? line.from : line.to;
  const met = laid.marks
    .filter((mark) => (mark.along - along) * back > 1)
    .toSorted((a, b) => (a.along - b.along) * back)
    .find(
      (mark) =>
        isJunction(mark) ||
        (mark.list === 'signals' &&
          mark.item.for === facing &&
          [isControlled, isAutomatic].some((is) => is(mark.item.kind))),
    );
  const room = Math.abs((met?.along ?? (facing === 'down' ? 0 : polyline.length)) - along);
  const isFromJunction = met ? isJunction(met) : end.points !== undefined;
  if (isFromJunction ? room < ONE_JUNCTION : isControlled(met?.item.kind) && room < FURTHEST) return;

  const clearKm = (at: number): number => Math.abs(kmAt(laid, at) - kmAt(laid, along));
  const spot = [0, 10, -10, 20, -20, 40]
    .map((more) => Math.min(before, room / 2) + more)
    .filter((away) => away > 0 && away < room)
    .map((away) => spotAlong(laid, along + back * away))
    .find((each) => hasRoom(each, () => true) && clearKm(each.along) > CLEARANCE_KM);
  if (!spot) return;
  // A train that stands between two junctions, or at a buffer stop, is in a yard and starts from it.
  const isStarting = !isFacing && (isFromJunction || (!met && end.buffer !== undefined));
  plan.signals.push({
    name: postNumber(plan, facing),
    kind: isStarting ? 'starting' : 'home',
    ...placing(spot),
    for: facing,
    ...(isStarting && { overlapM: SHORT_OVERLAP_M }),
  });
}

export function protect(plan: Plan, junctions: readonly Placed[]): void {
  for (const facing of DIRECTIONS) {
    const sign = facing === 'down' ? 1 : -1;
    for (const junction of junctions.toSorted((a, b) => (a.km - b.km) * sign)) {
      let ground = new Ground(plan);
      const [host, mark] = [ground.named(junction.line), ground.markOf(junction)];
      if (!host || !mark) continue;
      const branch = mark.list === 'points' ? ground.branchAt(String(junction.name)) : undefined;
      const opens = junction.opens ?? (branch?.end === 'to' ? 'up' : 'down');
      protectApproach(plan, host, mark.along, facing, opens === facing ? BEFORE + 20 : BEFORE, opens === facing);
      if (!branch || (branch.end === 'to') !== (facing === 'down')) continue;
      ground = new Ground(plan);
      const laid = ground.of(branch.laid.line);
      const [end, corner] = branch.end === 'to' ? laid.corners.toReversed() : laid.corners;
      // It stands just beyond the slope, abreast of the one on the line beside it.
      const slope = end && corner ? apart(end.at, corner.at) : 0;
      const before = slope < 2.2 * BEFORE ? slope + 20 : BEFORE;
      protectApproach(plan, laid, branch.end === 'to' ? laid.polyline.length : 0, facing, before, false);
    }
  }
}

/** Where a train can stand on a line, between the junctions at two kilometrages and inside their signals. */
export function standingRoom(plan: Plan, line: Line, fromKm: number, toKm: number): [number, number] {
  const inside = (facing: Direction): number[] =>
    plan.signals
      .filter((signal) => signal.line === line.name && signal.for === facing && signal.km > fromKm && signal.km < toKm)
      .map(({ km }) => km);
  const margin = (toKm - fromKm) / 5;
  const [first = fromKm + margin] = inside('up').filter((km) => km < (fromKm + toKm) / 2);
  const [last = toKm - margin] = inside('down').filter((km) => km > (fromKm + toKm) / 2);
  return [first + 0.01, last - 0.01];
}
