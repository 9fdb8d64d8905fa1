/** Driving a train: one step at the controls. */
import { isWorked, type Service } from '../../layout/model.ts';
import { STEP_S, type Train } from '../../railway/railway.ts';
import { headLeg, runTrain, siteOfFront } from '../../railway/trains.ts';
import { driverOf } from '../../talk/parties.ts';
import { newDriver, type Driver, type People } from '../people.ts';
import { callWith, endCall, isReachable, ringDesk } from '../telephone.ts';
import { giveUpAuthority } from './authority.ts';
import { releaseWayIn } from './hand-points.ts';
import { brakingDistanceM, lookAhead, type Outlook } from './lookout.ts';
import { readSignal } from './reading-signals.ts';
import { reportSighting, tellDesk } from './reports.ts';
import { watchForLimit } from './shunting.ts';
import { signalInSight, signalsAhead } from './signals-ahead.ts';
import { arrive } from './arriving.ts';
import { changeEnds, takeBearings } from './timekeeping.ts';
import { reportTransits } from './transits.ts';
import { goOnUnaided, waitAt } from './waiting.ts';
import { examineTrain } from './warnings.ts';
import { putAway, awaitPortion } from './portions.ts';

/** A train starts from rest, unless there is something to `comeIn` with. */
export function takeCharge(people: People, train: Train, service: Service, comeIn?: () => void): void {
  const driver = newDriver(service.number);
  people.drivers.set(train.id, driver);
  if (!comeIn) {
    takeBearings(people, train, driver);
    driver.dwellUntilS = people.nowS;
    return;
  }
  comeIn();
  // It comes in as fast as it can while still able to stop for whatever the driver finds.
  train.speedMs = train.type.speedMs;
  train.speedMs = lookAhead(people, train, driver).speedMs;
}

function reachLimit(people: People, train: Train, driver: Driver, { post }: Outlook): void {
  const { permit } = driver;
  if (!permit?.begun) return;
  const behindSignal = permit.untilRunM !== undefined && permit.untilRunM - train.runM < 1;
  const atLimit =
    post?.kind === 'signal' || people.layout.posts.get(permit.limit ?? '')?.approach.index === train.legs.at(-1);
  if (!behindSignal && !(atLimit && permit.untilRunM === undefined)) return;
  giveUpAuthority(people, train, driver, 'fulfilled');
  if (behindSignal) changeEnds(people, train, driver);
}

function isStaying(people: People, train: Train, driver: Driver): boolean {
  if (driver.staying?.why !== 'wait') return driver.staying !== undefined;
  const signal = signalInSight(people, train);
  if (signal && readSignal(people, signal).aspect === 'STOP') driver.staying.sawStop = true;
  else if (signal && driver.staying.sawStop) {
    driver.staying = undefined;
    people.toDesk.push({ is: 'released', train: train.id });
  }
  return driver.staying !== undefined;
}

function isDwelling(people: People, train: Train, driver: Driver): boolean {
  if (driver.dwellUntilS === undefined) return false;
  // A new service, or a train that has just appeared, may be standing at its first call already.
  if (driver.nextCall === 0) arrive(people, train, driver, 0);
  if (people.nowS < driver.dwellUntilS) return true;
  driver.dwellUntilS = undefined;
  return false;
}

function moveOff(people: People, train: Train, driver: Driver): void {
  if (!driver.held) return;
  driver.held = undefined;
  people.toDesk.push({ is: 'moved-off', train: train.id });
  const party = driverOf(train);
  const call = callWith(people, party);
  if (call?.turns.some((turn) => 'answering' in turn || turn.tidings)) return;
  if (call?.state === 'incoming') endCall(people, call);
  people.toDesk.push({ is: 'no-longer-waiting', party });
}

/** The least that a train gains each second, however steep the grade. */
const CRAWL_MS2 = 0.01;

