/** The condition of a block, and of its points, as far as the desk could know it. */
import { setAmong } from '../interlocking/holds.ts';
import { isStuck, type Interlocking } from '../interlocking/interlocking.ts';
import { calledLie, isProved, pointsState } from '../interlocking/points.ts';
import {
  boundariesOf,
  isAutomatic,
  isRunning,
  isWorked,
  sure,
  type Boundary,
  type Leg,
  type Path,
  type Points,
  type Post,
  type Route,
  type Signal,
  type SignalId,
  type Track,
  type TrainId,
} from '../layout/model.ts';
import { tonnageLength } from '../layout/paths.ts';
import { unsignalledRoute } from '../layout/unsignalled-routes.ts';
import type { Lie } from '../protocol/terms.ts';
import { closedBy } from '../talk/conditions.ts';
import type { GroundReport, Passage, Worksite } from './entries.ts';
import type { Desk, Knowledge } from './knowledge.ts';
import { isHidden, passagesThrough, trainsKnownOn, trainsShownOn } from './register.ts';

/** The block beyond a signal: to `limit` if one is named, and otherwise as the route is set or the points lie. */
export function blockBeyond({ interlocking }: Desk, signal: Signal, limit?: Post): Route | undefined {
  const toLimit = signal.routes.filter(({ exit }) => !limit || exit === limit);
  const running = toLimit.filter(({ kind }) => kind !== 'shunt');
  const routes = running.length > 0 ? running : toLimit;
  const lying = routes.find(({ settings }) =>
    settings.every(({ points, lie }) => calledLie(interlocking, points) === lie),
  );
  return setAmong(interlocking, routes)?.route ?? lying ?? (limit && routes[0]);
}

/** The same or, where nothing is signalled to that limit, a path that the points allow. */
export const lineBeyond = (desk: Desk, signal: Signal, limit: Post): Route | undefined =>
  blockBeyond(desk, signal, limit) ??
  (isWorked(signal) && isRunning(signal)
    ? unsignalledRoute(
        desk.layout,
        signal,
        limit,
        (points) => knownLie(desk, points) ?? calledLie(desk.interlocking, points),
      )
    : undefined);

/** The line that an authority past a signal would cover for this train, if that is more than one block. */
export const tonnageLengthFor = ({ describer }: Knowledge, signal: Signal, train: TrainId): Route | undefined =>
  signal.tonnage && describer.get(train)?.type.prescribed ? tonnageLength(signal) : undefined;

/** A report holds good while the points are clipped, or until they are next called. */
export function groundReport({ interlocking, knowledge }: Desk, points: Points): GroundReport | undefined {
  const report = knowledge.ground.get(points.id);
  return report && (report.clipped || sure(interlocking.called.get(points.id)).atS < report.timeS) ? report : undefined;
}

export const knownLie = (desk: Desk, points: Points): Lie | undefined =>
  desk.interlocking.detected.get(points.id) ?? groundReport(desk, points)?.lie;

export const pointsIn = ({ settings }: Path): Points[] => [...new Set(settings.map(({ points }) => points))];

/** A path's track circuits, and those of any automatic blocks beyond it, where nothing more can hold the train. */
export function tracksCommitted({ legs, tracks }: Path): Track[] {
  const post = legs.at(-1)?.post;
  const block = post?.kind === 'signal' ? post.routes.find(({ kind }) => kind === 'automatic') : undefined;
  return block ? [...tracks, ...block.tracks, ...block.onward.map(({ track }) => track)] : tracks;
}

export const worksitesIn = ({ knowledge }: Desk, path: Path): Worksite[] =>
  knowledge.worksites.filter(
    (worksite) => worksite.inForce && tracksCommitted(path).some(({ id }) => worksite.tracks.includes(id)),
  );

/** It has stayed at STOP when asked to clear, or at PROCEED when put back, or a driver has reported it. */
export function isKnownDefective({ interlocking, knowledge }: Desk, signal: SignalId): boolean {
  return isStuck(interlocking, signal) || knowledge.failedSignals.has(signal) || knowledge.affected.has(signal);
}

/** The same of any signal that a route needs. A subsidiary can work though the running signal above it has failed. */
export function hasDefectiveSignal(desk: Desk, { kind, entry, passes }: Route): boolean {
  const { affected, failedSubsidiaries } = desk.knowledge;
  const own =
    entry.kind === 'signal' &&
    (kind === 'shunt' && entry.subsidiary
      ? affected.has(entry.id) || failedSubsidiaries.has(entry.id)
      : isKnownDefective(desk, entry.id));
  return own || passes.some(({ id }) => isKnownDefective(desk, id));
}

export const isUndetectedFor = (interlocking: Interlocking, { settings }: Path, points: Points): boolean =>
  pointsState(interlocking, points) === 'undetected' &&
  settings.some((setting) => setting.points === points && !isProved(interlocking, setting));

/** The block beyond a signal, and the automatic blocks after it, as far as a limit. Empty if they do not lead there. */
export function blocksTo(desk: Desk, signal: Signal, limit: Post): Route[] {
  for (const exit of new Set(signal.routes.filter(({ kind }) => kind !== 'shunt').map((route) => route.exit))) {
    const blocks: Route[] = [];
    for (let block = blockBeyond(desk, signal, exit); block && !blocks.includes(block);) {
      blocks.push(block);
      if (block.exit === limit) return blocks;
      block = block.exit.kind === 'signal' && isAutomatic(block.exit) ? block.exit.routes[0] : undefined;
    }
  }
  const unsignalled = lineBeyond(desk, signal, limit);
  return unsignalled?.unsignalled ? [unsignalled] : [];
}

