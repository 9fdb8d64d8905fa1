/** The railway as the model signaller plans on it: hops from one post to the next, signalled or not. */
import {
  sure,
  type Graph,
  type Layout,
  type Leg,
  type Path,
  type Post,
  type Route,
  type Track,
} from '../layout/model.ts';
import { follow, lengthOf, pathOver, straightestWays } from '../layout/paths.ts';
import { remembered } from '../layout/remembered.ts';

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
  /** Each such track, with a number for the stretch that it is in. Trains in different stretches cannot trap each other. */
  stretches: Map<Track, number>;
  /** By the name of a place that they run through. */
  serving: Map<string, Hop[]>;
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

/** Tracks are in one stretch if a hop that has anything to do with line worked both ways joins them. */
function stretchesOf(all: Hop[], bothWays: Set<Track>): Map<Track, number> {
  const joined = new Map<Track, Track[][]>();
  for (const { from, tracks: own } of all) {
    const start = from.approach.track;
    const tracks = start.junction || bothWays.has(start) ? [start, ...own] : own;
    for (const track of tracks) joined.set(track, [...(joined.get(track) ?? []), tracks]);
  }
  const stretches = new Map<Track, number>();
  for (const first of joined.keys()) {
    const number = stretches.size;
    const found = new Set(stretches.has(first) ? [] : [first]);
    for (const track of found) {
      stretches.set(track, number);
      for (const other of sure(joined.get(track)).flat()) found.add(other);
    }
  }
  return stretches;
}

/** A balloon loop has no more posts than this. */
const MOST_POSTS_ROUND = 12;
/** Nor has one road of a crossing loop or a passing lane. Anything longer is a double line, with room for all that come. */
const MOST_POSTS_THROUGH = 4;

/** One-way track that is no way off the line: it brings a train back to face those behind it, or on to more of the same. */
function oneWayRoadsOf(all: Hop[], from: Hops['from'], bothWays: Set<Track>): Track[] {
  const isOneWay = ({ approach: { track } }: Post): boolean => !track.junction && !bothWays.has(track);
  return all
    .filter((hop) => bothWays.has(hop.from.approach.track) && isOneWay(hop.to))
    .flatMap((entering) => {
      const round = new Set([entering]);
      for (const { to } of round)
        if (isOneWay(to) && round.size <= MOST_POSTS_ROUND) for (const hop of from.get(to) ?? []) round.add(hop);
      const within = [...round].filter(({ to }) => isOneWay(to));
      const comesBack = [...round].some(({ legs }) => legs.includes(entering.from.approach.opposite));
      const goesThrough =
        new Set(within.map(({ to }) => to)).size <= MOST_POSTS_THROUGH &&
        [...round].some(({ to }) => bothWays.has(to.approach.track));
      return comesBack || goesThrough ? within.flatMap(({ to, tracks }) => (to.kind === 'boundary' ? [] : tracks)) : [];
    })
    .filter(({ junction }) => !junction);
}

/** The plain line up to a signal from a boundary. A train may start on it, though no route leads that way. */
function leadIn({ approach }: Post): Leg[] {
  const isEnd = ({ post, track }: Leg): boolean => post?.kind === 'boundary' || track.junction;
  const back = follow(approach.opposite, () => 'normal', isEnd) ?? [];
  return back.at(-1)?.post?.kind === 'boundary' ? back.map(({ opposite }) => opposite) : [];
}

const hopsAmong = remembered((posts: Graph['posts']): Hops => {
  const all = [...posts.values()].flatMap(hopsFrom);
  const inward = [...posts.values()].flatMap((post) => (post.kind === 'boundary' ? (post.inward ?? []) : []));
  const run = new Set([...all.filter(({ route }) => route?.kind !== 'shunt'), ...inward].flatMap(({ legs }) => legs));
  for (const post of posts.values())
    if (post.kind === 'signal' && post.routesTo.length === 0 && post.routes.some(({ kind }) => kind !== 'shunt'))
      for (const leg of leadIn(post)) run.add(leg);
  const ends = all.filter(({ to }) => to.kind === 'buffer').flatMap(({ legs }) => legs.slice(-1));
  const bothWays = new Set(
    [...[...run].filter((leg) => run.has(leg.opposite) && !leg.track.junction), ...ends].map(({ track }) => track),
  );
  const from = Map.groupBy(all, (hop) => hop.from);
  for (const track of oneWayRoadsOf(all, from, bothWays)) bothWays.add(track);
  const serving = new Map<string, Hop[]>();
  for (const hop of all)
    for (const name of new Set(hop.legs.flatMap(({ place }) => place?.name ?? [])))
      serving.set(name, [...(serving.get(name) ?? []), hop]);
  return {
    all,
    bothWays,
    serving,
    stretches: stretchesOf(all, bothWays),
    from,
    to: Map.groupBy(all, ({ to }) => to),
  };
});

/** Trains that are further apart than this many hops over points are left to be thought of when they are nearer. */
const NEAR_HOPS = 10;

const hopsOver = remembered(({ all }: Hops) => {
  const over = new Map<Track, Hop[]>();
  for (const hop of all)
    for (const track of [hop.from.approach.track, ...hop.tracks]) over.set(track, [...(over.get(track) ?? []), hop]);
  return { over, near: new Map<Track, Set<Track>>() };
});

export function tracksNear(hops: Hops, track: Track): ReadonlySet<Track> {
  const { over, near } = hopsOver(hops);
  const known = near.get(track);
  if (known) return known;
  const found = new Set([track]);
  const crossed = new Set<Hop>();
  for (let depth = 0, edge = [track]; depth < NEAR_HOPS; depth++) {
    const further: Track[] = [];
    for (const from of edge)
      for (const hop of (over.get(from) ?? []).filter((each) => !crossed.has(each))) {
        crossed.add(hop);
        const fresh = [hop.from.approach.track, ...hop.tracks].filter((each) => !found.has(each));
        for (const each of fresh) found.add(each);
        (hop.settings.length > 0 ? further : edge).push(...fresh);
      }
    edge = further;
  }
  near.set(track, found);
  return found;
}

export const hopsOf = ({ posts }: Layout): Hops => hopsAmong(posts);
