/** The wires between the railway and the desk: what happened becomes indications, and controls reach the equipment. */
import { settleAspects } from '../interlocking/aspects.ts';
import {
  describeOff,
  describeOn,
  indicateCrossing,
  indicatePoints,
  indicateTrack,
} from '../interlocking/indications.ts';
import { setAmong } from '../interlocking/holds.ts';
import { calledLie } from '../interlocking/points.ts';
import { enterRoute } from '../interlocking/route-release.ts';
import { noteChange } from '../knowledge/knowledge.ts';
import { registerIn, registerOut } from '../knowledge/register.ts';
import { sure, type Boundary, type Track } from '../layout/model.ts';
import { endAuthority } from '../people/authorities.ts';
import { endCallWith } from '../people/calls.ts';
import { passSignal, reportIncident } from '../people/passing-signals.ts';
import { driverOf, type World } from '../people/world.ts';
import { detectionOf, drivePoints, showsOccupied } from '../railway/equipment.ts';
import { driveSignal } from '../railway/lamps.ts';
import type { Happening, Train } from '../railway/railway.ts';

function readTrack({ railway, interlocking, knowledge }: World, track: Track): void {
  const occupied = showsOccupied(railway, track.id);
  if (track.indicated && occupied !== interlocking.occupied.has(track.id)) noteChange(knowledge, track.id);
  indicateTrack(interlocking, track, occupied);
}

function forget(world: World, { id }: Train): void {
  const {
    knowledge: { describer, identified, staying, shunting, missed, incidents, reportedOn },
    railway,
    drivers,
  } = world;
  endCallWith(world, driverOf(id));
  for (const kept of [
    describer,
    identified,
    staying,
    shunting,
    missed,
    incidents,
    reportedOn,
    railway.faults.train,
    drivers,
  ])
    kept.delete(id);
}

function trainGone(world: World, train: Train, { id, neighbour }: Boundary): void {
  endAuthority(world, train.id, 'fulfilled');
  forget(world, train);
  world.emit('movement', `${train.number} left for ${neighbour}, complete.`, {
    train: train.number,
    event: 'left',
    boundary: id,
  });
  world.knowledge.arrived.set(train.id, { neighbour, timeS: world.nowS });
}

function notice(world: World, happening: Happening): void {
  const { layout, railway, interlocking, knowledge, nowS } = world;
  switch (happening.is) {
    case 'entered': {
      const { train, leg } = happening;
      describeOn(interlocking, leg, train.id);
      readTrack(world, leg.track);
      // A number steps only where the diagram sees the train arrive.
      const seen = leg.track.indicated && interlocking.occupied.has(leg.track.id);
      if (seen || !knowledge.describer.has(train.id))
        knowledge.describer.set(train.id, { number: train.number, lengthM: train.type.lengthM, leg: leg.index });
      if (seen) knowledge.reportedOn.delete(train.id);
      if (seen || leg.opposite.ways.some(({ to }) => to.track.indicated && !leg.track.indicated))
        registerIn(knowledge, leg.track.id, train.id, train.number, nowS);
      return;
    }
    case 'left':
      if (happening.track.indicated) registerOut(knowledge, happening.track.id, happening.train.id, nowS);
      if (railway.faults.track.get(happening.track.id) !== 'obstructed')
        knowledge.obstructed.delete(happening.track.id);
      readTrack(world, happening.track);
      return describeOff(interlocking, happening.track, happening.train.id);
    case 'passed': {
      const { train, post } = happening;
      if (post.kind === 'signal') passSignal(world, train, sure(world.drivers.get(train.id)), post);
      return enterRoute(interlocking, post, train.id);
    }
    case 'turned':
      sure(knowledge.describer.get(happening.train.id)).leg = sure(happening.train.legs.at(-1));
      return void knowledge.identified.delete(happening.train.id);
    case 'absorbed':
      endAuthority(world, happening.train.id, 'cancelled');
      return forget(world, happening.train);
    case 'gone':
      return trainGone(world, happening.train, happening.boundary);
    case 'wrecked':
      return reportIncident(world, happening.train, happening.how);
    case 'track-changed':
      return readTrack(world, happening.track);
    case 'points-changed':
      return indicatePoints(
        interlocking,
        sure(layout.points.get(happening.points)),
        detectionOf(railway, happening.points),
      );
    case 'crossing-changed':
      return indicateCrossing(
        interlocking,
        happening.crossing,
        layout.network.rules.has('crossing-proved') && railway.faults.crossing.has(happening.crossing),
      );
    case 'lamps-changed':
      return void interlocking.unsettled.add(happening.signal);
  }
}

/** Brings the desk and the railway into step. Returns whether any indication may have changed. */
export function settle(world: World): boolean {
  const { layout, railway, interlocking, knowledge } = world;
  for (const id of interlocking.toDrive)
    drivePoints(railway, id, calledLie(interlocking, sure(layout.points.get(id))), world.nowS);
  interlocking.toDrive.clear();
  if (railway.happenings.length === 0 && interlocking.unsettled.size === 0) return false;

  for (const happening of railway.happenings) notice(world, happening);
  // Only once the describer has caught up can an occupied track circuit be called failed.
  for (const happening of railway.happenings) {
    if (!('track' in happening) || !happening.track.indicated) continue;
    const { id } = happening.track;
    if (!interlocking.occupied.has(id)) knowledge.failedTracks.delete(id);
    else if (!interlocking.described.has(id)) knowledge.failedTracks.add(id);
  }
  railway.happenings.length = 0;
  settleAspects(interlocking, (signal, asked) => {
    const line = setAmong(interlocking, signal.routes)?.route.legs.at(-1)?.line;
    const shown = driveSignal(railway, signal, asked, line?.code);
    if (shown === 'STOP' && asked !== 'STOP' && signal.approach.track.indicated) knowledge.failedSignals.add(signal.id);
    else if (shown !== 'STOP') knowledge.failedSignals.delete(signal.id);
    return shown;
  });
  return true;
}
