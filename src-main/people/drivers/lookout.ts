/** What a driver makes of the line ahead, from what is in sight, the last aspect and route knowledge. */
import { isRunning, isWorked, kmhToMs, legAt, type Leg, type Post, type Signal } from '../../layout/model.ts';
import { promiseOf } from '../../layout/reading-lamps.ts';
import type { Aspect } from '../../protocol/terms.ts';
import { blockageOn, hazardsOn, isOver } from '../../railway/hazards.ts';
import { STEP_S, type Train } from '../../railway/railway.ts';
import { headLeg, legBeyond, trainAhead } from '../../railway/trains.ts';
import { comesTo } from '../../talk/conditions.ts';
import { driverOf } from '../../talk/parties.ts';
import type { Driver, People } from '../people.ts';
import { ringDesk } from '../telephone.ts';
import { aspectTaken, isWaryOf, mayPass, mayPassSign, unheldSection, warnsOfLocation } from './holding-back.ts';
import { isPartlyLit, readSignal } from './reading-signals.ts';
import type { Sighting } from './reports.ts';
import { stopsAt } from './timekeeping.ts';
import { knowsOfHazard, restrictionsOn, type Restriction } from './warnings.ts';
import { checkRoute } from './wrong-routes.ts';

/** ANSG 606, LOW SPEED: the limit where there are train stops. */
const LOW_SPEED_MS = kmhToMs(25);
export const SHORT_OF_POST_M = 5;
const SHORT_OF_OBSTRUCTION_M = 10;
/** Nearer than this to where it must stop, a train is there. */
const THERE_M = 0.3;

export interface Outlook {
  /** The most that the train may do in the next step. */
  speedMs: number;
  /** The train has come to a place where it must stop, and the post that stands there, if any. */
  there: boolean;
  post?: Post;
  /** Hand points at the end of this leg lie against it. */
  against?: Leg;
  /** Interlocked points just ahead are not set for it. */
  unset?: true;
  /** It has drawn up to another train. */
  behindTrain?: true;
  /** Something in view that must be reported. */
  sighting?: Sighting;
}

/** A shunt signal that a running movement can expect to find clear. */
export const isInsideRoute = (signal: Signal): boolean =>
  !isRunning(signal) && !signal.routesTo.some(({ kind }) => kind === 'running');

/** The speed for one more step from which the service brake still gets down to `targetMs` within the distance. */
function speedToReach(train: Train, targetMs: number, distanceM: number): number {
  const { brakingMs2 } = train.type;
  const stepMs = brakingMs2 * STEP_S;
  return Math.max(targetMs, Math.sqrt(stepMs ** 2 + targetMs ** 2 + 2 * brakingMs2 * Math.max(distanceM, 0)) - stepMs);
}

function restrictedSpeed({ layout }: People, train: Train): number {
  return Math.min(kmhToMs(layout.settings.restrictedKmh), speedToReach(train, 0, layout.settings.sightingM / 2));
}

const speedUnder = (people: People, train: Train, { speedKmh }: Restriction): number =>
  speedKmh ? kmhToMs(speedKmh) : restrictedSpeed(people, train);

function speedHere(people: People, train: Train, driver: Driver): number {
  let speedMs =
    driver.restrictedFor > 0 || driver.shunt || driver.permit?.unsignalled
      ? Math.min(restrictedSpeed(people, train), train.type.speedMs)
      : train.type.speedMs;
  if (driver.lowSpeed) speedMs = Math.min(speedMs, LOW_SPEED_MS);
  for (const index of train.legs) {
    const leg = legAt(people.layout, index);
    speedMs = Math.min(speedMs, leg.speedMs);
    for (const each of restrictionsOn(people, driver, leg))
      if (isOver(train, leg, [each.fromM, each.toM])) speedMs = Math.min(speedMs, speedUnder(people, train, each));
  }
  return speedMs;
}

export const brakingDistanceM = ({ speedMs, type }: Train): number => speedMs ** 2 / (2 * type.brakingMs2);

/** What a driver can see of the block beyond a signal that is `distanceM` ahead. */
export function viewOfBlock(
  { railway, layout }: People,
  train: Train,
  signal: Signal,
  distanceM: number,
): 'train' | 'obstruction' | 'clear' | 'unseen' {
  const { sightingM } = layout.settings;
  let startM = distanceM;
  for (let leg = legBeyond(railway, signal.approach); leg && startM < sightingM; leg = legBeyond(railway, leg)) {
    if (startM + (trainAhead(railway, train, leg, 0)?.atM ?? Infinity) <= sightingM) return 'train';
    const blockage = blockageOn(railway, leg, 0);
    if (blockage?.hazard.kind.inSight && startM + blockage.fromM <= sightingM) return 'obstruction';
    startM += leg.lengthM;
    if (leg.post && (leg.post.kind !== 'signal' || isRunning(leg.post)))
      return startM <= sightingM ? 'clear' : 'unseen';
  }
  return 'unseen';
}

