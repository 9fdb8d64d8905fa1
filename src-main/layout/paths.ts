/** Walks and searches over the track graph. */
import type { Lie } from '../protocol/terms.ts';
import {
  legAt,
  sure,
  type Graph,
  type Leg,
  type Path,
  type Points,
  type Post,
  type Route,
  type Signal,
  type Track,
} from './model.ts';
import { remembered } from './remembered.ts';

/** The way on from a leg. Facing points are taken as `lieOf` says; trailing points are run through however they lie. */
export function wayOn(leg: Leg, lieOf: (points: Points) => Lie | undefined): Leg['ways'][number] | undefined {
  return leg.ways.find(({ needs }) => !needs?.facing || leg.ways.length === 1 || lieOf(needs.points) === needs.lie);
}

/** Legs from `first` to the first that `ends` accepts. Undefined if the line runs out or comes round again. */
export function follow(
  first: Leg,
  lieOf: (points: Points) => Lie | undefined,
  ends: (leg: Leg) => boolean,
): Leg[] | undefined {
  const legs: Leg[] = [];
  for (let leg: Leg | undefined = first; leg; leg = wayOn(leg, lieOf)?.to) {
    if (legs.includes(leg)) break;
    legs.push(leg);
    if (ends(leg)) return legs;
  }
  return undefined;
}

export function pathOver(legs: Leg[]): Path {
  const tracks: Track[] = [];
  const settings: Path['settings'] = [];
  for (const [index, leg] of legs.entries()) {
    if (tracks.at(-1) !== leg.track) tracks.push(leg.track);
    const needs = legs[index - 1]?.ways.find(({ to }) => to === leg)?.needs;
    if (needs && !needs.points.hand) settings.push({ ...needs, trackIndex: tracks.length - 1 });
  }
  return { legs, tracks, settings };
}

export const pathOf = (graph: Graph, { legs }: { legs: readonly number[] }): Path =>
  pathOver(legs.map((index) => legAt(graph, index)));

export const lengthOf = (legs: readonly Leg[]): number => legs.reduce((sum, leg) => sum + leg.lengthM, 0);

/** A level crossing lies at a joint, so a path goes over it if it has the track circuits on both sides. */
export function levelCrossingsOn({ tracks }: Pick<Path, 'tracks'>): string[] {
  return tracks.flatMap(({ levelCrossings }, index) =>
    levelCrossings.filter((name) => tracks[index + 1]?.levelCrossings.includes(name)),
  );
}

/** Points that the two need to lie different ways. */
export function pointsAtOdds(first: Pick<Path, 'settings'>, second: Pick<Path, 'settings'>): Points | undefined {
  return first.settings.find((a) => second.settings.some((b) => a.points === b.points && a.lie !== b.lie))?.points;
}

interface Trail {
  leg: Leg;
  before?: Trail;
  needs?: Leg['ways'][number]['needs'];
  cost: number;
}

/** A path through fewer reversed points wins over any shorter one. */
const REVERSE_COST_M = 100_000;

function agrees(trail: Trail | undefined, needs: Trail['needs']): boolean {
  for (let step = trail; needs && step; step = step.before) {
    if (step.needs?.points === needs.points && step.needs.lie !== needs.lie) return false;
  }
  return true;
}

function legsOf(trail: Trail): Leg[] {
  const legs: Leg[] = [];
  for (let step: Trail | undefined = trail; step; step = step.before) legs.push(step.leg);
  return legs.toReversed();
}

const stepsFrom = (trail: Trail): Trail[] =>
  trail.leg.ways
    .filter(({ needs }) => agrees(trail, needs))
    .map(({ to, needs }) => ({
      leg: to,
      before: trail,
      needs,
      cost: trail.cost + to.lengthM + (needs?.lie === 'reverse' ? REVERSE_COST_M : 0),
    }));

/**
 * The straightest way from `first` to each leg that `ends` accepts. Each leg is visited once, because the count of
 * all paths grows far faster than a station does.
 */
export function straightestWays(first: Leg, ends: (leg: Leg) => boolean, allows: (leg: Leg) => boolean): Leg[][] {
  const found: Leg[][] = [];
  const visited = new Set<Leg>();
  const open: Trail[] = [{ leg: first, cost: 0 }];
  while (open.length > 0) {
    const trail = sure(open.sort((a, b) => b.cost - a.cost).pop());
    if (visited.has(trail.leg) || !allows(trail.leg)) continue;
    visited.add(trail.leg);
    if (ends(trail.leg)) found.push(legsOf(trail));
    else open.push(...stepsFrom(trail));
  }
  return found;
}

/** The search for other ways stops after this many legs, which it has spent on the straightest. */
const MOST_LEGS_TRIED = 3000;
const MOST_WAYS_TO_ONE_END = 8;

/** As `straightestWays`, and after those the other ways to the same ends, straightest first. */
export function everyWay(first: Leg, ends: (leg: Leg) => boolean, allows: (leg: Leg) => boolean): Leg[][] {
  const found = straightestWays(first, ends, allows);
  const open: Trail[] = [{ leg: first, cost: 0 }];
  for (let tried = 0; open.length > 0 && tried < MOST_LEGS_TRIED; tried++) {
    const trail = sure(open.sort((a, b) => b.cost - a.cost).pop());
    const legs = legsOf(trail);
    if (!allows(trail.leg) || legs.slice(0, -1).some((leg) => leg === trail.leg || leg === trail.leg.opposite))
      continue;
    if (!ends(trail.leg)) {
      open.push(...stepsFrom(trail));
      continue;
    }
    const others = found.filter((way) => way.at(-1) === trail.leg);
    if (others.length < MOST_WAYS_TO_ONE_END && !others.some((way) => isSameWay(way, legs))) found.push(legs);
  }
  return found;
}

export const isSameWay = (first: readonly Leg[], second: readonly Leg[]): boolean =>
  first.length === second.length && first.every((leg, index) => leg === second[index]);

/** The first token or Train Order track beyond a post, short of the next. */
export function sectionTrackBeyond({ approach }: Post, lieOf: (points: Points) => Lie | undefined): Track | undefined {
  const first = wayOn(approach, lieOf)?.to;
  return first && follow(first, lieOf, ({ post }) => post !== undefined)?.find(({ track }) => track.section)?.track;
}

/** All the blocks of a tonnage signal as one, under the first's id. */
export const tonnageLength = remembered((signal: Signal): Route | undefined => {
  const blocks = tonnageBlocks(signal);
  const [first] = blocks;
  if (!first) return undefined;
  const { exit, overlaps, onward } = sure(blocks.at(-1));
  return { ...first, ...pathOver(blocks.flatMap(({ legs }) => legs)), exit, overlaps, onward };
});

/** The blocks from a tonnage signal to the signal before its overlap point. Empty if automatic blocks do not lead there. */
export function tonnageBlocks({ routes, tonnage }: Signal): Route[] {
  const blocks: Route[] = [];
  for (let [block] = routes; block?.kind === 'automatic' && !blocks.includes(block);) {
    blocks.push(block);
    if (block.exit === tonnage) return blocks;
    block = block.exit.kind === 'signal' ? block.exit.routes[0] : undefined;
  }
  return [];
}
