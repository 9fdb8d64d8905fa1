/** What a crew does for itself: working hand points, and taking a train into an unattended location. */
import { legAt, sure, type Leg, type Limit, type Post, type Setting, type Signal } from '../../layout/model.ts';
import { straightestWays } from '../../layout/paths.ts';
import { machineOf } from '../../railway/equipment.ts';
import type { Train } from '../../railway/railway.ts';
import type { Driver, People } from '../people.ts';
import { serviceOf } from './timekeeping.ts';

const needsOf = (legs: Leg[]): Setting[] =>
  legs.flatMap((leg, index) => leg.ways.find(({ to }) => to === legs[index + 1])?.needs ?? []);

/** No other train is on this line, or has taken it. */
function isFree({ railway, drivers }: People, train: Train, legs: Leg[]): boolean {
  const taken = [...drivers]
    .flatMap(([id, { wayIn }]) => (id === train.id ? [] : (wayIn ?? [])))
    .map((index) => legAt(railway.layout, index).track);
  return legs.every(
    ({ track }) => !taken.includes(track) && (railway.trainsOn.get(track.id) ?? []).every((id) => id === train.id),
  );
}

/** The ways on from a post, best first: to the limit given, to the booked track, then the straightest. */
function waysOn(people: People, driver: Driver, { approach }: Post): Leg[][] {
  const call = serviceOf(people, driver).calls[driver.nextCall];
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
function throwPoints(people: People, train: Train, legs: Leg[]): boolean {
  const wrong = needsOf(legs).filter(({ points, lie }) => machineOf(people.railway, points.id).lie !== lie);
  if (
    !wrong.every(
      ({ points }) =>
        points.hand &&
        isFree(
          people,
          train,
          points.tracks.flatMap((track) => track.legs),
        ),
    )
  )
    return false;
  for (const { points, lie } of wrong) Object.assign(machineOf(people.railway, points.id), { lie, called: lie });
  return true;
}

export function setFacingPoints(people: People, train: Train, driver: Driver, post: Limit): boolean {
  const [way = []] = waysOn(people, driver, post);
  return throwPoints(people, train, way.slice(0, 2));
}

/** Hand points that lie against a train which has stopped short of them. */
export function setTrailingPoints(people: People, train: Train, leg: Leg): boolean {
  return throwPoints(people, train, [leg, sure(leg.ways[0]).to]);
}

/** ANSG 608: the line ahead is unoccupied, no movement conflicts, and the route is set. */
export function takeWayIn(people: People, train: Train, driver: Driver, signal: Signal): boolean {
  const way = waysOn(people, driver, signal).find((legs) => isFree(people, train, legs.slice(1)));
  if (!way || !throwPoints(people, train, way)) return false;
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
