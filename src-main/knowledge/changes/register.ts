/** Keeping the train register and the describer, as the diagram shows trains move. */
import { followCalled } from '../../interlocking/points.ts';
import { legAt, sure, type Leg, type Track, type TrackId, type TrainId, type TrainType } from '../../layout/model.ts';
import { follow } from '../../layout/paths.ts';
import type { Passage } from '../entries.ts';
import { authorityOf, numberOf, type Desk, type Knowledge } from '../knowledge.ts';
import { isHidden, tracksKnownUnder, trainsKnownOn, trainsShownOn } from '../register.ts';
import { warrantsOver } from '../warrants.ts';
import { edit, noteChange } from './edit.ts';

const PASSAGES_KEPT = 3;

/** A train as the desk sees it. */
export interface Followed {
  id: TrainId;
  number: string;
  type: TrainType;
}

const openPassage = (knowledge: Knowledge, track: TrackId, train: TrainId): Passage | undefined =>
  knowledge.register.get(track)?.find((passage) => passage.train === train && passage.outS === undefined);

function registerIn({ knowledge, interlocking }: Desk, track: TrackId, train: TrainId, number: string): void {
  if (openPassage(knowledge, track, train)) return;
  const earlier = knowledge.register.get(track) ?? [];
  const kept = earlier.filter(({ outS }, index) => outS === undefined || index > earlier.length - PASSAGES_KEPT);
  edit(knowledge).register.set(track, [...kept, { train, number, inS: interlocking.nowS }]);
  noteChange(knowledge, track);
}

export function registerOut({ knowledge, interlocking }: Desk, track: TrackId, train: TrainId): void {
  const passage = openPassage(knowledge, track, train);
  if (!passage) return;
  edit(passage).outS = interlocking.nowS;
  noteChange(knowledge, track);
}

export function describeTrain({ knowledge, interlocking: { nowS } }: Desk, train: Followed, leg: number): void {
  const { id, number, type } = train;
  const fresh = { sinceS: nowS, nextCall: 0, dueOutS: 0, ended: false };
  edit(knowledge).describer.set(id, {
    ...fresh,
    ...knowledge.describer.get(id),
    number,
    type,
    leg,
    steppedS: nowS,
    order: nowS + 1,
  });
}

/** Trains that change ends on one leg change their order too. One whose other end is on another leg is the last there. */
export function seeTrainTurn({ layout, knowledge, interlocking }: Desk, train: TrainId, leg: number): void {
  const described = sure(knowledge.describer.get(train));
  const isSameTrack = legAt(layout, described.leg).opposite.index === leg;
  Object.assign(described, { leg, order: isSameTrack ? -described.order : interlocking.nowS + 1 });
}

/** A stretch that the diagram does not show, from this leg to where it ends. */
const hiddenStretch = (leg: Leg): Track[] =>
  (
    follow(
      leg,
      () => 'normal',
      ({ ways }) => ways.every(({ to }) => !isHidden(to.track)),
    ) ?? [leg]
  ).map(({ track }) => track);

/** The tracks that the desk must now take the train to be on. With no detection that is all that it holds a warrant for. */
function tracksEntered({ interlocking, knowledge }: Desk, train: TrainId, leg: Leg): readonly TrackId[] {
  const { track } = leg;
  if (track.indicated) return interlocking.occupied.has(track.id) ? [track.id] : [];
  if (isHidden(track)) return hiddenStretch(leg).map(({ id }) => id);
  return warrantsOver(knowledge, [track.id]).find((warrant) => warrant.train === train)?.tracks ?? [track.id];
}

function reappear(desk: Desk, train: TrainId, on?: Track): void {
  const { vanished } = edit(desk.knowledge);
  const was = vanished.get(train);
  if (was !== undefined && was !== on?.id) registerOut(desk, was, train);
  vanished.delete(train);
}

export function seeTrainEnter(desk: Desk, train: Followed, leg: Leg): void {
  const { knowledge } = desk;
  const { track } = leg;
  const tracks = tracksEntered(desk, train.id, leg);
  const isNews = !trainsKnownOn(desk, track).includes(train.id) || !track.section;
  // A number steps where the diagram sees the train arrive, or where its crew or the signaller can say that it has.
  const steps = track.indicated ? tracks.length > 0 : !track.detected && isNews;
  if (steps || !knowledge.describer.has(train.id)) describeTrain(desk, train, leg.index);
  if (steps) edit(knowledge).reportedOn.delete(train.id);
  if (tracks.length > 0) reappear(desk, train.id, track);
  for (const id of tracks) registerIn(desk, id, train.id, train.number);
}

