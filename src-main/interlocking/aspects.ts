/** What each signal may show, and why one stays at STOP. */
import { overlapClash } from '../layout/conflicts.ts';
import { signalAt, sure, type Path, type Route, type Signal, type SignalId } from '../layout/model.ts';
import type { Aspect } from '../protocol/terms.ts';
import { blockedLock } from './blocking.ts';
import { heldAmong, heldNear, overlapOf, routeTitle, setAmong, stillHeld, type Held } from './holds.ts';
import { shownBy, unsettle, type Interlocking, type Locked } from './interlocking.ts';
import { pointsState } from './points.ts';
import { blockedOn } from './route-setting.ts';
import { opposingLock } from './single-lines.ts';

/** By what the next signal shows: this signal's aspect on the straight, the same where it has MEDIUM, and on a turnout. */
const SEQUENCE: Record<Aspect, { straight: Aspect; medium: Aspect; turnout: Aspect }> = {
  STOP: { straight: 'CAUTION', medium: 'CAUTION', turnout: 'CAUTION TURNOUT' },
  SHUNT: { straight: 'CAUTION', medium: 'CAUTION', turnout: 'CAUTION TURNOUT' },
  CAUTION: { straight: 'CLEAR', medium: 'MEDIUM', turnout: 'MEDIUM TURNOUT' },
  'CAUTION TURNOUT': { straight: 'CLEAR', medium: 'MEDIUM', turnout: 'MEDIUM TURNOUT' },
  'MEDIUM TURNOUT': { straight: 'CLEAR', medium: 'MEDIUM', turnout: 'MEDIUM TURNOUT' },
  MEDIUM: { straight: 'CLEAR', medium: 'CLEAR', turnout: 'MEDIUM TURNOUT' },
  CLEAR: { straight: 'CLEAR', medium: 'CLEAR', turnout: 'MEDIUM TURNOUT' },
};

function unprovedPoints(interlocking: Interlocking, { settings }: Path): Locked | undefined {
  const points = settings.find((setting) => interlocking.detected.get(setting.points.id) !== setting.lie)?.points;
  if (!points) return undefined;
  const moving = pointsState(interlocking, points) === 'moving';
  return { lock: 'route-points', why: `${points.id} points ${moving ? 'are moving' : 'have no detection'}` };
}

function unclear(interlocking: Interlocking, route: Route, overlap: Path): Locked | undefined {
  const occupiedIn = ({ tracks }: Path) => tracks.find(({ id }) => interlocking.occupied.has(id));
  const [inBlock, inOverlap] = [occupiedIn(route), occupiedIn(overlap)];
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
    (route.kind === 'shunt' ? undefined : unclear(interlocking, route, overlap))
  );
}

export function automaticAtStop(interlocking: Interlocking, route: Route): Locked | undefined {
  const overlap = sure(route.overlaps[0]);
  const locked = unclear(interlocking, route, overlap) ?? opposingLock(interlocking, route);
  if (locked) return locked;
  const against = heldNear(interlocking, route, overlap).find(
    (held) => overlapClash(stillHeld(held), route) ?? overlapClash(stillHeld(held), overlap),
  );
  return against && { lock: 'route-conflict', why: `${routeTitle(against.route)} is set against it` };
}

function proceedAspect(interlocking: Interlocking, signal: Signal, { kind, exit, settings }: Route): Aspect {
  if (kind === 'shunt') return 'SHUNT';
  // Beyond a boundary the neighbour has taken the train, and their first signal is at PROCEED.
  const beyond = exit.kind === 'boundary' ? 'CLEAR' : 'STOP';
  const aspects = SEQUENCE[exit.kind === 'signal' ? shownBy(interlocking, exit.id) : beyond];
  if (settings.some(({ turnout }) => turnout)) return aspects.turnout;
  return signal.medium ? aspects.medium : aspects.straight;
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
  const [first] = signal.routes;
  if (first?.kind === 'automatic')
    return automaticAtStop(interlocking, first) ? 'STOP' : proceedAspect(interlocking, signal, first);
  const held = setAmong(interlocking, signal.routes);
  if (!held) return clearsWithRoute(interlocking, signal) ? 'SHUNT' : 'STOP';
  const stopped = heldAtStop(interlocking, held) ?? shuntSignalAtStop(interlocking, held.route);
  return stopped ? 'STOP' : proceedAspect(interlocking, signal, held.route);
}

/**
 * Works out every aspect that may have changed. `drive` feeds a signal's lamps and returns what they show: the
 * signal in rear follows that, not what was asked for.
 */
export function settleAspects(interlocking: Interlocking, drive: (signal: SignalId, asked: Aspect) => Aspect): void {
  const cleared = new Set<Signal>();
  for (const id of interlocking.unsettled) {
    interlocking.unsettled.delete(id);
    const signal = signalAt(interlocking.layout, id);
    const asked = aspectFor(interlocking, signal);
    const shown = drive(id, asked);
    interlocking.asked.set(id, asked);
    if (shown !== 'STOP') cleared.add(signal);
    else cleared.delete(signal);
    if (shown === shownBy(interlocking, id)) continue;
    if (shown === 'STOP') interlocking.shown.delete(id);
    else interlocking.shown.set(id, shown);
    unsettle(interlocking, signal.routesTo);
    unsettle(interlocking, signal.routesPast);
  }
  for (const signal of cleared) {
    const held = setAmong(interlocking, signal.routes);
    if (held) held.hold.cleared = true;
  }
}
