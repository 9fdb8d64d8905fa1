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

export const isLockedAgainst = ({ directions }: Interlocking, leg: Leg): boolean =>
  leg.track.singleLines.some((singleLine) => {
    const forward = runsForward(singleLine, leg);
    return forward !== undefined && directions.get(singleLine.index) === !forward;
  });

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
  const turning = route.claims.find(({ singleLine }) => interlocking.turningBack.has(singleLine.index));
  if (turning) return { lock: 'departure-opposing', why: `a train is turning back on ${turning.singleLine.name}` };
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

/** The lock turns with a train that has turned back, once no other is on the line or signalled into it. */
function turnIfAlone(interlocking: Interlocking, singleLine: SingleLine): void {
  const { index, tracks, routes } = singleLine;
  const train = interlocking.turningBack.get(index);
  if (train === undefined) return;
  const trains = tracks.flatMap(({ id }) => interlocking.described.get(id) ?? []);
  const isThere = trains.includes(train);
  const users = [...trains, ...heldAmong(interlocking, routes).map(({ hold }) => hold.train)];
  if (isThere && users.some((other) => other !== train)) return;
  interlocking.turningBack = new Map([...interlocking.turningBack].filter(([other]) => other !== index));
  if (!isThere) return;
  const forward = !interlocking.directions.get(index);
  interlocking.directions.delete(index);
  lockDirection(interlocking, singleLine, forward);
}

/** A train has changed ends where it is booked to, and faces along this leg. */
export function turnBackOn(interlocking: Interlocking, leg: Leg, train: TrainId): void {
  for (const singleLine of leg.track.singleLines) {
    const forward = runsForward(singleLine, leg);
    if (forward === undefined) continue;
    const waiting = new Map(interlocking.turningBack);
    if (interlocking.directions.get(singleLine.index) === !forward) waiting.set(singleLine.index, train);
    else if (waiting.get(singleLine.index) === train) waiting.delete(singleLine.index);
    interlocking.turningBack = waiting;
    turnIfAlone(interlocking, singleLine);
  }
}

export function freeIfEmpty(interlocking: Interlocking, singleLine: SingleLine): void {
  turnIfAlone(interlocking, singleLine);
  const described = singleLine.tracks.some(({ id }) => interlocking.described.has(id));
  if (described || showsOccupied(interlocking, singleLine) || heldAmong(interlocking, singleLine.routes).length > 0)
    return;
  if (interlocking.directions.delete(singleLine.index)) unsettle(interlocking, singleLine.routes);
}
