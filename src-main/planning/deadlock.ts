/**
 * Keeps trains from coming face to face. A move is safe if the trains on line that is worked both ways could still all
 * be got off it, by moving them one at a time from where they will be held.
 */
import { setAmong } from '../interlocking/holds.ts';
import { isDisabled } from '../knowledge/cans.ts';
import { trainsKnownOn } from '../knowledge/register.ts';
import { sure, type Leg, type Path, type Post, type Track } from '../layout/model.ts';
import { isPutAwayFrom } from '../layout/stabling.ts';
import type { Stage } from './goals.ts';
import { hopsOf, tracksNear, type Hop } from './hops.ts';
import { hopsWorthTaking, isFailed, isSubsidiaryBeside, runOn, travel, type Journey } from './journeys.ts';
import type { Outlook } from './outlook.ts';
import { isCrossingRoad, standingRoom } from '../layout/crossing-places.ts';

/** The tracks that a train will stand on at the end of its journey so far. */
function berthOf(outlook: Outlook, { legs, described, train }: Journey): Track[] {
  const tracks: Track[] = [];
  let leftM = described.type.lengthM;
  for (const { track, lengthM } of legs.toReversed()) {
    tracks.push(track);
    leftM -= lengthM;
    if (leftM <= 0) return tracks;
  }
  return [
    ...tracks,
    ...(legs[0]?.opposite.ways ?? [])
      .map(({ to }) => to.track)
      .filter((track) => trainsKnownOn(outlook, track).includes(train)),
  ];
}

/** A train on such line, where it will be held. */
interface Berthed {
  journey: Journey;
  tracks: Track[];
}

const onward = ({ turned, at, stage }: Journey): { at?: Post; stage?: Stage } => turned ?? { at, stage };

const isBothWays = ({ layout }: Outlook, track: Track): boolean => track.junction || hopsOf(layout).bothWays.has(track);

/** Each way that a train could go next, with the others where they are. */
function hopsFree(outlook: Outlook, journey: Journey, taken: Set<Track>): Hop[] {
  const { at, stage } = onward(journey);
  const isFree = ({ tracks }: Path): boolean => !tracks.some((track) => taken.has(track));
  const hops = at && stage ? hopsWorthTaking(outlook, at, stage) : [];
  return hops.filter(
    (hop) => isFree(hop) && (hop.route?.overlaps.some(isFree) ?? true) && !isSubsidiaryBeside(hops, hop),
  );
}

function movedBy(journey: Journey, hop: Hop): Journey {
  const { stage } = onward(journey);
  const further: Journey = { ...journey, legs: journey.turned ? [] : journey.legs, stage, turned: undefined };
  travel(further, hop, 0);
  return further;
}

/** It has left, ended its day, or come onto line that is worked one way. */
function isClear(outlook: Outlook, journey: Journey): boolean {
  const { at, stage } = onward(journey);
  return !at || !stage || at.kind === 'boundary' || (!journey.turned && !isBothWays(outlook, at.approach.track));
}

/** A train that can run through this many empty crossing places, and fits in each, is as good as clear. So the cost of a look does not grow with the railway. */
const CROSSING_PLACES_AHEAD = 3;

const isRefuge = ({ route }: Hop, { described }: Journey): boolean =>
  route?.kind === 'running' && isCrossingRoad(route) && standingRoom(route) >= described.type.lengthM;

function canGetClear(outlook: Outlook, journey: Journey, taken: Set<Track>): boolean {
  const open = [{ from: { ...journey, legs: [] as Leg[] }, refuges: 0 }];
  const seen = new Map<Stage | undefined, Set<Post | undefined>>();
  for (const { from, refuges } of open)
    for (const hop of hopsFree(outlook, from, taken)) {
      const further = movedBy({ ...from, legs: [] }, hop);
      const { at, stage } = onward(further);
      const passed = refuges + Number(isRefuge(hop, journey));
      if (passed === CROSSING_PLACES_AHEAD || isClear(outlook, further)) return true;
      if (seen.get(stage)?.has(at)) continue;
      seen.set(stage, (seen.get(stage) ?? new Set<Post | undefined>()).add(at));
      open.push({ from: further, refuges: passed });
    }
  return false;
}

/** How many are before it in the queue, where automatic signals bring several to one post. */
function placeInQueue(all: Berthed[], { journey }: Berthed): number {
  const isBefore = ({ at, turned, legs, described }: Journey): boolean =>
    at === journey.at &&
    !turned &&
    (legs.length - journey.legs.length || described.order - journey.described.order) < 0;
  return journey.turned ? 0 : all.filter((other) => isBefore(other.journey)).length;
}

const isQueued = (all: Berthed[], own: Berthed): boolean => placeInQueue(all, own) > 0;

/** Each train before it in the queue holds it one signal further back. */
function heldOn(outlook: Outlook, all: Berthed[], own: Berthed): Track[] {
  const place = placeInQueue(all, own);
  if (place === 0) return own.tracks;
  const { legs } = own.journey;
  const signals = legs.flatMap(({ post }, index) => (post?.kind === 'signal' ? index : []));
  const last = signals.at(-1 - place) ?? signals[0] ?? legs.length;
  return berthOf(outlook, { ...own.journey, legs: legs.slice(0, last + 1) });
}