/** `stillHidden`: some of it is yet in a stretch that the diagram does not show. */
export function seeTrainLeave(desk: Desk, train: TrainId, track: Track, stillHidden: boolean): void {
  const { knowledge } = desk;
  if (isHidden(track)) {
    for (const each of stillHidden ? [] : tracksKnownUnder(desk, train).filter(isHidden))
      registerOut(desk, each.id, train);
  } else if (knowledge.vanished.get(train) === track.id) return;
  else if (track.detected || !warrantsOver(knowledge, [track.id]).some((warrant) => warrant.train === train))
    registerOut(desk, track.id, train);

  if (legAt(desk.layout, knowledge.drawingClear.get(train)?.at(-1) ?? 0).track === track)
    edit(knowledge).drawingClear.delete(train);
  // A movement frees the line behind it, unless it is coming back over it.
  const authority = track.indicated ? authorityOf(knowledge, train) : undefined;
  const last = authority?.legs.findLastIndex((leg) => legAt(desk.layout, leg).track === track) ?? -1;
  if (authority && !authority.willReverse && last >= 0 && last < authority.legs.length - 1)
    edit(authority).legs = authority.legs.slice(last + 1);
}

/** A train that the diagram showed, and no longer shows anywhere, is still where it was or just beyond. */
export function lookForTrain(desk: Desk, train: TrainId): void {
  const { layout, interlocking, knowledge } = desk;
  const described = knowledge.describer.get(train);
  if (!described) return;
  const under = tracksKnownUnder(desk, train).filter(({ id }) => id !== knowledge.vanished.get(train));
  const presumed = layout.tracks.get(knowledge.vanished.get(train) ?? '');
  if (presumed && trainsShownOn(interlocking, presumed).includes(train)) return reappear(desk, train, presumed);
  if (under.length > 0 || presumed) return;

  const head = legAt(layout, described.leg);
  const hasLeft = knowledge.register.get(head.track.id)?.findLast((each) => each.train === train)?.outS !== undefined;
  const { track } = (hasLeft && followCalled(interlocking, head, (leg) => leg.track !== head.track)?.at(-1)) || head;
  edit(knowledge).vanished.set(train, track.id);
  edit(knowledge).blindTracks.add(track.id);
  registerIn(desk, track.id, train, described.number);
}

export function forgetTrain(desk: Desk, train: TrainId): void {
  const knowledge = edit(desk.knowledge);
  const number = numberOf(knowledge, train);
  for (const track of tracksKnownUnder(desk, train)) registerOut(desk, track.id, train);
  for (const book of KEPT_BY_NAME) knowledge[book].delete(number);
  for (const book of KEPT_BY_TRAIN) knowledge[book].delete(train);
  knowledge.grants = knowledge.grants.filter(
    ({ proposal }) => proposal.is === 'occupancy' || proposal.for.train !== train,
  );
  knowledge.overruns = knowledge.overruns.filter((each) => each.train !== train || each.untold.length > 0);
  for (const test of knowledge.tests.values()) edit(test).held = test.held.filter((other) => other !== train);
}

export const KEPT_BY_NAME = ['callers', 'readBacks', 'spokenTo', 'unanswered', 'endangered'] as const;

const KEPT_BY_TRAIN = [
  'describer',
  'drawingClear',
  'vanished',
  'reportedOn',
  'inSight',
  'incidents',
  'runaways',
  'identified',
  'heldBy',
  'atPermissive',
  'informed',
  'staying',
  'stopped',
  'unconfirmed',
  'shunting',
  'stranded',
  'forewarned',
  'untold',
  'methods',
  'unclear',
  'routeQueried',
  'toldOfHelp',
  'checklists',
] as const;

const ARRIVALS_BETWEEN_CLEARINGS = 200;

/** An arrival matters for as long as the register has that train as one of the last over some track. */
export function noteArrival({ knowledge, interlocking }: Desk, train: TrainId, neighbour: string): void {
  const { arrived, register } = edit(knowledge);
  if (arrived.size % ARRIVALS_BETWEEN_CLEARINGS === ARRIVALS_BETWEEN_CLEARINGS - 1) {
    const registered = new Set([...register.values()].flat().map((passage) => passage.train));
    for (const each of arrived.keys()) if (!registered.has(each)) arrived.delete(each);
  }
  arrived.set(train, { neighbour, timeS: interlocking.nowS });
}
