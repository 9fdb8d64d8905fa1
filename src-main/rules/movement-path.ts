/** The line that a movement without a signal will take: its points, and what else is on it. */
import { blockedLock } from '../interlocking/blocking.ts';
import { heldAmong, heldNear, overlapOf, routeTitle, stillHeld, type Held } from '../interlocking/holds.ts';
import { shownBy, type Interlocking, type Locked } from '../interlocking/interlocking.ts';
import { pointsState } from '../interlocking/points.ts';
import { groundReport, knownLie, tracksCommitted, worksitesIn } from '../knowledge/block.ts';
import { canTitle, isDisabled, mayApproachObstruction, obstructionsIn } from '../knowledge/cans.ts';
import type { Desk } from '../knowledge/knowledge.ts';
import { trainsKnownOn } from '../knowledge/register.ts';
import { warrantsOver } from '../knowledge/warrants.ts';
import { movementsClash, opposedOn, overlapClash } from '../layout/conflicts.ts';
import {
  legAt,
  sure,
  type Leg,
  type Path,
  type Points,
  type Route,
  type SingleLine,
  type Track,
  type TrainId,
} from '../layout/model.ts';
import { pathOf } from '../layout/paths.ts';
import { routeAt } from '../layout/unsignalled-routes.ts';
import { listed } from '../protocol/prose.ts';
import { closedBy } from '../talk/conditions.ts';
import { warrantName, worksiteWords } from '../talk/terms.ts';
import { assumed, book, gate } from './rule.ts';

export interface Movement {
  train: TrainId;
  path: Path;
  /** The block, where the movement passes a signal into one. */
  route?: Route;
  /** The train will reverse on this path, so that points behind it come to face it. */
  willReverse: boolean;
}

export const BLOCK_AHEAD = book('passing', 'Condition of the block ahead');

export const passPointsSet = gate<Movement>({
  id: 'pass-points-set',
  arises: (_, { path }) => path.settings.length > 0,
  title: 'All points to the limit lie right',
  says: 'That includes trailing points.',
  cites: [BLOCK_AHEAD, assumed('points without detection are confirmed by someone on the ground')],
  breach(desk, { path }) {
    const wrong = path.settings.find(({ points, lie }) => knownLie(desk, points) !== lie);
    if (!wrong) return undefined;
    const { points, lie } = wrong;
    if (pointsState(desk.interlocking, points) === 'moving')
      return `${points.id} points are still moving. Wait until they are detected ${lie}.`;
    const known = knownLie(desk, points);
    return known
      ? `${points.id} points lie ${known}, and the movement needs them ${lie}. Set them first or, if they cannot be moved from the desk, have the maintainer clip them ${lie}.`
      : `${points.id} points have no detection. Have the maintainer confirm on the ground that they lie ${lie}.`;
  },
});

export function unsecured(desk: Desk, { path, willReverse }: Movement): Points[] {
  const { interlocking } = desk;
  const isSecured = (points: Points): boolean =>
    groundReport(desk, points)?.clipped === true ||
    (interlocking.detected.has(points.id) && blockedLock(interlocking, 'points', points.id) !== undefined);
  const facing = new Set(path.settings.filter((setting) => setting.facing || willReverse).map(({ points }) => points));
  return [...facing].filter((points) => !isSecured(points));
}

export const passFacingSecured = gate<Movement>({
  id: 'pass-facing-secured',
  arises: (_, { path }) => path.settings.some(({ facing }) => facing),
  title: 'Facing points are secured',
  says: 'So are points that will come to face the movement.',
  cites: [
    BLOCK_AHEAD,
    assumed(
      'secured means detected and blocked, or clipped and locked on the ground; points will face a train that is booked to reverse',
    ),
  ],
  breach(desk, movement) {
    const loose = unsecured(desk, movement);
    if (loose.length === 0) return undefined;
    const faces = movement.willReverse ? 'face the movement, or will when the train reverses,' : 'face the movement';
    const remedy = loose.every(({ id }) => desk.interlocking.detected.has(id))
      ? 'Apply a blocking facility to each.'
      : 'Block those that have detection, and have the maintainer clip and lock those that have none.';
    return `${listed(loose.map(({ id }) => id))} points ${faces} and are not secured. ${remedy}`;
  },
});

/** A held route that this movement would meet. The same way into the same block is a following movement, not a conflict. */
export function conflictingHold({ interlocking, knowledge }: Desk, { train, path, route }: Movement): Held | undefined {
  const sameWay = (other: Route): boolean =>
    other.entry === route?.entry && other.legs.every((leg, index) => route.legs[index] === leg);
  const singleLineRoutes = route?.claims.flatMap(({ singleLine }) => singleLine.routes) ?? [];
  return [...heldNear(interlocking, path), ...heldAmong(interlocking, singleLineRoutes)].find(
    (held) =>
      held.hold.train !== train &&
      !isDisabled(knowledge, held.hold.train) &&
      !sameWay(held.route) &&
      (movementsClash(path, stillHeld(held)) ??
        overlapClash(path, overlapOf(held)) ??
        (route && opposedOn(route, held.route))),
  );
}

