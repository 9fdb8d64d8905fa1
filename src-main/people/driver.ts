/** Driving a train: one step at the controls, and what passing a signal means. */
import { authorityOf } from '../knowledge/knowledge.ts';
import { isAutomatic, type Service, type Signal } from '../layout/model.ts';
import { lampsOf } from '../railway/equipment.ts';
import { STEP_S, type Train } from '../railway/railway.ts';
import { runTrain } from '../railway/trains.ts';
import { endAuthority } from './authorities.ts';
import { callWith, endCallWith, ringDesk } from './calls.ts';
import { isInsideRoute, lookAhead, mayPass, PROMISES, seesTrainAhead, signalInSight, type Outlook } from './lookout.ts';
import { arrive, changeEnds, takeBearings } from './timekeeping.ts';
import type { Driver, World } from './world.ts';

export function takeCharge(world: World, train: Train, service: Service, from: 'outside' | 'rest'): void {
  const driver: Driver = {
    service: service.number,
    nextCall: 0,
    finished: false,
    promised: 0,
    restrictedFor: 0,
    running: true,
  };
  world.drivers.set(train.id, driver);
  if (from === 'rest') {
    takeBearings(world, train, driver);
    driver.dwellUntilS = world.nowS;
    return;
  }
  // It comes in as fast as it can while still able to stop for whatever the driver finds.
  train.speedMs = train.type.speedMs;
  train.speedMs = lookAhead(world, train, driver).speedMs;
}

function passUnderPermissiveRule(world: World, train: Train, driver: Driver, signal: Signal): void {
  const spoke = world.knowledge.identified.get(train.id) === signal.id;
  if (driver.staying || (!spoke && seesTrainAhead(world, train))) return;
  driver.permit = { signals: [signal.id], restricted: true, begun: false };
}

/** Held longer than expected, a driver calls, and calls again if nothing comes of it. */
function waitAt(world: World, train: Train, driver: Driver, signal: Signal | undefined): void {
  const { callAfterS, callAgainS } = world.layout.settings;
  if (driver.finished) return;
  if (!driver.held || driver.held.signal !== signal?.id) {
    driver.held = { signal: signal?.id, callAtS: world.nowS + (driver.stranded?.overran ? 0 : callAfterS) };
  }
  const { held } = driver;
  const party = { role: 'driver', train: train.id } as const;
  if (signal && isAutomatic(signal) && world.nowS >= (held.passAtS ?? Infinity))
    passUnderPermissiveRule(world, train, driver, signal);
  if (world.nowS < held.callAtS) return;
  held.callAtS = world.nowS + callAgainS;
  // On a call that is already open, the driver speaks up only with something new to say.
  const call = callWith(world, party);
  const isNews =
    signal &&
    (world.knowledge.identified.get(train.id) !== signal.id || (isAutomatic(signal) && held.passAtS === undefined));
  if (!call || (call.state === 'open' && call.toHear.length === 0 && isNews && !driver.staying))
    ringDesk(world, party, { about: 'position', unprompted: true });
}

function reachLimit(world: World, train: Train, driver: Driver, { signal }: Outlook): void {
  const { permit } = driver;
  if (!permit?.begun) return;
  const behindSignal = permit.untilRunM !== undefined && permit.untilRunM - train.runM < 1;
  const atLimit =
    signal !== undefined || world.layout.posts.get(permit.limit ?? '')?.approach.index === train.legs.at(-1);
  if (!behindSignal && !(atLimit && permit.untilRunM === undefined)) return;
  endAuthority(world, train.id, 'fulfilled');
  if (behindSignal) changeEnds(world, train, driver);
}

function isStaying(world: World, train: Train, driver: Driver): boolean {
  if (!driver.staying) return false;
  const signal = signalInSight(world, train);
  if (signal && lampsOf(world.railway, signal.id) === 'STOP') driver.staying.sawStop = true;
  else if (signal && driver.staying.sawStop) {
    driver.staying = undefined;
    world.knowledge.staying.delete(train.id);
  }
  return driver.staying !== undefined;
}

function isDwelling(world: World, train: Train, driver: Driver): boolean {
  if (driver.dwellUntilS === undefined) return false;
  // A new service, or a train that has just appeared, may be standing at its first call already.
  if (driver.nextCall === 0) arrive(world, train, driver, 0);
  if (world.nowS < driver.dwellUntilS) return true;
  driver.dwellUntilS = undefined;
  return false;
}