function speedWanted(people: People, train: Train, driver: Driver, outlook: Outlook, stopping: boolean): number {
  const { accelerationMs2, brakingMs2 } = train.type;
  // A driver does not start while taking an authority to move without a signal.
  const taking = train.speedMs === 0 ? callWith(people, { name: train.number })?.repeating?.said : undefined;
  if (driver.stranded || driver.staying?.why === 'emergency' || (taking?.is === 'authority' && !taking.authority.route))
    return 0;
  const gainMs2 = stopping
    ? -brakingMs2
    : Math.max(accelerationMs2 - headLeg(people.railway, train).climbMs2, CRAWL_MS2);
  return Math.min(outlook.speedMs, train.speedMs + gainMs2 * STEP_S);
}

function stand(people: People, train: Train, driver: Driver, outlook: Outlook, staying: boolean): void {
  if (driver.staying?.moving && isReachable(people, driverOf(train))) {
    driver.staying.moving = false;
    ringDesk(people, driverOf(train), { is: 'stopped', site: siteOfFront(people.railway, train) });
  }

  if (outlook.there && outlook.unset && !driver.permit) driver.stranded ??= {};
  // A train is no surprise to a driver who was let in at restricted speed.
  const expectedClear = driver.running && !driver.shunt && !driver.permit;
  if (outlook.there && outlook.behindTrain && expectedClear)
    reportSighting(people, train, driver, { trainInBlock: true });
  if (driver.stranded) waitAt(people, train, driver, undefined);
  if (driver.toReport && tellDesk(people, train, driver, driver.toReport)) driver.toReport = undefined;
  if (driver.stranded) return;
  if (!outlook.there) return staying ? waitAt(people, train, driver, signalInSight(people, train)) : undefined;
  reachLimit(people, train, driver, outlook);
  if (
    arrive(people, train, driver, Math.max(people.layout.settings.dwellS, STEP_S)) ||
    goOnUnaided(people, train, driver, outlook)
  )
    return;
  const post = outlook.post?.kind === 'buffer' ? undefined : outlook.post;
  if (post ?? driver.shunt ?? outlook.behindTrain) waitAt(people, train, driver, post);
}

/** With no train detection, the signaller has a window. */
function comeIntoSight(people: People, train: Train, driver: Driver): void {
  const withinM = Math.max(people.layout.settings.sightingM, brakingDistanceM(train));
  const signal = headLeg(people.railway, train).track.detected
    ? undefined
    : signalsAhead(people, train, withinM).find(isWorked);
  if (signal?.id === driver.inSightAt) return;
  driver.inSightAt = signal?.id;
  people.toDesk.push({ is: 'in-sight', train: train.id, signal: signal?.id });
}

export function driveTrain(people: People, train: Train, driver: Driver): void {
  if (train.wrecked || driver.uncrewed) return;
  const fault = people.railway.faults.train.get(train.id);
  if (fault === 'unresponsive' && driver.stranded?.overran) return runTrain(people.railway, train, train.speedMs);
  watchForLimit(people, train, driver);
  comeIntoSight(people, train, driver);
  if (driver.transits.length > 0) reportTransits(people, train, driver);
  if (driver.wayIn) releaseWayIn(train, driver);
  const staying = isStaying(people, train, driver);
  if (people.railway.hazards.length > 0) examineTrain(people, train, driver);
  if (driver.putAwayS !== undefined && putAway(people, train, driver)) return;
  if (driver.awaiting) awaitPortion(people, train, driver);
  if (isDwelling(people, train, driver)) return;

  const outlook = lookAhead(people, train, driver);
  // A driver who finds a signal at STOP against the last one's promise stops first, and speaks after.
  if (outlook.sighting && (train.speedMs === 0 || !('unexpected' in outlook.sighting)))
    reportSighting(people, train, driver, outlook.sighting);
  const wantedMs = speedWanted(people, train, driver, outlook, staying || fault === 'disabled');
  runTrain(people.railway, train, Math.max(wantedMs, train.speedMs - train.type.emergencyMs2 * STEP_S, 0));

  if (train.speedMs > 0) moveOff(people, train, driver);
  else if (fault === 'disabled') reportSighting(people, train, driver, { disabled: true });
  else stand(people, train, driver, outlook, staying);
}
