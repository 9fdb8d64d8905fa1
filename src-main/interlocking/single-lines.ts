/** The direction lock of a single line: taken by the first movement in, and kept until the section is empty. */
import type { Leg, Route, SingleLine, TrainId } from '../layout/model.ts';
import { runsForward } from '../layout/single-lines.ts';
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

/** An automatic signal shows STOP against the direction of traffic, even with the line empty. */
export function againstTraffic(interlocking: Interlocking, route: Route): Locked | undefined {
  const against = route.claims.find(
    ({ singleLine, forward }) => interlocking.traffic.get(singleLine.index) !== forward,
  );
  return (
    opposingLock(interlocking, route) ??
    (against && {
      lock: 'departure-opposing',
      why: `the direction of traffic on ${against.singleLine.name} is against it`,
    })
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
  // Copies share the map, so it is replaced and never changed.
  if (interlocking.traffic.get(singleLine.index) !== forward)
    interlocking.traffic = new Map(interlocking.traffic).set(singleLine.index, forward);
  unsettle(interlocking, singleLine.routes);
}

/** A train that is on a single line without a route locks it all the same, and turns a lock that only a fault has kept on. */
export function lockDirectionUnder(interlocking: Interlocking, leg: Leg, train: TrainId): void {
  for (const singleLine of leg.track.singleLines) {
    const leadingIn = singleLine.routes.find(({ kind, legs }) => kind === 'automatic' && legs.includes(leg));
    const forward =
      runsForward(singleLine, leg) ?? leadingIn?.claims.find((claim) => claim.singleLine === singleLine)?.forward;
    if (forward === undefined) continue;
    const trains = singleLine.tracks.flatMap(({ id }) => interlocking.described.get(id) ?? []);
    const justIn =
      trains.length === 1 &&
      trains[0] === train &&
      leg.opposite.ways.every(({ to }) => !singleLine.tracks.includes(to.track));
    if (justIn && heldAmong(interlocking, singleLine.routes).length === 0)
      interlocking.directions.delete(singleLine.index);
    lockDirection(interlocking, singleLine, forward);
  }
}

export function freeIfEmpty(interlocking: Interlocking, singleLine: SingleLine): void {
  const described = singleLine.tracks.some(({ id }) => interlocking.described.has(id));
  if (described || showsOccupied(interlocking, singleLine) || heldAmong(interlocking, singleLine.routes).length > 0)
    return;
  if (interlocking.directions.delete(singleLine.index)) unsettle(interlocking, singleLine.routes);
}
