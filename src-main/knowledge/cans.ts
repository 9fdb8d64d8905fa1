/** Conditions Affecting the Network: what the desk has of each, and who will meet it. */
import { pointsState } from '../interlocking/points.ts';
import { covers, reachOn, siteIn } from '../layout/kilometrage.ts';
import { legAt, sure, type Leg, type SignalId, type TrackId, type TrainId } from '../layout/model.ts';
import { closedBy, comesTo, conditionWords, zonesOf, type Condition, type Trouble } from '../talk/conditions.ts';
import type { Party } from '../talk/parties.ts';
import { isKnownDefective } from './block.ts';
import type { Can } from './entries.ts';
import { colleaguesOf, crewOf, type Desk, type Knowledge } from './knowledge.ts';
import { lineAhead } from './line-ahead.ts';
import { trainsKnownOn } from './register.ts';

/** As it was reported. */
export function troubleOf(can: Can): Trouble {
  const { kind, name, beside, speedKmh, hours, lengthM } = can;
  return { ...siteIn(can), kind, name, beside, speedKmh, hours, lengthM };
}

/** As the desk has recorded it, or else as it was reported. */
export function conditionOf(can: Can): Condition {
  const { id, number, form } = can;
  if (!form) return { ...troubleOf(can), id };
  const { site, beside, speedKmh, hours, lengthM, instructions, parts } = form;
  return {
    ...troubleOf(can),
    ...(site && { ...site, beside }),
    id,
    number,
    speedKmh,
    hours,
    lengthM,
    instructions,
    restraint: parts.includes('restraint'),
  };
}

export const canWords = (can: Can): string => conditionWords(conditionOf(can));

export const canTitle = (can: Can): string => `${can.number ? `CAN ${can.number}` : 'the CAN'} (${canWords(can)})`;

/** The lowest speed that special instructions name. Their other words are not judged. */
function speedWrittenIn(instructions = ''): number {
  const written = [...instructions.matchAll(/^(\d+)$|(\d+)\s*(?:km\/?h|kph)/gi)].map(([, alone, named]) =>
    Number(alone ?? named),
  );
  return written.length > 0 ? Math.min(...written) : 0;
}

/** How a warning falls short of the report, if it does. More caution than was asked for is no fault. */
export function laxityOf({ layout }: Desk, can: Can, given: Condition): 'speed' | 'limits' | 'hours' | undefined {
  if (!can.reported) return undefined;
  const allowedKmh = can.speedKmh ?? (can.kind.response === 'caution' ? layout.settings.restrictedKmh : Infinity);
  if (Math.max(given.speedKmh ?? 0, speedWrittenIn(given.instructions)) > allowedKmh) return 'speed';
  if (given.hours && can.hours && (given.hours[0] > can.hours[0] || given.hours[1] < can.hours[1])) return 'hours';
  return can.kind.subject === 'track' && (can.doubt !== undefined || !covers(layout, given, can))
    ? 'limits'
    : undefined;
}

/** A CAN form is a claim. This is whether anything that the desk has been told or shown bears it out, and still does. */
export function hasGrounds(desk: Desk, { kind, name, tracks, over, reported, hearsay }: Can): boolean {
  const { layout, interlocking, knowledge } = desk;
  if (over) return false;
  if (reported ?? hearsay) return true;
  if (kind.id === 'signal') return isKnownDefective(desk, name as SignalId);
  if (kind.id === 'points') return pointsState(interlocking, sure(layout.points.get(name))) === 'undetected';
  const isSuspect = (id: TrackId): boolean =>
    knowledge.failedTracks.has(id) ||
    trainsKnownOn(desk, sure(layout.tracks.get(id))).some((train) => knowledge.incidents.has(train));
  return kind.subject === 'track' && kind.response === 'stop' && tracks.some(isSuspect);
}

