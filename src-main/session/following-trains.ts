/** How the desk follows a train: the describer where the diagram sees it, and the train register everywhere. */
import { isHidden } from '../knowledge/block.ts';
import { comesTo, learnCanIsOver } from '../knowledge/cans.ts';
import { worksiteWords } from '../knowledge/enquiries.ts';
import { describeTrain, type Knowledge } from '../knowledge/knowledge.ts';
import { noteCrossing } from '../knowledge/offers.ts';
import { driverOf } from '../knowledge/parties.ts';
import { registerIn, registerOut, tracksKnownUnder, trainsKnownOn } from '../knowledge/register.ts';
import { warrantsOver } from '../knowledge/warrants.ts';
import { sure, type Boundary, type Leg, type Track, type TrackId } from '../layout/model.ts';
import { follow } from '../layout/paths.ts';
import { endAuthority } from '../people/authorities.ts';
import { callWith, endCallWith, isReachable } from '../people/calls.ts';
import { reportIncident } from '../people/incidents.ts';
import { handOverWatches } from '../people/watches.ts';
import type { World } from '../people/world.ts';
import { formatMinute } from '../protocol/time.ts';
import type { Train } from '../railway/railway.ts';
import { legsUnder } from '../railway/trains.ts';
import { isExcused } from '../rules/rule.ts';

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
function tracksEntered({ interlocking, knowledge }: World, train: Train, leg: Leg): TrackId[] {
  const { track } = leg;
  if (track.indicated) return interlocking.occupied.has(track.id) ? [track.id] : [];
  if (isHidden(track)) return hiddenStretch(leg).map(({ id }) => id);
  return warrantsOver(knowledge, [track.id]).find((warrant) => warrant.train === train.id)?.tracks ?? [track.id];
}

function enterBlockWorking(world: World, train: Train, track: Track): void {
  const driver = world.drivers.get(train.id);
  for (const { number, tracks, inside } of world.knowledge.blockWorkings) {
    if (!driver || !tracks.includes(track.id) || inside.some((each) => each.train === train.id)) continue;
    inside.push({ train: train.id, number: train.number, inS: world.nowS });
    driver.watches.push({ tracks, entered: true, about: { blockWorking: number } });
    world.emit('block-working', `Block working ${number}: ${train.number} in at ${formatMinute(world.nowS)}.`, {
      number,
      stage: 'in',
      train: train.number,
    });
  }
}

export function countIntoBlockWorking(world: World): void {
  for (const train of world.railway.trains.values())
    for (const { track } of legsUnder(world.railway, train)) enterBlockWorking(world, train, track);
}

/** Nobody is faulted for a train that got there before it could be called. */
function reachPlaces(world: World, train: Train, leg: Leg): void {
  const { layout, knowledge, nowS } = world;
  const before = layout.legs[train.legs[train.legs.lastIndexOf(leg.index) - 1] ?? -1];
  const party = driverOf(train.id);
  for (const can of before ? knowledge.cans : []) {
    if (can.over || !comesTo(can, sure(before), leg) || can.reachedBy.some((each) => each.train === train.id)) continue;
    const tried =
      isExcused(world, train.number) || (callWith(world, party) !== undefined && !isReachable(world, party));
    const knownS = Math.max(can.knownS, sure(knowledge.describer.get(train.id)).sinceS);
    can.reachedBy.push({
      train: train.id,
      number: train.number,
      inTime: !tried && !knowledge.staying.has(train.id) && nowS - knownS >= layout.settings.warningS,
    });
  }
  const work = knowledge.worksites.find(
    ({ inForce, tracks }) => inForce && tracks.includes(leg.track.id) && before && !tracks.includes(before.track.id),
  );
  if (work && !work.admitted.includes(train.id))
    reportIncident(world, train.id, `ran into work on track, unagreed: ${worksiteWords(work)}`);
}

export function followOnto(world: World, train: Train, leg: Leg): void {
  const { knowledge, nowS } = world;
  const { track } = leg;
  const tracks = tracksEntered(world, train, leg);
  const isNews = !trainsKnownOn(world, track).includes(train.id) || !track.section;
  // A number steps where the diagram sees the train arrive, or where its crew or the signaller can say that it has.
  const steps = track.indicated ? tracks.length > 0 : !track.detected && isNews;
  if (steps || !knowledge.describer.has(train.id)) describeTrain(knowledge, train, leg.index, nowS);
  if (steps) knowledge.reportedOn.delete(train.id);
  for (const id of tracks) registerIn(knowledge, id, train.id, train.number, nowS);
  enterBlockWorking(world, train, track);
  reachPlaces(world, train, leg);
}

export function followOff(world: World, train: Train, track: Track): void {
  const { railway, knowledge, nowS } = world;
  if (isHidden(track)) {
    if (legsUnder(railway, train).some((leg) => isHidden(leg.track))) return;
    for (const each of tracksKnownUnder(world, train.id).filter(isHidden))
      registerOut(knowledge, each.id, train.id, nowS);
  } else if (track.detected || !warrantsOver(knowledge, [track.id]).some((warrant) => warrant.train === train.id))
    registerOut(knowledge, track.id, train.id, nowS);
}

const KEPT_BY_TRAIN = [
  'describer',
  'identified',
  'staying',
  'shunting',
  'missed',
  'incidents',
  'reportedOn',
  'untold',
  'endangered',
  'toldOfTest',
  'stranded',
  'informed',
  'stopped',
  'inSight',
] as const;

export function forgetTrain(world: World, { id, number }: Train): void {
  const { knowledge, railway, drivers, nowS } = world;
  endCallWith(world, driverOf(id));
  for (const track of tracksKnownUnder(world, id)) registerOut(knowledge, track.id, id, nowS);
  knowledge.spokenTo.delete(number);
  for (const kept of [...KEPT_BY_TRAIN.map((book) => knowledge[book]), railway.faults.train, drivers]) kept.delete(id);
}

const ARRIVALS_BETWEEN_CLEARINGS = 200;

/** An arrival matters for as long as the register has that train as one of the last over some track. */
function forgetOldArrivals({ arrived, register }: Knowledge): void {
  if (arrived.size % ARRIVALS_BETWEEN_CLEARINGS !== ARRIVALS_BETWEEN_CLEARINGS - 1) return;
  const registered = new Set([...register.values()].flat().map(({ train }) => train));
  for (const train of arrived.keys()) if (!registered.has(train)) arrived.delete(train);
}

export function followAway(world: World, train: Train, { id, neighbour }: Boundary): void {
  endAuthority(world, train.id, 'fulfilled');
  forgetOldArrivals(world.knowledge);
  world.knowledge.arrived.set(train.id, { neighbour, timeS: world.nowS });
  handOverWatches(world, train, neighbour);
  learnCanIsOver(world, 'disabled', train.number);
  forgetTrain(world, train);
  world.emit('movement', `${train.number} left for ${neighbour}, complete.`, {
    train: train.number,
    event: 'left',
    boundary: id,
  });
  noteCrossing(world, train.number, neighbour, 'out');
}
