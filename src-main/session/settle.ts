/** The wires between the railway and the desk: what happened becomes indications, and controls reach the equipment. */
import { settleAspects } from '../interlocking/aspects.ts';
import { describeOff, describeOn, indicatePoints, indicateTrack } from '../interlocking/indications.ts';
import { calledLie } from '../interlocking/points.ts';
import { enterRoute } from '../interlocking/route-release.ts';
import { noteChange } from '../knowledge/knowledge.ts';
import { registerIn, registerOut } from '../knowledge/register.ts';
import { sure, type Boundary, type Track } from '../layout/model.ts';
import { endAuthority } from '../people/authorities.ts';
import { endCallWith } from '../people/calls.ts';
import { passSignal, reportIncident } from '../people/driver.ts';
import type { World } from '../people/world.ts';
import { detectionOf, drivePoints, driveSignal, showsOccupied } from '../railway/equipment.ts';
import type { Happening, Train } from '../railway/railway.ts';

function readTrack({ railway, interlocking, knowledge }: World, track: Track): void {
  const occupied = showsOccupied(railway, track.id);
  if (occupied !== interlocking.occupied.has(track.id)) noteChange(knowledge, track.id);
  indicateTrack(interlocking, track, occupied);
}

function trainGone(world: World, train: Train, { id, neighbour }: Boundary): void {
  const { knowledge } = world;
  endCallWith(world, { role: 'driver', train: train.id });
  endAuthority(world, train.id, 'fulfilled');
  world.emit('movement', `${train.number} left for ${neighbour}, complete.`, {
    train: train.number,
    event: 'left',
    boundary: id,
  });
  knowledge.arrived.set(train.id, { neighbour, timeS: world.nowS });
  for (const kept of [knowledge.describer, knowledge.identified, knowledge.staying, knowledge.incidents, world.drivers])
    kept.delete(train.id);
}

function notice(world: World, happening: Happening): void {
  const { layout, railway, interlocking, knowledge, nowS } = world;
  switch (happening.is) {
    case 'entered': {
      const { train, leg } = happening;
      knowledge.describer.set(train.id, { number: train.number, lengthM: train.type.lengthM, leg: leg.index });
      registerIn(knowledge, leg.track.id, train.id, train.number, nowS);
      return describeOn(interlocking, leg, train.id);
    }
    case 'left':
      registerOut(knowledge, happening.track.id, happening.train.id, nowS);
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
    if (!('track' in happening)) continue;
    const { id } = happening.track;
    if (!interlocking.occupied.has(id)) knowledge.failedTracks.delete(id);
    else if (!interlocking.described.has(id)) knowledge.failedTracks.add(id);
  }
  railway.happenings.length = 0;
  settleAspects(interlocking, (signal, asked) => {
    const shown = driveSignal(railway, signal, asked);
    if (shown !== asked) knowledge.failedSignals.add(signal);
    else if (shown !== 'STOP') knowledge.failedSignals.delete(signal);
    return shown;
  });
  return true;
}