function opposedSingleLine(
  { layout, interlocking, knowledge }: Desk,
  { train, route }: Movement,
): SingleLine | undefined {
  const authorised = knowledge.authorities.flatMap((other) =>
    other.train !== train && other.route ? [routeAt(layout, other.route)] : [],
  );
  const against = route?.claims.find(
    ({ singleLine, forward }) =>
      interlocking.directions.get(singleLine.index) === !forward &&
      singleLine.tracks.some(({ id }) => interlocking.described.get(id)?.some((other) => other !== train)),
  );
  return against?.singleLine ?? (route && authorised.map((other) => opposedOn(route, other)).find(Boolean));
}

export const blockedTrack = (interlocking: Interlocking, path: Path): Locked | undefined =>
  tracksCommitted(path)
    .map(({ id }) => blockedLock(interlocking, 'track', id))
    .find(Boolean);

/** An automatic signal knows nothing of an authority, and would go to STOP in the face of a train already coming to it. */
function tracksApproaching(interlocking: Interlocking, { tracks }: Path): Track[] {
  return tracks
    .flatMap(({ routes }) => routes)
    .flatMap(({ kind, entry }) =>
      kind === 'automatic' && entry.kind === 'signal' && shownBy(interlocking, entry.id) !== 'STOP'
        ? entry.routesTo
        : [],
    )
    .flatMap((route) => route.tracks);
}

/** A train in the path. Past a signal, one that is ahead and facing away is a matter for what the driver is told. */
function trainInTheWay(
  { layout, interlocking, knowledge }: Desk,
  { train, path, route }: Movement,
): string | undefined {
  // One that has reversed at a platform is held by its own signal, short of this one.
  const couldCome = (head: Leg): boolean => {
    const behind = path.legs.slice(0, path.legs.indexOf(head.opposite) + 1);
    return behind.length > 0 && !behind.some(({ opposite }) => opposite.post?.kind === 'signal');
  };
  // Two trains on one track circuit keep apart by sight, or neither could ever be drawn clear.
  return [...path.tracks, ...(route ? [] : tracksApproaching(interlocking, path))]
    .map(({ id }) => interlocking.described.get(id) ?? [])
    .flatMap((trains) => (trains.includes(train) ? [] : trains.filter((other) => !isDisabled(knowledge, other))))
    .map((other) => sure(knowledge.describer.get(other)))
    .find(({ leg }) => !route || couldCome(legAt(layout, leg)))?.number;
}

export const HOLD_FROM_OBSTRUCTION =
  'Hold the train until the line is reported clear. Only a work train goes there, after a CAN warning.';

export const passConflict = gate<Movement>({
  id: 'pass-conflict',
  title: 'Nothing conflicts with the movement until it has ended',
  says: 'No route, authority, worksite or blocked track may be in its path, and none is let in until it is fulfilled or cancelled.',
  cites: [assumed('an authority keeps its path to itself, as a route would')],
  breach(desk, movement) {
    const { layout, interlocking, knowledge } = desk;
    const { path, train } = movement;
    const worksite = worksitesIn(desk, path).find(({ admitted }) => !admitted.includes(train));
    if (worksite)
      return `There is work on track in the path: ${worksiteWords(worksite)}. The train must wait until it ends.`;
    // A train that is already at an obstruction has to be got away from it.
    const obstruction = obstructionsIn(knowledge).find(
      (can) =>
        can.reported &&
        tracksCommitted(path).some(
          (track) => closedBy(can).includes(track.id) && !trainsKnownOn(desk, track).includes(train),
        ) &&
        !mayApproachObstruction(knowledge, can, train),
    );
    if (obstruction) return `The path leads to the place of ${canTitle(obstruction)}. ${HOLD_FROM_OBSTRUCTION}`;
    const blocked = blockedTrack(interlocking, path);
    if (blocked) return `The path is blocked: ${blocked.why}. The train must wait until the block can come off.`;
    const held = conflictingHold(desk, movement);
    if (held)
      return `The path conflicts with ${routeTitle(held.route)}. Cancel that route, or wait until it has freed.`;
    const other = knowledge.authorities.find(
      (authority) => authority.train !== train && movementsClash(path, pathOf(layout, authority)),
    );
    if (other)
      return `${other.trainNumber} holds authority ${other.number} over the same line. Wait until it is fulfilled, or cancel it.`;
    const warrant = warrantsOver(
      knowledge,
      tracksCommitted(path).map(({ id }) => id),
    ).find((each) => each.train !== train);
    // A train sent in to assist needs the line that the disabled one holds.
    if (warrant && !isDisabled(knowledge, warrant.train))
      return `${warrant.trainNumber} holds ${warrantName(warrant)} over the same line. Wait until it is given up.`;
    const opposed = opposedSingleLine(desk, movement);
    if (opposed) return `A movement the other way has ${opposed.name}. Wait until the section is empty.`;
    const inTheWay = trainInTheWay(desk, movement);
    return inTheWay && `${inTheWay} is in the path or coming to it, and could meet this train. Get it clear first.`;
  },
});

export const PATH_GATES = [passPointsSet, passFacingSecured, passConflict];
