/** Driving a train: one step at the controls. */
import { authorityOf } from '../knowledge/knowledge.ts';
import { driverOf } from '../knowledge/parties.ts';
import { isWorked, type Service } from '../layout/model.ts';
import { STEP_S, type Train } from '../railway/railway.ts';
import { headLeg, runTrain } from '../railway/trains.ts';
import { endAuthority } from './authorities.ts';
import { callWith, endCallWith, ringDesk } from './calls.ts';
import { releaseWayIn } from './hand-points.ts';
import { brakingDistanceM, lookAhead, type Outlook } from './lookout.ts';
import { readSignal } from './reading-signals.ts';
import { report } from './reports.ts';
import { watchForLimit } from './shunting.ts';
import { signalInSight, signalsAhead } from './signals-ahead.ts';
import { arrive, changeEnds, takeBearings } from './timekeeping.ts';
import { goOnUnaided, waitAt } from './waiting.ts';
import { keepWatch } from './watches.ts';
import { newDriver, setStaying, type Driver, type World } from './world.ts';

/** A train starts from rest, unless there is something to `comeIn` with. */
export function takeCharge(world: World, train: Train, service: Service, comeIn?: () => void): void {
  const driver = newDriver(service.number);
  world.drivers.set(train.id, driver);
  if (!comeIn) {
    takeBearings(world, train, driver);
    driver.dwellUntilS = world.nowS;
    return;
  }
  comeIn();
  // It comes in as fast as it can while still able to stop for whatever the driver finds.
  train.speedMs = train.type.speedMs;
  train.speedMs = lookAhead(world, train, driver).speedMs;
}

function reachLimit(world: World, train: Train, driver: Driver, { post }: Outlook): void {
  const { permit } = driver;
  if (!permit?.begun) return;
  const behindSignal = permit.untilRunM !== undefined && permit.untilRunM - train.runM < 1;
  const atLimit =
    post?.kind === 'signal' || world.layout.posts.get(permit.limit ?? '')?.approach.index === train.legs.at(-1);
  if (!behindSignal && !(atLimit && permit.untilRunM === undefined)) return;
  endAuthority(world, train.id, 'fulfilled');
  if (behindSignal) changeEnds(world, train, driver);
}

function isStaying(world: World, train: Train, driver: Driver): boolean {
  if (!driver.staying || driver.staying.why) return driver.staying !== undefined;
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
  world.knowledge.stranded.delete(train.id);
  const party = driverOf(train.id);
  const call = callWith(world, party);
  if (call?.state === 'incoming' && call.toHear.every(({ about }) => about === 'position')) endCallWith(world, party);
}

/** The least that a train gains each second, however steep the grade. */
const CRAWL_MS2 = 0.01;

function speedWanted(world: World, train: Train, driver: Driver, outlook: Outlook, stopping: boolean): number {
  const { accelerationMs2, brakingMs2 } = train.type;
  // A driver does not start while taking an authority to move without a signal.
  const authority = authorityOf(world.knowledge, train.id);
  if (
    driver.stranded ||
    driver.staying?.why === 'emergency' ||
    (authority && !authority.route && authority.stage !== 'in-force')
  )
    return 0;
  const gainMs2 = stopping
    ? -brakingMs2
    : Math.max(accelerationMs2 - headLeg(world.railway, train).climbMs2, CRAWL_MS2);
  return Math.min(outlook.speedMs, train.speedMs + gainMs2 * STEP_S);
}

function stand(world: World, train: Train, driver: Driver, outlook: Outlook, staying: boolean): void {
  if (driver.staying?.toReport) {
    driver.staying.toReport = false;
    ringDesk(world, driverOf(train.id), {
      about: 'report',
      report: { words: 'I have stopped.', news: { is: 'stopped', train: train.id } },
    });
  }
  if (driver.stranded) return waitAt(world, train, driver, undefined);
  if (!outlook.there) return staying ? waitAt(world, train, driver, signalInSight(world, train)) : undefined;
  reachLimit(world, train, driver, outlook);
  if (
    arrive(world, train, driver, Math.max(world.layout.settings.dwellS, STEP_S)) ||
    goOnUnaided(world, train, driver, outlook)
  )
    return;
  const post = outlook.post?.kind === 'buffer' ? undefined : outlook.post;
  if (post ?? driver.shunt) waitAt(world, train, driver, post);
}

/** With no train detection, the signaller has a window. */
function comeIntoSight(world: World, train: Train): void {
  const withinM = Math.max(world.layout.settings.sightingM, brakingDistanceM(train));
  const signal = headLeg(world.railway, train).track.detected
    ? undefined
    : signalsAhead(world, train, withinM).find(isWorked);
  if (signal) world.knowledge.inSight.set(train.id, signal.id);
  else world.knowledge.inSight.delete(train.id);
}

export function driveTrain(world: World, train: Train, driver: Driver): void {
  if (train.wrecked || driver.uncrewed) return;
  const fault = world.railway.faults.train.get(train.id);
  if (fault === 'unresponsive' && driver.stranded?.overran) return runTrain(world.railway, train, train.speedMs);
  watchForLimit(world, train, driver);
  comeIntoSight(world, train);
  if (driver.watches.length > 0) keepWatch(world, train, driver);
  if (driver.wayIn) releaseWayIn(train, driver);
  const staying = isStaying(world, train, driver);
  if (isDwelling(world, train, driver)) return;

  const outlook = lookAhead(world, train, driver);
  // A driver who finds a signal at STOP against the last one's promise stops first, and speaks after.
  if (outlook.sighting && (train.speedMs === 0 || !('unexpected' in outlook.sighting)))
    report(world, train, driver, outlook.sighting);
  const wantedMs = speedWanted(world, train, driver, outlook, staying || fault === 'disabled');
  runTrain(world.railway, train, Math.max(wantedMs, train.speedMs - train.type.emergencyMs2 * STEP_S, 0));

  if (train.speedMs > 0) moveOff(world, train, driver);
  else if (fault === 'disabled') report(world, train, driver, { disabled: true });
  else stand(world, train, driver, outlook, staying);
}
