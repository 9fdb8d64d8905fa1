/** The direction lock of a single line: taken by the first movement in, and kept until the section is empty. */
import type { Leg, Route, SingleLine } from '../layout/model.ts';
import { heldAmong } from './holds.ts';
import { unsettle, type Interlocking, type Locked } from './interlocking.ts';

const showsOccupied = (interlocking: Interlocking, { tracks }: SingleLine): boolean =>
  tracks.some(({ id }) => interlocking.occupied.has(id));

export function opposingLock(interlocking: Interlocking, route: Route): Locked | undefined {
  const opposed = route.claims.find(
    ({ singleLine, forward }) => interlocking.directions.get(singleLine.index) === !forward,
  );
  return (
    opposed && {
      lock: 'departure-opposing',
      why: `${opposed.singleLine.name} is in use the other way, until it is empty`,
    }
  );
}

export function claimLock(interlocking: Interlocking, route: Route): Locked | undefined {
  const unproved = route.claims.find(
    ({ singleLine }) => !interlocking.directions.has(singleLine.index) && showsOccupied(interlocking, singleLine),
  );
  return unproved
    ? { lock: 'departure-opposing', why: `${unproved.singleLine.name} does not show empty` }
    : opposingLock(interlocking, route);
}

export function lockDirection(interlocking: Interlocking, singleLine: SingleLine, forward: boolean): void {
  if (interlocking.directions.has(singleLine.index)) return;
  interlocking.directions.set(singleLine.index, forward);
  unsettle(interlocking, singleLine.routes);
}

/** A train that is on a single line without a route locks it all the same. */
export function lockDirectionUnder(interlocking: Interlocking, leg: Leg): void {
  for (const singleLine of leg.track.singleLines) {
    const forward = singleLine.forward.has(leg);
    if (forward || singleLine.forward.has(leg.opposite)) lockDirection(interlocking, singleLine, forward);
  }
}

export function freeIfEmpty(interlocking: Interlocking, singleLine: SingleLine): void {
  if (showsOccupied(interlocking, singleLine) || heldAmong(interlocking, singleLine.routes).length > 0) return;
  if (interlocking.directions.delete(singleLine.index)) unsettle(interlocking, singleLine.routes);
}