/** Trains that will come to these tracks of a condition. An affected signal holds none of them back. */
export function trainsComingTo(desk: Desk, can: Can, tracks: readonly TrackId[]): TrainId[] {
  return [...desk.knowledge.describer.keys()].filter((train) => {
    if (train === can.train || can.reachedBy.some((each) => each.train === train)) return false;
    const { legs, beyond } = lineAhead(desk, train);
    const line = can.kind.subject === 'signal' && beyond ? [...legs, beyond] : legs;
    return line.slice(1).some((next, index) => comesTo(can, tracks, sure(line[index]), next));
  });
}

/** Trains that were on its tracks already, and may yet be short of the place. The diagram cannot say. */
export function trainsAlreadyAt(desk: Desk, can: Can, tracks: readonly TrackId[]): TrainId[] {
  const { layout, knowledge } = desk;
  const isAhead = (leg: Leg): boolean =>
    tracks.includes(leg.track.id) && zonesOf(can).some(({ site }) => reachOn(site, leg));
  return [...knowledge.describer].flatMap(([train, { leg, number, ended }]) => {
    const isThere =
      can.kind.subject !== 'crossing' &&
      tracks.includes(legAt(layout, leg).track.id) &&
      train !== can.train &&
      !ended &&
      layout.services.has(number);
    const isPast = knowledge.identified.get(train)?.standing === true && !can.hours;
    return isThere &&
      !isPast &&
      !can.reachedBy.some((each) => each.train === train) &&
      lineAhead(desk, train).legs.some(isAhead)
      ? [train]
      : [];
  });
}

/** Its driver has read back a warning that is no laxer than the report, or was the first to report it. */
export const knowsOf = ({ warned, reported }: Can, train: TrainId, number: string): boolean =>
  reported?.by === number || warned.some((each) => each.train === train && !each.lax);

/** Those who send trains straight to the place, or take them straight from it. */
export function neighboursAffected({ layout }: Desk, can: Can): string[] {
  const tracks = [...can.tracks, ...(can.beside?.tracks ?? [])];
  const names = [...layout.routes.values()].flatMap((route) => {
    const legs = [...route.legs, ...route.onward];
    const last = legs.at(-1)?.post;
    const ends = [route.entry, last].filter((post) => post?.kind === 'boundary');
    const from = route.kind === 'inward' ? legs : legs.filter(({ track }) => !track.junction);
    const meets =
      can.kind.subject === 'signal'
        ? legs.slice(0, -1).some(({ post }) => post?.id === can.name)
        : from.some(({ track }) => tracks.includes(track.id));
    return meets ? ends.map(({ neighbour }) => neighbour) : [];
  });
  return [...new Set(names)];
}

export const isDisabled = ({ cans }: Knowledge, train: TrainId | undefined): boolean =>
  train !== undefined && cans.some((can) => can.train === train && can.kind.id === 'disabled' && !can.over);

/** Only a work train, warned of the place, has any business going to an obstruction. */
export function mayApproachObstruction({ describer }: Knowledge, { warned }: Can, train: TrainId | undefined): boolean {
  return (
    train !== undefined && describer.get(train)?.type.use !== 'traffic' && warned.some((each) => each.train === train)
  );
}

/** Whatever closes some line to traffic. Points that have only lost their detection close none. */
export const obstructionsIn = ({ cans }: Knowledge): Can[] =>
  cans.filter((can) => !can.over && closedBy(can).length > 0 && (can.kind.subject !== 'points' || can.reported));

export const obstructionOn = (knowledge: Knowledge, track: string): Can | undefined =>
  obstructionsIn(knowledge).find((can) => closedBy(can).some((id) => id === track));

/** Everyone who has it from the desk, and is not known to have heard that it has ended. */
export function stillToHearOfEnd(desk: Desk, can: Can): Party[] {
  const { knowledge } = desk;
  const trains = new Set([...can.warned.map(({ train }) => train), ...can.restrained]);
  return [
    ...[...trains].filter((train) => knowledge.describer.has(train)).map((train) => crewOf(knowledge, train)),
    ...colleaguesOf(desk).filter(({ name, role }) => can.told.includes(name) && role !== 'maintainer'),
  ].filter(({ name }) => !can.passedOn.includes(name));
}
