/** What passing a signal means to a driver, and to any authority that they hold. */
import { shownBy } from '../interlocking/interlocking.ts';
import { authorityOf } from '../knowledge/knowledge.ts';
import { driverOf } from '../knowledge/parties.ts';
import { isAside, isRunning, isWorked, postTitle, type Limit, type Marker, type Signal } from '../layout/model.ts';
import { displayWords } from '../protocol/lamps.ts';
import { listed } from '../protocol/prose.ts';
import { formatMinute } from '../protocol/time.ts';
import { displayOf } from '../railway/lamps.ts';
import type { Train } from '../railway/railway.ts';
import { endAuthority } from './authorities.ts';
import { callWith, endCallWith, ringDesk } from './calls.ts';
import { aspectTaken, mayPass } from './holding-back.ts';
import { overrun } from './incidents.ts';
import { isInsideRoute } from './lookout.ts';
import { promiseOf, readSignal } from './reading-signals.ts';
import type { Driver, World } from './world.ts';

function reportPermissive(world: World, train: Train, driver: Driver): void {
  if (driver.passedAtStop.length === 0) return;
  const words = `I passed ${listed(driver.passedAtStop.splice(0))}, at STOP. I have come through, and the line behind me is not obstructed.`;
  ringDesk(world, driverOf(train.id), { about: 'report', report: { words } });
}

function passAtStop(world: World, train: Train, driver: Driver, signal: Signal): void {
  const { permit } = driver;
  const fault = world.railway.faults.train.get(train.id);

  if (!permit || !mayPass(driver, signal) || permit.limit === signal.id) overrun(world, train, signal);
  if (!permit || !mayPass(driver, signal)) {
    endAuthority(world, train.id, 'overrun');
    driver.stranded = { overran: signal.id };
    driver.promised = 0;
    if (fault === 'overrun') world.railway.faults.train.delete(train.id);
    return;
  }
  permit.begun = true;
  driver.promised = 0;
  driver.running = true;
  // Past a permissive signal outside the electrified area, restricted speed lasts to the second signal.
  if (permit.restricted) driver.restrictedFor = permit.limit === undefined && !world.layout.electrified ? 2 : 1;
  if (permit.limit !== undefined) return;
  driver.permit = undefined;
  if (permit.permissive) driver.passedAtStop.push(`signal ${signal.id} at ${formatMinute(world.nowS)}`);
}

/** The front of the train has gone past a signal, whose lamps have not yet answered to it. */
export function passSignal(world: World, train: Train, driver: Driver, signal: Signal): void {
  if (signal.role === 'not-in-use') return;
  const { knowledge, interlocking } = world;
  const { aspect } = readSignal(world, signal);
  // The desk sees a train pass only where the diagram shows the line, and knows only the aspect that it showed.
  const shown = shownBy(interlocking, signal.id);
  if (promiseOf(signal, shown) > 0) knowledge.showedProceed.add(signal.id);
  else knowledge.showedProceed.delete(signal.id);
  const trust = (): void => {
    driver.promised = promiseOf(signal, aspect);
    driver.last = { signal: signal.id, words: displayWords(displayOf(world.railway, signal)) };
  };
  if (isAside(signal)) return trust();
  // A signal that will not go to STOP is passed on the authority, not on its aspect.
  const distrusted =
    driver.permit?.disregard === true ||
    interlocking.asked.get(signal.id) === 'STOP' ||
    aspectTaken(world, train, driver, signal) === 'STOP';
  const asAtStop = aspect === 'STOP' || (driver.permit?.signals.includes(signal.id) === true && distrusted);
  if (signal.indicated || signal.unattended)
    world.emit(
      'movement',
      `${train.number} ${signal.unattended ? 'reports passing' : 'passed'} signal ${signal.id} at ${shown}.`,
      {
        train: train.number,
        event: 'passed',
        signal: signal.id,
        aspect: shown,
        authority:
          asAtStop && driver.permit?.limit !== signal.id && mayPass(driver, signal)
            ? authorityOf(knowledge, train.id)?.number
            : undefined,
        about: [`signal ${signal.id}`],
      },
    );
  knowledge.identified.delete(train.id);
  knowledge.informed.delete(train.id);
  const party = driverOf(train.id);
  const call = callWith(world, party);
  if (call?.toHear.length === 0 && !call.instruction && !call.emergency) endCallWith(world, party);
  if (driver.doubts === signal.id) driver.doubts = undefined;
  if (!knowledge.affected.has(signal.id)) knowledge.queried.delete(signal.id);

  if (isWorked(signal)) reportPermissive(world, train, driver);
  driver.lowSpeed = aspect === 'LOW SPEED' && signal.trainStop;
  const onTheWay = isInsideRoute(signal) && (driver.running || mayPass(driver, signal));
  if (!onTheWay) driver.restrictedFor = Math.max(driver.restrictedFor - 1, 0);
  if (asAtStop) return passAtStop(world, train, driver, signal);
  if (onTheWay) return;

  // A signal that has cleared takes over from any authority.
  if (driver.permit?.begun) endAuthority(world, train.id, 'fulfilled');
  else if (authorityOf(knowledge, train.id)) endAuthority(world, train.id, 'lapsed');
  driver.permit = undefined;
  trust();
  driver.running = aspect !== 'SHUNT' && isRunning(signal);
  if (!driver.running) driver.restrictedFor = Math.max(driver.restrictedFor, 1);
}

export function passSign(world: World, train: Train, driver: Driver, sign: Limit | Marker): void {
  if (sign.kind === 'landmark' || sign.kind === 'location') driver.promised = 0;
  if (sign.kind === 'yard-limit-order' || sign.kind === 'control-boundary')
    driver.restrictedFor = Math.max(driver.restrictedFor - 1, 0);
  if (driver.signObeyed === sign.id) driver.signObeyed = undefined;
  if (sign.kind === 'yard-limit-departure')
    world.emit('movement', `${train.number} reports departing past ${postTitle(sign)}.`, {
      train: train.number,
      event: 'departed',
    });
}
