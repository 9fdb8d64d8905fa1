/**
 * Keeps trains from coming face to face. A move is safe if the trains on line that is worked both ways could still all
 * be got off it, one at a time, with the others standing where they will be held.
 */

import { trainsKnownOn } from '../../knowledge/register.ts';
import type { Post, Track } from '../../layout/model.ts';
import { serves, type Stage } from './goals.ts';
import { hopsOf } from './hops.ts';
import { hopsOn, travel, type Journey } from './journeys.ts';
import type { Seat } from './seat.ts';

/** The tracks that a train will stand on at the end of its journey so far. */
function berthOf(seat: Seat, { legs, described, train }: Journey): Track[] {
  const tracks: Track[] = [];
  let leftM = described.type.lengthM;
  for (const { track, lengthM } of legs.toReversed()) {
    if (leftM <= 0) return tracks;
    tracks.push(track);
    leftM -= lengthM;
  }
  return [
    ...tracks,
    ...(legs[0]?.opposite.ways ?? [])
      .map(({ to }) => to.track)
      .filter((track) => trainsKnownOn(seat, track).includes(train)),
  ];
}

function canGetClear(seat: Seat, journey: Journey, taken: Set<Track>): boolean {
  const { bothWays } = hopsOf(seat.layout);
  const open = [journey.turned ?? journey];
  const seen = new Map<Stage, Set<Post>>();
  for (const { at, stage } of open) {
    if (!at || !stage) return true;
    if (seen.get(stage)?.has(at)) continue;
    seen.set(stage, (seen.get(stage) ?? new Set<Post>()).add(at));
    for (const hop of hopsOn(seat, at, stage).filter(({ tracks }) => !tracks.some((track) => taken.has(track)))) {
      if (
        hop.to.kind === 'boundary' ||
        (!bothWays.has(hop.to.approach.track) &&
          !hop.to.approach.track.junction &&
          !(stage.call?.reverses && serves(hop, stage.call)))
      )
        return true;
      const further: Journey = { ...journey, legs: [], stage, turned: undefined };
      travel(further, hop, 0);
      open.push(further.turned ?? further);
    }
  }
  return false;
}

/** How many trains could not be got clear. */
export function countTrapped(seat: Seat, journeys: Journey[]): number {
  const { bothWays } = hopsOf(seat.layout);
  const berths = new Map(
    journeys
      .filter(({ at }) => at)
      .map((journey) => [journey, berthOf(seat, journey)] as const)
      .filter(([, tracks]) => tracks.some((track) => bothWays.has(track) || track.junction)),
  );
  // A train that has ended its day stays where it is.
  const isStabled = ({ stage, turned }: Journey): boolean => !(turned ?? { stage }).stage;
  for (let cleared = true; cleared;) {
    cleared = false;
    for (const journey of berths.keys()) {
      const taken = new Set([...berths].flatMap(([other, tracks]) => (other === journey ? [] : tracks)));
      if (!isStabled(journey) && canGetClear(seat, journey, taken)) cleared = berths.delete(journey);
    }
  }
  return [...berths.keys()].filter((journey) => !isStabled(journey)).length;
}
