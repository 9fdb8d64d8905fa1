/** Hands the desk all that people have said and trains have been seen to do. */
import { allHeld } from '../interlocking/holds.ts';
import { endShuntAspect } from '../interlocking/route-release.ts';
import { turnBackOn } from '../interlocking/single-lines.ts';
import { hear } from '../knowledge/changes/calls.ts';
import { see } from '../knowledge/changes/seen.ts';
import { legAt } from '../layout/model.ts';
import { troubleIn, type CallEvent } from '../talk/messages.ts';
import { partyTitle } from '../talk/parties.ts';
import type { TrainReport } from '../talk/train-reports.ts';
import { noteProgress } from './duties.ts';
import { noteFirstSign, type World } from './world.ts';

function passCall(world: World, event: CallEvent): void {
  const { layout } = world;
  if (event.is === 'heard') world.rangS = Math.min(event.sinceS, world.rangS ?? Infinity);
  if (event.is === 'ringing' || event.is === 'heard') {
    const said = event.is === 'heard' ? event.message : event.tidings;
    for (const subject of said ? troubleIn(said, event.party) : [])
      noteFirstSign(world, subject, event.sinceS, `the ${partyTitle(layout, event.party)} rang`);
  }
  hear(world, event);
}

function passReport(world: World, report: TrainReport): void {
  const { interlocking, railway, duties } = world;
  const train = duties.size > 0 && railway.trains.get(report.train);
  if (train && report.is === 'passed') {
    const { signal, on } = report;
    noteProgress(
      world,
      train,
      ({ passes, passesAtStop }) => passes?.includes(signal) ?? (passesAtStop === signal && on !== 'aspect'),
    );
  }
  for (const held of report.is === 'shunt-ended' ? allHeld(interlocking) : [])
    if (held.hold.forShunt?.train === report.train) endShuntAspect(interlocking, held);
  if (report.is === 'turned-back') turnBackOn(interlocking, legAt(world.layout, report.leg), report.train);
  see(world, report);
}

/** Gives whether there was anything. */
export function passToDesk(world: World): boolean {
  if (world.toDesk.length === 0) return false;
  for (const item of world.toDesk.splice(0)) {
    if ('party' in item) passCall(world, item);
    else passReport(world, item);
  }
  return true;
}
