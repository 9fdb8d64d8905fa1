/** When points may move, and calling them. */
import { sure, type Path, type Points } from '../layout/model.ts';
import type { Lie } from '../protocol/terms.ts';
import { blockedLock } from './blocking.ts';
import { heldAmong, overlapOf, routeTitle, stillHeld, type Held } from './holds.ts';
import { unsettle, type Interlocking, type Locked } from './interlocking.ts';

export const calledLie = (interlocking: Interlocking, points: Points): Lie =>
  sure(interlocking.called.get(points.id)).lie;

export function pointsState(interlocking: Interlocking, points: Points): 'detected' | 'moving' | 'undetected' {
  const { lie, atS } = sure(interlocking.called.get(points.id));
  if (interlocking.detected.get(points.id) === lie) return 'detected';
  return interlocking.nowS < atS + interlocking.layout.settings.pointsS ? 'moving' : 'undetected';
}

export function holderOf(interlocking: Interlocking, points: Points): Held | undefined {
  const needs = ({ settings }: Path): boolean => settings.some((setting) => setting.points === points);
  return heldAmong(interlocking, points.routes).find((held) => needs(stillHeld(held)) || needs(overlapOf(held)));
}

/** What stops these points from going to `lie`. Nothing does if they are already called that way. */
export function pointsLock(interlocking: Interlocking, points: Points, lie: Lie): Locked | undefined {
  if (calledLie(interlocking, points) === lie) return undefined;
  const blocked = blockedLock(interlocking, 'points', points.id);
  if (blocked) return blocked;
  const occupied = points.tracks.find(({ id }) => interlocking.occupied.has(id));
  if (occupied)
    return { lock: 'route-holding', why: `${points.id} points cannot move while track ${occupied.id} shows occupied` };
  const held = holderOf(interlocking, points);
  return (
    held && {
      lock: held.hold.phase === 'cancelled' ? 'approach-locking' : 'route-holding',
      why: `${points.id} points are locked by ${routeTitle(held.route)}`,
    }
  );
}

export function pathPointsLock(interlocking: Interlocking, { settings }: Path): Locked | undefined {
  return settings.map(({ points, lie }) => pointsLock(interlocking, points, lie)).find(Boolean);
}

/** The caller has made sure that no lock stands in the way. */
export function callPoints(interlocking: Interlocking, points: Points, lie: Lie): void {
  if (calledLie(interlocking, points) === lie) return;
  interlocking.called.set(points.id, { lie, atS: interlocking.nowS });
  interlocking.detected.delete(points.id);
  interlocking.toDrive.add(points.id);
  unsettle(interlocking, points.routes);
}
