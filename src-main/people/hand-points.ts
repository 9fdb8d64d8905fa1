/** What a crew does for itself: working hand points, and taking a train into an unattended location. */

import { legAt, sure, type Leg, type Limit, type Post, type Setting, type Signal } from '../layout/model.ts';
import { straightestWays } from '../layout/paths.ts';
import { machineOf } from '../railway/equipment.ts';
import type { Train } from '../railway/railway.ts';
import { serviceOf } from './timekeeping.ts';
import type { Driver, World } from './world.ts';

const needsOf = (legs: Leg[]): Setting[] =>
  legs.flatMap((leg, index) => leg.ways.find(({ to }) => to === legs[index + 1])?.needs ?? []);

/** No other train is on this line, or has taken it. */
function isFree({ railway, drivers }: World, train: Train, legs: Leg[]): boolean {
  const taken = [...drivers]
    .flatMap(([id, { wayIn }]) => (id === train.id ? [] : (wayIn ?? [])))
    .map((index) => legAt(railway.layout, index).track);
  return legs.every(
    ({ track }) => !taken.includes(track) && (railway.trainsOn.get(track.id) ?? []).every((id) => id === train.id),
  );
}

/** The ways on from a post, best first: to the limit given, to the booked track, then the straightest. */
function waysOn(world: World, driver: Driver, { approach }: Post): Leg[][] {
  const call = serviceOf(world, driver).calls[driver.nextCall];
  const limit = driver.shunt?.limit ?? driver.permit?.limit;
  const ways = straightestWays(
    approach,
    (leg) => leg !== approach && leg.post !== undefined && leg.post.kind !== 'hand-points',
    () => true,
  );
  const rank = (legs: Leg[]): number =>
    limit !== undefined && legs.at(-1)?.post?.id === limit
      ? 0
      : legs.some(({ place }) => place && place.name === call?.place && place.track === call.track)
        ? 1
        : 2;
  return ways.toSorted((a, b) => rank(a) - rank(b));
}

/** Throws the levers, unless another train is on or coming to any that must move. */
function throwPoints(world: World, train: Train, legs: Leg[]): boolean {
  const wrong = needsOf(legs).filter(({ points, lie }) => machineOf(world.railway, points.id).lie !== lie);
  if (
    !wrong.every(
      ({ points }) =>
        points.hand &&
        isFree(
          world,
          train,
          points.tracks.flatMap((track) => track.legs),
        ),
    )
  )
    return false;
  for (const { points, lie } of wrong) Object.assign(machineOf(world.railway, points.id), { lie, called: lie });
  return true;
}

export function setFacingPoints(world: World, train: Train, driver: Driver, post: Limit): boolean {
  const [way = []] = waysOn(world, driver, post);
  return throwPoints(world, train, way.slice(0, 2));
}

/** Hand points that lie against a train which has stopped short of them. */
export function setTrailingPoints(world: World, train: Train, leg: Leg): boolean {
  return throwPoints(world, train, [leg, sure(leg.ways[0]).to]);
}

/** ANSG 608: the line ahead is unoccupied, no movement conflicts, and the route is set. */
export function takeWayIn(world: World, train: Train, driver: Driver, signal: Signal): boolean {
  const way = waysOn(world, driver, signal).find((legs) => isFree(world, train, legs.slice(1)));
  if (!way || !throwPoints(world, train, way)) return false;
  driver.wayIn = way.slice(1).map(({ index }) => index);
  driver.signObeyed = way.find(({ post }) => post?.kind === 'hand-points')?.post?.id;
  return true;
}

/** The way that a crew took is its own until the front of the train is at the far end of it. */
export function releaseWayIn(train: Train, driver: Driver): void {
  const head = driver.wayIn?.indexOf(sure(train.legs.at(-1))) ?? -1;
  if (head > 0) driver.wayIn = driver.wayIn?.slice(head);
  if (driver.wayIn?.length === 1) driver.wayIn = undefined;
}
