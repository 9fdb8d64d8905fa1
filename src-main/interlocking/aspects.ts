/** What each signal may show, and why one stays at STOP. */
import { overlapClash } from '../layout/conflicts.ts';
import { signalAt, sure, type Path, type Route, type Signal, type Track } from '../layout/model.ts';
import { levelCrossingsOn } from '../layout/paths.ts';
import type { Aspect } from '../protocol/terms.ts';
import { blockedLock } from './blocking.ts';
import { heldAmong, heldNear, overlapOf, routeTitle, setAmong, stillHeld, type Held } from './holds.ts';
import { shownBy, unsettle, type Interlocking, type Locked } from './interlocking.ts';
import { isProved, pointsState } from './points.ts';
import { blockedOn } from './route-setting.ts';
import { againstTraffic } from './single-lines.ts';

/** By what the next signal shows: the aspects that this one may, in the order that it takes the first it is fitted for. */
const EXPECT_STOP = { straight: ['CAUTION', 'CLEAR'], turnout: ['CAUTION TURNOUT', 'CAUTION', 'CLEAR'] } as const;
const TURNOUT = ['MEDIUM TURNOUT', 'CAUTION TURNOUT', 'CLEAR'] as const;
const SEQUENCE: Record<Aspect, Record<'straight' | 'turnout', readonly Aspect[]>> = {
  STOP: EXPECT_STOP,
  SHUNT: EXPECT_STOP,
  'CLOSE UP': EXPECT_STOP,
  'LOW SPEED': EXPECT_STOP,
  'CAUTION TURNOUT': { straight: ['MEDIUM', 'CLEAR'], turnout: TURNOUT },
  CAUTION: { straight: ['MEDIUM', 'CLEAR'], turnout: TURNOUT },
  'MEDIUM TURNOUT': { straight: ['MEDIUM', 'CLEAR'], turnout: TURNOUT },
  MEDIUM: { straight: ['PRELIMINARY MEDIUM', 'CLEAR'], turnout: TURNOUT },
  'PRELIMINARY MEDIUM': { straight: ['CLEAR'], turnout: TURNOUT },
  CLEAR: { straight: ['CLEAR'], turnout: TURNOUT },
};

const turnsOut = ({ settings }: Route): 'straight' | 'turnout' =>
  settings.some(({ turnout }) => turnout) ? 'turnout' : 'straight';

const firstFitted = (signal: Signal, aspects: readonly Aspect[]): Aspect | undefined =>
  aspects.find((aspect) => signal.aspects.includes(aspect));

/** The aspect that brings a train up to a signal whose overlap is occupied, if this route's signal has one. */
const closeAspect = ({ entry }: Route): Aspect | undefined =>
  entry.kind === 'signal' ? firstFitted(entry, ['LOW SPEED', 'CLOSE UP']) : undefined;

const occupiedIn = (interlocking: Interlocking, { tracks }: Path): Track | undefined =>
  tracks.find(({ id }) => interlocking.occupied.has(id));

function failedCrossing({ failedCrossings }: Interlocking, route: Route): Locked | undefined {
  const crossing =
    failedCrossings.size > 0 ? levelCrossingsOn(route).find((name) => failedCrossings.has(name)) : undefined;
  return crossing === undefined
    ? undefined
    : { lock: 'crossing-proved', why: `the level crossing at ${crossing} has failed` };
}

function unprovedPoints(interlocking: Interlocking, { settings }: Path): Locked | undefined {
  const points = settings.find((setting) => !isProved(interlocking, setting))?.points;
  if (!points) return undefined;
  const moving = pointsState(interlocking, points) === 'moving';
  return { lock: 'route-points', why: `${points.id} points ${moving ? 'are moving' : 'have no detection'}` };
}

function unclear(interlocking: Interlocking, route: Route, overlap: Path): Locked | undefined {
  const inBlock = occupiedIn(interlocking, route);
  const inOverlap = closeAspect(route) ? undefined : occupiedIn(interlocking, overlap);
  if (inBlock) return { lock: 'block-clear', why: `track ${inBlock.id} in its block shows occupied` };
  return inOverlap && { lock: 'overlap-clear', why: `track ${inOverlap.id} in its overlap shows occupied` };
}

/** What keeps the signal of a set route at STOP. */
export function heldAtStop(interlocking: Interlocking, held: Held): Locked | undefined {
  const { route } = held;
  const overlap = overlapOf(held);
  return (
    blockedOn(interlocking, route) ??
    unprovedPoints(interlocking, route) ??
    unprovedPoints(interlocking, overlap) ??
    failedCrossing(interlocking, route) ??
    (route.kind === 'shunt' || held.hold.forShunt ? undefined : unclear(interlocking, route, overlap))
  );
}

