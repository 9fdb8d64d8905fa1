/** Conditions Affecting the Network: coming to know of one, its place, and who will meet it. */
import { sure, type SignalId, type TrainId } from '../layout/model.ts';
import { comesTo, conditionWords, type Condition } from '../talk/terms.ts';
import { isKnownDefective } from './block.ts';
import type { Can } from './entries.ts';
import type { Desk, Knowledge } from './knowledge.ts';
import { lineAhead } from './line-ahead.ts';
import { trainsKnownOn } from './register.ts';

/** As the desk has recorded it, or else as it was reported. */
export const conditionOf = ({ id, number, kind, name, tracks, form, reported }: Can): Condition => ({
  id,
  number,
  kind,
  name,
  tracks,
  speedKmh: form?.speedKmh ?? reported?.speedKmh,
  instructions: form?.instructions,
});

export const canWords = (can: Can): string => conditionWords(conditionOf(can));

export const canTitle = (can: Can): string => `${can.number ? `CAN ${can.number}` : 'the CAN'} (${canWords(can)})`;

/** A CAN form is a claim. This is whether anything that the desk has been told or shown bears it out, and still does. */
export function hasGrounds(desk: Desk, { kind, name, over, reported, hearsay }: Can): boolean {
  const { knowledge } = desk;
  if (over) return false;
  if (reported ?? hearsay) return true;
  if (kind === 'signal') return isKnownDefective(desk, name as SignalId);
  const track = kind === 'obstruction' ? desk.layout.tracks.get(name) : undefined;
  return (
    track !== undefined &&
    (knowledge.failedTracks.has(track.id) || trainsKnownOn(desk, track).some((train) => knowledge.incidents.has(train)))
  );
}

/** Trains that will meet a condition, and do not know of it. An affected signal holds none of them back. */
export function trainsComingTo(desk: Desk, can: Can): TrainId[] {
  return [...desk.knowledge.describer.keys()].filter((train) => {
    if (train === can.train || can.reachedBy.some((each) => each.train === train)) return false;
    const { legs, beyond } = lineAhead(desk, train);
    const line = can.kind === 'signal' && beyond ? [...legs, beyond] : legs;
    return line.slice(1).some((next, index) => comesTo(can, sure(line[index]), next));
  });
}

/** Its driver has read back a warning that is no laxer than the report, or was the first to report it. */
export const knowsOf = ({ warned, reported }: Can, train: TrainId, number: string): boolean =>
  reported?.by === number ||
  warned.some((each) => each.train === train && (each.speedKmh ?? 0) <= (reported?.speedKmh ?? Infinity));

/** Those who send trains straight to the place, or take them straight from it. */
export function neighboursAffected({ layout }: Desk, can: Can): string[] {
  const names = [...layout.routes.values()].flatMap((route) => {
    const legs = [...route.legs, ...route.onward];
    const last = legs.at(-1)?.post;
    const ends = [route.entry, last].filter((post) => post?.kind === 'boundary');
    const from = route.kind === 'inward' ? legs : legs.filter(({ track }) => !track.junction);
    const meets =
      can.kind === 'signal'
        ? legs.slice(0, -1).some(({ post }) => post?.id === can.name)
        : from.some(({ track }) => can.tracks.includes(track.id));
    return meets ? ends.map(({ neighbour }) => neighbour) : [];
  });
  return [...new Set(names)];
}

export const isDisabled = ({ cans }: Knowledge, train: TrainId | undefined): boolean =>
  train !== undefined && cans.some((can) => can.train === train && !can.over);

/** Only a work train, warned of the place, has any business going to an obstruction. */
export function mayApproachObstruction({ describer }: Knowledge, { warned }: Can, train: TrainId | undefined): boolean {
  return (
    train !== undefined && describer.get(train)?.type.use !== 'traffic' && warned.some((each) => each.train === train)
  );
}

export const obstructionsIn = ({ cans }: Knowledge): Can[] =>
  cans.filter(({ kind, over }) => kind === 'obstruction' && !over);