/** One look along the line. */
interface Scan {
  people: People;
  train: Train;
  driver: Driver;
  outlook: Outlook;
  /** As the driver's own fields of these names will be, once the train has come this far. */
  promised: number;
  running: boolean;
  /** No signal that ends a block has been looked at yet. */
  first: boolean;
}

function slowTo({ train, outlook }: Scan, targetMs: number, distanceM: number): void {
  outlook.speedMs = Math.min(outlook.speedMs, speedToReach(train, targetMs, distanceM));
}

/** Always true, so that a caller can stop the train and stop looking at once. */
function stopIn(scan: Scan, distanceM: number, post?: Post): true {
  if (distanceM >= THERE_M) slowTo(scan, 0, distanceM);
  else Object.assign(scan.outlook, { speedMs: 0, there: true, post });
  return true;
}

function lookForObstructions(scan: Scan, leg: Leg, startM: number): void {
  const {
    people: { railway, layout },
    train,
  } = scan;
  const { sightingM } = layout.settings;
  const ahead = startM < sightingM ? trainAhead(railway, train, leg, -startM) : undefined;
  if (ahead && startM + ahead.atM <= sightingM) {
    // A train that is coming the other way needs its half of the gap.
    const closing = ahead.other.speedMs > 0 && ahead.other.legs.includes(leg.opposite.index);
    stopIn(scan, (startM + ahead.atM - SHORT_OF_OBSTRUCTION_M) / (closing ? 2 : 1));
    if (startM + ahead.atM < SHORT_OF_OBSTRUCTION_M + 1) scan.outlook.behindTrain = true;
  }
  for (const { hazard, fromM, response } of hazardsOn(railway, leg)) {
    const distanceM = startM + fromM;
    if (!hazard.kind.inSight || distanceM < 0 || distanceM > sightingM) continue;
    if (response === 'stop' || !knowsOfHazard(scan.driver, hazard)) scan.outlook.sighting = { hazard };
    if (response === 'stop') stopIn(scan, distanceM - SHORT_OF_OBSTRUCTION_M);
    else slowTo(scan, restrictedSpeed(scan.people, train), distanceM);
  }
}

/** Restricted speed begins where the place could first be seen, so that the train can stop short of what is there. */
function heedWarnings(scan: Scan, leg: Leg, startM: number): void {
  const { people, train, driver } = scan;
  for (const restriction of restrictionsOn(people, driver, leg)) {
    const { fromM, toM, speedKmh, stopShort } = restriction;
    if (startM + toM < 0) continue;
    slowTo(
      scan,
      speedUnder(people, train, restriction),
      startM + fromM - (speedKmh ? 0 : people.layout.settings.sightingM),
    );
    if (stopShort && !driver.permit?.limit && startM + fromM >= 0)
      stopIn(scan, startM + fromM - SHORT_OF_OBSTRUCTION_M);
  }
}

function stopsAtAside(scan: Scan, { aside, marker }: Leg, endM: number): boolean {
  const { people, driver } = scan;
  if (marker && warnsOfLocation(marker)) scan.promised = 0;
  if (!aside?.repeats || endM > people.layout.settings.sightingM) return false;
  const { aspect, irregular } = readSignal(people, aside);
  scan.promised = promiseOf(aside, aspect);
  if (irregular) scan.outlook.sighting = { irregular: aside };
  return (
    aspect === 'STOP' &&
    aside.role !== 'co-acting' &&
    driver.signObeyed !== aside.id &&
    stopIn(scan, endM - SHORT_OF_POST_M, aside)
  );
}

/** The aspect that a driver acts on, at a signal in view. Anything irregular is STOP. */
function aspectSeen({ people, train, driver, outlook }: Scan, signal: Signal, distanceM: number): Aspect {
  const { aspect: shown, irregular } = readSignal(people, signal);
  const { faults } = people.railway;
  if (irregular) outlook.sighting = { irregular: signal };
  else if (isPartlyLit(people, signal)) outlook.sighting ??= { partial: signal };
  if (shown !== 'STOP' && shown !== 'SHUNT') {
    const query = checkRoute(people, train, driver, signal, brakingDistanceM(train) <= distanceM);
    if (query) ringDesk(people, driverOf(train), query);
  } else if (driver.querying?.signal === signal.id) driver.querying = undefined;
  if (shown !== 'STOP' && isWorked(signal) && faults.train.get(train.id) === 'doubts' && faults.train.delete(train.id))
    driver.doubts = signal.id;
  if (shown !== 'STOP' && driver.doubts === signal.id) outlook.sighting = { irregular: signal };
  const aspect = aspectTaken(people, train, driver, signal);
  if (
    aspect === 'STOP' ||
    aspect === 'SHUNT' ||
    driver.shunt ||
    viewOfBlock(people, train, signal, distanceM) !== 'train'
  )
    return aspect;
  // Its lamps have not yet answered to a train that passed it in this same step.
  if (!people.railway.happenings.some((each) => each.is === 'passed' && each.post === signal))
    outlook.sighting = { intoOccupied: signal };
  return 'STOP';
}

