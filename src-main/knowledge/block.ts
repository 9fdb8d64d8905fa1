/** The condition of a block, and of its points, as far as the desk could know it. */
import { setAmong } from '../interlocking/holds.ts';
import { isStuck, type Interlocking } from '../interlocking/interlocking.ts';
import { calledLie, isProved, pointsState } from '../interlocking/points.ts';
import {
  isAutomatic,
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
} from '../layout/model.ts';
import type { Lie } from '../protocol/terms.ts';
import type { Desk, Knowledge } from './knowledge.ts';
import type { GroundReport, Passage, Worksite } from './papers.ts';
import { passagesThrough, trainsKnownOn } from './register.ts';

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

/** It has train detection, but none that the desk can see. */
export const isHidden = ({ detected, indicated }: Track): boolean => detected && !indicated;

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
  return [];
}

export interface BlockFacts {
  /** The last train to enter, with the track circuits of the block that it still shows on. */
  last?: Passage & { on: Track[] };
  /** It is out, and either every track circuit shows clear or someone has seen that it is complete. */
  leftComplete: boolean;
  /** Track circuits that have shown occupied with no train. */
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
    ({ train, outS }) => outS === undefined && knowledge.identified.get(train) === route.entry.id,
  );
  return behind && !route.entry.approach.track.indicated ? passages.filter(({ inS }) => inS < behind.inS) : passages;
}

export function factsOf(desk: Desk, route: Route): BlockFacts {
  const { interlocking, knowledge } = desk;
  const [last] = earlierTrains(knowledge, route);
  const reportedOn = (last && knowledge.reportedOn.get(last.train)) ?? [];
  const on = route.tracks.filter(
    (track) =>
      reportedOn.includes(track.id) || (last && !isHidden(track) && trainsKnownOn(desk, track).includes(last.train)),
  );
  const unexplained = route.tracks.filter(({ id }) => knowledge.failedTracks.has(id));
  const unseen = route.tracks.filter(isHidden);
  const reported = last !== undefined && knowledge.reportedComplete.get(route.id) === last.train;
  return {
    last: last && { ...last, on },
    leftComplete:
      last !== undefined &&
      on.length === 0 &&
      (reported || (unexplained.length === 0 && (unseen.length === 0 || last.outS !== undefined))),
    unexplained,
    unseen,
    obstructed: route.tracks.filter(({ id }) => knowledge.obstructed.has(id)),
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

/** The neighbour straight ahead of a block, or behind it where the line ahead ends. */
export function farEndOf(route: Route): string | undefined {
  return (nearestBoundary(route.exit.approach) ?? nearestBoundary(route.entry.approach.opposite))?.neighbour;
}

/** A failed track circuit keeps a single line from being locked this route's way. */
export const isLockedOutByFault = ({ interlocking, knowledge }: Desk, { claims }: Route): boolean =>
  claims.some(
    ({ singleLine, forward }) =>
      interlocking.directions.get(singleLine.index) !== forward &&
      singleLine.tracks.some(({ id }) => knowledge.failedTracks.has(id)),
  );
