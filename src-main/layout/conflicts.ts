/** When two movements cannot both be allowed. The control table and the interlocking both ask here. */
import type { Path, Points, Route, SingleLine, Track } from './model.ts';
import { pointsAtOdds } from './paths.ts';
import { remembered } from './remembered.ts';

export type Clash = { track: Track } | { points: Points };

/** Two movements: any track circuit in common, or points needed both ways. */
export function movementsClash(first: Path, second: Path): Clash | undefined {
  const track = first.tracks.find((candidate) => second.tracks.includes(candidate));
  if (track) return { track };
  const points = pointsAtOdds(first, second);
  return points && { points };
}

/** A path may share an overlap's track circuits only by running along it the same way. */
export function overlapClash(path: Path, overlap: Path): Clash | undefined {
  const points = pointsAtOdds(path, overlap);
  if (points) return { points };
  const track = overlap.tracks.find(
    (shared) =>
      path.tracks.includes(shared) && !overlap.legs.some((leg) => leg.track === shared && path.legs.includes(leg)),
  );
  return track && { track };
}

export function opposedOn(first: Route, second: Route): SingleLine | undefined {
  return first.claims.find((a) => second.claims.some((b) => a.singleLine === b.singleLine && a.forward !== b.forward))
    ?.singleLine;
}

const nearPath = remembered(
  ({ tracks, settings }: Path): ReadonlySet<Route> =>
    new Set([...tracks, ...settings.map(({ points }) => points)].flatMap(({ routes }) => routes)),
);

/** Every route that has a track circuit or points in common with one of these paths. */
export function routesNear(first: Path, ...others: Path[]): ReadonlySet<Route> {
  return others.length === 0 ? nearPath(first) : new Set([first, ...others].flatMap((path) => [...nearPath(path)]));
}

function conflict(first: Route, second: Route): boolean {
  if (movementsClash(first, second) || opposedOn(first, second)) return true;
  return !first.overlaps.some(
    (a) => !overlapClash(second, a) && second.overlaps.some((b) => !overlapClash(first, b) && !overlapClash(a, b)),
  );
}

/** The routes that can never stand together with this one, whichever overlaps they take. */
export const conflictsOf = remembered((route: Route): readonly Route[] => {
  const near = new Set(routesNear(route, ...route.overlaps));
  for (const { singleLine } of route.claims) for (const other of singleLine.routes) near.add(other);
  return [...near].filter((other) => other !== route && conflict(route, other));
});
