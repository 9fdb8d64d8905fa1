/** What a driver has found wrong and must tell the desk, and what the desk learns from hearing it. */
import { noteChange } from '../knowledge/knowledge.ts';
import { sure, type Signal, type Track } from '../layout/model.ts';
import { displayWords } from '../protocol/lamps.ts';
import { displayOf } from '../railway/lamps.ts';
import type { Train } from '../railway/railway.ts';
import { isReachable, ringDesk } from './calls.ts';
import { driverOf, type Driver, type Report, type World } from './world.ts';

export type Sighting =
  | { irregular: Signal }
  | { intoOccupied: Signal }
  | { unexpected: Signal }
  | { obstruction: Track }
  | { disabled: true };

function reportOf({ railway }: World, driver: Driver, sighting: Sighting): Report | undefined {
  const shows = (signal: Signal): string =>
    `Signal ${signal.id} is showing ${displayWords(displayOf(railway, signal))}`;
  if ('irregular' in sighting) return { affected: sighting.irregular.id, words: `${shows(sighting.irregular)}.` };
  if ('intoOccupied' in sighting)
    return {
      affected: sighting.intoOccupied.id,
      words: `${shows(sighting.intoOccupied)}, and I can see a train in the block beyond it.`,
    };
  if ('obstruction' in sighting)
    return {
      obstructed: sighting.obstruction.id,
      words: `There is an obstruction on the line ahead of me, on track ${sighting.obstruction.id}.`,
    };
  if ('disabled' in sighting) return { words: 'My train has failed, and I cannot move it.' };
  const { last } = driver;
  return (
    last && {
      suspect: last.signal,
      words: `I passed signal ${last.signal} showing ${last.words}, and have found signal ${sighting.unexpected.id} at STOP.`,
    }
  );
}

/** Each thing is reported once, however long it stays in view. */
export function report(world: World, train: Train, driver: Driver, sighting: Sighting): void {
  const found = reportOf(world, driver, sighting);
  const party = driverOf(train.id);
  if (!found || driver.reported.includes(found.words) || !isReachable(world, party)) return;
  driver.reported = [...driver.reported.slice(-3), found.words];
  ringDesk(world, party, { about: 'report', report: found });
}

export function hearReport({ layout, knowledge }: World, { affected, suspect, obstructed, words }: Report): string {
  if (affected) knowledge.affected.add(affected);
  // The desk can tell a signal that lied from one that it put back itself, by what its diagram showed.
  if (suspect && !knowledge.showedProceed.has(suspect)) knowledge.affected.add(suspect);
  if (obstructed) {
    knowledge.obstructed.add(obstructed);
    noteChange(knowledge, sure(layout.tracks.get(obstructed)).id);
  }
  return words;
}
