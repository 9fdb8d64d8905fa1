/** What a driver makes of the line ahead, from what is in sight, the last aspect and route knowledge. */
import { isRunning, kmhToMs, type Leg, type Signal } from '../layout/model.ts';
import type { Aspect } from '../protocol/terms.ts';

import { STEP_S, type Train } from '../railway/railway.ts';
import { headLeg, legBeyond, obstructionOn, trainAhead } from '../railway/trains.ts';
import { promiseOf, readSignal } from './reading-signals.ts';
import type { Sighting } from './reports.ts';
import { stopsAt } from './timekeeping.ts';
import type { Driver, World } from './world.ts';

/** ANSG 606, LOW SPEED: the limit where there are train stops. */
const LOW_SPEED_MS = kmhToMs(25);
export const SHORT_OF_POST_M = 5;
const SHORT_OF_OBSTRUCTION_M = 10;
/** Nearer than this to where it must stop, a train is there. */
const THERE_M = 0.3;

export interface Outlook {
  /** The most that the train may do in the next step. */
  speedMs: number;
  /** The train has come to a place where it must stop, and if that is a signal, which. */
  there: boolean;
  signal?: Signal;
  /** Something in view that must be reported. */
  sighting?: Sighting;
}

export const mayPass = ({ permit }: Driver, signal: Signal): boolean =>
  permit !== undefined &&
  (permit.signals.includes(signal.id) || (!isRunning(signal) && permit.begun && signal.id !== permit.limit));

/** A shunt signal that a running movement can expect to find clear. */
export const isInsideRoute = (signal: Signal): boolean =>
  !isRunning(signal) && !signal.routesTo.some(({ kind }) => kind === 'running');

/** The speed for one more step from which the service brake still gets down to `targetMs` within the distance. */
function speedToReach(train: Train, targetMs: number, distanceM: number): number {
  const { brakingMs2 } = train.type;
  const stepMs = brakingMs2 * STEP_S;
  return Math.max(targetMs, Math.sqrt(stepMs ** 2 + targetMs ** 2 + 2 * brakingMs2 * Math.max(distanceM, 0)) - stepMs);
}

function restrictedSpeed({ layout }: World, train: Train): number {
  return Math.min(kmhToMs(layout.settings.restrictedKmh), speedToReach(train, 0, layout.settings.sightingM / 2));
}

function speedHere(world: World, train: Train, driver: Driver): number {
  let speedMs =
    driver.restrictedFor > 0 || driver.shunt
      ? Math.min(restrictedSpeed(world, train), train.type.speedMs)
      : train.type.speedMs;
  if (driver.lowSpeed) speedMs = Math.min(speedMs, LOW_SPEED_MS);
  for (const index of train.legs) speedMs = Math.min(speedMs, world.layout.legs[index]?.speedMs ?? Infinity);
  return speedMs;
}

export const brakingDistanceM = ({ speedMs, type }: Train): number => speedMs ** 2 / (2 * type.brakingMs2);

/** What a driver can see of the block beyond a signal that is `distanceM` ahead. */
export function viewOfBlock(
  { railway, layout }: World,
  train: Train,
  signal: Signal,
  distanceM: number,
): 'train' | 'obstruction' | 'clear' | 'unseen' {
  const { sightingM } = layout.settings;
  let startM = distanceM;
  for (let leg = legBeyond(railway, signal.approach); leg && startM < sightingM; leg = legBeyond(railway, leg)) {
    if (startM + (trainAhead(railway, train, leg, 0)?.atM ?? Infinity) <= sightingM) return 'train';
    if (startM + (obstructionOn(railway, leg, 0) ?? Infinity) <= sightingM) return 'obstruction';
    startM += leg.lengthM;
    if (leg.post && (leg.post.kind !== 'signal' || isRunning(leg.post)))
      return startM <= sightingM ? 'clear' : 'unseen';
  }
  return 'unseen';
}

/** The aspect that a driver acts on, at a signal in view. Anything irregular is STOP. */
function aspectSeen(world: World, train: Train, signal: Signal, distanceM: number, outlook: Outlook): Aspect {
  const { aspect, irregular } = readSignal(world, signal);
  if (irregular) outlook.sighting = { irregular: signal };
  if (
    aspect === 'STOP' ||
    aspect === 'SHUNT' ||
    world.drivers.get(train.id)?.shunt ||
    viewOfBlock(world, train, signal, distanceM) !== 'train'
  )
    return aspect;
  outlook.sighting = { intoOccupied: signal };
  return 'STOP';
}

