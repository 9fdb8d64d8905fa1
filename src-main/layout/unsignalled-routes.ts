/** Paths from a signal that the points allow, though no route is signalled over them. */
import type { Lie } from '../protocol/terms.ts';
import {
  isRunning,
  legAt,
  signalAt,
  sure,
  type Graph,
  type Layout,
  type Leg,
  type Points,
  type Post,
  type Route,
  type RouteId,
  type Signal,
  type SignalId,
  type Track,
} from './model.ts';
import { follow, pathOver, straightestWays } from './paths.ts';
import { remembered } from './remembered.ts';
import { isStarting, runsForward } from './single-lines.ts';

const MARK = 'unsignalled ';
const known = remembered((_legs: Graph['legs']) => new Map<string, Route>());

/** Its id is its legs, so that state can refer to it as to any other route. */
function routeOver(graph: Graph, id: string): Route {
  const [approach, ...legs] = id
    .slice(MARK.length)
    .split(' ')
    .map((index) => legAt(graph, Number(index)));
  const claims = legs.flatMap((leg) =>
    leg.track.singleLines.flatMap((singleLine) => {
      const forward = runsForward(singleLine, leg);
      return forward === undefined ? [] : [{ singleLine, forward }];
    }),
  );
  return {
    ...pathOver(legs),
    id: id as RouteId,
    kind: 'running',
    unsignalled: true,
    entry: signalAt(graph, sure(approach?.post).id as SignalId),
    exit: sure(legs.at(-1)?.post),
    passes: legs.slice(0, -1).flatMap(({ post }) => (post?.kind === 'signal' ? post : [])),
    overlaps: [pathOver([])],
    onward: [],
    claims,
    source: [],
  };
}

export function routeAt(layout: Layout, id: RouteId): Route {
  const routes = known(layout.legs);
  if (id.startsWith(MARK) && !routes.has(id)) routes.set(id, routeOver(layout, id));
  return sure(layout.routes.get(id) ?? routes.get(id));
}

const endsABlock = ({ post }: Leg): boolean =>
  post !== undefined &&
  (post.kind === 'signal' ? isRunning(post) : ['buffer', 'boundary', 'control-boundary'].includes(post.kind));

/** It passes no other running signal. The way that the points lie is taken if it leads there, and otherwise the straightest. */
export function unsignalledRoute(
  layout: Layout,
  signal: Signal,
  limit: Post,
  lieOf: (points: Points) => Lie | undefined,
): Route | undefined {
  const { approach } = signal;
  const ends = (leg: Leg): boolean => leg !== approach && (leg.post === limit || endsABlock(leg));
  const legs = [
    follow(approach, lieOf, ends) ?? [],
    ...straightestWays(approach, ends, ({ track }) => !track.section),
  ].find((way) => way.at(-1)?.post === limit && way.slice(1).every(({ track }) => !track.section));
  return legs && routeAt(layout, `${MARK}${legs.map(({ index }) => index).join(' ')}` as RouteId);
}

/** The track of a yard: its junctions, and all that its home and shunt signals lead over. */
export const isInYard = ({ junction, routes }: Track): boolean =>
  junction ||
  routes.some(
    (route) =>
      (route.kind === 'shunt' || (route.kind === 'running' && !isStarting(route))) &&
      route.tracks.some((track) => track.routes === routes),
  );