function moveOff(world: World, train: Train, driver: Driver): void {
  if (!driver.held) return;
  driver.held = undefined;
  world.knowledge.missed.delete(train.id);
  const party = { role: 'driver', train: train.id } as const;
  if (callWith(world, party)?.state === 'incoming') endCallWith(world, party);
}

export function driveTrain(world: World, train: Train, driver: Driver): void {
  if (train.wrecked) return;
  const staying = isStaying(world, train, driver);
  if (isDwelling(world, train, driver)) return;
  const outlook = lookAhead(world, train, driver);
  const { accelerationMs2, brakingMs2, emergencyMs2 } = train.type;
  let wantedMs = Math.min(outlook.speedMs, train.speedMs + accelerationMs2 * STEP_S);
  if (staying) wantedMs = Math.min(wantedMs, train.speedMs - brakingMs2 * STEP_S);
  // A driver does not start while taking an authority to move without a signal.
  const authority = authorityOf(world.knowledge, train.id);
  if (driver.stranded || (authority && !authority.route && authority.stage !== 'in-force')) wantedMs = 0;
  runTrain(world.railway, train, Math.max(wantedMs, train.speedMs - emergencyMs2 * STEP_S, 0));

  if (train.speedMs > 0) moveOff(world, train, driver);
  else if (driver.stranded) waitAt(world, train, driver, undefined);
  else if (staying && !outlook.there) waitAt(world, train, driver, signalInSight(world, train));
  else if (outlook.there) {
    reachLimit(world, train, driver, outlook);
    if (!arrive(world, train, driver, Math.max(world.layout.settings.dwellS, STEP_S)) && outlook.signal)
      waitAt(world, train, driver, outlook.signal);
  }
}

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

function passAtStop(world: World, train: Train, driver: Driver, signal: Signal): void {
  const { permit } = driver;
  const data = { signal: signal.id, about: [`signal ${signal.id}`] };
  if (!permit || !mayPass(driver, signal) || permit.limit === signal.id) {
    reportIncident(world, train, `passed signal ${signal.id} at STOP without authority`, data);
  }
  if (!permit || !mayPass(driver, signal)) {
    endAuthority(world, train.id, 'overrun');
    driver.stranded = { overran: signal.id };
    return;
  }
  permit.begun = true;
  driver.promised = 0;
  driver.running = true;
  // Past a permissive signal, restricted speed lasts to the second signal if the first shows PROCEED.
  if (permit.restricted) driver.restrictedFor = permit.limit === undefined ? 2 : 1;
  if (permit.limit === undefined) driver.permit = undefined;
}

/** The front of the train has gone past a signal, whose lamps have not yet answered to it. */
export function passSignal(world: World, train: Train, driver: Driver, signal: Signal): void {
  const aspect = lampsOf(world.railway, signal.id);
  const { knowledge } = world;
  world.emit('movement', `${train.number} passed signal ${signal.id} at ${aspect}.`, {
    train: train.number,
    event: 'passed',
    signal: signal.id,
    aspect,
    authority:
      aspect === 'STOP' && driver.permit?.limit !== signal.id && mayPass(driver, signal)
        ? authorityOf(knowledge, train.id)?.number
        : undefined,
    about: [`signal ${signal.id}`],
  });
  knowledge.identified.delete(train.id);
  const party = { role: 'driver', train: train.id } as const;
  if (callWith(world, party)?.toHear.length === 0) endCallWith(world, party);

  const onTheWay = isInsideRoute(signal) && (driver.running || mayPass(driver, signal));
  if (!onTheWay) driver.restrictedFor = Math.max(driver.restrictedFor - 1, 0);
  if (aspect === 'STOP') return passAtStop(world, train, driver, signal);
  if (onTheWay) return;

  // A signal that has cleared takes over from any authority.
  if (driver.permit?.begun) endAuthority(world, train.id, 'fulfilled');
  else if (authorityOf(knowledge, train.id)) endAuthority(world, train.id, 'lapsed');
  driver.permit = undefined;
  driver.promised = PROMISES[aspect];
  driver.running = aspect !== 'SHUNT';
  if (!driver.running) driver.restrictedFor = Math.max(driver.restrictedFor, 1);
}
