/** The ways in to a length of line, what closes each, and the causes that blocking facilities serve. */
import type { BlockingFacility } from '../interlocking/interlocking.ts';
import { calledLie } from '../interlocking/points.ts';
import { isWorked, sure, type Layout, type Route, type Signal, type Track, type TrackId } from '../layout/model.ts';
import { remembered } from '../layout/remembered.ts';
import { closedBy } from '../talk/conditions.ts';
import { isInsidePossession } from '../talk/terms.ts';
import { canTitle, obstructionsIn } from './cans.ts';
import type { Cause, Worksite } from './entries.ts';
import type { Desk } from './knowledge.ts';

export const leadsOver = (route: Route, tracks: readonly TrackId[]): boolean =>
  [...route.legs, ...route.onward].some(({ track }) => tracks.includes(track.id));

const knownWaysIn = remembered((_routes: Layout['routes']) => new Map<string, Route[]>());

/** Routes from a controlled signal or a boundary outside these tracks that commit a train to them. */
export function waysIn({ layout }: Desk, tracks: readonly TrackId[]): readonly Route[] {
  const known = knownWaysIn(layout.routes);
  const key = tracks.join('\n');
  const isWayIn = (route: Route): boolean =>
    route.kind !== 'automatic' &&
    leadsOver(route, tracks) &&
    (route.kind === 'inward' || !tracks.includes(route.entry.approach.track.id));
  if (!known.has(key)) known.set(key, [...layout.routes.values()].filter(isWayIn));
  return sure(known.get(key));
}

/** A way in, as far as the last of the tracks. */
export function approachOf(route: Route, tracks: readonly TrackId[]): Track[] {
  const all = [...route.legs, ...route.onward].map(({ track }) => track);
  return [...new Set(all.slice(0, all.findLastIndex(({ id }) => tracks.includes(id)) + 1))];
}

/** Its signal is blocked, or points are blocked that lead away. A neighbour's way in has only its track to block. */
export function closes(
  { interlocking }: Desk,
  { equipment, name }: BlockingFacility,
  route: Route,
  tracks: readonly TrackId[],
  byTrack: boolean,
): boolean {
  const approach = approachOf(route, tracks);
  if (equipment === 'signal') return name === route.entry.id;
  if (equipment === 'track') return (byTrack || route.kind === 'inward') && approach.some(({ id }) => id === name);
  return route.settings.some(
    ({ points, lie, facing }) =>
      points.id === name && facing && interlocking.detected.has(points.id) && calledLie(interlocking, points) !== lie,
  );
}

/** Those in force, and those lifted for a time. */
export const allBlocks = ({ interlocking, knowledge }: Desk): BlockingFacility[] => [
  ...interlocking.blocks,
  ...knowledge.lifted,
];

interface Need {
  cause: Cause;
  title: string;
  /** False for work that is only asked for. */
  lasts: boolean;
  /** The block guards something that no other does. */
  isServedBy: (block: BlockingFacility) => boolean;
}

function needsOf(desk: Desk): Need[] {
  const { cans, worksites } = desk.knowledge;
  const others = (block: BlockingFacility): BlockingFacility[] =>
    allBlocks(desk).filter(({ number }) => number !== block.number);
  const isAlone = (block: BlockingFacility): boolean =>
    !others(block).some(({ equipment, name }) => equipment === block.equipment && name === block.name);
  const protects =
    (tracks: readonly TrackId[], byTrack: boolean) =>
    (block: BlockingFacility): boolean =>
      block.equipment === 'track' && tracks.some((id) => id === block.name)
        ? isAlone(block)
        : waysIn(desk, tracks).some(
            (route) =>
              closes(desk, block, route, tracks, byTrack) &&
              !others(block).some((other) => closes(desk, other, route, tracks, byTrack)),
          );
  return [
    ...worksites.map(({ number, authority, inForce, tracks }): Need => ({
      cause: { work: number },
      title: authority,
      lasts: inForce,
      isServedBy: protects(tracks, inForce),
    })),
    ...cans
      .filter(({ over }) => !over)
      .map((can): Need => ({
        cause: { can: can.id },
        title: canTitle(can),
        lasts: true,
        isServedBy: obstructionsIn(desk.knowledge).includes(can)
          ? protects(closedBy(can), true)
          : (block) =>
              can.kind.id === 'signal' && block.equipment === 'signal' && block.name === can.name && isAlone(block),
      })),
  ];
}

export const isSameCause = (first: Cause | undefined, second: Cause): boolean =>
  JSON.stringify(first) === JSON.stringify(second);

/** What a new block is plainly for, where the signaller has not said. */
export const causeServedBy = (desk: Desk, block: BlockingFacility): Cause | undefined =>
  needsOf(desk).find(({ isServedBy }) => isServedBy(block))?.cause;

/** What still needs a block: the cause that it was applied for, or one that nothing else now guards. */
export function lastingCause(desk: Desk, block: BlockingFacility): string | undefined {
  const own = desk.knowledge.causes.get(block.number);
  return needsOf(desk).find(({ cause, lasts, isServedBy }) => lasts && (isSameCause(own, cause) || isServedBy(block)))
    ?.title;
}

export function hasOutlivedCause(desk: Desk, block: BlockingFacility): boolean {
  const own = desk.knowledge.causes.get(block.number);
  return own !== undefined && !needsOf(desk).some(({ cause }) => isSameCause(own, cause)) && !lastingCause(desk, block);
}

/** A signal with the possession or occupancy on both sides of it. */
export const possessionAround = ({ knowledge }: Desk, signal: Signal): Worksite | undefined =>
  knowledge.worksites.find((work) => work.inForce && isInsidePossession(work, signal));

/**
 * Where no signal of the desk's stands between token or Train Order territory and these tracks: the line that a train
 * could come from on a token or an order alone. Empty if signals guard every way in.
 */
export function unsignalledApproach({ layout }: Desk, tracks: readonly TrackId[]): Track[] {
  const legs = new Set(tracks.flatMap((id) => sure(layout.tracks.get(id)).legs.filter(({ track }) => !track.detected)));
  for (const leg of legs) {
    for (const {
      to: { opposite: before },
    } of leg.opposite.ways) {
      const guarded = before.post?.kind === 'signal' && isWorked(before.post);
      // A train comes into a section only on that section's own token, and along Train Order territory only on an order.
      const beyondReach =
        leg.track.section &&
        (leg.track.section.working === 'train-order' || before.track.section !== leg.track.section);
      if (!guarded && !beyondReach && !before.track.detected) legs.add(before);
    }
  }
  const found = [...new Set([...legs].map(({ track }) => track))];
  return found.some(({ section }) => section) ? found : [];
}
