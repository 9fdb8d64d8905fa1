/** When points may move, and calling them. */
import { sure, type Leg, type Path, type Points, type Setting, type TrackId } from '../layout/model.ts';
import { follow } from '../layout/paths.ts';
import type { Lie } from '../protocol/terms.ts';
import { blockedLock } from './blocking.ts';
import { heldAmong, overlapOf, routeTitle, stillHeld, type Held } from './holds.ts';
import { unsettle, type Interlocking, type Locked } from './interlocking.ts';

export const calledLie = (interlocking: Interlocking, points: Points): Lie =>
  sure(interlocking.called.get(points.id)).lie;

/** The legs from `first` to the first that `ends` accepts, with the points as they are called. */
export const followCalled = (interlocking: Interlocking, first: Leg, ends: (leg: Leg) => boolean): Leg[] | undefined =>
  follow(first, (points) => calledLie(interlocking, points), ends);

export function pointsState(interlocking: Interlocking, points: Points): 'detected' | 'moving' | 'undetected' {
  const { lie, atS } = sure(interlocking.called.get(points.id));
  if (interlocking.detected.get(points.id) === lie) return 'detected';
  return interlocking.nowS < atS + interlocking.layout.settings.pointsS ? 'moving' : 'undetected';
}

/** With split detection, a sound end is proved for a movement that goes over it alone. */
export function isProved({ detected, lostEnd }: Interlocking, { points, lie, end }: Setting): boolean {
  return detected.get(points.id) === lie || (lie === 'normal' && (lostEnd.get(points.id) ?? end) !== end);
}

function heldAgainst(interlocking: Interlocking, points: Points, lie: Lie): Held | undefined {
  const needs = ({ settings }: Path): boolean =>
    settings.some((setting) => setting.points === points && setting.lie !== lie);
  return heldAmong(interlocking, points.routes).find((held) => needs(stillHeld(held)) || needs(overlapOf(held)));
}

function lockAgainst(
  interlocking: Interlocking,
  points: Points,
  lie: Lie,
  isOccupied: (track: TrackId) => boolean,
): Locked | undefined {
  const blocked = blockedLock(interlocking, 'points', points.id);
  if (blocked) return blocked;
  // With no train detection, a lock bar holds points under a train.
  const occupied = points.tracks.find(({ id, detected }) =>
    detected ? isOccupied(id) : interlocking.described.has(id),
  );
  if (occupied)
    return {
      lock: 'route-holding',
      why: `${points.id} points cannot move while track ${occupied.id} ${occupied.detected ? 'shows' : 'is'} occupied`,
    };
  const held = heldAgainst(interlocking, points, lie);
  return (
    held && {
      lock: held.hold.phase === 'cancelled' ? 'approach-locking' : 'route-holding',
      why: `${points.id} points are locked by ${routeTitle(held.route)}`,
    }
  );
}

/** What stops these points from going to `lie`. Nothing does if they are already called that way. */
export function pointsLock(interlocking: Interlocking, points: Points, lie: Lie): Locked | undefined {
  if (calledLie(interlocking, points) === lie) return undefined;
  return lockAgainst(interlocking, points, lie, (track) => interlocking.occupied.has(track));
}

/** The same for winding them by hand, which a failed track circuit does not prevent. */
export function windingLock(interlocking: Interlocking, points: Points, lie: Lie): Locked | undefined {
  return lockAgainst(interlocking, points, lie, (track) => interlocking.described.has(track));
}

export function pathPointsLock(interlocking: Interlocking, { settings }: Path): Locked | undefined {
  return settings.map(({ points, lie }) => pointsLock(interlocking, points, lie)).find(Boolean);
}

/** The caller has made sure that no lock stands in the way. */
export function callPoints(interlocking: Interlocking, points: Points, lie: Lie): void {
  if (calledLie(interlocking, points) === lie) return;
  interlocking.called.set(points.id, { lie, atS: interlocking.nowS });
  interlocking.detected.delete(points.id);
  interlocking.lostEnd.delete(points.id);
  interlocking.toDrive.add(points.id);
  unsettle(interlocking, points.routes);
}
