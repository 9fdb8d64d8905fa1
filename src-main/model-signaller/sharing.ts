/** Bringing a train into a platform that another is in, where the timetable has them there together. */
import { numberOf } from '../knowledge/knowledge.ts';
import { isRunning, kmhToMs, type Layout, type Leg, type TimetableCall } from '../layout/model.ts';
import { lengthOf } from '../layout/paths.ts';
import { isBooked } from '../planning/goals.ts';
import { hopsOf, type Hop } from '../planning/hops.ts';
import { othersOn, type Journey } from '../planning/journeys.ts';
import type { Situation } from './situation.ts';

/** Left between trains, and at the far end. */
export const SPACING_M = 10;
/** A train that is due out sooner than this is waited for. */
const SOON_S = 60;

const isOn = ({ place }: Leg, call: TimetableCall): boolean => place?.name === call.place;

/** The subsidiary that calls a train on over the same way as a running route. */
export const callingOn = (layout: Layout, { from, legs }: Hop, call: TimetableCall): Hop | undefined =>
  hopsOf(layout)
    .from.get(from)
    ?.find(
      (hop) =>
        hop.route?.kind === 'shunt' &&
        from.kind === 'signal' &&
        isRunning(from) &&
        hop.legs.some((leg) => isOn(leg, call)) &&
        hop.legs.every((leg) => legs.includes(leg)),
    );

/** From the last points before a platform to its far end. */
export function roomOn({ legs }: Hop, call: TimetableCall): number {
  const within = legs.slice(0, legs.findLastIndex((leg) => isOn(leg, call)) + 1);
  return lengthOf(within.slice(within.findLastIndex(({ track }) => track.junction) + 1));
}

/** Neither will be in the other's way when it is due out. */
function canStandBehind(situation: Situation, { described, stage, legs }: Journey, hop: Hop, other: Journey): boolean {
  const { layout, nowS } = situation;
  const { call, next } = stage ?? {};
  const { number, ended, dueOutS, leg, nextCall } = other.described;
  if (!call) return false;
  if (ended) return layout.services.get(number)?.calls.at(-1)?.joins !== undefined;
  if (call.joins === number) return nextCall > 0 && dueOutS > nowS;
  // Once it is due out the other draws up to its signal, and would meet this one there.
  const runS = lengthOf([...legs.slice(1), ...hop.legs]) / kmhToMs(layout.settings.restrictedKmh);
  if (dueOutS < Math.max(nowS + runS, call.arriveS ?? 0) + SOON_S) return false;
  const formed = layout.services.get(layout.services.get(described.number)?.forms ?? '');
  const leavesS = call.departS ?? formed?.calls[0]?.departS ?? next?.call?.departS ?? Infinity;
  const goesOn = hop.legs.some(({ index }) => index === leg);
  return call.reverses ? goesOn || leavesS <= dueOutS : goesOn && leavesS >= dueOutS;
}

/** The train that this one is to join stands at the end of this hop, whichever platform it was booked into. */
export function leadsToPartner(situation: Situation, { train, stage }: Journey, hop: Hop): boolean {
  const call = stage?.call;
  const platform = call?.joins ? hop.legs.filter((leg) => isOn(leg, call)).map(({ track }) => track) : [];
  return othersOn(situation, train, platform).some((other) => numberOf(situation.knowledge, other) === call?.joins);
}

/** The hop that takes a train in behind those in its platform, if that is what it should do. */
export function sharingHop(situation: Situation, journeys: Journey[], journey: Journey, hop: Hop): Hop | undefined {
  const call = journey.stage?.call;
  const isMeant = call && ((call.track && isBooked(hop, call)) || leadsToPartner(situation, journey, hop));
  const subsidiary = isMeant && callingOn(situation.layout, hop, call);
  if (!subsidiary) return undefined;
  const junctions = hop.tracks.filter(({ junction }) => junction);
  const trains = new Set(othersOn(situation, journey.train, hop.tracks));
  const others = journeys.filter(({ train }) => trains.has(train));
  const neededM = [journey, ...others].reduce((sum, { described }) => sum + described.type.lengthM + SPACING_M, 0);
  const platformM = lengthOf(hop.legs.filter((leg) => isOn(leg, call)));
  return others.length > 0 &&
    (call.joins !== undefined || neededM - journey.described.type.lengthM / 2 <= platformM + SPACING_M) &&
    othersOn(situation, journey.train, junctions).length === 0 &&
    neededM <= roomOn(hop, call) &&
    others.every((other) => canStandBehind(situation, journey, hop, other))
    ? subsidiary
    : undefined;
}
