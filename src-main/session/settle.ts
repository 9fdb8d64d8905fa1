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
import { see } from '../knowledge/changes/seen.ts';
import { sure, type Track } from '../layout/model.ts';
import { passSign, passSignal } from '../people/drivers/passing-signals.ts';
import { ringDesk } from '../people/telephone.ts';
import { detectionOf, drivePoints, lostEnds, showsOccupied } from '../railway/equipment.ts';
import { driveSignal } from '../railway/lamps.ts';
import type { Happening } from '../railway/railway.ts';
import { driverOf } from '../talk/parties.ts';
import { reviewShuntAspects } from './approaching.ts';
import { followAway, followOff, followOnto } from './following-trains.ts';
import type { Indicator } from './indicator.ts';
import { passToDesk } from './passing-to-desk.ts';
import type { World } from './world.ts';

function readTrack(world: World, track: Track): void {
  const occupied = track.detected && showsOccupied(world.railway, track.id);
  if (track.indicated && occupied !== world.interlocking.occupied.has(track.id))
    see(world, { is: 'track-changed', track });
  indicateTrack(world.interlocking, track, occupied);
}

function notice(world: World, happening: Happening): void {
  const { layout, railway, interlocking } = world;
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
      passToDesk(world);
      return post.kind === 'signal' ? enterRoute(interlocking, post, train.id) : undefined;
    }
    case 'turned':
      return see(world, { is: 'turned', train: happening.train.id, leg: sure(happening.train.legs.at(-1)) });
    case 'absorbed':
      return followAway(world, happening.train);
    case 'gone':
      return followAway(world, happening.train, happening.boundary);
    case 'wrecked':
      see(world, { is: 'incident', train: happening.train.id, what: happening.how, wreck: true });
      return ringDesk(world, driverOf(happening.train), { is: 'accident', how: happening.how });
    case 'track-changed':
      return readTrack(world, happening.track);
    case 'points-changed': {
      const points = sure(layout.points.get(happening.points));
      return indicatePoints(interlocking, points, detectionOf(railway, points.id), lostEnds(railway, points));
    }
    case 'crossing-changed': {
      const { crossing } = happening;
      const failed = layout.network.rules.has('crossing-proved') && railway.faults.crossing.has(crossing);
      if (failed) see(world, { is: 'crossing-failed', crossing });
      return indicateCrossing(interlocking, crossing, failed);
    }
    case 'lamps-changed':
      return void interlocking.unsettled.add(happening.signal);
  }
}

/** Only once the describer has caught up can an occupied track circuit be called failed, or a train be missed. */
function lookOverTracks(world: World, { touched }: Indicator): void {
  const { layout, railway, knowledge } = world;
  for (const happening of railway.happenings) {
    if (happening.is === 'entered') touched.tracks.add(happening.leg.track);
    if ('points' in happening) touched.points.add(sure(layout.points.get(happening.points)));
    if (!('track' in happening)) continue;
    const { track } = happening;
    touched.tracks.add(track);
    if (track.indicated) see(world, { is: 'track-settled', track });
    if (railway.faults.track.size + knowledge.vanished.size === 0) continue;
    for (const train of 'train' in happening ? [happening.train.id] : (railway.trainsOn.get(track.id) ?? []))
      see(world, { is: 'unsighted', train });
  }
}

/** Brings the desk and the railway into step. Returns whether anything at the desk may have changed. */
export function settle(world: World, indicator: Indicator): boolean {
  const { layout, railway, interlocking } = world;
  const heard = passToDesk(world);
  for (const id of interlocking.toDrive)
    drivePoints(railway, id, calledLie(interlocking, sure(layout.points.get(id))), world.nowS);
  if (interlocking.toDrive.size > 0) interlocking.toDrive.clear();
  if (railway.happenings.length === 0 && interlocking.unsettled.size === 0) return heard;

  for (const happening of railway.happenings) notice(world, happening);
  passToDesk(world);
  lookOverTracks(world, indicator);
  railway.happenings.length = 0;

  reviewShuntAspects(world);
  const cleared = settleAspects(interlocking, (signal, asked) => {
    indicator.touched.signals.add(signal);
    const line = signal.routeIndicator ? setAmong(interlocking, signal.routes)?.route.legs.at(-1)?.line : undefined;
    const shown = driveSignal(railway, signal, asked, line?.code);
    see(world, { is: 'signal', signal, asked, shown });
    return shown;
  });
  noteCleared(interlocking, cleared);
  return true;
}
