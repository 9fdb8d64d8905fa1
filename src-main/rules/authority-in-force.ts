/** What must stay as it is while an authority stands. Each gate judges the desk as a command would leave it. */
import { routeTitle } from '../interlocking/holds.ts';
import { knownLie } from '../knowledge/block.ts';
import { numberOf, type Desk } from '../knowledge/knowledge.ts';
import { trainsKnownOn } from '../knowledge/register.ts';
import { sure } from '../layout/model.ts';
import { pathOf } from '../layout/paths.ts';
import { listed } from '../protocol/prose.ts';
import {
  blockedTrack,
  conflictingHold,
  passConflict,
  passFacingSecured,
  unsecured,
  type Movement,
} from './movement-path.ts';
import { passingAlongside, passSplitDetection } from './passing-special-cases.ts';
import type { Gate } from './rule.ts';

export interface Disturbing {
  /** "authority 3, for KP21". */
  authority: string;
  movement: Movement;
  after: Desk;
}

const until = (authority: string): string => `Wait until ${authority}, is fulfilled, or cancel it.`;

export const keepPath: Gate<Disturbing> = {
  ...passConflict,
  arises: () => true,
  breach(desk, { authority, movement, after }) {
    const { interlocking } = desk;
    if (blockedTrack(after.interlocking, movement.path) && !blockedTrack(interlocking, movement.path)) {
      return `A train is authorised over that track, so a block would not protect it. ${until(authority)}`;
    }
    const held = conflictingHold(after, movement);
    if (held && held.route !== conflictingHold(desk, movement)?.route) {
      return `An authority stands in the way of ${routeTitle(held.route)}. ${until(authority)}`;
    }
    const moved = movement.path.settings.find(
      ({ points, lie }) => knownLie(desk, points) === lie && knownLie(after, points) !== lie,
    );
    return moved && `${moved.points.id} points are in the path of an authority, and could move. ${until(authority)}`;
  },
};

const keepSecured: Gate<Disturbing> = {
  ...passFacingSecured,
  arises: () => false,
  breach(desk, { authority, movement, after }) {
    const before = unsecured(desk, movement);
    const freed = unsecured(after, movement).filter((points) => !before.includes(points));
    return freed.length > 0
      ? `${listed(freed.map(({ id }) => id))} points would no longer be secured. ${until(authority)}`
      : undefined;
  },
};

const keepAdjacentClear: Gate<Disturbing> = {
  ...passSplitDetection,
  arises: () => false,
  breach(desk, { authority, movement, after }) {
    const found = !passingAlongside(desk, movement) && passingAlongside(after, movement);
    return found
      ? `Signal ${found.route.entry.id} would clear for a train, beside points that an authority leads over without detection. ${until(authority)}`
      : undefined;
  },
};

/** A movement is its whole length, so it goes on after its front is past the limit. */
export const keepSecuredUnder: Gate<Desk> = {
  ...passFacingSecured,
  arises: () => false,
  breach(desk, after) {
    for (const [train, legs] of desk.knowledge.drawingClear) {
      const movement = { train, path: pathOf(desk.layout, { legs }), willReverse: false };
      const isMovingOn = !legs.includes(sure(desk.knowledge.describer.get(train)).leg);
      const freed = unsecured(after, movement).find(
        (points) =>
          isMovingOn &&
          !unsecured(desk, movement).includes(points) &&
          points.tracks.some((track) => trainsKnownOn(desk, track).includes(train)),
      );
      if (freed)
        return `${numberOf(desk.knowledge, train)} is still going over ${freed.id} points, which face it. They stay secured until all of it is clear.`;
    }
    return undefined;
  },
};

export const IN_FORCE_GATES = [keepSecured, keepPath, keepAdjacentClear];
