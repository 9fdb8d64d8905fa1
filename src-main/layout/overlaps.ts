/** The margin beyond a signal that must be clear before a train is signalled up to it. */
import type { Leg, Path, Signal } from './model.ts';
import { lengthOf, pathOver, pointsAtOdds } from './paths.ts';

export const NO_OVERLAP: Path = { legs: [], tracks: [], settings: [] };

const MAX_OVERLAPS = 32;

function waysBeyond(signal: Signal, throughPoints: boolean): Leg[][] {
  const found: Leg[][] = [];
  const extend = (legs: Leg[]): void => {
    const last = legs.at(-1) ?? signal.approach;
    const longEnough = lengthOf(legs) >= signal.overlapM - 0.01;
    const onward = last.ways.filter(({ to, needs }) => {
      // Open catch points end an overlap: stopping an overrun is what they are for.
      if (legs.includes(to) || (needs?.facing && (last.ways.length === 1 || (needs.turnout && to.line.siding))))
        return false;
      return to.track === last.track || (!longEnough && (throughPoints || !to.track.junction));
    });
    if (onward.length === 0) found.push(legs);
    for (const { to } of onward) if (found.length < MAX_OVERLAPS) extend([...legs, to]);
  };
  extend([]);
  return found;
}

/** The overlaps that a route may take beyond its exit signal, the straightest first. */
export function overlapsOf(route: Path, exit: Signal, throughPoints: boolean): Path[] {
  const usable = waysBeyond(exit, throughPoints)
    .map(pathOver)
    .filter((overlap) => !pointsAtOdds(overlap, route) && !pointsAtOdds(overlap, overlap));
  return usable.length > 0 ? usable : waysBeyond(exit, false).map(pathOver);
}
