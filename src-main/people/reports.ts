/** What a driver has found wrong and must tell the desk. */
import { CONTROLLER, driverOf, partyTitle } from '../knowledge/parties.ts';
import type { Signal, Track } from '../layout/model.ts';
import { displayWords, placesOf } from '../protocol/lamps.ts';
import { displayOf } from '../railway/lamps.ts';
import type { Train } from '../railway/railway.ts';
import { headLeg } from '../railway/trains.ts';
import { isReachable, ringDesk } from './calls.ts';
import { readSignal } from './reading-signals.ts';
import { sendOnErrand, type Driver, type News, type Report, type World } from './world.ts';

export type Sighting =
  | { irregular: Signal }
  | { intoOccupied: Signal }
  | { unexpected: Signal }
  | { obstruction: Track }
  | { disabled: true };

/** What a signal's lamps tell someone who knows the network's aspects. */
export function newsOfLamps(world: World, signal: Signal): Extract<News, { is: 'signal' }> {
  const { aspect, irregular } = readSignal(world, signal);
  const lit = placesOf([displayOf(world.railway, signal).lamps]).length > 0;
  return {
    is: 'signal',
    signal: signal.id,
    finding: !irregular ? 'legal' : lit ? 'illegal' : 'irregular',
    showsStop: aspect === 'STOP' && !irregular,
  };
}

function reportOf(world: World, train: Train, driver: Driver, sighting: Sighting): Report | undefined {
  const shows = (signal: Signal): string =>
    `Signal ${signal.id} is showing ${displayWords(displayOf(world.railway, signal))}`;
  if ('irregular' in sighting)
    return { news: newsOfLamps(world, sighting.irregular), words: `${shows(sighting.irregular)}.` };
  if ('intoOccupied' in sighting) {
    return {
      news: { ...newsOfLamps(world, sighting.intoOccupied), finding: 'illegal', staysClear: true },
      words: `${shows(sighting.intoOccupied)}, and I can see a train in the block beyond it.`,
    };
  }
  if ('obstruction' in sighting) {
    const { id } = sighting.obstruction;
    return {
      news: { is: 'condition', kind: 'obstruction', name: id },
      emergency: !driver.warnings.some(({ name }) => name === id),
      words: `There is an obstruction on the line ahead of me, on track ${id}.`,
    };
  }
  if ('disabled' in sighting) {
    const words = `My train has failed on track ${headLeg(world.railway, train).track.id}, and I cannot move it.`;
    return { news: { is: 'condition', kind: 'disabled', name: train.number }, words };
  }
  const { last } = driver;
  return (
    last && {
      news: { is: 'suspect', signal: last.signal },
      words: `I passed signal ${last.signal} showing ${last.words}, and have found signal ${sighting.unexpected.id} at STOP.`,
    }
  );
}

/** Each thing is reported once, however long it stays in view. */
export function report(world: World, train: Train, driver: Driver, sighting: Sighting): void {
  const found = reportOf(world, train, driver, sighting);
  const party = driverOf(train.id);
  if (!found || driver.reported.includes(found.words) || !isReachable(world, party)) return;
  driver.reported = [...driver.reported.slice(-3), found.words];
  if (!world.layout.network.reportsViaController || found.news?.is !== 'signal')
    return ringDesk(world, party, { about: 'report', report: found });
  const words = `The ${partyTitle(world, party)} has reported this to me. ${found.words}`;
  sendOnErrand(world, { is: 'call', by: CONTROLLER, report: { ...found, words } }, 2 * world.layout.settings.replyS);
}
