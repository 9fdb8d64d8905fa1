/** The railway as the model signaller plans on it: hops from one post to the next, signalled or not. */

import { sure, type Graph, type Layout, type Path, type Post, type Route, type Track } from '../../layout/model.ts';
import { lengthOf, pathOver, straightestWays } from '../../layout/paths.ts';

export interface Hop extends Path {
  from: Post;
  to: Post;
  route?: Route;
  lengthM: number;
}

export interface Hops {
  from: Map<Post, Hop[]>;
  to: Map<Post, Hop[]>;
  all: Hop[];
  /** Plain track that trains run over both ways, where two could come to a stand face to face. */
  bothWays: Set<Track>;
}

function hopsFrom(from: Post): Hop[] {
  const hop = (path: Path, route?: Route): Hop => {
    const { legs, tracks, settings } = path;
    return { legs, tracks, settings, from, to: sure(legs.at(-1)?.post), route, lengthM: lengthOf(legs) };
  };
  if (from.kind === 'signal' && !from.unattended) return from.routes.map((route) => hop(route, route));
  if (from.kind === 'buffer' || from.kind === 'boundary') return [];
  const ways = straightestWays(
    from.approach,
    (leg) => leg !== from.approach && leg.post !== undefined,
    () => true,
  );
  return ways.map((legs) => hop(pathOver(legs.slice(1))));
}

const known = new WeakMap<Graph['posts'], Hops>();

export function hopsOf({ posts }: Layout): Hops {
  const found = known.get(posts);
  if (found) return found;
  const all = [...posts.values()].flatMap(hopsFrom);
  const inward = [...posts.values()].flatMap((post) => (post.kind === 'boundary' ? (post.inward ?? []) : []));
  const run = new Set([...all.filter(({ route }) => route?.kind !== 'shunt'), ...inward].flatMap(({ legs }) => legs));
  const ends = all.filter(({ to }) => to.kind === 'buffer').flatMap(({ legs }) => legs.slice(-1));
  const bothWays = new Set(
    [...[...run].filter((leg) => run.has(leg.opposite) && !leg.track.junction), ...ends].map(({ track }) => track),
  );
  const hops = { all, bothWays, from: Map.groupBy(all, ({ from }) => from), to: Map.groupBy(all, ({ to }) => to) };
  known.set(posts, hops);
  return hops;
}