export function lookAhead(world: World, train: Train, driver: Driver): Outlook {
  const { railway } = world;
  const { sightingM } = world.layout.settings;
  const horizonM = brakingDistanceM(train) * 1.1 + 4 * train.speedMs * STEP_S + 3 * SHORT_OF_OBSTRUCTION_M;
  const outlook: Outlook = { speedMs: speedHere(world, train, driver), there: false };
  const slowTo = (targetMs: number, distanceM: number): void => {
    outlook.speedMs = Math.min(outlook.speedMs, speedToReach(train, targetMs, distanceM));
  };
  const stopIn = (distanceM: number, signal?: Signal): Outlook => {
    if (distanceM >= THERE_M) slowTo(0, distanceM);
    else Object.assign(outlook, { speedMs: 0, there: true, signal });
    return outlook;
  };

  if (driver.permit?.untilRunM !== undefined) stopIn(driver.permit.untilRunM - train.runM);
  if (driver.shunt?.untilRunM !== undefined) stopIn(driver.shunt.untilRunM - train.runM);
  let { promised, running } = driver;
  let first = true;
  // A driver who is not paying attention finds out only on passing the signal.
  const inattentive = railway.faults.train.get(train.id) === 'overrun';
  let leg: Leg = headLeg(railway, train);
  for (let startM = -train.headM; startM < horizonM;) {
    const endM = startM + leg.lengthM;
    const next = legBeyond(railway, leg);
    const ahead = startM < sightingM ? trainAhead(railway, train, leg, -startM) : undefined;
    if (ahead && startM + ahead.atM <= sightingM) {
      // A train that is coming the other way needs its half of the gap.
      const closing = ahead.other.speedMs > 0 && ahead.other.legs.includes(leg.opposite.index);
      stopIn((startM + ahead.atM - SHORT_OF_OBSTRUCTION_M) / (closing ? 2 : 1));
    }
    const obstructionM = startM + (obstructionOn(railway, leg, -startM) ?? Infinity);
    if (obstructionM <= sightingM) {
      outlook.sighting = { obstruction: leg.track };
      stopIn(obstructionM - SHORT_OF_OBSTRUCTION_M);
    }
    const { aside } = leg;
    if (aside?.repeats && endM <= sightingM) {
      const { aspect, irregular } = readSignal(world, aside);
      promised = promiseOf(aside, aspect);
      if (irregular) outlook.sighting = { irregular: aside };
      if (aspect === 'STOP' && aside.role !== 'co-acting' && driver.signObeyed !== aside.id)
        return stopIn(endM - SHORT_OF_POST_M, aside);
    }
    if (
      leg.place &&
      leg.place.name !== next?.place?.name &&
      endM >= 0 &&
      stopsAt(world, driver, leg.place.name) !== undefined
    ) {
      stopIn(endM - Math.min(SHORT_OF_POST_M, leg.lengthM / 2));
    }

    const { post } = leg;
    if (post && post.id === driver.shunt?.limit) return stopIn(endM - SHORT_OF_POST_M);
    if (post?.kind === 'boundary') break;
    if (post?.kind === 'signal' && inattentive) {
      if (readSignal(world, post).aspect === 'STOP') break;
    } else if (post?.kind === 'signal') {
      const seen = endM <= sightingM ? aspectSeen(world, train, post, endM, outlook) : undefined;
      const onTheWay = running && isInsideRoute(post);
      if (seen === 'STOP' && driver.promised > 0 && !onTheWay && first) outlook.sighting ??= { unexpected: post };
      first &&= onTheWay;
      if (seen === undefined || seen === 'STOP') {
        if (mayPass(driver, post)) {
          promised = 0;
          if (driver.permit?.restricted) slowTo(restrictedSpeed(world, train), endM);
        } else if (seen === 'STOP' || (!onTheWay && promised-- <= 0)) return stopIn(endM - SHORT_OF_POST_M, post);
      } else if (!onTheWay) {
        promised = promiseOf(post, seen);
        running = seen !== 'SHUNT' && isRunning(post);
        if (seen === 'LOW SPEED' && post.trainStop) slowTo(LOW_SPEED_MS, endM);
        if (!running) slowTo(restrictedSpeed(world, train), endM);
      }
    } else if (post && (post.kind !== 'shunt-limit' || !running || driver.shunt)) return stopIn(endM - SHORT_OF_POST_M);

    // Points that are not set stop a driver who can see them.
    if (!next) return endM <= sightingM ? stopIn(endM - SHORT_OF_OBSTRUCTION_M) : outlook;
    if (next.speedMs < outlook.speedMs) slowTo(next.speedMs, endM);
    leg = next;
    startM = endM;
  }
  return outlook;
}
