/** Driving a train: one step at the controls. */
import { authorityOf } from '../knowledge/knowledge.ts';
import { isAside, type Service, type Signal } from '../layout/model.ts';
import { STEP_S, type Train } from '../railway/railway.ts';
import { runTrain } from '../railway/trains.ts';
import { endAuthority } from './authorities.ts';
import { callWith, endCallWith, isReachable, ringDesk } from './calls.ts';
import { EXTRA_MINUTE_S } from './driver-speech.ts';
import { lookAhead, SHORT_OF_POST_M, viewOfBlock, type Outlook } from './lookout.ts';
import { readSignal } from './reading-signals.ts';
import { report } from './reports.ts';
import { signalInSight } from './signals-ahead.ts';
import { arrive, changeEnds, takeBearings } from './timekeeping.ts';
import { setStaying, newDriver, driverOf, type Driver, type World } from './world.ts';
import { watchForLimit } from './shunting.ts';

/** How long a driver stands at a repeater or distant at STOP before going on by its sign. */
const INSTRUCTION_SIGN_S = 15;

export function takeCharge(world: World, train: Train, service: Service, from: 'outside' | 'rest'): void {
  const driver = newDriver(service.number);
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
  const view = viewOfBlock(world, train, signal, SHORT_OF_POST_M);
  if (driver.staying || (!spoke && (view === 'train' || view === 'obstruction'))) return;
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
  const party = driverOf(train.id);
  if (signal?.permissive && world.nowS >= (held.passAtS ?? Infinity))
    passUnderPermissiveRule(world, train, driver, signal);
  if (world.nowS < held.callAtS) return;
  held.callAtS = world.nowS + callAgainS;
  // A driver who sees the whole block clear past an automatic signal need not speak, and one with no radio cannot.
  const neednt =
    signal?.permissive &&
    signal.role === 'automatic' &&
    !driver.staying &&
    viewOfBlock(world, train, signal, SHORT_OF_POST_M) === 'clear';
  if (neednt === true || !isReachable(world, party)) {
    held.passAtS ??= world.nowS + EXTRA_MINUTE_S;
    return;
  }
  // On a call that is already open, the driver speaks up only with something new to say.
  const call = callWith(world, party);
  const isNews =
    signal &&
    (world.knowledge.identified.get(train.id) !== signal.id || (signal.permissive && held.passAtS === undefined));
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
  if (signal && readSignal(world, signal).aspect === 'STOP') driver.staying.sawStop = true;
  else if (signal && driver.staying.sawStop) setStaying(world, train.id, driver, false);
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
  const party = driverOf(train.id);
  const call = callWith(world, party);
  if (call?.state === 'incoming' && call.toHear.every(({ about }) => about === 'position')) endCallWith(world, party);
}

export function driveTrain(world: World, train: Train, driver: Driver): void {
  if (train.wrecked || driver.uncrewed) return;
  watchForLimit(world, train, driver);
  const staying = isStaying(world, train, driver);
  if (isDwelling(world, train, driver)) return;
  const outlook = lookAhead(world, train, driver);
  const { accelerationMs2, brakingMs2, emergencyMs2 } = train.type;
  let wantedMs = Math.min(outlook.speedMs, train.speedMs + accelerationMs2 * STEP_S);
  const disabled = world.railway.faults.train.get(train.id) === 'disabled';
  // A driver who finds a signal at STOP against the last one's promise stops first, and speaks after.
  if (outlook.sighting && (train.speedMs === 0 || !('unexpected' in outlook.sighting)))
    report(world, train, driver, outlook.sighting);
  if (staying || disabled) wantedMs = Math.min(wantedMs, train.speedMs - brakingMs2 * STEP_S);
  // A driver does not start while taking an authority to move without a signal.
  const authority = authorityOf(world.knowledge, train.id);
  if (driver.stranded || (authority && !authority.route && authority.stage !== 'in-force')) wantedMs = 0;
  runTrain(world.railway, train, Math.max(wantedMs, train.speedMs - emergencyMs2 * STEP_S, 0));

  if (train.speedMs > 0) moveOff(world, train, driver);
  else if (disabled) report(world, train, driver, { disabled: true });
  else if (driver.stranded) waitAt(world, train, driver, undefined);
  else if (outlook.signal && isAside(outlook.signal))
    Object.assign(driver, {
      signObeyed: outlook.signal.id,
      dwellUntilS: world.nowS + INSTRUCTION_SIGN_S,
      restrictedFor: Math.max(driver.restrictedFor, 1),
    });
  else if (staying && !outlook.there) waitAt(world, train, driver, signalInSight(world, train));
  else if (outlook.there) {
    reachLimit(world, train, driver, outlook);
    if (
      !arrive(world, train, driver, Math.max(world.layout.settings.dwellS, STEP_S)) &&
      (outlook.signal ?? driver.shunt)
    )
      waitAt(world, train, driver, outlook.signal);
  }
}
