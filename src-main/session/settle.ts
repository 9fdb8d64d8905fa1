/** The wires between the railway and the desk: what happened becomes indications, and controls reach the equipment. */
import { noteCleared, settleAspects } from '../interlocking/aspects.ts';
import { setAmong } from '../interlocking/holds.ts';
import {
  describeOff,
  describeOn,
  indicateCrossing,
  indicatePoints,
  indicateTrack,
} from '../interlocking/indications.ts';
import { calledLie } from '../interlocking/points.ts';
import { enterRoute } from '../interlocking/route-release.ts';
import { learnOfCan } from '../knowledge/cans.ts';
import { noteChange } from '../knowledge/knowledge.ts';
import { sure, type Track } from '../layout/model.ts';
import { endAuthority } from '../people/authorities.ts';
import { reportIncident } from '../people/incidents.ts';
import { passSign, passSignal } from '../people/passing-signals.ts';
import type { World } from '../people/world.ts';
import { detectionOf, drivePoints, lostEnds, showsOccupied } from '../railway/equipment.ts';
import { driveSignal } from '../railway/lamps.ts';
import type { Happening } from '../railway/railway.ts';
import { reviewShuntAspects } from './approaching.ts';
import { followAway, followOff, followOnto, forgetTrain } from './following-trains.ts';
import { Indicator } from './indicator.ts';

function readTrack({ railway, interlocking, knowledge }: World, track: Track): void {
  const occupied = track.detected && showsOccupied(railway, track.id);
  if (track.indicated && occupied !== interlocking.occupied.has(track.id)) noteChange(knowledge, track.id);
  indicateTrack(interlocking, track, occupied);
}

function notice(world: World, happening: Happening): void {
  const { layout, railway, interlocking, knowledge } = world;
  switch (happening.is) {
    case 'entered': {
      const { train, leg } = happening;
      describeOn(interlocking, leg, train.id);
      readTrack(world, leg.track);
      return followOnto(world, train, leg);
    }
    case 'left':
      followOff(world, happening.train, happening.track);
      readTrack(world, happening.track);
      return describeOff(interlocking, happening.track, happening.train.id);
    case 'passed': {
      const { train, post } = happening;
      const driver = sure(world.drivers.get(train.id));
      if (post.kind === 'signal') passSignal(world, train, driver, post);
      else if (post.kind !== 'boundary') passSign(world, train, driver, post);
      return post.kind === 'signal' ? enterRoute(interlocking, post, train.id) : undefined;
    }
    case 'turned':
      sure(knowledge.describer.get(happening.train.id)).leg = sure(happening.train.legs.at(-1));
      return void knowledge.identified.delete(happening.train.id);
    case 'absorbed':
      endAuthority(world, happening.train.id, 'cancelled');
      return forgetTrain(world, happening.train);
    case 'gone':
      return followAway(world, happening.train, happening.boundary);
    case 'wrecked':
      return reportIncident(world, happening.train.id, happening.how, { wreck: true });
    case 'track-changed':
      return readTrack(world, happening.track);
    case 'points-changed': {
      const points = sure(layout.points.get(happening.points));
      return indicatePoints(interlocking, points, detectionOf(railway, points.id), lostEnds(railway, points));
    }
    case 'crossing-changed': {
      const failed = layout.network.rules.has('crossing-proved') && railway.faults.crossing.has(happening.crossing);
      if (failed) learnOfCan(world, 'crossing', happening.crossing, 'the alarm');
      return indicateCrossing(interlocking, happening.crossing, failed);
    }
    case 'lamps-changed':
      return void interlocking.unsettled.add(happening.signal);
  }
}

/** Brings the desk and the railway into step. Returns whether any indication may have changed. */
export function settle(world: World, { touched }: Indicator): boolean {
  const { layout, railway, interlocking, knowledge } = world;
  for (const id of interlocking.toDrive)
    drivePoints(railway, id, calledLie(interlocking, sure(layout.points.get(id))), world.nowS);
  if (interlocking.toDrive.size > 0) interlocking.toDrive.clear();
  if (railway.happenings.length === 0 && interlocking.unsettled.size === 0) return false;

  for (const happening of railway.happenings) notice(world, happening);
  // Only once the describer has caught up can an occupied track circuit be called failed.
  for (const happening of railway.happenings) {
    if (happening.is === 'entered') touched.tracks.add(happening.leg.track);
    if ('track' in happening) touched.tracks.add(happening.track);
    if ('points' in happening) touched.points.add(sure(layout.points.get(happening.points)));
    if (!('track' in happening) || !happening.track.indicated) continue;
    const { id } = happening.track;
    if (interlocking.occupied.has(id)) {
      if (!interlocking.described.has(id)) knowledge.failedTracks.add(id);
    } else if (knowledge.failedTracks.delete(id))
      for (const route of happening.track.routes) knowledge.transited.delete(route.id);
  }
  railway.happenings.length = 0;
  reviewShuntAspects(world);
  const cleared = settleAspects(interlocking, (signal, asked) => {
    touched.signals.add(signal);
    const line = signal.routeIndicator ? setAmong(interlocking, signal.routes)?.route.legs.at(-1)?.line : undefined;
    const shown = driveSignal(railway, signal, asked, line?.code);
    if (shown === 'STOP' && asked !== 'STOP' && signal.indicated) knowledge.failedSignals.add(signal.id);
    else if (shown !== 'STOP') knowledge.failedSignals.delete(signal.id);
    if (shown !== 'STOP' && asked === 'STOP' && signal.indicated) {
      knowledge.affected.add(signal.id);
      Object.assign(learnOfCan(world, 'signal', signal.id, 'the alarm'), { notAtStop: true, staysClear: true });
    }
    return shown;
  });
  noteCleared(interlocking, cleared);
  return true;
}