export function automaticAtStop(interlocking: Interlocking, route: Route): Locked | undefined {
  const overlap = sure(route.overlaps[0]);
  const locked =
    unclear(interlocking, route, overlap) ?? againstTraffic(interlocking, route) ?? failedCrossing(interlocking, route);
  if (locked) return locked;
  const against = heldNear(interlocking, route, overlap).find(
    (held) =>
      overlapClash(stillHeld(held), route) ??
      overlapClash(stillHeld(held), overlap) ??
      overlapClash(route, overlapOf(held)),
  );
  return against && { lock: 'route-conflict', why: `${routeTitle(against.route)} is set against it` };
}

function proceedAspect(interlocking: Interlocking, signal: Signal, route: Route, overlap: Path): Aspect {
  const { kind, exit } = route;
  // Beyond a boundary the neighbour has taken the train, and their first signal is at PROCEED.
  const beyond = exit.kind === 'boundary' ? 'CLEAR' : 'STOP';
  const next = exit.kind === 'signal' ? shownBy(interlocking, exit.id) : beyond;
  if (kind === 'shunt') {
    const allClear = signal.form.use === 'shunt' && SEQUENCE[next] !== EXPECT_STOP && !occupiedIn(interlocking, route);
    return allClear && signal.aspects.includes('CLEAR') ? 'CLEAR' : 'SHUNT';
  }
  if (occupiedIn(interlocking, overlap)) return closeAspect(route) ?? 'STOP';
  // A lone lower quadrant's CLEAR may stand for a CAUTION, so the signal in rear takes it for one.
  const promise = next === 'CLEAR' && exit.kind === 'signal' && exit.form.clearPromisesNothing ? 'CAUTION' : next;
  return firstFitted(signal, SEQUENCE[promise][turnsOut(route)]) ?? 'STOP';
}

/** A co-acting signal copies its primary. The others say only whether it is at PROCEED. */
function followingAspect(signal: Signal, primary: Aspect): Aspect {
  if (signal.role === 'co-acting') return primary;
  if (signal.aspects.includes('LOW SPEED')) return primary === 'LOW SPEED' ? primary : 'CAUTION';
  return SEQUENCE[primary] === EXPECT_STOP ? 'CAUTION' : 'CLEAR';
}

/** A shunt signal inside a running route clears with it, and stays clear until the train gets there. */
function clearsWithRoute(interlocking: Interlocking, signal: Signal): boolean {
  if (blockedLock(interlocking, 'signal', signal.id)) return false;
  return heldAmong(interlocking, signal.routesPast).some((held) => {
    const { phase, cleared, past } = held.hold;
    if (phase === 'set') return !heldAtStop(interlocking, held);
    return (
      phase === 'entered' && cleared && !past.includes(signal.id) && !unprovedPoints(interlocking, stillHeld(held))
    );
  });
}

export const shuntSignalAtStop = (interlocking: Interlocking, route: Route): Signal | undefined =>
  route.passes.find(({ id }) => shownBy(interlocking, id) === 'STOP');

function aspectFor(interlocking: Interlocking, signal: Signal): Aspect {
  if (signal.repeats) return followingAspect(signal, shownBy(interlocking, signal.repeats.id));
  const [first] = signal.routes;
  if (first?.kind === 'automatic')
    return automaticAtStop(interlocking, first)
      ? 'STOP'
      : proceedAspect(interlocking, signal, first, sure(first.overlaps[0]));
  const held = setAmong(interlocking, signal.routes);
  if (!held) return clearsWithRoute(interlocking, signal) ? 'SHUNT' : 'STOP';
  const stopped = heldAtStop(interlocking, held) ?? shuntSignalAtStop(interlocking, held.route);
  if (!stopped && held.hold.forShunt) return firstFitted(signal, EXPECT_STOP[turnsOut(held.route)]) ?? 'STOP';
  return stopped ? 'STOP' : proceedAspect(interlocking, signal, held.route, overlapOf(held));
}

/**
 * Works out every aspect that may have changed. `drive` feeds a signal's lamps and returns what they show: the
 * signal in rear follows that, not what was asked for. Gives those that have ended up at PROCEED.
 */
export function settleAspects(
  interlocking: Interlocking,
  drive: (signal: Signal, asked: Aspect) => Aspect,
): Set<Signal> {
  const cleared = new Set<Signal>();
  for (const id of interlocking.unsettled) {
    interlocking.unsettled.delete(id);
    const signal = signalAt(interlocking.layout, id);
    const asked = aspectFor(interlocking, signal);
    const shown = drive(signal, asked);
    interlocking.asked.set(id, asked);
    if (shown !== 'STOP') cleared.add(signal);
    else cleared.delete(signal);
    if (shown === shownBy(interlocking, id)) continue;
    if (shown === 'STOP') interlocking.shown.delete(id);
    else interlocking.shown.set(id, shown);
    unsettle(interlocking, signal.routesTo);
    unsettle(interlocking, signal.routesPast);
    for (const follower of signal.repeatedBy) interlocking.unsettled.add(follower.id);
  }
  return cleared;
}

/** A driver may now be acting on these. */
export function noteCleared(interlocking: Interlocking, cleared: Iterable<Signal>): void {
  for (const signal of cleared) {
    const held = setAmong(interlocking, signal.routes);
    if (held) held.hold.cleared = true;
  }
}
