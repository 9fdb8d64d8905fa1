/** Where two trains on a single line can pass. */
import type { Post, Route } from './model.ts';
import { lengthOf } from './paths.ts';
import { remembered } from './remembered.ts';

const runningFrom = (post: Post): Route[] =>
  post.kind === 'signal' ? post.routes.filter(({ kind }) => kind !== 'shunt') : [];

/** How much train a route's end holds clear of the points behind it. */
export const standingRoom = ({ legs }: Pick<Route, 'legs'>): number =>
  lengthOf(legs.slice(legs.findLastIndex(({ track }) => track.junction) + 1));

/** It is one of two roads that part and meet again. */
export const isCrossingRoad = remembered(({ entry, exit }: Route): boolean => {
  const beyond = new Set(runningFrom(exit).map((route) => route.exit));
  return runningFrom(entry).some(
    (other) => other.exit !== exit && runningFrom(other.exit).some((route) => beyond.has(route.exit)),
  );
});
