/** Lineside equipment: points machines, lamps and track circuits, working or failed. */
import { sure, type PointsId, type SignalId, type TrackId } from '../layout/model.ts';
import type { Aspect, Equipment, Lie } from '../protocol/terms.ts';
import type { PointsMachine, Railway } from './railway.ts';

export const machineOf = (railway: Railway, points: PointsId): PointsMachine => sure(railway.points.get(points));

export function drivePoints(railway: Railway, points: PointsId, called: Lie, nowS: number): void {
  const machine = machineOf(railway, points);
  machine.called = called;
  if (machine.lie !== called) {
    // Clipped blades stay where they are while the motor runs out its time.
    if (!machine.clipped) machine.lie = undefined;
    railway.moving.set(points, nowS + railway.layout.settings.pointsS);
  }
  railway.happenings.push({ is: 'points-changed', points });
}

/** Winds the blades over by hand if need be, and clips them. */
export function clipPoints(railway: Railway, points: PointsId, lie: Lie): void {
  Object.assign(machineOf(railway, points), { lie, clipped: true });
  railway.happenings.push({ is: 'points-changed', points });
}

export function stepPoints(railway: Railway, nowS: number): void {
  for (const [points, arrivesS] of railway.moving) {
    if (arrivesS > nowS) continue;
    const machine = machineOf(railway, points);
    if (!machine.clipped) machine.lie = machine.called;
    railway.moving.delete(points);
    railway.happenings.push({ is: 'points-changed', points });
  }
}

export function detectionOf(railway: Railway, points: PointsId): Lie | undefined {
  return railway.faults.points.has(points) ? undefined : machineOf(railway, points).lie;
}

export function showsOccupied(railway: Railway, track: TrackId): boolean {
  return railway.trainsOn.has(track) || railway.faults.track.has(track);
}

export const lampsOf = (railway: Railway, signal: SignalId): Aspect => railway.lamps.get(signal) ?? 'STOP';

/** Feeds a signal's lamps, and returns what they then show. */
export function driveSignal(railway: Railway, signal: SignalId, asked: Aspect): Aspect {
  const shown = railway.faults.signal.has(signal) ? 'STOP' : asked;
  railway.lamps.set(signal, shown);
  return shown;
}

/** A failed signal will not clear, a failed track circuit shows occupied, and failed points lose detection. */
export function setFault(railway: Railway, equipment: Equipment, id: string, failed: boolean): void {
  if (failed) railway.faults[equipment].add(id);
  else railway.faults[equipment].delete(id);
  if (equipment === 'signal') railway.happenings.push({ is: 'lamps-changed', signal: id as SignalId });
  else if (equipment === 'points') railway.happenings.push({ is: 'points-changed', points: id as PointsId });
  else railway.happenings.push({ is: 'track-changed', track: sure(railway.layout.tracks.get(id)) });
}
