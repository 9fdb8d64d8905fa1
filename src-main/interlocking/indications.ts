/** How the interlocking is told what the equipment reports. */
import { sure, type Leg, type Points, type Track, type TrainId } from '../layout/model.ts';
import type { Lie } from '../protocol/terms.ts';
import { unsettle, type Interlocking } from './interlocking.ts';
import { calledLie } from './points.ts';
import { releaseBehind, timeToStand } from './route-release.ts';
import { freeIfEmpty, lockDirectionUnder } from './single-lines.ts';

export function indicateTrack(interlocking: Interlocking, track: Track, occupied: boolean): void {
  if (occupied) interlocking.occupied.add(track.id);
  else interlocking.occupied.delete(track.id);
  unsettle(interlocking, track.routes);
  for (const singleLine of track.singleLines) freeIfEmpty(interlocking, singleLine);
}

export function indicatePoints(interlocking: Interlocking, points: Points, lie: Lie | undefined, lost: string[]): void {
  const asCalled = lie === calledLie(interlocking, points);
  if (asCalled && lie === 'normal' && lost.length === 1) interlocking.lostEnd.set(points.id, sure(lost[0]));
  else interlocking.lostEnd.delete(points.id);
  if (asCalled && lost.length === 0) interlocking.detected.set(points.id, lie);
  else interlocking.detected.delete(points.id);
  unsettle(interlocking, points.routes);
}

export function indicateCrossing(interlocking: Interlocking, crossing: string, failed: boolean): void {
  if (failed) interlocking.failedCrossings.add(crossing);
  else interlocking.failedCrossings.delete(crossing);
  for (const track of interlocking.layout.tracks.values())
    if (track.levelCrossings.includes(crossing)) unsettle(interlocking, track.routes);
}

export function describeOn(interlocking: Interlocking, leg: Leg, train: TrainId): void {
  const { track } = leg;
  const trains = interlocking.described.get(track.id) ?? [];
  if (trains.includes(train)) return;
  interlocking.described.set(track.id, [...trains, train]);
  lockDirectionUnder(interlocking, leg, train);
  timeToStand(interlocking, track, train);
}

export function describeOff(interlocking: Interlocking, track: Track, train: TrainId): void {
  const others = interlocking.described.get(track.id)?.filter((other) => other !== train) ?? [];
  if (others.length > 0) interlocking.described.set(track.id, others);
  else interlocking.described.delete(track.id);
  releaseBehind(interlocking, track, train);
  for (const singleLine of track.singleLines) freeIfEmpty(interlocking, singleLine);
}
