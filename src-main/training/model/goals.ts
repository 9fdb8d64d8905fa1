/** Where each train has to go, and what it costs to get there by each hop. None of it changes in a session. */

import { sure, type Layout, type Path, type Post, type Service, type TimetableCall } from '../../layout/model.ts';
import { follow } from '../../layout/paths.ts';
import { hopsOf, type Hop, type Hops } from './hops.ts';

/** The rest of a train's work from one call of its timetable on. */
export interface Stage {
  /** The next place at which it stops. Absent when all that is left is to leave. */
  call?: TimetableCall;
  /** For each hop, the least cost of doing the rest by way of it. A hop that leads nowhere useful is absent. */
  costs: Map<Hop, number>;
  /** The stage after `call`. Absent where the work ends there, or is too far off to matter. */
  next?: Stage;
  /** Entries of the timetable that no way through the layout serves. */
  unworkable: string[];
}

/** In metres of running. */
const REVERSED_POINTS_COST = 150;
const SHUNT_COST = 3000;
export const UNBOOKED_COST = 50_000;
const WRONG_EXIT_COST = 200_000;

/** Looking this many reversals ahead is enough to choose a platform that the train can get out of. */
const REVERSALS_AHEAD = 2;

export const serves = ({ legs }: Path, { place }: TimetableCall): boolean =>
  legs.some((leg) => leg.place?.name === place);

export const isBooked = ({ legs }: Path, { place, track }: TimetableCall): boolean =>
  !track || legs.some((leg) => leg.place?.name === place && leg.place.track === track);

/** The first post that a train meets after turning back at a call made on this path. */
export function postBehind({ legs }: Path, { place }: TimetableCall): Post | undefined {
  const last = sure(legs.findLast((leg) => leg.place?.name === place)).opposite;
  return follow(
    last,
    () => 'normal',
    ({ post }) => post !== undefined,
  )?.at(-1)?.post;
}

export const costFrom = (hops: Hops, stage: Stage, post: Post | undefined): number =>
  Math.min(...(hops.from.get(post as Post) ?? []).map((hop) => stage.costs.get(hop) ?? Infinity));

function ownCost(hop: Hop, passes: TimetableCall[]): number {
  const reversed = hop.settings.filter(({ lie }) => lie === 'reverse').length;
  const offLine = passes.filter((call) => serves(hop, call) && !isBooked(hop, call)).length;
  return (
    hop.lengthM +
    reversed * REVERSED_POINTS_COST +
    offLine * SHUNT_COST +
    (hop.route?.kind === 'shunt' ? SHUNT_COST : 0)
  );
}

/** Works back from the hops that finish a stage. `finish` gives the cost after one of those, and undefined for any other. */
function costsBack(hops: Hops, passes: TimetableCall[], finish: (hop: Hop) => number | undefined): Map<Hop, number> {
  const costs = new Map<Hop, number>();
  const finishing = new Map(hops.all.map((hop) => [hop, finish(hop)]));
  const open = new Set<Hop>();
  const offer = (hop: Hop, after: number): void => {
    const cost = after + ownCost(hop, passes);
    if (cost >= (costs.get(hop) ?? Infinity)) return;
    costs.set(hop, cost);
    open.add(hop);
  };
  for (const [hop, after] of finishing) if (after !== undefined) offer(hop, after);
  for (const hop of open) {
    open.delete(hop);
    for (const before of hops.to.get(hop.from) ?? [])
      if (finishing.get(before) === undefined) offer(before, sure(costs.get(hop)));
  }
  return costs;
}

function leavingStage(hops: Hops, { leavesBy }: Service, passes: TimetableCall[]): Stage {
  const costs = costsBack(hops, passes, ({ to }) =>
    to.kind === 'boundary' ? (to === (leavesBy ?? to) ? 0 : WRONG_EXIT_COST) : undefined,
  );
  return { costs, unworkable: [] };
}

function costAfter(hops: Hops, hop: Hop, call: TimetableCall, next: Stage | undefined): number {
  if (!next) return 0;
  if (call.reverses) return costFrom(hops, next, postBehind(hop, call));
  if (!next.call && hop.to.kind === 'boundary') return 0;
  return next.call && serves(hop, next.call) ? (next.costs.get(hop) ?? Infinity) : costFrom(hops, next, hop.to);
}

function buildStage(layout: Layout, service: Service, from: number, reversals: number): Stage | undefined {
  const hops = hopsOf(layout);
  const index = service.calls.findIndex(({ stops }, at) => at >= from && stops);
  const call = service.calls[index];
  const passes = service.calls.slice(from, call ? index : undefined);
  if (!call) {
    const formed = layout.services.get(service.forms ?? '');
    // The next service begins where this one ended.
    if (formed)
      return stageOf(
        layout,
        formed,
        formed.calls[0]?.place === service.calls.at(-1)?.place && !formed.calls[0]?.reverses ? 1 : 0,
        reversals - 0.25,
      );
    return service.leavesBy || passes.length > 0 || service.calls.length === 0
      ? leavingStage(hops, service, passes)
      : undefined;
  }
  const next = stageOf(layout, service, index + 1, reversals - Number(call.reverses));
  const finish =
    (after: Stage | undefined) =>
    (hop: Hop): number | undefined =>
      serves(hop, call) ? costAfter(hops, hop, call, after) + (isBooked(hop, call) ? 0 : UNBOOKED_COST) : undefined;
  const costs = costsBack(hops, passes, finish(next));
  if (costs.size > 0) return { call, costs, next, unworkable: [] };
  const alone = costsBack(hops, passes, finish(undefined));
  const unworkable = [`${service.number}: no route leads ${alone.size > 0 ? 'on from' : 'to'} ${call.place}.`];
  return alone.size > 0
    ? { call, costs: alone, unworkable }
    : { ...(next ?? leavingStage(hops, service, [])), unworkable };
}

const known = new WeakMap<Service, Map<string, Stage | undefined>>();

/** Undefined when the train has no more to do. */
export function stageOf(
  layout: Layout,
  service: Service,
  from: number,
  reversals = REVERSALS_AHEAD,
): Stage | undefined {
  if (reversals <= 0) return undefined;
  const stages = known.get(service) ?? new Map<string, Stage | undefined>();
  const key = `${from} ${reversals}`;
  known.set(service, stages);
  if (!stages.has(key)) stages.set(key, buildStage(layout, service, from, reversals));
  return stages.get(key);
}
