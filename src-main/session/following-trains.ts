/** What the desk is shown as a train runs on, and what else comes of its having got there. */
import { see } from '../knowledge/changes/seen.ts';
import { isHidden } from '../knowledge/register.ts';
import type { Boundary, Leg, Track } from '../layout/model.ts';
import { receiveTrain } from '../people/colleagues/neighbours.ts';
import { gangMet } from '../people/colleagues/officers.ts';
import { callWith, endCallWith, isReachable } from '../people/telephone.ts';
import type { Train } from '../railway/railway.ts';
import { legsUnder } from '../railway/trains.ts';
import { driverOf } from '../talk/parties.ts';
import { worksiteWords } from '../talk/terms.ts';
import { noteProgress } from './duties.ts';
import { passToDesk } from './passing-to-desk.ts';
import type { World } from './world.ts';

/** Each driver under block working reports when clear. That is assumed, and needs no word from the desk. */
function enterBlockWorking(world: World, train: Train, track: Track): void {
  const driver = world.drivers.get(train.id);
  for (const working of world.knowledge.blockWorkings) {
    const { number, tracks, inside } = working;
    if (!driver || !tracks.includes(track.id) || inside.some((each) => each.train === train.id)) continue;
    see(world, { is: 'entered-block-working', train, working });
    driver.transits.push({ tracks, entered: true, purpose: { blockWorking: number } });
  }
}

export function countIntoBlockWorking(world: World): void {
  for (const train of world.railway.trains.values())
    for (const { track } of legsUnder(world.railway, train)) enterBlockWorking(world, train, track);
}

export function followOnto(world: World, train: Train, leg: Leg): void {
  const { track } = leg;
  const from = world.layout.legs[train.legs[train.legs.lastIndexOf(leg.index) - 1] ?? -1];
  const party = driverOf(train);
  const calling = world.knowledge.cans.length > 0 && callWith(world, party) !== undefined && !isReachable(world, party);
  see(world, { is: 'entered', train, leg, from, calling });
  enterBlockWorking(world, train, track);
  if (!from || from.track === track) return;
  noteProgress(world, train, ({ onto }) => onto?.includes(track.id));
  const gang = gangMet(world, train.id, from.track, track);
  if (gang)
    see(world, {
      is: 'incident',
      train: train.id,
      what: `ran into work on track, unagreed: ${worksiteWords(gang.work)}`,
    });
}

export function followOff(world: World, train: Train, track: Track): void {
  const stillHidden = isHidden(track) && legsUnder(world.railway, train).some((leg) => isHidden(leg.track));
  see(world, { is: 'left', train: train.id, track, stillHidden });
}

/** It has left by a boundary or, with none, become part of another train. */
export function followAway(world: World, train: Train, boundary?: Boundary): void {
  noteProgress(world, train, ({ leaves }) => leaves);
  if (boundary) receiveTrain(world, boundary.neighbour, train);
  else endCallWith(world, driverOf(train));
  passToDesk(world);
  see(world, boundary ? { is: 'gone', train: train.id, boundary } : { is: 'absorbed', train: train.id });
  world.railway.faults.train.delete(train.id);
  world.drivers.delete(train.id);
}