export interface BlockFacts {
  /** The last train to enter, with the track circuits of the block that it still shows on. */
  last?: Passage & { on: Track[] };
  /** It is out, and either every track circuit shows clear or someone has seen that it is complete. */
  leftComplete: boolean;
  /** Track circuits on which a train has dropped off the diagram, and has not been heard from. */
  lostOn: Track[];
  /** Track circuits that have shown occupied with no train, and whether a driver has since found them all clear. */
  foundClear: boolean;
  unexplained: Track[];
  /** Those that the diagram does not show, and those on which an obstruction is reported. */
  unseen: Track[];
  obstructed: Track[];
  undetected: Points[];
}

/** The register has a train in all of a stretch that the diagram does not show. One that says it is behind the signal is not. */
export function earlierTrains(knowledge: Knowledge, route: Route): Passage[] {
  const passages = passagesThrough(knowledge, route);
  const behind = passages.find(
    ({ train, outS }) => outS === undefined && knowledge.identified.get(train)?.signal === route.entry.id,
  );
  return behind && !route.entry.approach.track.indicated ? passages.filter(({ inS }) => inS < behind.inS) : passages;
}

export function factsOf(desk: Desk, route: Route): BlockFacts {
  const { interlocking, knowledge } = desk;
  const [last] = earlierTrains(knowledge, route);
  const reportedOn = (last && knowledge.reportedOn.get(last.train)) ?? [];
  const isOn = (track: Track, train: TrainId): boolean =>
    (track.indicated ? trainsShownOn(interlocking, track) : isHidden(track) ? [] : trainsKnownOn(desk, track)).includes(
      train,
    );
  const on = route.tracks.filter((track) => reportedOn.includes(track.id) || (last && isOn(track, last.train)));
  const lostOn = route.tracks.filter(({ id }) =>
    [...knowledge.vanished].some(([train, track]) => track === id && !knowledge.reportedOn.has(train)),
  );
  const unexplained = route.tracks.filter(({ id }) => knowledge.failedTracks.has(id));
  const unseen = route.tracks.filter(isHidden);
  const reports = route.tracks.map(({ id }) => knowledge.reportedComplete.get(id));
  const reported = last !== undefined && reports.every((report) => report?.train === last.train);
  // What a driver saw says nothing of a track circuit that failed behind the train.
  const wasSeenClear = ({ id }: Track): boolean => {
    const report = knowledge.reportedComplete.get(id);
    const passage = knowledge.register.get(id)?.findLast(({ train }) => train === report?.train);
    return report?.sawClear === true && passage !== undefined && passage.inS >= sure(knowledge.failedTracks.get(id));
  };
  return {
    last: last && { ...last, on },
    leftComplete:
      last !== undefined &&
      on.length === 0 &&
      (reported ||
        (knowledge.read.has('register') && knowledge.arrived.has(last.train)) ||
        (unexplained.length + lostOn.length === 0 && (unseen.length === 0 || last.outS !== undefined))),
    lostOn,
    foundClear: reported && unexplained.every(wasSeenClear),
    unexplained,
    unseen,
    obstructed: route.tracks.filter(({ id }) =>
      knowledge.cans.some((can) => can.reported && !can.over && closedBy(can).includes(id)),
    ),
    undetected: pointsIn(route).filter((points) => isUndetectedFor(interlocking, route, points)),
  };
}

function nearestBoundary(from: Leg): Boundary | undefined {
  // Straight on first: normal is the first way through any points.
  const seen = new Set<Leg>();
  const open = [from];
  for (let leg = open.pop(); leg; leg = open.pop()) {
    if (leg.post?.kind === 'boundary') return leg.post;
    if (!seen.has(leg)) open.push(...leg.ways.map(({ to }) => to).toReversed());
    seen.add(leg);
  }
  return undefined;
}

/**
 * The Signaller at the other end of a block's section. On the way in, short of the first signal that the desk works,
 * that is the neighbour who sends the trains. Anywhere else it is the one straight ahead, or behind where the line ends.
 */
export function farEndOf({ layout }: Desk, route: Route): string | undefined {
  const sender = boundariesOf(layout).find(({ inward }) => inward?.onward.includes(sure(route.legs[0])));
  const ahead = route.onward.at(-1)?.post ?? route.exit;
  const isInward = sender !== undefined && ahead.kind !== 'boundary';
  return (isInward ? sender : (nearestBoundary(route.exit.approach) ?? nearestBoundary(route.entry.approach.opposite)))
    ?.neighbour;
}

/** A failed track circuit keeps a single line from being locked this route's way. */
export const isLockedOutByFault = ({ interlocking, knowledge }: Desk, { claims }: Route): boolean =>
  claims.some(
    ({ singleLine, forward }) =>
      interlocking.directions.get(singleLine.index) !== forward &&
      singleLine.tracks.some(({ id }) => knowledge.failedTracks.has(id)),
  );
