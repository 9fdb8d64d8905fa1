/** Setting a route: what it must not conflict with, and the overlap that it takes. */
import { movementsClash, overlapClash, routesNear, type Clash } from '../layout/conflicts.ts';
import type { Path, Route } from '../layout/model.ts';
import { blockedLock } from './blocking.ts';
import {
  addHold,
  heldAmong,
  heldNear,
  holdChanged,
  overlapOf,
  removeHold,
  routeTitle,
  stillHeld,
  type Held,
} from './holds.ts';
import type { Interlocking, Locked } from './interlocking.ts';
import { calledLie, callPoints, pathPointsLock } from './points.ts';
import { claimLock, lockDirection, opposingLock } from './single-lines.ts';

const PHASE_WORDS = {
  set: 'is set',
  cancelled: 'is cancelled but still approach locked',
  entered: 'is held by a train',
};

function conflictWith({ hold, route }: Held, clash: Clash, inOverlap = false): Locked {
  const what = 'track' in clash ? `holds track ${clash.track.id}` : `needs ${clash.points.id} points the other way`;
  return {
    lock: 'route-conflict',
    why: `${routeTitle(route)} ${PHASE_WORDS[hold.phase]}, and ${inOverlap ? 'its overlap ' : ''}${what}`,
  };
}

export function blockedOn(interlocking: Interlocking, route: Route): Locked | undefined {
  if (interlocking.blocks.length === 0) return undefined;
  const signals = [route.entry, ...route.passes].map(({ id }) => blockedLock(interlocking, 'signal', id));
  const tracks = [...route.legs, ...route.onward].map(({ track }) => blockedLock(interlocking, 'track', track.id));
  return [...signals, ...tracks].find(Boolean);
}

/** An automatic signal holds nothing, but a train already in its block is owed that block and its overlap. */
function automaticLock(
  interlocking: Interlocking,
  path: Path,
  runsAgainst: (block: Route) => unknown,
  what: string,
): Locked | undefined {
  const owed = [...routesNear(path)].find(
    (block) =>
      block.kind === 'automatic' &&
      runsAgainst(block) &&
      block.tracks.some(({ id }) => interlocking.occupied.has(id)) &&
      !opposingLock(interlocking, block),
  );
  return owed && { lock: 'route-conflict', why: `${what} the occupied block beyond signal ${owed.entry.id}` };
}

function pathLock(interlocking: Interlocking, route: Route): Locked | undefined {
  const locked = blockedOn(interlocking, route) ?? claimLock(interlocking, route);
  if (locked) return locked;
  for (const held of heldNear(interlocking, route)) {
    const clash = held.route === route ? undefined : movementsClash(route, stillHeld(held));
    if (clash) return conflictWith(held, clash);
  }
  return automaticLock(
    interlocking,
    route,
    ({ overlaps }) => overlaps.some((overlap) => overlapClash(route, overlap)),
    'it runs against the overlap of',
  );
}

function overlapLock(interlocking: Interlocking, own: Held, overlap: Path): Locked | undefined {
  for (const held of heldNear(interlocking, overlap)) {
    if (held.hold === own.hold) continue;
    const clash = overlapClash(stillHeld(held), overlap);
    const overlapsClash = overlapClash(overlapOf(held), overlap);
    const found = clash ?? overlapsClash;
    if (found) {
      const { lock, why } = conflictWith(held, found, !clash);
      return { lock, why: `its overlap is not free: ${why}` };
    }
  }
  return (
    automaticLock(interlocking, overlap, (block) => overlapClash(block, overlap), 'its overlap runs against') ??
    pathPointsLock(interlocking, overlap)
  );
}

/** Gives a hold the best overlap that is free: one that is clear, then one that moves no points. */
function takeOverlap(interlocking: Interlocking, held: Held): Locked | undefined {
  const cost = ({ tracks, settings }: Path): number =>
    2 * Number(tracks.some(({ id }) => interlocking.occupied.has(id))) +
    Number(settings.some(({ points, lie }) => calledLie(interlocking, points) !== lie));
  const choices = held.route.overlaps
    .map((overlap, index) => ({ index, cost: cost(overlap), locked: overlapLock(interlocking, held, overlap) }))
    .toSorted((a, b) => a.cost - b.cost);
  held.hold.overlap = choices.find(({ locked }) => !locked)?.index;
  return held.hold.overlap === undefined ? choices[0]?.locked : undefined;
}

/** Moves an overlap out of a new route's way, to another that is free and clear. */
function swing(interlocking: Interlocking, held: Held, clash: Clash): Locked | undefined {
  const failed =
    takeOverlap(interlocking, held) ?? overlapOf(held).tracks.find(({ id }) => interlocking.occupied.has(id));
  return failed && conflictWith(held, clash, true);
}

/** Sets a route and calls its points, or changes nothing and says why not. */
export function setRoute(interlocking: Interlocking, route: Route): Locked | undefined {
  const waiting = heldAmong(interlocking, [route]).find(({ hold }) => hold.phase !== 'entered');
  if (waiting?.hold.phase === 'set') return undefined;
  const pathLocked = pathLock(interlocking, route);
  if (pathLocked) return pathLocked;
  if (waiting) {
    waiting.hold.phase = 'set';
    waiting.hold.releaseAtS = undefined;
    holdChanged(interlocking, route);
    return undefined;
  }

  const displaced = heldNear(interlocking, route).flatMap((held) => {
    const clash = held.route === route ? undefined : overlapClash(route, overlapOf(held));
    return clash ? [{ held, clash, was: held.hold.overlap }] : [];
  });
  for (const { held } of displaced) held.hold.overlap = undefined;
  let locked = pathPointsLock(interlocking, route);
  const own = { route, hold: addHold(interlocking, route, undefined) };
  for (const { held, clash } of displaced) locked ??= swing(interlocking, held, clash);
  locked ??= takeOverlap(interlocking, own);
  if (locked) {
    for (const { held, was } of displaced) held.hold.overlap = was;
    removeHold(interlocking, own);
    return locked;
  }

  for (const path of [route, overlapOf(own), ...displaced.map(({ held }) => overlapOf(held))]) {
    for (const { points, lie } of path.settings) callPoints(interlocking, points, lie);
  }
  for (const { held } of displaced) holdChanged(interlocking, held.route);
  for (const { singleLine, forward } of route.claims) lockDirection(interlocking, singleLine, forward);
  return undefined;
}

/** Whether `setRoute` has any chance, for choosing between ways. It does not look at overlaps. */
export function looksFree(interlocking: Interlocking, route: Route): boolean {
  return route.kind === 'automatic' || !(pathLock(interlocking, route) ?? blockedPoints(interlocking, route));
}

/** Another route's overlap is in its way, and has nowhere to swing to. */
export const meetsFixedOverlap = (interlocking: Interlocking, route: Route): boolean =>
  heldNear(interlocking, route).some(
    (held) => held.route !== route && held.route.overlaps.length === 1 && overlapClash(route, overlapOf(held)),
  );

function blockedPoints(interlocking: Interlocking, { settings }: Route): boolean {
  return settings.some(
    ({ points, lie }) => calledLie(interlocking, points) !== lie && blockedLock(interlocking, 'points', points.id),
  );
}
