/** Whether a train sent onto a single line would have anywhere to go, or would only face those that must come out by it. */
import { tracksKnownUnder } from '../knowledge/register.ts';
import { runningFrom, standingRoom } from '../layout/crossing-places.ts';
import { legAt, sure, type Boundary, type Layout, type Post, type Route, type Track } from '../layout/model.ts';
import type { World } from './world.ts';

interface Opposing {
  tracks: Track[];
  lengthM: number;
  /** It is itself still on its way in. */
  coming: boolean;
}

/** By itself, or as the service that it goes on to form. */
function leavesBy({ services }: Layout, number: string): Boundary | undefined {
  const chain = new Set([services.get(number)]);
  for (const service of chain) if (service?.forms) chain.add(services.get(service.forms));
  return [...chain].at(-1)?.leavesBy;
}

const roadsOf = (routes: Route[]): number => new Set(routes.map(({ exit }) => exit)).size;

/** Short of that train there is a choice of roads, and one of the two trains fits clear in one. */
function canPass(first: Post, lengthM: number, other: Opposing): boolean {
  const posts = new Set([first]);
  for (const post of posts) {
    const routes = runningFrom(post);
    const free = routes.filter(({ tracks }) => !tracks.some((track) => other.tracks.includes(track)));
    const fits = (route: Route): boolean =>
      route.exit.kind === 'boundary' || standingRoom(route) >= Math.min(lengthM, other.lengthM);
    const isOneWay = free.some(({ exit }) => exit.approach.line.traffic !== 'both');
    if (isOneWay || (roadsOf(routes) > 1 && free.length > 0 && routes.some(fits))) return true;
    for (const { exit } of free) posts.add(exit);
  }
  return false;
}

export function hasNowhereToGo(world: World, boundary: Boundary, lengthM: number): boolean {
  const { layout, knowledge } = world;
  const route = sure(boundary.inward);
  const first = route.onward.at(-1)?.post ?? route.exit;
  if (route.claims.length === 0 || first.kind !== 'signal' || first.unattended) return false;
  const opposing = [...knowledge.describer]
    .filter(([, { number, ended }]) => !ended && leavesBy(layout, number) === boundary)
    .map(([train, { type, leg }]): Opposing => ({
      tracks: tracksKnownUnder(world, train),
      lengthM: type.lengthM,
      coming: [...route.legs, ...route.onward].includes(legAt(layout, leg)),
    }));
  if (opposing.length === 0) return false;
  const routes = runningFrom(first);
  const free = routes.filter(
    ({ tracks }) => !opposing.some((other) => other.tracks.some((track) => tracks.includes(track))),
  );
  // Those that have gone in ahead of it, and have yet to get past the first place where they could wait.
  const ahead = [...knowledge.describer.values()].filter(({ number, leg, ended }) => {
    const isThere = ({ legs }: Pick<Route, 'legs'>): boolean => legs.includes(legAt(layout, leg));
    return !ended && leavesBy(layout, number) !== boundary && [route, { legs: route.onward }, ...routes].some(isThere);
  });
  return (
    (ahead.length > 0 && roadsOf(routes) > 1 && ahead.length >= roadsOf(routes) - 1) ||
    roadsOf(free) <= opposing.filter(({ coming }) => coming).length ||
    !opposing.every((other) => canPass(first, lengthM, other))
  );
}