function stopsAtSignal(scan: Scan, signal: Signal, endM: number): boolean {
  const { people, train, driver, outlook } = scan;
  const seen = endM <= people.layout.settings.sightingM ? aspectSeen(scan, signal, endM) : undefined;
  const onTheWay = scan.running && isInsideRoute(signal);
  if (seen && driver.promised > 0 && !onTheWay && scan.first && readSignal(people, signal).aspect === 'STOP')
    outlook.sighting ??= { unexpected: signal };
  scan.first &&= onTheWay;
  if (unheldSection(people, driver, signal)) return stopIn(scan, endM - SHORT_OF_POST_M, signal);
  if (seen === undefined || seen === 'STOP') {
    if (mayPass(driver, signal)) {
      scan.promised = 0;
      if (driver.permit?.restricted) slowTo(scan, restrictedSpeed(people, train), endM);
    } else if (seen === 'STOP' || isWaryOf(people, train, driver, signal) || (!onTheWay && scan.promised-- <= 0))
      return stopIn(scan, endM - SHORT_OF_POST_M, signal);
  } else if (!onTheWay) {
    scan.promised = promiseOf(signal, seen);
    scan.running = seen !== 'SHUNT' && isRunning(signal);
    if (seen === 'LOW SPEED' && signal.trainStop) slowTo(scan, LOW_SPEED_MS, endM);
    if (!scan.running) slowTo(scan, restrictedSpeed(people, train), endM);
  }
  return false;
}

/** Whether there is no need to look further. */
function endsAtPost(scan: Scan, post: Post, endM: number): boolean {
  const { people, train, driver } = scan;
  if (post.id === driver.shunt?.limit) return stopIn(scan, endM - SHORT_OF_POST_M);
  if (post.kind === 'boundary') return true;
  if (post.kind !== 'signal') {
    const passes = mayPassSign(people, driver, post, scan.running) && !unheldSection(people, driver, post);
    return !passes && stopIn(scan, endM - SHORT_OF_POST_M, post);
  }
  // A driver who is not paying attention finds out only on passing the signal.
  const fault = people.railway.faults.train.get(train.id);
  return fault === 'overrun' || fault === 'unresponsive'
    ? readSignal(people, post).aspect === 'STOP'
    : stopsAtSignal(scan, post, endM);
}

export function lookAhead(people: People, train: Train, driver: Driver): Outlook {
  const { railway } = people;
  const horizonM =
    brakingDistanceM(train) * 1.1 +
    4 * train.speedMs * STEP_S +
    3 * SHORT_OF_OBSTRUCTION_M +
    (driver.warnings.length > 0 ? people.layout.settings.sightingM : 0);
  const outlook: Outlook = { speedMs: speedHere(people, train, driver), there: false };
  const scan: Scan = {
    people,
    train,
    driver,
    outlook,
    promised: driver.promised,
    running: driver.running,
    first: true,
  };
  if (driver.permit?.untilRunM !== undefined) stopIn(scan, driver.permit.untilRunM - train.runM);
  if (driver.shunt?.untilRunM !== undefined) stopIn(scan, driver.shunt.untilRunM - train.runM);

  let leg: Leg = headLeg(railway, train);
  for (let startM = -train.headM; startM < horizonM;) {
    const endM = startM + leg.lengthM;
    const next = legBeyond(railway, leg);
    lookForObstructions(scan, leg, startM);
    heedWarnings(scan, leg, startM);
    if (stopsAtAside(scan, leg, endM)) break;
    if (
      leg.place &&
      leg.place.name !== next?.place?.name &&
      endM >= 0 &&
      stopsAt(people, driver, leg.place.name) !== undefined
    )
      stopIn(scan, endM - Math.min(SHORT_OF_POST_M, leg.lengthM / 2));
    if (leg.post && endsAtPost(scan, leg.post, endM)) break;
    if (!next) {
      // Points that are not set stop a driver who can see them. Hand points may always need setting.
      const hand = leg.ways[0]?.needs?.points.hand;
      if (hand || endM <= people.layout.settings.sightingM) stopIn(scan, endM - SHORT_OF_OBSTRUCTION_M);
      if (hand && endM < SHORT_OF_OBSTRUCTION_M + 1) outlook.against = leg;
      else if (
        endM < SHORT_OF_OBSTRUCTION_M + 1 &&
        leg.ways.every(({ needs }) => needs && !railway.moving.has(needs.points.id))
      )
        outlook.unset = true;
      break;
    }
    for (const warning of driver.warnings)
      if (warning.kind.subject === 'crossing' && comesTo(warning, warning.tracks, leg, next))
        slowTo(scan, restrictedSpeed(people, train), endM);
    if (next.speedMs < outlook.speedMs) slowTo(scan, next.speedMs, endM);
    leg = next;
    startM = endM;
  }
  return outlook;
}
