/** What a driver makes of the line ahead, from what is in sight, the last aspect and route knowledge. */
import { isRunning, kmhToMs, sure, type Leg, type Signal } from '../layout/model.ts';
import { follow, lengthOf } from '../layout/paths.ts';
import type { Aspect } from '../protocol/terms.ts';
import { lampsOf } from '../railway/equipment.ts';
import { STEP_S, type Train } from '../railway/railway.ts';
import { headLeg, legBeyond, realLie, trainAhead } from '../railway/trains.ts';
import { stopsAt } from './timekeeping.ts';
import type { Driver, World } from './world.ts';

/** How many signals ahead each aspect promises will be at PROCEED. */
export const PROMISES: Record<Aspect, number> = {
  CLEAR: 1,
  MEDIUM: 1,
  'MEDIUM TURNOUT': 1,
  CAUTION: 0,
  'CAUTION TURNOUT': 0,
  SHUNT: 0,
  STOP: 0,
};

const SHORT_OF_POST_M = 5;
const SHORT_OF_OBSTRUCTION_M = 10;
/** Nearer than this to where it must stop, a train is there. */
const THERE_M = 0.3;

export interface Outlook {
  /** The most that the train may do in the next step. */
  speedMs: number;
  /** The train has come to a place where it must stop, and if that is a signal, which. */
  there: boolean;
  signal?: Signal;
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
    driver.restrictedFor > 0 ? Math.min(restrictedSpeed(world, train), train.type.speedMs) : train.type.speedMs;
  for (const index of train.legs) speedMs = Math.min(speedMs, world.layout.legs[index]?.speedMs ?? Infinity);
  return speedMs;
}

export const brakingDistanceM = ({ speedMs, type }: Train): number => speedMs ** 2 / (2 * type.brakingMs2);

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
  let { promised, running } = driver;
  let leg: Leg = headLeg(railway, train);
  for (let startM = -train.headM; startM < horizonM;) {
    const endM = startM + leg.lengthM;
    const next = legBeyond(railway, leg);
    const ahead = startM < sightingM ? trainAhead(railway, train, leg, -startM) : undefined;
    if (ahead && startM + ahead.atM <= sightingM) stopIn(startM + ahead.atM - SHORT_OF_OBSTRUCTION_M);
    if (
      leg.place &&
      leg.place.name !== next?.place?.name &&
      endM >= 0 &&
      stopsAt(world, driver, leg.place.name) !== undefined
    ) {
      stopIn(endM - Math.min(SHORT_OF_POST_M, leg.lengthM / 2));
    }

    const { post } = leg;
    if (post?.kind === 'boundary') break;
    if (post?.kind === 'signal') {
      const seen = endM <= sightingM ? lampsOf(railway, post.id) : undefined;
      const onTheWay = running && isInsideRoute(post);
      if (seen === undefined || seen === 'STOP') {
        if (mayPass(driver, post)) {
          promised = 0;
          if (driver.permit?.restricted) slowTo(restrictedSpeed(world, train), endM);
        } else if (seen === 'STOP' || (!onTheWay && promised-- <= 0)) return stopIn(endM - SHORT_OF_POST_M, post);
      } else if (!onTheWay) {
        promised = PROMISES[seen];
        running = seen !== 'SHUNT';
        if (!running) slowTo(restrictedSpeed(world, train), endM);
      }
    } else if (post && (post.kind !== 'shunt-limit' || !running)) return stopIn(endM - SHORT_OF_POST_M);

    // Points that are not set stop a driver who can see them.
    if (!next) return endM <= sightingM ? stopIn(endM - SHORT_OF_OBSTRUCTION_M) : outlook;
    if (next.speedMs < outlook.speedMs) slowTo(next.speedMs, endM);
    leg = next;
    startM = endM;
  }
  return outlook;
}

/** The signals ahead of a train within a distance, as far as the first at STOP. */
export function signalsAhead({ railway }: World, train: Train, withinM: number): Signal[] {
  const signals: Signal[] = [];
  let distanceM = -train.headM;
  for (let leg: Leg | undefined = headLeg(railway, train); leg; leg = legBeyond(railway, leg)) {
    distanceM += leg.lengthM;
    if (distanceM > withinM) break;
    if (leg.post?.kind !== 'signal') continue;
    signals.push(leg.post);
    if (lampsOf(railway, leg.post.id) === 'STOP') break;
  }
  return signals;
}

function distanceToTrainAhead({ railway, layout }: World, train: Train): number {
  let startM = -train.headM;
  for (
    let leg: Leg | undefined = headLeg(railway, train);
    leg && startM < layout.settings.sightingM;
    leg = legBeyond(railway, leg)
  ) {
    const ahead = trainAhead(railway, train, leg, -startM);
    if (ahead) return startM + ahead.atM;
    startM += leg.lengthM;
  }
  return Infinity;
}

export const seesTrainAhead = (world: World, train: Train): boolean =>
  distanceToTrainAhead(world, train) <= world.layout.settings.sightingM;

/** The signal that a train is at or coming to, unless another train stands between. */
export function signalInSight(world: World, train: Train): Signal | undefined {
  return signalsAhead(
    world,
    train,
    Math.min(world.layout.settings.sightingM, distanceToTrainAhead(world, train) + 0.01),
  )[0];
}

/** The next signal, if the last promised that it would be at PROCEED and the train will be too fast to stop on sight of it. */
export function trustedSignal(world: World, train: Train): Signal | undefined {
  const { railway } = world;
  const { sightingM } = world.layout.settings;
  const { promised, running } = sure(world.drivers.get(train.id));
  const legs = follow(headLeg(railway, train), realLie(railway), ({ post }) => post !== undefined) ?? [];
  const signal = legs.at(-1)?.post;
  if (signal?.kind !== 'signal' || (promised === 0 && !(running && isInsideRoute(signal)))) return undefined;
  const unsightedM = Math.max(lengthOf(legs) - train.headM - sightingM, 0);
  const reachedMs = Math.sqrt(train.speedMs ** 2 + 2 * train.type.accelerationMs2 * unsightedM);
  const speedMs = Math.min(reachedMs, train.type.speedMs, Math.max(...legs.map((leg) => leg.speedMs)));
  return brakingDistanceM({ ...train, speedMs }) > sightingM - SHORT_OF_POST_M ? signal : undefined;
}
