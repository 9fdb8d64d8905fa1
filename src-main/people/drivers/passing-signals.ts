/** What passing a signal means to a driver, and to any authority that they hold. */
import { isAside, isRunning, isWorked, postTitle, type Limit, type Marker, type Signal } from '../../layout/model.ts';
import { promiseOf } from '../../layout/reading-lamps.ts';
import { displayOf } from '../../railway/lamps.ts';
import type { Train } from '../../railway/railway.ts';
import { driverOf } from '../../talk/parties.ts';
import type { TrainReport } from '../../talk/train-reports.ts';
import type { Driver, People } from '../people.ts';
import { callWith, endCall, ringDesk } from '../telephone.ts';
import { giveUpAuthority } from './authority.ts';
import { aspectTaken, mayPass } from './holding-back.ts';
import { isInsideRoute } from './lookout.ts';
import { readSignal } from './reading-signals.ts';
import { tidingsOf } from './reports.ts';
import { wrongRouteAt } from './wrong-routes.ts';

function overrun(people: People, train: Train, driver: Driver, signal: Signal): void {
  if (driver.promised > 0) driver.toReport = tidingsOf(people, train, driver, { unexpected: signal });
  // The desk sees it at a signal that it works or is shown. Anywhere else it must be told.
  if (signal.indicated) return;
  people.emit('fault', `${train.number} passed signal ${signal.id} at STOP, out of the desk's sight.`, {
    stage: 'unseen',
    train: train.number,
  });
  ringDesk(people, driverOf(train), { is: 'overran', signal: signal.id });
}

function passAtStop(people: People, train: Train, driver: Driver, signal: Signal): void {
  const { permit } = driver;
  const faults = people.railway.faults.train;
  Object.assign(driver, { promised: 0, last: undefined });
  if (!permit || !mayPass(driver, signal)) {
    giveUpAuthority(people, train, driver, 'overrun');
    driver.stranded = { overran: signal.id };
    if (faults.get(train.id) === 'overrun') faults.delete(train.id);
    return;
  }
  permit.begun = true;
  driver.running = true;
  // Past a permissive signal outside the electrified area, restricted speed lasts to the second signal.
  if (permit.restricted) driver.restrictedFor = permit.limit === undefined && !people.layout.electrified ? 2 : 1;
  if (permit.limit !== undefined) return;
  driver.permit = undefined;
  if (permit.permissive) driver.passedAtStop.push({ signal: signal.id, timeS: people.nowS });
}

function passedAtStopOn(driver: Driver, signal: Signal): Extract<TrainReport, { is: 'passed' }>['on'] {
  if (!mayPass(driver, signal) || driver.permit?.limit === signal.id) return 'overrun';
  return driver.permit?.limit === undefined ? 'own-decision' : 'authority';
}

/** The front of the train has gone past a signal, whose lamps have not yet answered to it. */
export function passSignal(people: People, train: Train, driver: Driver, signal: Signal): void {
  if (signal.role === 'not-in-use') return;
  const { aspect } = readSignal(people, signal);
  const trust = (): void => {
    driver.promised = promiseOf(signal, aspect);
    driver.last = { signal: signal.id, display: displayOf(people.railway, signal) };
  };
  if (isAside(signal)) {
    people.toDesk.push({ is: 'passed', train: train.id, signal: signal.id, on: 'aspect' });
    return trust();
  }

  // A signal that will not go to STOP is passed on the authority, not on its aspect.
  const distrusted =
    driver.permit?.disregard === true ||
    people.interlocking.asked.get(signal.id) === 'STOP' ||
    aspectTaken(people, train, driver, signal) === 'STOP';
  const asAtStop = aspect === 'STOP' || (driver.permit?.signals.includes(signal.id) === true && distrusted);
  const on = asAtStop ? passedAtStopOn(driver, signal) : 'aspect';
  people.toDesk.push({ is: 'passed', train: train.id, signal: signal.id, on });

  const party = driverOf(train);
  const call = callWith(people, party);
  if (call?.state === 'open' && call.turns.length === 0 && !call.repeating && !call.emergency) endCall(people, call);
  const wrong = on === 'aspect' && aspect !== 'SHUNT' && wrongRouteAt(people, driver, signal);
  if (wrong)
    people.emit(
      'movement',
      `${train.number} has taken a route from signal ${signal.id} that does not lead to ${wrong.bookedFor}, where it is booked.${driver.querying?.untilS === 0 ? ' The desk said that it was diverted.' : ''}`,
      { train: train.number, event: 'misrouted', signal: signal.id, bookedFor: wrong.bookedFor },
    );
  Object.assign(driver, { spokeAt: undefined, querying: undefined });
  // A driver who could not stop at a signal that was wrong can still be asked about it.
  if (on !== 'overrun') Object.assign(driver, { foundWrong: undefined, lastBeforeOverrun: undefined });
  else driver.lastBeforeOverrun = driver.last;
  if (driver.doubts === signal.id) driver.doubts = undefined;
  if (isWorked(signal) && driver.passedAtStop.length > 0)
    ringDesk(people, party, { is: 'passed-at-stop', passings: driver.passedAtStop.splice(0) });
  driver.lowSpeed = aspect === 'LOW SPEED' && signal.trainStop;

  const onTheWay = isInsideRoute(signal) && (driver.running || mayPass(driver, signal));
  if (!onTheWay) driver.restrictedFor = Math.max(driver.restrictedFor - 1, 0);
  if (on === 'overrun') overrun(people, train, driver, signal);
  if (asAtStop) return passAtStop(people, train, driver, signal);
  if (onTheWay) return;

  // A signal that has cleared takes over from any authority.
  giveUpAuthority(people, train, driver, driver.permit?.begun ? 'fulfilled' : 'lapsed');
  trust();
  driver.running = aspect !== 'SHUNT' && isRunning(signal);
  if (!driver.running) driver.restrictedFor = Math.max(driver.restrictedFor, 1);
}

export function passSign(people: People, train: Train, driver: Driver, sign: Limit | Marker): void {
  if (sign.kind === 'landmark' || sign.kind === 'location') driver.promised = 0;
  if (sign.kind === 'yard-limit-order' || sign.kind === 'control-boundary')
    driver.restrictedFor = Math.max(driver.restrictedFor - 1, 0);
  if (driver.signObeyed === sign.id) driver.signObeyed = undefined;
  if (sign.kind === 'yard-limit-departure')
    people.emit('movement', `${train.number} reports departing past ${postTitle(sign)}.`, {
      train: train.number,
      event: 'departed',
    });
}
