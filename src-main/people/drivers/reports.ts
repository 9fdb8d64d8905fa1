/** What a driver has found wrong and must tell the desk. */
import type { Signal, Track } from '../../layout/model.ts';
import { displayOf } from '../../railway/lamps.ts';
import type { Train } from '../../railway/railway.ts';
import { headLeg } from '../../railway/trains.ts';
import type { Tidings } from '../../talk/messages.ts';
import { CONTROLLER, driverOf } from '../../talk/parties.ts';
import { partyBody } from '../../talk/party-wording.ts';
import { sendOnErrand, type Driver, type People } from '../people.ts';
import { isReachable, ringDesk } from '../telephone.ts';

export type Sighting =
  | { irregular: Signal }
  | { intoOccupied: Signal }
  | { unexpected: Signal }
  | { trainInBlock: true }
  | { obstruction: Track }
  | { disabled: true };

export function tidingsOf(people: People, train: Train, driver: Driver, sighting: Sighting): Tidings | undefined {
  const shows = (signal: Signal, trainBeyond: boolean): Tidings => ({
    is: 'signal-shows',
    signal: signal.id,
    display: displayOf(people.railway, signal),
    trainBeyond,
  });
  if ('irregular' in sighting) return shows(sighting.irregular, false);
  if ('intoOccupied' in sighting) return shows(sighting.intoOccupied, true);
  if ('obstruction' in sighting) {
    const { id } = sighting.obstruction;
    const urgent = !driver.warnings.some(({ name }) => name === id);
    return { is: 'condition', kind: 'obstruction', name: id, seenOn: id, urgent };
  }
  if ('disabled' in sighting) {
    const seenOn = headLeg(people.railway, train).track.id;
    return { is: 'condition', kind: 'disabled', name: train.number, seenOn, urgent: false };
  }
  const found = 'unexpected' in sighting ? sighting.unexpected.id : undefined;
  return driver.last && { is: 'promise-broken', passed: driver.last, found };
}

/** Each thing is reported once, however long it stays in view. Gives whether it now has been. */
export function tellDesk(people: People, train: Train, driver: Driver, tidings: Tidings | undefined): boolean {
  const { layout } = people;
  const party = driverOf(train);
  if (!tidings || !isReachable(people, party)) return false;
  const words = partyBody(layout, party, tidings);
  if (driver.reported.includes(words)) return true;
  driver.reported = [...driver.reported.slice(-3), words];
  if (layout.network.reportsViaController && tidings.is === 'signal-shows')
    sendOnErrand(
      people,
      { is: 'call', by: CONTROLLER, tidings: { is: 'relayed', from: party, tidings } },
      2 * layout.settings.replyS,
    );
  else ringDesk(people, party, tidings);
  return true;
}

export function reportSighting(people: People, train: Train, driver: Driver, sighting: Sighting): void {
  tellDesk(people, train, driver, tidingsOf(people, train, driver, sighting));
}
