/** Whether a train that is due in would have anywhere to go, or would only face those that must come out past it. */
import { followCalled } from '../interlocking/points.ts';
import { sure, type Boundary, type Leg, type Path, type Service, type TrainType } from '../layout/model.ts';
import { countTrapped, pastFailure } from './deadlock.ts';
import { journeyIn } from './due-trains.ts';
import { hopsOf } from './hops.ts';
import { journeysOf, SIGNALS_UNSEEN, type Journey } from './journeys.ts';
import type { Outlook } from './outlook.ts';

function isTrap(outlook: Outlook, journeys: Journey[], sent: Journey): boolean {
  const trapped = countTrapped(outlook, [...journeys, sent], sent.legs);
  // One that would only have to wait, with nobody to face, is the desk's affair.
  return trapped > 1 && trapped > countTrapped(outlook, journeys, sent.legs);
}

export function hasNowhereToGo(outlook: Outlook, service: Service, type: TrainType, boundary: Boundary): boolean {
  const route = sure(boundary.inward);
  if (outlook.knowledge.describer.size === 0 || route.claims.length === 0) return false;
  return isTrap(outlook, journeysOf(outlook), journeyIn(outlook, service, type, route.legs));
}

/** It is signalled to meet a train that stood there head on, or is running on signals that such a train would put back. */
function wouldMeet({ legs, stage, at, turned, described }: Journey, under: Path): boolean {
  const reached = legs.findIndex(({ track }) => under.tracks.includes(track));
  if (reached < 0 || described.ended || (at && !stage && !turned)) return false;
  const signals = legs.slice(0, reached).filter(({ post }) => post?.kind === 'signal');
  return signals.length <= SIGNALS_UNSEEN || legs.some(({ opposite }) => under.legs.includes(opposite));
}

/** For a train that starts inside the area, standing on `under` with its front on `head`. */
export function hasNoRoomToStart(outlook: Outlook, service: Service, type: TrainType, head: Leg, under: Path): boolean {
  const journeys = journeysOf(outlook);
  if (journeys.some((journey) => wouldMeet(pastFailure(outlook, journey), under))) return true;
  if (journeys.length === 0 || !hopsOf(outlook.layout).bothWays.has(head.track)) return false;
  const legs = followCalled(outlook.interlocking, head, ({ post }) => post !== undefined) ?? [head];
  return isTrap(outlook, journeys, journeyIn(outlook, service, type, legs));
}
