/** The interlocking's state. It reads indications and gives controls, and never sees the railway itself. */
import {
  signalsOf,
  type Layout,
  type PointsId,
  type Route,
  type RouteId,
  type SignalId,
  type TrackId,
  type TrainId,
} from '../layout/model.ts';
import type { Aspect, Equipment, Lie } from '../protocol/terms.ts';

export type LockId =
  | 'route-points'
  | 'route-conflict'
  | 'block-clear'
  | 'overlap-clear'
  | 'route-holding'
  | 'approach-locking'
  | 'aspect-sequence'
  | 'low-speed'
  | 'close-up'
  | 'crossing-proved'
  | 'repeaters'
  | 'shunt-aspect'
  | 'departure-opposing'
  | 'automatic-signals'
  | 'blocked-control';

/** Why the interlocking will not do something. */
export interface Locked {
  lock: LockId;
  why: string;
}

/** One setting of a route. A route can be set again while the train before still holds it, so it may have several. */
export interface Hold {
  route: RouteId;
  phase: 'set' | 'cancelled' | 'entered';
  /** The first of the route's track circuits that is still held. */
  from: number;
  /** Which of the route's overlaps it holds. Undefined only while that is being chosen. */
  overlap: number | undefined;
  /** Its signal has shown PROCEED, so a driver may be acting on it. */
  cleared: boolean;
  /** A running route set for a shunting movement, which may clear into an occupied line while that train is shunting. */
  forShunt?: { train?: TrainId };
  train?: TrainId;
  /** Shunt signals in the route that the train has passed. */
  past: readonly SignalId[];
  releaseAtS?: number;
}

export interface BlockingFacility {
  number: number;
  equipment: Equipment;
  name: string;
  reason: string;
  holder: string;
}

export interface Interlocking {
  readonly layout: Layout;
  nowS: number;

  // Indications.
  occupied: Set<TrackId>;
  /** The train describer, which tells a passing train from a failed track circuit. */
  described: Map<TrackId, TrainId[]>;
  detected: Map<PointsId, Lie>;
  /** Points with split detection that lie normal, and the one end at which they have lost it. */
  lostEnd: Map<PointsId, string>;
  failedCrossings: Set<string>;
  /** Absent is STOP. */
  shown: Map<SignalId, Aspect>;

  // Controls.
  called: Map<PointsId, { lie: Lie; atS: number }>;
  asked: Map<SignalId, Aspect>;
  /** Points called since their machines were last driven. */
  toDrive: Set<PointsId>;

  holds: Map<RouteId, Hold[]>;
  /** Routes with a hold whose timer is running. */
  timed: Set<RouteId>;
  /** Routes that set again after each train. */
  repeating: Set<RouteId>;
  /** For each single line in use, by index: whether it is locked forward. */
  directions: Map<number, boolean>;
  /** The way that each was last locked, which stays its direction of traffic. One not yet used runs down. */
  traffic: ReadonlyMap<number, boolean>;
  /** Each single line on which a train has turned back, as booked, and waits for the lock to turn with it. */
  turningBack: ReadonlyMap<number, TrainId>;
  blocks: BlockingFacility[];
  blocksApplied: number;
  /** Signals whose aspect must be worked out again. */
  unsettled: Set<SignalId>;
  /** Routes whose holds have changed since the diagram was last brought up to date. */
  reheld: Set<RouteId>;
}

export function newInterlocking(layout: Layout, nowS: number): Interlocking {
  const points = [...layout.points.values()].map(({ id }) => id);
  return {
    layout,
    nowS,
    occupied: new Set(),
    described: new Map(),
    detected: new Map(points.map((id) => [id, 'normal'])),
    lostEnd: new Map(),
    failedCrossings: new Set(),
    shown: new Map(),
    called: new Map(points.map((id) => [id, { lie: 'normal', atS: -Infinity }])),
    asked: new Map(),
    toDrive: new Set(),
    holds: new Map(),
    timed: new Set(),
    repeating: new Set(),
    directions: new Map(),
    traffic: new Map(layout.singleLines.map(({ index, forward: [leg] }) => [index, leg?.direction === 'down'])),
    turningBack: new Map(),
    blocks: [],
    blocksApplied: 0,
    unsettled: new Set(signalsOf(layout).map(({ id }) => id)),
    reheld: new Set(),
  };
}

/**
 * A copy to try a command on, so that it can be judged by its effect before it has any. It shares what no command
 * changes: the track circuits, the describer and the aspects.
 */
export function trialCopy(from: Interlocking): Interlocking {
  const holds: Interlocking['holds'] = new Map();
  for (const [route, each] of from.holds)
    holds.set(
      route,
      each.map((hold) => ({ ...hold })),
    );
  return {
    ...from,
    detected: new Map(from.detected),
    lostEnd: new Map(from.lostEnd),
    called: new Map(from.called),
    toDrive: new Set(from.toDrive),
    holds,
    timed: new Set(from.timed),
    repeating: new Set(from.repeating),
    directions: new Map(from.directions),
    traffic: from.traffic,
    blocks: [...from.blocks],
    unsettled: new Set(from.unsettled),
    reheld: new Set(from.reheld),
  };
}

/** One whose aspects can be settled apart from the first's. */
export const aspectsCopy = (from: Interlocking): Interlocking => ({
  ...from,
  shown: new Map(from.shown),
  asked: new Map(from.asked),
  unsettled: new Set(from.unsettled),
});

export const wholeCopy = (from: Interlocking): Interlocking => ({
  ...aspectsCopy(trialCopy(from)),
  occupied: new Set(from.occupied),
  described: new Map(from.described),
  failedCrossings: new Set(from.failedCrossings),
});

export const shownBy = (interlocking: Interlocking, signal: SignalId): Aspect =>
  interlocking.shown.get(signal) ?? 'STOP';

/** It shows PROCEED although it has been put back. */
export const isStuck = ({ shown, asked }: Interlocking, signal: SignalId): boolean =>
  shown.has(signal) && asked.get(signal) === 'STOP';

export function unsettle(interlocking: Interlocking, routes: Iterable<Route>): void {
  for (const { entry, passes } of routes) {
    for (const { id } of passes) interlocking.unsettled.add(id);
    if (entry.kind === 'signal') interlocking.unsettled.add(entry.id);
  }
}
