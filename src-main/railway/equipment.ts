/** Lineside equipment: points machines, lamps and track circuits, working or failed. */
import { sure, type Points, type PointsId, type SignalId, type TrackId } from '../layout/model.ts';
import type { Failable } from '../protocol/faults.ts';
import type { Lie } from '../protocol/terms.ts';
import type { PointsMachine, Railway } from './railway.ts';

export const machineOf = (railway: Railway, points: PointsId): PointsMachine => sure(railway.points.get(points));

const isFree = (railway: Railway, points: PointsId): boolean =>
  !machineOf(railway, points).clipped && railway.faults.points.get(points) !== 'stuck';

export function drivePoints(railway: Railway, points: PointsId, called: Lie, nowS: number): void {
  const machine = machineOf(railway, points);
  machine.called = called;
  if (machine.lie !== called) {
    // Clipped or stuck blades stay where they are while the motor runs out its time.
    if (isFree(railway, points)) machine.lie = undefined;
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
    if (isFree(railway, points) || !machine.lie) machine.lie = machine.called;
    railway.moving.delete(points);
    railway.happenings.push({ is: 'points-changed', points });
  }
}

/** The ends of a control that have lost detection. A fault under the control's own name is at all of them. */
export const lostEnds = ({ faults }: Railway, { splitEnds }: Points): string[] =>
  splitEnds.filter((end) => faults.points.get(end) === 'no-detection');

export function detectionOf(railway: Railway, points: PointsId): Lie | undefined {
  return railway.faults.points.get(points) === 'no-detection' ? undefined : machineOf(railway, points).lie;
}

export function showsOccupied(railway: Railway, track: TrackId): boolean {
  const fault = railway.faults.track.get(track);
  return fault === 'occupied' || (railway.trainsOn.has(track) && fault !== 'misses-train');
}

/** Starts a fault in lineside equipment or, with no `how`, ends it. */
export function setFault(
  railway: Railway,
  kind: Exclude<Failable, 'train' | 'party'>,
  id: string,
  how: string | undefined,
  nowS: number,
): void {
  const faults: Map<string, string> = railway.faults[kind];
  if (how) faults.set(id, how);
  else faults.delete(id);
  if (kind === 'signal') railway.happenings.push({ is: 'lamps-changed', signal: id as SignalId });
  else if (kind === 'crossing') railway.happenings.push({ is: 'crossing-changed', crossing: id });
  else if (kind === 'track')
    railway.happenings.push({ is: 'track-changed', track: sure(railway.layout.tracks.get(id)) });
  else {
    const points = sure(
      [...railway.layout.points.values()].find((each) => each.id === id || each.splitEnds.includes(id)),
    );
    if (!how && points.id === id) for (const end of points.splitEnds) faults.delete(end);
    if (railway.moving.has(points.id)) railway.happenings.push({ is: 'points-changed', points: points.id });
    else drivePoints(railway, points.id, machineOf(railway, points.id).called, nowS);
  }
}
