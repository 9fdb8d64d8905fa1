/** What passing a signal means to a driver, and to any authority that they hold. */
import { shownBy } from '../interlocking/interlocking.ts';
import { authorityOf } from '../knowledge/knowledge.ts';
import { isAside, isRunning, isWorked, type Signal } from '../layout/model.ts';
import { displayWords } from '../protocol/lamps.ts';
import { listed } from '../protocol/prose.ts';
import { formatMinute } from '../protocol/time.ts';
import { displayOf } from '../railway/lamps.ts';
import type { Train } from '../railway/railway.ts';
import { endAuthority } from './authorities.ts';
import { callWith, endCallWith, ringDesk } from './calls.ts';
import { isInsideRoute, mayPass } from './lookout.ts';
import { promiseOf, readSignal } from './reading-signals.ts';
import { driverOf, type Driver, type World } from './world.ts';

export function reportIncident(
  world: World,
  { id, number }: Train,
  what: string,
  data: Record<string, unknown> = {},
): void {
  const text = `${number} ${what}.`;
  world.knowledge.incidents.set(id, text);
  world.emit('incident', text, { train: number, ...data });
}

function reportPermissive(world: World, train: Train, driver: Driver): void {
  if (driver.passedAtStop.length === 0) return;
  const words = `I passed ${listed(driver.passedAtStop.splice(0))}, at STOP. I have come through, and the line behind me is not obstructed.`;
  ringDesk(world, driverOf(train.id), { about: 'report', report: { words } });
}

function passAtStop(world: World, train: Train, driver: Driver, signal: Signal): void {
  const { permit } = driver;
  const data = { signal: signal.id, about: [`signal ${signal.id}`] };
  if (!permit || !mayPass(driver, signal) || permit.limit === signal.id) {
    reportIncident(world, train, `passed signal ${signal.id} at STOP without authority`, data);
  }
  if (!permit || !mayPass(driver, signal)) {
    endAuthority(world, train.id, 'overrun');
    driver.stranded = { overran: signal.id };
    driver.promised = 0;
    if (world.railway.faults.train.get(train.id) === 'overrun') world.railway.faults.train.delete(train.id);
    return;
  }
  permit.begun = true;
  driver.promised = 0;
  driver.running = true;
  // Past a permissive signal outside the electrified area, restricted speed lasts to the second signal.
  if (permit.restricted) driver.restrictedFor = permit.limit === undefined && !world.layout.electrified ? 2 : 1;
  if (permit.limit !== undefined) return;
  driver.permit = undefined;
  driver.passedAtStop.push(`signal ${signal.id} at ${formatMinute(world.nowS)}`);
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
  const asAtStop =
    aspect === 'STOP' ||
    (driver.permit?.signals.includes(signal.id) === true && interlocking.asked.get(signal.id) === 'STOP');
  if (signal.approach.track.indicated)
    world.emit('movement', `${train.number} passed signal ${signal.id} at ${shown}.`, {
      train: train.number,
      event: 'passed',
      signal: signal.id,
      aspect: shown,
      authority:
        asAtStop && driver.permit?.limit !== signal.id && mayPass(driver, signal)
          ? authorityOf(knowledge, train.id)?.number
          : undefined,
      about: [`signal ${signal.id}`],
    });
  knowledge.identified.delete(train.id);
  const party = driverOf(train.id);
  if (callWith(world, party)?.toHear.length === 0) endCallWith(world, party);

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
