/** Where each train has to go, and what it costs to get there by each hop. None of it changes in a session. */
import { sure, type Layout, type Path, type Post, type Service, type TimetableCall } from '../layout/model.ts';
import { follow } from '../layout/paths.ts';
import { remembered } from '../layout/remembered.ts';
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
export const WRONG_EXIT_COST = 200_000;

/** Looking this many reversals ahead is enough to choose a platform that the train can get out of. */
const REVERSALS_AHEAD = 2;

export const serves = ({ legs }: Pick<Path, 'legs'>, { place }: TimetableCall): boolean =>
  legs.some((leg) => leg.place?.name === place);

export const isBooked = ({ legs }: Pick<Path, 'legs'>, { place, track }: TimetableCall): boolean =>
  !track || legs.some((leg) => leg.place?.name === place && leg.place.track === track);

/** The first post that a train meets after turning back at a call made on this path. */
export function postBehind({ legs }: Pick<Path, 'legs'>, { place }: TimetableCall): Post | undefined {
  const last = sure(legs.findLast((leg) => leg.place?.name === place)).opposite;
  return follow(
    last,
    () => 'normal',
    ({ post }) => post !== undefined,
  )?.at(-1)?.post;
}

const costFrom = (hops: Hops, stage: Stage, post: Post | undefined): number =>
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

/** Works back from the hops that finish a stage. `finishing` gives the cost after each of those. */
function costsBack(hops: Hops, passes: TimetableCall[], finishing: Map<Hop, number>): Map<Hop, number> {
  const costs = new Map<Hop, number>();
  const open = new Set<Hop>();
  const offer = (hop: Hop, after: number): void => {
    const cost = after + ownCost(hop, passes);
    if (cost >= (costs.get(hop) ?? Infinity)) return;
    costs.set(hop, cost);
    open.add(hop);
  };
  for (const [hop, after] of finishing) offer(hop, after);
  for (const hop of open) {
    open.delete(hop);
    for (const before of hops.to.get(hop.from) ?? []) if (!finishing.has(before)) offer(before, sure(costs.get(hop)));
  }
  return costs;
}

const tablesOf = remembered((_hops: Hops) => ({
  byWork: new Map<string, Stage['costs']>(),
  numbers: new Map<Stage['costs'], number>(),
}));

const workOf = ({ place, track, reverses }: TimetableCall): unknown[] => [place, track, reverses];

/** Most trains do the same work as others at another time, and share their costs. */
function shared(
  hops: Hops,
  passes: TimetableCall[],
  work: unknown[],
  finishing: () => [Hop, number][],
): Stage['costs'] {
  const { byWork, numbers } = tablesOf(hops);
  const key = JSON.stringify([passes.map(workOf), work]);
  const costs = byWork.get(key) ?? costsBack(hops, passes, new Map(finishing()));
  byWork.set(key, costs);
  if (!numbers.has(costs)) numbers.set(costs, numbers.size);
  return costs;
}

function leavingStage(hops: Hops, { leavesBy }: Service, passes: TimetableCall[]): Stage {
  const costs = shared(hops, passes, [leavesBy?.id], () =>
    hops.all
      .filter(({ to }) => to.kind === 'boundary')
      .map((hop) => [hop, hop.to === (leavesBy ?? hop.to) ? 0 : WRONG_EXIT_COST]),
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
  const costsBefore = (after: Stage | undefined): Stage['costs'] => {
    // Of calls that are made one after another in one platform, only the last counts against another platform.
    const isRepeated = !call.reverses && after?.call?.place === call.place && after.call.track === call.track;
    const work = [workOf(call), after && tablesOf(hops).numbers.get(after.costs), after?.call?.place, isRepeated];
    return shared(hops, passes, work, () =>
      (hops.serving.get(call.place) ?? []).map((hop) => [
        hop,
        costAfter(hops, hop, call, after) + (isRepeated || isBooked(hop, call) ? 0 : UNBOOKED_COST),
      ]),
    );
  };
  const costs = costsBefore(next);
  if (costs.size > 0) return { call, costs, next, unworkable: [] };
  const alone = costsBefore(undefined);
  const unworkable = [`${service.number}: no route leads ${alone.size > 0 ? 'on from' : 'to'} ${call.place}.`];
  return alone.size > 0
    ? { call, costs: alone, unworkable }
    : { ...(next ?? leavingStage(hops, service, [])), unworkable };
}

const stagesOf = remembered((_service: Service) => new Map<number, Stage | undefined>());

/** Undefined when the train has no more to do. */
export function stageOf(
  layout: Layout,
  service: Service,
  from: number,
  reversals = REVERSALS_AHEAD,
): Stage | undefined {
  if (reversals <= 0) return undefined;
  const stages = stagesOf(service);
  const key = from * (REVERSALS_AHEAD + 1) + reversals;
  if (!stages.has(key)) stages.set(key, buildStage(layout, service, from, reversals));
  return stages.get(key);
}
