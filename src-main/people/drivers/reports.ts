/** What a driver has found wrong and must tell the desk. */
import { canKindOf } from '../../layout/can-kinds.ts';
import type { Signal } from '../../layout/model.ts';
import type { Hazard } from '../../railway/hazards.ts';
import { displayOf } from '../../railway/lamps.ts';
import type { Train } from '../../railway/railway.ts';
import { siteOfTrain } from '../../railway/trains.ts';
import { placingOf } from '../../talk/conditions.ts';
import type { Tidings } from '../../talk/messages.ts';
import { CONTROLLER, driverOf } from '../../talk/parties.ts';
import { partyBody } from '../../talk/party-wording.ts';
import { reportOf } from '../colleagues/reporting.ts';
import { sendOnErrand, type Driver, type People } from '../people.ts';
import { isReachable, ringDesk } from '../telephone.ts';
import { knowsOfHazard } from './warnings.ts';

export type Sighting =
  | { irregular: Signal }
  | { intoOccupied: Signal }
  | { unexpected: Signal }
  | { trainInBlock: true }
  | { partial: Signal }
  | { hazard: Hazard }
  | { disabled: true };

export function tidingsOf(people: People, train: Train, driver: Driver, sighting: Sighting): Tidings | undefined {
  const shows = (signal: Signal, trainBeyond: boolean): Extract<Tidings, { is: 'signal-shows' }> => ({
    is: 'signal-shows',
    signal: signal.id,
    display: displayOf(people.railway, signal),
    trainBeyond,
  });
  if ('partial' in sighting) return { ...shows(sighting.partial, false), partial: true };
  if ('irregular' in sighting) {
    const report = shows(sighting.irregular, false);
    driver.foundWrong = { signal: report.signal, display: report.display };
    return people.railway.faults.train.get(train.id) === 'vague' ? { is: 'signal-looks-wrong' } : report;
  }
  if ('intoOccupied' in sighting) return shows(sighting.intoOccupied, true);
  if ('hazard' in sighting) {
    const { hazard } = sighting;
    const report = reportOf(hazard, placingOf(people.layout, hazard), true);
    hazard.told ??= report.placing;
    return { ...report, urgent: report.urgent && !knowsOfHazard(driver, hazard) };
  }
  if ('disabled' in sighting) {
    const site = siteOfTrain(people.railway, train);
    const trouble = {
      ...site,
      kind: canKindOf(people.layout, 'disabled'),
      name: train.number,
      lengthM: Math.round(train.type.lengthM),
    };
    return { is: 'condition', trouble, placing: { site }, seen: true, urgent: false };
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
  if (layout.network.reportsViaController && tidings.is === 'signal-shows' && !tidings.partial)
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