const placings = new WeakMap<Berthed[], Track[][]>();

/** A train that waits in a platform is not in the way of one that is to join it there. */
function takenBy(outlook: Outlook, all: Berthed[], own: Berthed): Set<Track> {
  const call = onward(own.journey).stage?.call;
  const isAwaiting = ({ journey, tracks }: Berthed): boolean =>
    journey.described.number === call?.joins &&
    tracks.some(({ legs }) => legs.some(({ place }) => place?.name === call.place));
  const held = placings.get(all) ?? all.map((each) => heldOn(outlook, all, each));
  placings.set(all, held);
  const taken = new Set<Track>();
  for (const [index, other] of all.entries())
    if (other !== own && !(call?.joins && isAwaiting(other))) for (const track of sure(held[index])) taken.add(track);
  return taken;
}

/** It has no more to do, and will be taken to a yard or become part of another train. */
function willBeGone({ layout }: Outlook, journey: Journey): boolean {
  const { described, legs } = journey;
  const service = layout.services.get(described.number);
  return service !== undefined && !onward(journey).stage && isPutAwayFrom(layout, service, legs);
}

/** Those that are left when every train that can run clear by itself has done so. One that has ended its day stays. */
function afterClearing(outlook: Outlook, all: Berthed[]): Berthed[] {
  for (let left = all; ;) {
    const before = left;
    for (const each of before)
      if (!isQueued(left, each) && canGetClear(outlook, each.journey, takenBy(outlook, left, each)))
        left = left.filter((other) => other !== each);
    if (left === before) return left;
  }
}

/** A route that a failure keeps at STOP will be taken in the end, by its signal or on authority. */
export function pastFailure(outlook: Outlook, journey: Journey): Journey {
  const { at, stage, behind } = journey;
  const set = at?.kind === 'signal' && !behind ? setAmong(outlook.interlocking, at.routes)?.route : undefined;
  const hop = at && stage && set && hopsWorthTaking(outlook, at, stage).find(({ route }) => route === set);
  return hop && isFailed(outlook, set) ? runOn(outlook, movedBy(journey, hop)) : journey;
}

const countWaiting = (all: Berthed[]): number => all.filter(({ journey }) => onward(journey).stage).length;

/** Each train that is following another into a single line in which that one will turn back, and the one that it follows. */
function countTurnedUpon(journeys: Journey[]): number {
  const trapped = journeys.flatMap((first) => {
    const last = first.turned && first.legs.at(-1);
    if (!last || last.track.singleLines.length === 0) return [];
    const isAhead = ({ described: { leg, order } }: Journey): boolean =>
      leg === first.described.leg ? order <= first.described.order : first.legs.some(({ index }) => index === leg);
    return journeys.flatMap((other) => (other.legs.includes(last) && !isAhead(other) ? [first, other] : []));
  });
  return new Set(trapped).size;
}

/** The search for a way to shuffle trains past one another gives up after this many positions. */
const MOST_POSITIONS = 300;

/** How many trains could not be got clear, of those that are near the end of these legs, and in their stretches. */
export function countTrapped(outlook: Outlook, journeys: Journey[], legs: Leg[]): number {
  const hops = hopsOf(outlook.layout);
  const { stretches } = hops;
  const near = tracksNear(hops, sure(legs.at(-1)).track);
  const shared = new Set(
    legs.filter(({ track }) => isBothWays(outlook, track)).map(({ track }) => stretches.get(track)),
  );
  const berthed = (journey: Journey): Berthed => ({ journey, tracks: berthOf(outlook, journey) });
  const start = journeys
    .filter(({ at }) => at && shared.has(stretches.get(at.approach.track)) && near.has(at.approach.track))
    .filter((journey) => !willBeGone(outlook, journey) || isDisabled(outlook.knowledge, journey.train))
    .map((journey) => berthed(pastFailure(outlook, journey)))
    .filter(({ tracks }) => tracks.some((track) => isBothWays(outlook, track)));
  const open = [afterClearing(outlook, start)];
  const seen = new Set<string>();
  let least = Infinity;
  for (let all = open.pop(); all && seen.size < MOST_POSITIONS; all = open.pop()) {
    const key = all.map(({ journey }) => `${journey.train} ${journey.at?.id}`).join();
    if (seen.has(key)) continue;
    seen.add(key);
    least = Math.min(least, countWaiting(all));
    if (least === 0) break;
    for (const each of all.filter((one) => !isQueued(all, one))) {
      for (const hop of hopsFree(outlook, each.journey, takenBy(outlook, all, each)))
        open.push(
          afterClearing(
            outlook,
            all.map((other) => (other === each ? berthed(movedBy(each.journey, hop)) : other)),
          ),
        );
    }
  }
  return least + countTurnedUpon(journeys);
}
